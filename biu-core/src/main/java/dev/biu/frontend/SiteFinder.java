package dev.biu.frontend;

import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;

/** Tells from the files that a script has written which folder is its site. */
final class SiteFinder {
    private static final Set<String> USUAL_NAMES = Set.of("dist", "build", "out", "www", ".output");
    private static final Set<String> WEB_FILES = Set.of("html", "js", "mjs", "css");

    private final NavigableSet<Path> written;
    private final Set<Path> boundaries = new HashSet<>();
    private final List<Path> packaged;
    private final FileTrees files;
    private final Map<Path, Boolean> whole = new HashMap<>();

    /** @param packaged folders that the build tool packages */
    SiteFinder(Collection<Path> written, Path frontEnd, Layout layout, List<Path> packaged, FileTrees files) {
        this.written = new TreeSet<>(written);
        this.packaged = packaged;
        this.files = files;
        boundaries.addAll(List.of(
                frontEnd, layout.project(), layout.build(), layout.build().resolve("classes")));
    }

    /** Returns the likeliest folders. There is one, unless biu cannot tell. */
    List<Path> candidates() {
        Set<Path> folders = new TreeSet<>();
        written.stream()
                .filter(file -> WEB_FILES.contains(SitePaths.extension(file)))
                .forEach(file -> outermost(file).map(this::innermost).ifPresent(folders::add));
        folders.removeIf(inner -> folders.stream().anyMatch(outer -> !outer.equals(inner) && inner.startsWith(outer)));
        List<Path> best = List.copyOf(folders);
        for (Predicate<Path> sign :
                List.<Predicate<Path>>of(this::hasPage, this::isPackaged, SiteFinder::hasUsualName)) {
            best = best.stream().anyMatch(sign) ? best.stream().filter(sign).toList() : best;
        }
        // Several that are packaged where they lie need no choice.
        return best.stream().allMatch(this::isPackaged) ? best.stream().limit(1).toList() : best;
    }

    /** Returns the highest folder around a file that holds nothing but the script's work, or has the name of an output. */
    private Optional<Path> outermost(Path file) {
        Path found = null;
        for (Path at = file.getParent(); at != null && !isBoundary(at); at = at.getParent()) {
            if (USUAL_NAMES.contains(SitePaths.fileName(at)) || isWhole(at)) {
                found = at;
            }
        }
        return Optional.ofNullable(found)
                .or(() -> Optional.ofNullable(file.getParent())
                        .filter(folder -> packaged.stream().anyMatch(folder::startsWith)));
    }

    /** Angular writes to {@code dist/shop/browser}, and Nuxt to {@code .output/public}. */
    private Path innermost(Path folder) {
        Set<Path> members = below(folder).stream()
                .filter(file -> WEB_FILES.contains(SitePaths.extension(file)))
                .map(file -> folder.resolve(folder.relativize(file).getName(0)))
                .filter(member -> !SitePaths.fileName(member).equals("server"))
                .collect(Collectors.toSet());
        Path only = members.size() == 1 ? members.iterator().next() : folder;
        boolean holdsAssets = below(folder).stream()
                .anyMatch(file -> !file.startsWith(only)
                        && !file.startsWith(folder.resolve("server"))
                        && !SitePaths.fileName(file)
                                .matches("3rdpartylicenses\\.txt|prerendered-routes\\.json|stats\\.json|nitro\\.json"));
        return !only.equals(folder) && !written.contains(only) && hasPage(only) && !holdsAssets
                ? innermost(only)
                : folder;
    }

    private boolean isBoundary(Path folder) {
        return boundaries.stream().anyMatch(boundary -> boundary.startsWith(folder));
    }

    private boolean isWhole(Path folder) {
        return whole.computeIfAbsent(
                folder, unused -> written.containsAll(files.below(folder).keySet()));
    }

    private boolean hasPage(Path folder) {
        return below(folder).stream().anyMatch(file -> SitePaths.extension(file).equals("html"));
    }

    private boolean isPackaged(Path folder) {
        return isPackaged(folder, packaged);
    }

    /** A step of the build may copy the folder, one around it or a part of it. */
    static boolean isPackaged(Path folder, List<Path> packaged) {
        return packaged.stream().anyMatch(other -> folder.startsWith(other) || other.startsWith(folder));
    }

    private static boolean hasUsualName(Path folder) {
        return StreamSupport.stream(folder.spliterator(), false)
                .skip(Math.max(0, folder.getNameCount() - 3))
                .anyMatch(name -> USUAL_NAMES.contains(name.toString()));
    }

    private List<Path> below(Path folder) {
        return written.stream().filter(file -> file.startsWith(folder)).toList();
    }
}
