package dev.biu.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.bundle.link.Linker.Linked;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.Role;
import dev.biu.io.Json;
import dev.biu.output.Content;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The manifest in Vite's format, in which a back end looks up the output of a source path. */
final class ViteManifest {

    static final String PATH = ".vite/manifest.json";

    private final Layout layout;
    private final Map<Ref, Linked> linked;
    private final Map<Ref, List<Ref>> entries = new HashMap<>();
    private final Set<Ref> lazy;

    ViteManifest(Layout layout, CompiledSite compiled, Map<Ref, Linked> linked) {
        this.layout = layout;
        this.linked = linked;
        compiled.entries()
                .forEach((entry, sheets) -> entries.put(
                        Objects.requireNonNull(compiled.pieces().get(entry)).ref(), sheets));
        this.lazy = linked.values().stream()
                .flatMap(file -> file.lazyImports().stream())
                .collect(Collectors.toSet());
    }

    Content content() {
        Map<String, Object> manifest = new TreeMap<>();
        linked.forEach((ref, file) -> {
            if (ref.role() != Role.PAGE && ref.role() != Role.COPY && ref.role() != Role.IMPORTED_STYLES) {
                manifest.merge(
                        key(ref), describe(ref, file), (first, second) -> entries.containsKey(ref) ? second : first);
            }
        });
        return Content.of((Json.write(manifest, "  ") + "\n").getBytes(UTF_8));
    }

    private boolean isSharedChunk(Ref ref) {
        return ref.role() == Role.CHUNK && !lazy.contains(ref);
    }

    private String key(Ref ref) {
        return isSharedChunk(ref)
                ? "_" + SitePaths.fileName(path(ref))
                : layout.sitePath(ref.file()).orElseGet(() -> layout.name(ref.file()));
    }

    private String path(Ref ref) {
        return Objects.requireNonNull(linked.get(ref)).path();
    }

    /** A back end puts this behind its prefix, so the version of hashQuery belongs to it. */
    private String url(Ref ref) {
        String query = Objects.requireNonNull(linked.get(ref)).query();
        return path(ref) + (query.isEmpty() ? "" : "?" + query);
    }

    private Map<String, Object> describe(Ref ref, Linked file) {
        Map<String, Object> chunk = new LinkedHashMap<>();
        chunk.put("file", url(ref));
        boolean isScript = ref.role().isScript() || ref.role() == Role.CHUNK;
        if (isScript) {
            chunk.put("name", SitePaths.withoutExtension(SitePaths.fileName(ref.file())));
        }
        if (!isSharedChunk(ref)) {
            chunk.put("src", key(ref));
        }
        if (entries.containsKey(ref)) {
            chunk.put("isEntry", true);
        }
        if (lazy.contains(ref)) {
            chunk.put("isDynamicEntry", true);
        }
        putIfAny(
                chunk,
                "imports",
                file.imports().stream()
                        .filter(target -> target.role() == Role.CHUNK || target.role() == Role.MODULE)
                        .filter(target -> !target.equals(ref))
                        .map(this::key)
                        .toList());
        putIfAny(
                chunk,
                "dynamicImports",
                file.lazyImports().stream()
                        .filter(target -> target.role() != Role.COPY)
                        .map(this::key)
                        .toList());
        putIfAny(
                chunk,
                "css",
                entries.getOrDefault(ref, List.of()).stream().map(this::url).toList());
        putIfAny(
                chunk,
                "assets",
                file.targets().stream()
                        .filter(target -> target.role() == Role.ASSET)
                        .map(this::url)
                        .toList());
        return chunk;
    }

    private static void putIfAny(Map<String, Object> chunk, String name, List<String> values) {
        if (!values.isEmpty()) {
            chunk.put(name, values);
        }
    }
}
