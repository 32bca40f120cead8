package dev.biu.bundle.transform;

import dev.biu.api.Diagnostic;
import dev.biu.source.Project;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An SVG picture as a React component, as in {@code import Logo from "./logo.svg?react"}. */
public record SvgrTransform(Project project, NodeCompilers compilers) implements Transform {
    public static final String LANGUAGE = "svg?react";

    @Override
    public boolean accepts(TransformInput input) {
        return input.language().equals(LANGUAGE);
    }

    @Override
    public TransformResult apply(TransformInput input) {
        CompilerFiles files = compilers.files(input);
        files.consult(ConfigFiles.named(project, ".svgrrc", ".svgrrc.json", ".svgrrc.*", "svgr.config.*")
                .candidates());
        List<Diagnostic> errors = files.require(List.of("@svgr/core", "@svgr/plugin-jsx"), List.of("vite-plugin-svgr"));
        return errors.isEmpty()
                ? compilers.run("SVGR", "svgr.compile", input, Map.of(), files)
                : new TransformResult(input.language(), "", "", List.of(), files.dependencies(), errors);
    }

    @Override
    public Optional<String> cacheKey() {
        return Optional.of("");
    }
}
