package dev.biu.packages;

import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.packages.project.NodeModules;
import dev.biu.packages.project.PackageJson;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The folders whose package.json counts for a project.
 *
 * @param main where new packages are recorded; it need not have a package.json yet
 * @param eager those whose packages are installed before compiling
 * @param lazy those among the sources. A site may come with the package.json of the tools that once made it, so their
 *     packages are installed only when one of them is imported.
 * @param candidates every folder in which a package.json would count
 */
record PackageJsonLocations(Path main, List<Path> eager, List<Path> lazy, List<Path> candidates) {

    static PackageJsonLocations of(Options options) {
        Path project = options.projectDirectory();
        List<Path> candidates = new ArrayList<>();
        List<Path> lazy = new ArrayList<>();
        Path source = options.get(Option.SOURCE_DIRECTORY);
        for (Path folder = source; folder != null && !project.startsWith(folder); folder = folder.getParent()) {
            if (!isInstalledPackage(folder, project)) {
                candidates.add(folder);
                if (hasPackageJson(folder)) {
                    lazy.add(folder);
                }
            }
        }
        // Above the project, only the modules of the same top-level project share a package.json.
        Path top = options.get(Option.ROOT_DIRECTORY);
        for (Path folder = project; folder != null; folder = folder.getParent()) {
            candidates.add(folder);
            if (hasPackageJson(folder) && (folder.equals(project) || lazy.isEmpty())) {
                return new PackageJsonLocations(folder, List.of(folder), lazy, candidates);
            }
            if (folder.equals(top) || !folder.startsWith(top)) {
                break;
            }
        }
        return new PackageJsonLocations(lazy.isEmpty() ? project : lazy.get(0), List.of(), lazy, candidates);
    }

    /** Returns those that have a package.json, and the main one. */
    List<Path> all() {
        List<Path> all = new ArrayList<>(lazy);
        if (!all.contains(main)) {
            all.add(main);
        }
        return all;
    }

    private static boolean hasPackageJson(Path folder) {
        return Files.isRegularFile(folder.resolve(PackageJson.NAME));
    }

    private static boolean isInstalledPackage(Path folder, Path project) {
        for (Path above = folder; above != null && !project.startsWith(above); above = above.getParent()) {
            if (above.endsWith(NodeModules.NAME)) {
                return true;
            }
        }
        return false;
    }
}
