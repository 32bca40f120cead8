package dev.biu.bundle.script.rewrite;

import dev.biu.source.Project;
import dev.biu.source.SourceFile;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.findings.Findings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The paths of scripts that stand as data anywhere in the project, as in a table of routes. They are only looked for
 * once a script imports a variable. Thread-safe.
 */
final class WrittenPaths {

    private static final Pattern PATH = Pattern.compile("[\"'`](\\.{0,2}/[^\"'`\\s?*$]{1,300}\\.(\\w+))[\"'`]");
    private static final Pattern OTHER_USE = Pattern.compile(
            "(?:\\b(?:from|import)|(?:import|require|URL|Worker|register|resolve|mock|fetch)\\s*\\(|\\b(?:src|href)\\s*=)\\s*$");
    private static final int REACH = 24;
    private static final long MAX_BYTES = 1 << 20;

    private final Project project;
    private @Nullable Map<String, Path> found;

    WrittenPaths(Project project) {
        this.project = project;
    }

    /** Returns each path, with a file in which it is written. */
    synchronized Map<String, Path> all() {
        if (found == null) {
            found = new TreeMap<>();
            for (SourceFile file : project.tree().sources()) {
                boolean mayHold = project.types().isScript(file.extension())
                        || List.of("json", "html").contains(file.extension());
                if (mayHold && file.stamp().size() < MAX_BYTES && !ImportTargets.isForTools(file.path())) {
                    read(file.file(), found);
                }
            }
        }
        return found;
    }

    private void read(Path file, Map<String, Path> paths) {
        String text = new Diagnostics()
                .attempt(() -> project.tree().read(file, new Findings()).text())
                .filter(read -> !read.startsWith("#!") && !read.contains("\"node:") && !read.contains("'node:"))
                .orElse("");
        for (Matcher path = PATH.matcher(text); path.find(); ) {
            Matcher before = OTHER_USE.matcher(text).region(Math.max(0, path.start() - REACH), path.start());
            if (project.types().isScript(path.group(2)) && !before.find()) {
                paths.putIfAbsent(path.group(1), file);
            }
        }
    }
}
