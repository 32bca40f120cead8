package dev.biu.frontend;

import dev.biu.io.Failures;
import dev.biu.source.FileStates;
import dev.biu.source.Layout;
import dev.biu.source.Scanner;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import dev.biu.source.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Not every script empties its folder, and no plugin removes its copy of a file that is gone. */
final class StaleOutputs {
    private StaleOutputs() {}

    /** Removes the files of earlier runs that the new site lacks, and their copies in the build folder, unless they were edited. */
    static void remove(Leftovers leftovers, ScriptResult result, Layout layout, Workers workers) {
        Map<Path, String> earlier = new HashMap<>(leftovers.files);
        earlier.keySet().removeIf(file -> !result.isInSite(file));
        Map<String, Set<String>> stale = new HashMap<>();
        List<Path> suspects = new ArrayList<>();
        Set<String> current = new HashSet<>();
        result.files().forEach((file, content) -> current.add(SitePaths.fileName(file) + content.digest()));
        earlier.forEach((file, digest) -> {
            if (!result.files().containsKey(file)) {
                suspects.add(file);
                stale.computeIfAbsent(SitePaths.fileName(file), name -> new HashSet<>())
                        .add(digest);
            }
        });
        if (!stale.isEmpty()) {
            Scanner.list(layout.build(), Set.of(layout.work()), workers).values().stream()
                    .map(SourceFile::file)
                    .filter(file -> stale.containsKey(SitePaths.fileName(file))
                            && !result.files().containsKey(file))
                    .forEach(suspects::add);
        }
        for (Path file : suspects) {
            String name = SitePaths.fileName(file);
            try {
                String digest = FileStates.digestOf(file);
                boolean hasMoved = !earlier.containsKey(file) && current.contains(name + digest);
                if (stale.getOrDefault(name, Set.of()).contains(digest) && !hasMoved) {
                    Files.delete(file);
                }
            } catch (IOException e) {
                throw Failures.cannot("remove", file, e);
            }
        }
    }
}
