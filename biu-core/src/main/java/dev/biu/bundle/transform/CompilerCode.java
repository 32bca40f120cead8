package dev.biu.bundle.transform;

import dev.biu.output.cache.ResultCache;
import dev.biu.source.FileStates;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Vouches for the files that Node.js had loaded when it made a result, so that an edit in node_modules shows. They are
 * hundreds, and the same for most results. So each set is saved and checked once, and a result holds only its id.
 */
final class CompilerCode {
    private final ResultCache results;
    private final FileStates states;
    private final IdentityHashMap<Set<Path>, String> ids = new IdentityHashMap<>();
    private final Map<String, Optional<Set<Path>>> checked = new ConcurrentHashMap<>();

    CompilerCode(ResultCache results, FileStates states) {
        this.results = results;
        this.states = states;
    }

    /** Returns an id that stands for the files as they are now. */
    synchronized String save(Set<Path> files) {
        return files.isEmpty()
                ? ""
                : ids.computeIfAbsent(files, unused -> {
                    String id = UUID.randomUUID().toString();
                    results.slot(id, states).save(files, false, out -> out.all(files));
                    return id;
                });
    }

    /** Returns nothing if one of the files has changed since. */
    Optional<Set<Path>> load(String id) {
        return id.isEmpty()
                ? Optional.of(Set.of())
                : checked.computeIfAbsent(
                        id, unused -> results.slot(id, states).load().map(in -> Set.copyOf(in.paths())));
    }
}
