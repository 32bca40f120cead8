package dev.biu.build.transform;

import dev.biu.io.Json;
import dev.biu.source.Globs;
import dev.biu.source.Project;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** An SVG picture as a React component, as in {@code import Logo from "./logo.svg?react"}. */
public record SvgrTransform(Project project, NodeCompilers compilers, Map<String, Object> options)
        implements Transform {
    public static final String LANGUAGE = "svg?react";
    private static final String PLUGIN = "vite-plugin-svgr";

    public SvgrTransform(Project project, NodeCompilers compilers) {
        this(project, compilers, options(project));
    }

    @Override
    public List<String> scriptEndings() {
        return patterns("include").isEmpty() ? List.of() : List.of(".svg");
    }

    @Override
    public boolean accepts(TransformInput input) {
        return input.language().equals(LANGUAGE)
                || (input.language().equals("svg")
                        && isListed("include", input.file())
                        && !isListed("exclude", input.file()));
    }

    @Override
    public TransformResult apply(TransformInput input) {
        CompilerFiles files = compilers.files(input);
        files.consult(ConfigFiles.named(project, ".svgrrc", ".svgrrc.json", ".svgrrc.*", "svgr.config.*")
                .candidates());
        return compilers.run(
                "SVGR", "svgr.compile", input, Map.of("options", options), files, (question, arguments) -> Json.NULL);
    }

    @Override
    public Optional<String> cacheKey() {
        return Optional.of(String.valueOf(options.get("biuUrlAsDefault")));
    }

    /** Before version 4, the plugin gives every picture a named export beside its URL. */
    private static Map<String, Object> options(Project project) {
        Map<String, Object> given = project.settings().plugin(PLUGIN).orElse(null);
        if (given == null
                || !PackageVersions.isBelow(
                        project, PLUGIN, 4, project.layout().source().resolve("index"))) {
            return given == null ? Map.of() : given;
        }
        Map<String, Object> options = new HashMap<>(given);
        options.putIfAbsent("include", "**/*.svg");
        options.put("biuUrlAsDefault", !Objects.equals(given.get("exportAsDefault"), true));
        return options;
    }

    private boolean isListed(String option, Path file) {
        return Globs.matcher(patterns(option)).test(project.layout().name(file));
    }

    /** Returns those that are about pictures without the query. */
    private List<String> patterns(String option) {
        Object written = options.get(option);
        return (written instanceof String one ? List.<Object>of(one) : Json.array(written))
                .stream()
                        .map(Json::string)
                        .filter(glob -> glob.endsWith(".svg") || (option.equals("exclude") && !glob.isEmpty()))
                        .map(glob -> glob.replaceFirst("^\\./", ""))
                        .toList();
    }
}
