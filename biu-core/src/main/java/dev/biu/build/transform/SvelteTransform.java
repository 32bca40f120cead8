package dev.biu.build.transform;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.engine.esbuild.Esbuild;
import dev.biu.engine.esbuild.Message;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.io.Json;
import dev.biu.source.Project;
import dev.biu.source.text.Code;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Svelte's components, and its modules such as {@code cart.svelte.js}. */
public sealed class SvelteTransform implements Transform {
    private static final List<String> ENDINGS = List.of(".svelte", ".svelte.js", ".svelte.ts");
    private static final String KEEP_IMPORTS = "--tsconfig-raw={\"compilerOptions\":{\"verbatimModuleSyntax\":true}}";

    private final Project project;
    private final NodeCompilers compilers;
    private final SassTransform sass;
    private final Esbuild esbuild;

    public SvelteTransform(Project project, NodeCompilers compilers, SassTransform sass, Esbuild esbuild) {
        this.project = project;
        this.compilers = compilers;
        this.sass = sass;
        this.esbuild = esbuild;
    }

    /** The step before: it runs the configuration's preprocessors, and takes the types out of a module. */
    public static final class Preprocessing extends SvelteTransform {
        public Preprocessing(Project project, NodeCompilers compilers, SassTransform sass, Esbuild esbuild) {
            super(project, compilers, sass, esbuild);
        }
    }

    @Override
    public List<String> scriptEndings() {
        return project.types().isComponent("svelte") ? ENDINGS : List.of();
    }

    @Override
    public boolean accepts(TransformInput input) {
        String name = input.file().toString();
        boolean isComponent = input.language().equals("svelte");
        if (this instanceof Preprocessing) {
            return name.endsWith(".svelte.ts")
                    || (isComponent && !config().present().isEmpty());
        }
        return isComponent || name.endsWith(".svelte.js") || name.endsWith(".svelte.ts");
    }

    @Override
    public TransformResult apply(TransformInput input) {
        CompilerFiles files = compilers.files(input).findAhead("svelte");
        files.consult(config().candidates());
        return compilers.run(
                "Svelte",
                this instanceof Preprocessing ? "svelte.preprocess" : "svelte.compile",
                input,
                Map.of("config", config().first()),
                files,
                (language, arguments) -> language.equals("ts")
                        ? withoutTypes(input.file(), Json.string(arguments.get(0)))
                        : css(input.file(), language, Json.string(arguments.get(0)), files));
    }

    @Override
    public Optional<String> cacheKey() {
        return Optional.of("");
    }

    private ConfigFiles config() {
        return ConfigFiles.named(project, "svelte.config.*");
    }

    /** Takes a script that is padded to stand where it does in its file. Imports stay: the markup may use them. */
    private Map<String, Object> withoutTypes(Path file, String script) {
        Outcome outcome = esbuild.transform(
                script, List.of("--loader=ts", "--sourcemap=external", "--sourcefile=" + file, KEEP_IMPORTS));
        failOn(outcome.messages().stream().map(Message::diagnostic).toList(), file, file);
        Code code = outcome.code();
        return Map.of(
                "code", code.text(), "map", Objects.requireNonNull(code.map()).toJson());
    }

    private String css(Path component, String language, String style, CompilerFiles files) {
        Path file = component.resolveSibling(component.getFileName() + ".0." + language);
        TransformResult result = sass.apply(TransformInput.generated(file, language, style, ""));
        files.add(result.dependencies());
        failOn(result.diagnostics(), file, component);
        return result.code();
    }

    private void failOn(List<Diagnostic> found, Path standIn, Path component) {
        List<Diagnostic> errors = found.stream()
                .filter(Diagnostic::isError)
                .map(error -> {
                    Location place = error.location();
                    return place != null && place.file().equals(standIn)
                            ? error.at(new Location(component, place.line(), place.column(), place.lineText()))
                            : error;
                })
                .toList();
        if (!errors.isEmpty()) {
            throw new BiuException(errors, null);
        }
    }
}
