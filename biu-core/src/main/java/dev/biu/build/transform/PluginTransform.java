package dev.biu.build.transform;

import dev.biu.api.Option;
import dev.biu.source.FileTypes;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Findings;
import dev.biu.source.settings.ModulePlugins;
import dev.biu.source.settings.ModulePlugins.Phase;
import dev.biu.syntax.css.CssAlignment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The hooks {@code load} and {@code transform} of a project's Vite plugins, after biu's own compilers. A plain script
 * has no such compiler, so it gets all its hooks here, in one call.
 */
public record PluginTransform(Project project, ModulePlugins plugins) implements Transform {

    /** The hooks that come before the compilers of components and stylesheets. */
    public record Early(PluginTransform late) implements Transform {

        @Override
        public boolean accepts(TransformInput input) {
            return (late.project.types().isComponent(input.language()) || FileTypes.isStyle(input.language()))
                    && late.isOffered(input.file());
        }

        @Override
        public TransformResult apply(TransformInput input) {
            return late.run(input, Phase.BEFORE);
        }

        @Override
        public Optional<String> cacheKey() {
            return late.cacheKey();
        }
    }

    /** Puts the plugins' turns around the other transforms, if the project has any that change modules. */
    public static List<Transform> around(List<Transform> others, Project project) {
        List<Transform> all = new ArrayList<>(others);
        project.settings().moduleChangers().ifPresent(plugins -> {
            PluginTransform late = new PluginTransform(project, plugins);
            all.add(0, new Early(late));
            all.add(late);
        });
        return all;
    }

    /** Packages consist of .js files, so esbuild is not asked to hand those over where the project has none itself. */
    @Override
    public List<String> scriptEndings() {
        Stream<String> own = project.tree().sources().stream()
                .filter(file -> project.types().isScript(file.extension())
                        && !file.path().matches("[^/]*\\.config\\.\\w+"))
                .map(file -> "." + file.extension());
        return Stream.concat(own, Stream.of(".ts", ".tsx", ".jsx")).distinct().toList();
    }

    @Override
    public boolean accepts(TransformInput input) {
        return (project.types().isScript(input.language()) || input.language().equals("css"))
                && isOffered(input.file());
    }

    @Override
    public TransformResult apply(TransformInput input) {
        return run(input, project.types().isScript(SitePaths.extension(input.file())) ? Phase.BOTH : Phase.AFTER);
    }

    @Override
    public Optional<String> cacheKey() {
        return plugins.arePure() ? Optional.of("") : Optional.empty();
    }

    /** Of packages, only stylesheets and what a browser could not load as it is. */
    private boolean isOffered(Path file) {
        String extension = SitePaths.extension(file);
        return FileTypes.isStyle(extension)
                || !(project.layout().isDependency(file) && project.types().isLoadable(extension));
    }

    /** Plugins tell the parts of a component by the queries that Vite gives them. */
    private String idOf(TransformInput input) {
        Path file = EmbeddedStyle.holder(input.file());
        String kind = SitePaths.extension(file);
        String part = EmbeddedStyle.of(input.file())
                .map(style -> "style&index=" + style.index() + "&lang." + SitePaths.extension(input.file()))
                .orElse(kind.equals("vue") && input.language().endsWith("sx") ? "script&lang." + input.language() : "");
        return ModulePlugins.idOf(file) + (part.isEmpty() ? "" : "?" + kind + "&type=" + part);
    }

    private TransformResult run(TransformInput input, Phase phase) {
        Findings findings = new Findings();
        String code = input.code().get();
        Optional<String> supplied = SuppliedStyle.idOf(input.file(), project.layout());
        String id = supplied.orElseGet(() -> idOf(input));
        boolean loads = supplied.isPresent() && phase == Phase.BEFORE;
        Optional<ModulePlugins.Changed> changed = findings.diagnostics()
                .attempt(() -> plugins.transform(
                        id, loads ? Optional.empty() : Optional.of(code), input.language(), phase, findings))
                .flatMap(result -> result);
        if (loads) {
            // Such a stylesheet is mostly made from what the plugin has seen in other modules.
            project.tree().sources().forEach(source -> findings.reads().add(source.file()));
            if (changed.isEmpty() && !findings.diagnostics().hasErrors()) {
                findings.diagnostics().report(ModulePlugins.notLoaded(id));
            }
        }
        String language = changed.map(ModulePlugins.Changed::language).orElse(input.language());
        return new TransformResult(
                project.types().isScript(language) ? project.types().loader(language) : language,
                changed.map(ModulePlugins.Changed::code).orElse(code),
                changed.filter(unused -> !loads)
                        .map(result -> sourceMap(result, input))
                        .orElse(""),
                List.of(),
                new TransformResult.Dependencies(
                        Set.of(), Set.copyOf(findings.reads().all()), Set.of(), List.of()),
                findings.diagnostics().all());
    }

    /** A stylesheet needs one in any case, for its URLs. */
    private String sourceMap(ModulePlugins.Changed changed, TransformInput input) {
        String code = input.code().get();
        if (FileTypes.isStyle(input.language()) && changed.maps().contains("")) {
            return CssAlignment.between(input.file().toUri().toString(), code, changed.code())
                    .toJson();
        }
        return project.options().get(Option.SOURCE_MAPS)
                ? changed.mapTo(input.file(), code).toJson()
                : "";
    }
}
