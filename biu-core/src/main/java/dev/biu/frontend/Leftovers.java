package dev.biu.frontend;

import dev.biu.output.cache.ResultCache;
import dev.biu.source.FileStates;
import dev.biu.source.Layout;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What the last good run of each of a project's scripts has left in this checkout, which is no input of any script. The list
 * outlasts a clean, as a {@code dist} folder does.
 */
final class Leftovers {
    private final ResultCache results;
    private final Layout layout;
    private final Map<String, Left> byScript = new TreeMap<>();

    /** With the digest that each was left with. */
    final Map<Path, String> files = new HashMap<>();

    /** The folders of the sites. */
    final Set<Path> sites = new HashSet<>();

    private record Left(List<Path> site, Map<Path, String> files) {}

    Leftovers(ResultCache results, Layout layout) {
        this.results = results;
        this.layout = layout;
        results.get(key()).ifPresent(in -> {
            for (String script : in.strings()) {
                Left left = new Left(in.paths(), new HashMap<>());
                in.paths().forEach(file -> left.files().put(file, in.string()));
                byScript.put(script, left);
                files.putAll(left.files());
                sites.addAll(left.site());
            }
        });
    }

    /** Tells a site's folder, and a file that is as a script has left it. */
    boolean holds(Path path, FileStates states) {
        String digest = sites.contains(path) ? FileStates.FOLDER : files.get(path);
        return digest != null && digest.equals(states.digest(path));
    }

    /** @param others files that are no part of the result, with their digests */
    void remember(String script, ScriptResult result, Map<Path, String> others) {
        Left left = new Left(result.site().stream().toList(), new HashMap<>(others));
        result.files().forEach((file, content) -> left.files().put(file, content.digest()));
        if (!left.equals(byScript.get(script))) {
            // Another execution may have run its own script meanwhile.
            synchronized (Leftovers.class) {
                Map<String, Left> all = new Leftovers(results, layout).byScript;
                all.put(script, left);
                results.put(key(), out -> {
                    out.all(all.keySet());
                    for (Left each : all.values()) {
                        out.all(each.site());
                        out.all(each.files().keySet());
                        each.files().values().forEach(out::string);
                    }
                });
            }
        }
    }

    private String key() {
        return "written by scripts 2 " + layout.project();
    }
}
