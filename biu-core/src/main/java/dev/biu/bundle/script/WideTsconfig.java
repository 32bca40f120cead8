package dev.biu.bundle.script;

import dev.biu.bundle.toolchain.TsconfigFiles;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Json;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** esbuild cannot read a tsconfig.json in UTF-16, as Windows PowerShell saves it, and is handed its options instead. */
final class WideTsconfig {
    private WideTsconfig() {}

    /** Returns the flag for the options of {@code used}, if that file, one that it extends or {@code nearest} is in UTF-16. */
    static Optional<String> flag(Path nearest, Path used, TsconfigFiles files) {
        List<TsconfigFiles.Layer> chain = files.chain(used);
        if (Stream.concat(Stream.of(nearest), chain.stream().map(TsconfigFiles.Layer::file))
                .noneMatch(file -> files.tree()
                        .read(file, files.findings())
                        .charset()
                        .name()
                        .startsWith("UTF-16"))) {
            return Optional.empty();
        }
        Map<String, Object> options = new TreeMap<>();
        Path base = AtomicFiles.parent(used);
        for (TsconfigFiles.Layer layer : chain) {
            options.putAll(layer.options());
            // Paths start at the file that has them, or at its base URL.
            if (layer.options().get("baseUrl") instanceof String url) {
                options.put(
                        "baseUrl", layer.file().resolveSibling(url).normalize().toString());
            } else if (layer.options().containsKey("paths")) {
                base = AtomicFiles.parent(layer.file());
            }
        }
        if (!options.containsKey("baseUrl")) {
            String prefix = base + "/";
            Map<String, Object> paths = new LinkedHashMap<>(Json.object(options.get("paths")));
            paths.replaceAll((alias, targets) ->
                    Json.strings(targets).stream().map(prefix::concat).toList());
            options.put("paths", paths);
        }
        return Optional.of("--tsconfig-raw=" + Json.write(Map.of("compilerOptions", options), ""));
    }
}
