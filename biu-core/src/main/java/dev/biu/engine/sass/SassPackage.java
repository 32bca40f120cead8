package dev.biu.engine.sass;

import dev.biu.packages.lookup.PackageManifest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds a stylesheet in an installed package: by its exports, then by its fields, then as a plain path. */
record SassPackage(Path directory, Stylesheets files) {

    static final Set<String> CONDITIONS = Set.of("sass", "style");

    /** Some packages offer a stylesheet under these alone. */
    private static final Set<String> FOR_SCRIPTS = Set.of("browser", "import");

    Optional<Path> find(String subpath, boolean fromImport) {
        for (String target : targets(subpath)) {
            Optional<Path> found = files.find(directory.resolve("./" + target).normalize(), fromImport);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    private List<String> targets(String subpath) {
        List<String> targets = new ArrayList<>();
        Path file = directory.resolve("package.json");
        if (Files.isRegularFile(file)) {
            PackageManifest manifest = PackageManifest.parse(file, files.read(file));
            for (String spelling : spellings(subpath)) {
                targets.addAll(manifest.exported(spelling, CONDITIONS));
                targets.addAll(subpath.isEmpty() ? List.of() : manifest.exported(spelling, FOR_SCRIPTS));
            }
            if (subpath.isEmpty()) {
                // Sass comes before compiled CSS, whichever field names it: only Sass can be configured.
                manifest.fields("sass", "style", "main").stream()
                        .sorted(Comparator.comparing(target -> target.endsWith(".css")))
                        .forEach(targets::add);
            }
        }
        // Many packages with exports list only their scripts, and count on Sass to read the folder.
        targets.add(subpath.isEmpty() ? "index" : subpath);
        return targets;
    }

    private static List<String> spellings(String subpath) {
        List<String> spellings = new ArrayList<>(List.of(subpath));
        if (!subpath.isEmpty()) {
            int name = subpath.lastIndexOf('/') + 1;
            String partial = subpath.substring(0, name) + "_" + subpath.substring(name);
            for (String extension : List.of(".scss", ".sass", ".css")) {
                spellings.add(subpath + extension);
                spellings.add(partial + extension);
            }
        }
        return spellings;
    }
}
