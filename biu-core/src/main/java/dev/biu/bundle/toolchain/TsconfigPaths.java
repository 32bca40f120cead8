package dev.biu.bundle.toolchain;

import dev.biu.io.Json;
import dev.biu.source.SourceTree;
import dev.biu.source.findings.Findings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Applies the {@code paths} of a tsconfig.json to what esbuild does not resolve: patterns and URLs. */
public record TsconfigPaths(SourceTree tree, Findings findings) {

    /** Returns the folder that the start of a path, such as {@code @/views/}, stands for in a script's folder. */
    public Optional<Path> folder(String written, Path directory) {
        if (!written.matches("[^:*?\"<>|\\\\\\x00]+")) {
            return Optional.empty();
        }
        TsconfigFiles files = new TsconfigFiles(tree, findings);
        for (Path folder = directory; folder != null; folder = folder.getParent()) {
            for (String name : List.of("tsconfig.json", "jsconfig.json")) {
                Optional<Path> file = tree.probe(folder, name, findings.reads());
                if (file.isPresent()) {
                    return Stream.concat(file.stream(), files.references(file.get()).stream())
                            .flatMap(config -> apply(files.chain(config), written))
                            .findFirst();
                }
            }
        }
        return Optional.empty();
    }

    /** The targets lead from {@code baseUrl}, or else from the file that lists them. The longest match comes first. */
    private Stream<Path> apply(List<TsconfigFiles.Layer> chain, String written) {
        Map<String, Object> paths = new TreeMap<>(Comparator.reverseOrder());
        Path listedIn = tree.layout().project();
        Path baseUrl = null;
        for (TsconfigFiles.Layer layer : chain) {
            Path directory = tree.layout().directoryOf(layer.file());
            if (layer.options().containsKey("paths")) {
                paths.clear();
                paths.putAll(Json.object(layer.options().get("paths")));
                listedIn = directory;
            }
            baseUrl = layer.options().get("baseUrl") instanceof String url ? directory.resolve(url) : baseUrl;
        }
        Path base = baseUrl == null ? listedIn : baseUrl;
        Stream<String> mapped = paths.entrySet().stream()
                .filter(rule -> rule.getKey().endsWith("*")
                        && written.startsWith(rule.getKey().replace("*", "")))
                .flatMap(rule -> Json.strings(rule.getValue()).stream()
                        .map(target -> target.replace(
                                "*", written.substring(rule.getKey().length() - 1))));
        return Stream.concat(mapped, baseUrl == null ? Stream.empty() : Stream.of(written))
                .map(path -> base.resolve(path).normalize())
                .filter(Files::isDirectory);
    }
}
