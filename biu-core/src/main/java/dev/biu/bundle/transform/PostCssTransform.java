package dev.biu.bundle.transform;

import dev.biu.io.Json;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** PostCSS, where the project has a configuration for it or a stylesheet uses Tailwind 3, which is one of its plugins. */
public final class PostCssTransform implements Transform {
    private final Project project;
    private final NodeCompilers compilers;
    private final TailwindTransform tailwind;
    private final ConfigFiles configs;
    private volatile @Nullable String config;

    public PostCssTransform(Project project, NodeCompilers compilers, TailwindTransform tailwind) {
        this.project = project;
        this.compilers = compilers;
        this.tailwind = tailwind;
        this.configs = ConfigFiles.named(
                project,
                "package.json",
                ".postcssrc",
                ".postcssrc.json",
                ".postcssrc.yaml",
                ".postcssrc.yml",
                ".postcssrc.*",
                "postcss.config.*");
    }

    @Override
    public Stage stage() {
        return Stage.ENTRY;
    }

    @Override
    public List<Path> switches() {
        return configs.candidates();
    }

    @Override
    public boolean accepts(TransformInput input) {
        // The style of a Svelte component has been through it, before Svelte scoped it.
        return input.language().equals("css")
                && !SitePaths.extension(EmbeddedStyle.holder(input.file())).equals("svelte")
                && isWantedBy(input);
    }

    boolean isWantedBy(TransformInput input) {
        return !config().isEmpty() || tailwind.needsVersion3(input.inLanguage("css"));
    }

    @Override
    public TransformResult apply(TransformInput input) {
        CompilerFiles files = compilers.files(input);
        return compilers.run("PostCSS", "postcss.compile", input, details(input, files), files);
    }

    /** Returns what {@code postcss.js} needs beside the request. */
    Map<String, Object> details(TransformInput input, CompilerFiles files) {
        ConfigFiles themes = ConfigFiles.named(project, "tailwind.config.*");
        files.consult(themes.candidates());
        files.consult(
                ConfigFiles.named(project, ".browserslistrc", "browserslist").candidates());
        Path folder = themes.present().stream()
                .findFirst()
                .map(project.layout()::directoryOf)
                .orElse(project.layout().project());
        return Map.of(
                "config", config(),
                "folder", folder.toString(),
                "tailwind", tailwind.needsVersion3(input.inLanguage("css")));
    }

    @Override
    public Optional<String> cacheKey() {
        return Optional.of("");
    }

    /** Returns the path of the configuration, or an empty text. */
    private String config() {
        String found = config;
        if (found == null) {
            found = configs.present().stream()
                    .filter(file -> !file.endsWith("package.json") || hasSection(file))
                    .map(Path::toString)
                    .findFirst()
                    .orElse("");
            config = found;
        }
        return found;
    }

    private boolean hasSection(Path manifest) {
        String text = Origins.text(manifest, project.tree());
        try {
            return text.contains("\"postcss\"") && Json.object(Json.parse(text)).get("postcss") instanceof Map<?, ?>;
        } catch (IOException e) {
            return false; // the installer reports the fault, with its place
        }
    }
}
