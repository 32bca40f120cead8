package dev.biu.bundle.transform;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.engine.esbuild.Esbuild;
import dev.biu.engine.esbuild.Message;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.io.Json;
import dev.biu.source.Project;
import dev.biu.source.text.Code;
import dev.biu.source.text.Edited;
import dev.biu.syntax.js.SwitchFunctions;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** Svelte's components, and its modules such as {@code cart.svelte.js}. */
public sealed class SvelteTransform implements Transform {
    private static final List<String> ENDINGS = List.of(".svelte", ".svelte.js", ".svelte.ts");
    private static final Pattern STYLE_IN_LANGUAGE = Pattern.compile("<style\\s[^>]*\\blang\\s*=");
    private static final Pattern SCRIPT_IN_LANGUAGE = Pattern.compile("<script\\s[^>]*\\blang\\s*=");
    private static final String KEEP_IMPORTS = "--tsconfig-raw={\"compilerOptions\":{\"verbatimModuleSyntax\":true}}";

    private final Project project;
    private final NodeCompilers compilers;
    private final SassTransform sass;
    private final PostCssTransform postCss;
    private final Esbuild esbuild;

    public SvelteTransform(
            Project project, NodeCompilers compilers, SassTransform sass, PostCssTransform postCss, Esbuild esbuild) {
        this.project = project;
        this.compilers = compilers;
        this.sass = sass;
        this.postCss = postCss;
        this.esbuild = esbuild;
    }

    /** The step before: it runs the preprocessors and PostCSS, and takes the types out of a module. */
    public static final class Preprocessing extends SvelteTransform {
        public Preprocessing(
                Project project,
                NodeCompilers compilers,
                SassTransform sass,
                PostCssTransform postCss,
                Esbuild esbuild) {
            super(project, compilers, sass, postCss, esbuild);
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
                    || (isComponent && (!config().present().isEmpty() || hasForeignBlock(input)));
        }
        return isComponent || name.endsWith(".svelte.js") || name.endsWith(".svelte.ts");
    }

    private boolean hasForeignBlock(TransformInput input) {
        String code = input.code().get();
        return STYLE_IN_LANGUAGE.matcher(code).find()
                || needsPostCss(input)
                || (SCRIPT_IN_LANGUAGE.matcher(code).find()
                        && PackageVersions.isBelow(project, "svelte", 5, input.file()));
    }

    private boolean needsPostCss(TransformInput input) {
        return input.language().equals("svelte") && input.code().get().contains("<style") && postCss.isWantedBy(input);
    }

    @Override
    public TransformResult apply(TransformInput input) {
        CompilerFiles files = compilers.files(input).findAhead("svelte");
        files.consult(config().candidates());
        files.consult(postCss.switches());
        Map<String, Object> details = new HashMap<>(Map.of("config", config().first()));
        if (this instanceof Preprocessing && needsPostCss(input)) {
            details.put("postcss", postCss.details(input, files));
        }
        return compilers.run(
                "Svelte",
                this instanceof Preprocessing ? "svelte.preprocess" : "svelte.compile",
                input,
                details,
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
                SwitchFunctions.lift(Edited.of(script, List.of())).text(),
                List.of("--loader=ts", "--sourcemap=external", "--sourcefile=" + file, KEEP_IMPORTS));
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
