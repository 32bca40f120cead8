package dev.biu.dev.serve;

import dev.biu.output.OutputFile;
import dev.biu.output.Site;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What the server shows between two good builds.
 *
 * @param build names this state of the site to the reload client; never the same in two runs of the server
 * @param site absent until a build succeeds
 * @param graph the message that tells a page of this build how its modules import each other, or empty
 * @param superseded files that got a new hash in the last change, for a page that was loading just then
 */
record Snapshot(String build, Optional<Site> site, String graph, Map<String, OutputFile> superseded) {

    Map<String, OutputFile> files() {
        return site.map(Site::files).orElse(Map.of());
    }

    Optional<OutputFile> find(String path) {
        return Optional.ofNullable(files().get(path)).or(() -> Optional.ofNullable(superseded.get(path)));
    }

    Snapshot next(String nextBuild, Site nextSite, String nextGraph) {
        Set<String> identities =
                nextSite.files().values().stream().map(OutputFile::identity).collect(Collectors.toSet());
        Map<String, OutputFile> renamed = new HashMap<>();
        for (OutputFile file : files().values()) {
            if (!nextSite.files().containsKey(file.path()) && identities.contains(file.identity())) {
                renamed.put(file.path(), file);
            }
        }
        return new Snapshot(nextBuild, Optional.of(nextSite), nextGraph, renamed);
    }
}
