package dev.biu.bundle.transform;

import dev.biu.io.Digests;
import dev.biu.output.cache.CacheFile;
import dev.biu.output.cache.CacheSlot;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.FileStates;
import dev.biu.source.SourceTree;
import dev.biu.source.text.SourceMap;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What each transform made of each file, on disk, so that a change to anything else does not even start its engine. */
final class TransformCache {

    private final SourceTree tree;
    private final FileStates states;
    private final ResultCache results;
    private final CompilerCode code;
    private final String buildKey;
    private final Collection<Path> packageFiles;
    private final Map<Transform, Optional<String>> keys = Collections.synchronizedMap(new IdentityHashMap<>());

    TransformCache(SourceTree tree, Transforms.Compilers compilers, String buildKey) {
        this.tree = tree;
        this.states = tree.states();
        this.results = compilers.results();
        this.code = new CompilerCode(results, states);
        this.buildKey = buildKey;
        this.packageFiles = compilers.packageFiles();
    }

    /** Returns nothing where a result must not be kept, as when hooks stand in for files. */
    Optional<CacheSlot> slot(Transform transform, TransformInput input) {
        if (!tree.virtualFiles().isEmpty() || !transform.isKept(input)) {
            return Optional.empty();
        }
        String name = transform.getClass().getName() + " " + input.language() + " "
                + tree.layout().name(input.file());
        return keys.computeIfAbsent(transform, this::keyOf)
                .map(key -> results.slot(
                        key + name + (input.generated() ? "\n" + input.code().get() : ""), states));
    }

    private Optional<String> keyOf(Transform transform) {
        return transform.cacheKey().map(own -> Digests.sha256(buildKey + own));
    }

    Optional<TransformResult> load(CacheSlot slot) {
        return slot.load().flatMap(in -> code.load(in.string()).map(files -> read(in, files)));
    }

    private static TransformResult read(CacheFile.Reader in, Set<Path> code) {
        List<TransformResult.Style> styles = new ArrayList<>();
        for (long count = in.number(); count > 0; count--) {
            styles.add(new TransformResult.Style(in.string(), in.string(), sourceMap(in)));
        }
        TransformResult.Dependencies needs = new TransformResult.Dependencies(
                Set.copyOf(in.paths()), Set.copyOf(in.paths()), Set.copyOf(in.strings()), List.of(), code);
        return new TransformResult(in.string(), in.string(), sourceMap(in), styles, needs, in.warnings());
    }

    private static String sourceMap(CacheFile.Reader in) {
        String json = in.string();
        return json.isEmpty() || in.relocation().stays()
                ? json
                : SourceMap.parse(json)
                        .withSources(source -> source.startsWith("file:")
                                ? in.relocation()
                                        .apply(Path.of(URI.create(source)))
                                        .toUri()
                                        .toString()
                                : source)
                        .toJson();
    }

    /** @param read the files that the compiler read, and those whose appearance would make it read others */
    void save(CacheSlot slot, TransformResult result, Collection<Path> read) {
        List<Path> inputs = new ArrayList<>(read);
        inputs.addAll(packageFiles);
        boolean isPinned =
                namesFiles(result.code()) || result.styles().stream().anyMatch(style -> namesFiles(style.code()));
        slot.save(inputs, isPinned, out -> {
            out.string(code.save(result.dependencies().code()));
            out.number(result.styles().size());
            for (TransformResult.Style style : result.styles()) {
                List.of(style.language(), style.code(), style.sourceMap()).forEach(out::string);
            }
            out.all(result.dependencies().imported());
            out.all(result.dependencies().consulted());
            out.all(result.dependencies().packages());
            List.of(result.language(), result.code(), result.sourceMap()).forEach(out::string);
            out.warnings(result.diagnostics());
        });
    }

    /** Tells whether code may hold an absolute path, as it is, in a string or in a URL. */
    private boolean namesFiles(String code) {
        List<Path> folders = tree.layout().publishable();
        for (Path folder : new HashSet<>(folders)) {
            if (folders.stream().anyMatch(other -> folder.startsWith(other) && !folder.equals(other))) {
                continue;
            }
            String path = folder.toString();
            String url = folder.toUri().getRawPath();
            for (String form : new HashSet<>(List.of(
                    path, path.replace('\\', '/'), path.replace("\\", "\\\\"), url.substring(0, url.length() - 1)))) {
                if (code.contains(form)) {
                    return true;
                }
            }
        }
        return false;
    }
}
