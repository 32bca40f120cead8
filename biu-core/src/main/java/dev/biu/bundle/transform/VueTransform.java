package dev.biu.bundle.transform;

import dev.biu.io.Digests;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Vue's single-file components. Each becomes one module, which imports its styles as {@link EmbeddedStyle}s. */
public record VueTransform(Project project, NodeCompilers compilers) implements Transform {

    @Override
    public List<String> scriptEndings() {
        return project.types().isComponent("vue") ? List.of(".vue") : List.of();
    }

    @Override
    public boolean accepts(TransformInput input) {
        return input.language().equals("vue");
    }

    @Override
    public TransformResult apply(TransformInput input) {
        return compilers.runFrom("vue", "Vue", "vue.component", input, Map.of("id", id(project, input.file())));
    }

    @Override
    public Optional<String> cacheKey() {
        return Optional.of("");
    }

    /** Returns the id in a component's {@code data-v-} attribute, which no edit and no checkout changes. */
    public static String id(Project project, Path component) {
        return Digests.sha256(project.layout().name(component)).substring(0, 8);
    }

    /** Scopes a component's style and fills in its {@code v-bind()}, once it is plain CSS. */
    public record Scoping(Project project, NodeCompilers compilers) implements Transform {

        @Override
        public Stage stage() {
            return Stage.ENTRY;
        }

        @Override
        public boolean accepts(TransformInput input) {
            return input.generated()
                    && EmbeddedStyle.of(input.file())
                            .filter(style ->
                                    SitePaths.extension(style.component()).equals("vue"))
                            .filter(style ->
                                    style.scoped() || input.code().get().contains("v-bind"))
                            .isPresent();
        }

        @Override
        public TransformResult apply(TransformInput input) {
            EmbeddedStyle style = EmbeddedStyle.of(input.file()).orElseThrow();
            return compilers.runFrom(
                    "vue",
                    "Vue",
                    "vue.style",
                    input,
                    Map.of("id", id(project, style.component()), "scoped", style.scoped()));
        }

        @Override
        public Optional<String> cacheKey() {
            return Optional.of("");
        }
    }
}
