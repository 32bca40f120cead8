package dev.biu.frontend;

import dev.biu.io.AtomicFiles;
import dev.biu.io.FileNames;
import dev.biu.io.Folders;
import dev.biu.source.FileStates;
import dev.biu.source.Layout;
import dev.biu.source.Once;
import dev.biu.source.SitePaths;
import dev.biu.source.Stamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.StreamSupport;

/** Lists the files that a script may read, each at most once. Thread-safe. */
final class FileTrees {

    /** More would take longer to check than most builds do. */
    private static final int MAX_FILES = 50_000;

    /** Tools keep their own state in these. */
    private static final Set<String> STATE = Set.of(
            "node_modules",
            ".git",
            ".hg",
            ".svn",
            ".idea",
            ".vscode",
            ".settings",
            ".mvn",
            ".gradle",
            ".husky",
            ".biu",
            ".cache",
            ".angular",
            ".next",
            ".nuxt",
            ".svelte-kit",
            ".parcel-cache",
            ".turbo",
            ".astro",
            ".umi",
            ".umi-production",
            ".vite-temp",
            ".yarn",
            ".pnpm-store",
            ".DS_Store",
            ".eslintcache",
            ".stylelintcache",
            ".flattened-pom.xml");

    private static final List<String> MAVENS_OWN = List.of(
            "pom.xml",
            "target",
            "src/main/java",
            "src/main/kotlin",
            "src/main/resources",
            "src/test/java",
            "src/test/kotlin",
            "src/test/resources",
            "src/it");

    final FileStates states;

    private final Layout layout;
    private final boolean readsJava;
    private final Set<Path> caches;
    private final Once<Path, NavigableMap<Path, Stamp>> listings = new Once<>();

    /**
     * @param readsJava whether a tool searches every file of a folder by itself, as Tailwind does for classes
     * @param caches biu's own folders
     */
    FileTrees(Layout layout, boolean readsJava, Set<Path> caches) {
        this.layout = layout;
        this.states = new FileStates(layout);
        this.readsJava = readsJava;
        this.caches = caches;
    }

    /** Returns another look at the same files. */
    FileTrees again() {
        return new FileTrees(layout, readsJava, caches);
    }

    /** Returns the files below a folder, less the state of tools and what belongs to a Java build. */
    NavigableMap<Path, Stamp> below(Path folder) {
        return listings.get(folder, () -> {
            NavigableMap<Path, Stamp> files = new TreeMap<>();
            walk(folder, new HashSet<>(), new HashSet<>(), files);
            return files;
        });
    }

    /** Tells a path in which a tool keeps its own state. What git keeps does count, once a script has read it. */
    static boolean isToolState(Path root, Path path) {
        Path below = path.startsWith(root) ? root.relativize(path) : path;
        return StreamSupport.stream(below.spliterator(), false)
                .anyMatch(name ->
                        STATE.contains(name.toString()) && !name.toString().equals(".git"));
    }

    static boolean isTooLarge(Map<Path, Stamp> files) {
        return files.size() > MAX_FILES;
    }

    /** Tells whether {@link #below} a folder would list a path. */
    boolean covers(Path folder, Path path) {
        if (!path.startsWith(folder)) {
            return false;
        }
        for (Path at = path; !at.equals(folder); at = AtomicFiles.parent(at)) {
            Path holder = AtomicFiles.parent(at);
            if (isLeftOut(at) || mavensOwn(holder).stream().anyMatch(path::startsWith)) {
                return false;
            }
        }
        return true;
    }

    private void walk(Path folder, Set<Path> skipped, Set<Path> links, Map<Path, Stamp> files) {
        skipped.addAll(mavensOwn(folder));
        for (Path member : isTooLarge(files) ? List.<Path>of() : members(folder)) {
            Stamp stamp = isLeftOut(member) || skipped.contains(member) ? Stamp.ABSENT : Stamp.of(member);
            if (stamp.isFile()) {
                files.put(member, stamp);
            } else if (stamp.isDirectory() && (!Folders.isLink(member) || links.add(Layout.real(member)))) {
                walk(member, skipped, links, files);
            }
        }
    }

    private boolean isLeftOut(Path path) {
        String name = SitePaths.fileName(path);
        return STATE.contains(name)
                || name.endsWith(".class")
                || name.endsWith(".tsbuildinfo")
                || name.endsWith(".iml")
                || name.endsWith(".log")
                // Nuxt links this name to its site.
                || (name.equals("dist") && Layout.real(path).equals(path.resolveSibling(".output/public")))
                || path.equals(layout.build())
                || caches.contains(path);
    }

    private List<Path> mavensOwn(Path folder) {
        if (!Files.isRegularFile(folder.resolve("pom.xml"))) {
            return List.of();
        }
        return (readsJava ? List.of("target") : MAVENS_OWN)
                .stream().map(folder::resolve).toList();
    }

    /** Returns the names in a folder that a tool could care about. */
    List<Path> members(Path folder) {
        try {
            return Files.isDirectory(folder)
                    ? Folders.list(folder).stream()
                            .filter(member -> !isLeftOut(member))
                            .map(FileNames::requireReadable)
                            .sorted()
                            .toList()
                    : List.of();
        } catch (IOException e) {
            // Neither can the script list it.
            return List.of();
        }
    }

    String digest(Path file) {
        return states.digest(file);
    }
}
