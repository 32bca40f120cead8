package dev.biu.pipeline;

import dev.biu.api.FrontEnd;
import dev.biu.io.AtomicFiles;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Says, in one line, where biu looked for a site in vain, what it saw elsewhere, and what to do next. */
final class NothingToDo {
    private static final int MAX_DEPTH = 4;
    private static final Set<String> NO_SOURCES = Set.of(
            "node_modules",
            "target",
            "build",
            "dist",
            "java",
            "kotlin",
            "test",
            "it",
            "site",
            "docs",
            "javadoc",
            "templates");

    private NothingToDo() {}

    /** @param isIdle whether biu has no other work here either; else only a front end with a build is worth a line */
    static Optional<String> message(Layout layout, boolean isIdle) {
        Optional<String> unseen = find(
                        layout,
                        isIdle ? MAX_DEPTH : 3,
                        entry -> entry.endsWith("package.json") && FrontEnd.hasBundler(AtomicFiles.parent(entry)))
                .map(folder -> "There is a front end with a build in " + layout.shownName(folder)
                        + ": to have biu run it, set sourceDirectory to that folder"
                        + (FrontEnd.hasBuild(folder) ? "." : " and add a script named build to its package.json."));
        if (!isIdle) {
            return unseen;
        }
        String start = "Nothing to bundle: no pages in " + layout.name(layout.source()) + ". ";
        boolean hasModules =
                entries(layout.project()).stream().anyMatch(entry -> Files.isRegularFile(entry.resolve("pom.xml")));
        String otherwise = hasModules
                ? "Each module that has or inherits the plugin is built by itself."
                : "If this module is to have a front end, start with an index.html there.";
        return Optional.of(start
                + unseen.or(() -> find(layout, MAX_DEPTH, NothingToDo::marksWebFolder)
                                .map(folder -> advice(layout, folder)))
                        .orElse(otherwise));
    }

    private static String advice(Layout layout, Path folder) {
        String name = layout.shownName(folder);
        boolean isServed = name.startsWith("src/main/resources") || name.startsWith("src/main/webapp");
        return "There are web files in " + name + ": "
                + (isServed
                        ? "to improve them where they lie, name the folder that the server maps in inPlace."
                        : "to build them, set sourceDirectory to that folder.");
    }

    /** Returns the outermost folder that holds a mark. Other modules speak for themselves. */
    private static Optional<Path> find(Layout layout, int maxDepth, Predicate<Path> isMark) {
        List<Path> level = List.of(layout.project());
        for (int depth = 0; depth <= maxDepth; depth++) {
            List<Path> next = new ArrayList<>();
            for (Path folder : level) {
                List<Path> entries = entries(folder);
                if (depth > 0 && entries.contains(folder.resolve("pom.xml"))) {
                    continue;
                }
                if (!folder.equals(layout.source()) && entries.stream().anyMatch(isMark)) {
                    return Optional.of(folder);
                }
                entries.stream()
                        .filter(entry -> !SitePaths.fileName(entry).startsWith(".")
                                && !NO_SOURCES.contains(SitePaths.fileName(entry))
                                && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS))
                        .forEach(next::add);
            }
            level = next;
        }
        return Optional.empty();
    }

    private static boolean marksWebFolder(Path entry) {
        return Set.of("index.html", "index.htm", "js", "css").contains(SitePaths.fileName(entry));
    }

    private static List<Path> entries(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException | UncheckedIOException e) {
            // A folder that cannot be read gives no hint.
            return List.of();
        }
    }
}
