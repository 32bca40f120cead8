package dev.biu.dev.serve;

import dev.biu.output.OutputFile;
import dev.biu.output.OutputFile.Kind;
import dev.biu.output.Site;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** What open pages may ask for beside the current site: hot updates, and the lazy chunks of the build that each loaded. */
final class ExtraFiles {
    /** A page may still be fetching the one before the latest. */
    private static final int VERSIONS = 2;

    private final Map<String, OutputFile> offered = new HashMap<>();
    private final Map<String, Deque<String>> pathsByIdentity = new HashMap<>();
    private final Set<String> recent = new HashSet<>();
    private final List<Snapshot> inUse = new ArrayList<>();

    synchronized void offer(OutputFile file) {
        Deque<String> paths = pathsByIdentity.computeIfAbsent(file.identity(), unused -> new ArrayDeque<>());
        paths.remove(file.path());
        paths.add(file.path());
        offered.put(file.path(), file);
        recent.add(file.path());
        if (paths.size() > VERSIONS) {
            offered.remove(paths.remove());
        }
    }

    /**
     * Drops what a build has a newer text of. Scripts stay, for the debugger. A stylesheet stays until the next build, since a
     * page may have been told of it a moment ago.
     */
    synchronized void supersede(Site site) {
        offered.keySet()
                .removeIf(path -> site.files().containsKey(path)
                        || (path.matches(".*\\.css(\\.map)?") && !recent.contains(path)));
        recent.clear();
        pathsByIdentity.values().removeIf(paths -> paths.stream().noneMatch(offered::containsKey));
    }

    synchronized void keep(Snapshot snapshot) {
        inUse.add(snapshot);
    }

    synchronized void release(String build) {
        IntStream.range(0, inUse.size())
                .filter(i -> inUse.get(i).build().equals(build))
                .findFirst()
                .ifPresent(inUse::remove);
    }

    /** Finds a file by the end of a path, since a back end's page may have it below a context path. */
    synchronized Optional<OutputFile> find(String path, Snapshot current) {
        for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
            String name = path.substring(slash + 1);
            if (offered.containsKey(name)) {
                return Optional.of(offered.get(name));
            }
            if (current.files().containsKey(name)) {
                return Optional.empty();
            }
            for (Snapshot old : inUse) {
                OutputFile file = old.files().get(name);
                if (file != null && file.kind() != Kind.PAGE && file.kind() != Kind.COPY) {
                    return Optional.of(file);
                }
            }
        }
        return Optional.empty();
    }
}
