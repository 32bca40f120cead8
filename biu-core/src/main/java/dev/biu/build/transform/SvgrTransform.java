package dev.biu.build.transform;

import dev.biu.io.Json;
import dev.biu.source.Globs;
import dev.biu.source.Project;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An SVG picture as a React component, as in {@code import Logo from "./logo.svg?react"}. */
public record SvgrTransform(Project project, NodeCompilers compilers) implements Transform {
    public static final String LANGUAGE = "svg?react";

    @Override
    public List<String> scriptEndings() {
        return includes().isEmpty() ? List.of() : List.of(".svg");
    }

    @Override
    public boolean accepts(TransformInput input) {
        return input.language().equals(LANGUAGE)
                || (input.language().equals("svg")
                        && Globs.matcher(includes()).test(project.layout().name(input.file())));
    }

    @Override
    public TransformResult apply(TransformInput input) {
        CompilerFiles files = compilers.files(input);
        files.consult(ConfigFiles.named(project, ".svgrrc", ".svgrrc.json", ".svgrrc.*", "svgr.config.*")
                .candidates());
        return compilers.run(
                "SVGR", "svgr.compile", input, Map.of("options", options()), files, (question, arguments) -> Json.NULL);
    }

    @Override
    public Optional<String> cacheKey() {
        return Optional.of("");
    }

    private Map<String, Object> options() {
        return project.settings().plugin("vite-plugin-svgr").orElse(Map.of());
    }

    /** Returns the patterns of the pictures that are components without the query. */
    private List<String> includes() {
        Object include = options().get("include");
        return (include instanceof String one ? List.<Object>of(one) : Json.array(include))
                .stream()
                        .map(Json::string)
                        .filter(glob -> glob.endsWith(".svg"))
                        .map(glob -> glob.replaceFirst("^\\./", ""))
                        .toList();
    }
}
