package dev.biu.frontend;

import dev.biu.io.AtomicFiles;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.Stamp;
import dev.biu.source.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** The files that a script may read, just before it runs: the front end, and all that its text leads to. */
final class SourceSnapshot {
    /** Native resolvers look for these in every folder above a file. */
    private static final List<String> INHERITED =
            List.of("package.json", "tsconfig.json", "jsconfig.json", ".browserslistrc");

    final FileTrees files;
    final References references;
    final Set<Path> trees = new LinkedHashSet<>();

    /** Paths that may be imported without their extension. */
    final Set<Path> stems = new LinkedHashSet<>();

    final Set<String> unknown = new TreeSet<>();

    private final Layout layout;
    private final Path root;
    final Predicate<Path> isOutput;
    private final Workers workers;
    private final Map<Path, List<Path>> matched = new HashMap<>();
    private final Set<Path> followed = new HashSet<>();

    /** @param isOutput tells the files that an earlier run wrote, whose text leads nowhere */
    SourceSnapshot(Path folder, Path root, Layout layout, FileTrees files, Predicate<Path> isOutput, Workers workers) {
        this.files = files;
        this.references = new References(folder);
        this.layout = layout;
        this.root = root;
        this.isOutput = isOutput;
        this.workers = workers;
        addTree(folder);
        for (Path above = folder.getParent(); above != null && above.startsWith(root); above = above.getParent()) {
            INHERITED.stream().map(above::resolve).forEach(references.paths::add);
        }
    }

    /** Takes in some more paths, and whatever the files found so far name. */
    void follow(Collection<Path> paths) {
        references.paths.addAll(paths);
        while (!followed.containsAll(references.paths)) {
            for (Path path : new TreeSet<>(references.paths)) {
                if (followed.add(path) && mayBeRead(path)) {
                    add(path);
                }
            }
        }
    }

    /** Returns the files that a path stood for. */
    List<Path> matches(Path stem) {
        return matched.computeIfAbsent(stem, unused -> matches(stem, files));
    }

    static List<Path> matches(Path stem, FileTrees files) {
        String name = SitePaths.withoutExtension(SitePaths.fileName(stem));
        return files.members(AtomicFiles.parent(stem)).stream()
                // Sass puts an underscore before the name of a partial.
                .filter(file -> (SitePaths.fileName(file).replaceFirst("^_", "") + ".")
                        .startsWith(name.replaceFirst("^_", "") + "."))
                .toList();
    }

    boolean covers(Path path) {
        return trees.stream().anyMatch(tree -> files.covers(tree, path));
    }

    /** Configs name the build folder only to write there or to exclude it, and many strings look like absolute paths. */
    private boolean mayBeRead(Path path) {
        boolean isForTools = path.equals(layout.build())
                || path.equals(layout.build().resolve("classes"))
                || path.toString().contains("node_modules")
                || path.startsWith(layout.work());
        boolean isNear = path.startsWith(root)
                || (path.getNameCount() > 1
                        && Files.exists(AtomicFiles.parent(path))
                        && path.getName(0).equals(root.getNameCount() == 0 ? root : root.getName(0)));
        return !isForTools
                && isNear
                && !covers(path)
                && !SitePaths.fileName(path).equals(".git");
    }

    private void add(Path path) {
        if (Files.isDirectory(path) && !path.startsWith(root) && root.startsWith(path)) {
            unknown.add("its configuration names " + path + ", which holds the whole project");
            return;
        }
        if (Files.isDirectory(path)) {
            addTree(path);
        }
        stems.add(path);
        scan(matches(path).stream().filter(Files::isRegularFile).toList(), true);
    }

    private void addTree(Path folder) {
        if (FileTrees.isTooLarge(files.below(folder))) {
            unknown.add("it may read " + layout.name(folder) + ", which has too many files to check");
        } else {
            trees.add(folder);
            scan(List.copyOf(files.below(folder).keySet()), false);
        }
    }

    private void scan(List<Path> all, boolean isAlone) {
        workers.mapShort(all, file -> {
            if (References.isRead(file, Stamp.ofContent(file).size()) && !isOutput.test(file)) {
                try {
                    byte[] bytes = Files.readAllBytes(file);
                    references.scan(file, bytes);
                    if (isAlone) {
                        references.scanNeighbours(file, bytes);
                    }
                } catch (IOException e) {
                    // Gone since it was listed, which its digest will show.
                }
            }
            return files.digest(file);
        });
    }
}
