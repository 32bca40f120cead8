package dev.biu.build.transform;

import dev.biu.io.Digests;
import dev.biu.output.cache.CacheFile;
import dev.biu.output.cache.Fingerprint;
import dev.biu.source.SourceTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What each transform made of each file, on disk, so that a change to anything else does not even start its engine. */
final class TransformCache {
    private final SourceTree tree;
    private final String buildKey;
    private final Map<Class<?>, Optional<String>> keys = new ConcurrentHashMap<>();

    TransformCache(SourceTree tree, String buildKey) {
        this.tree = tree;
        this.buildKey = buildKey;
    }

    /** Returns nothing where a result must not be kept, as when hooks stand in for files. */
    Optional<Slot> slot(Transform transform, TransformInput input) {
        if (!tree.virtualFiles().isEmpty()) {
            return Optional.empty();
        }
        String name = Digests.sha256(transform.getClass().getName() + input.language() + input.file())
                .substring(0, 16);
        return keys.computeIfAbsent(
                        transform.getClass(), unused -> transform.cacheKey().map(own -> Digests.sha256(buildKey + own)))
                .map(key ->
                        input.generated() ? key + Digests.sha256(input.code().get()) : key)
                .map(key -> new Slot(tree, tree.layout().work().resolve("cache/transform-" + name), key));
    }

    record Slot(SourceTree tree, Path file, String key) {
        Optional<TransformResult> load() {
            CacheFile.Reader in = CacheFile.open(file, key).orElse(null);
            if (in == null || !Fingerprint.holds(in, tree)) {
                return Optional.empty();
            }
            List<TransformResult.Style> styles = new ArrayList<>();
            for (long count = in.number(); count > 0; count--) {
                styles.add(new TransformResult.Style(in.string(), in.string(), in.string()));
            }
            TransformResult.Dependencies needs = new TransformResult.Dependencies(
                    Set.copyOf(in.paths()), Set.copyOf(in.paths()), Set.copyOf(in.strings()), List.of());
            return Optional.of(
                    new TransformResult(in.string(), in.string(), in.string(), styles, needs, in.warnings()));
        }

        /** @param inputs the files that the compiler read, and those whose appearance would make it read others */
        void save(TransformResult result, Collection<Path> inputs) {
            CacheFile.Writer out = new CacheFile.Writer(key);
            Fingerprint.write(out, inputs, tree);
            out.number(result.styles().size());
            for (TransformResult.Style style : result.styles()) {
                List.of(style.language(), style.code(), style.sourceMap()).forEach(out::string);
            }
            out.all(result.dependencies().imported());
            out.all(result.dependencies().consulted());
            out.all(result.dependencies().packages());
            List.of(result.language(), result.code(), result.sourceMap()).forEach(out::string);
            out.warnings(result.diagnostics());
            out.saveAs(file);
        }
    }
}
