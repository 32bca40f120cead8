package dev.biu.maven;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.api.Packaging;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Folders;
import dev.biu.source.SitePaths;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The war plugin keeps what it has unpacked of an overlay, also a file that the overlay has lost since, and replaces only
 * older copies. So what biu did to another module's war would outlast that war.
 */
record Overlays(ProjectLayout layout) {
    /** Group, artifact and classifier, and the path of the list. */
    private static final int DEPTH = 6;

    private static final FileTime LONG_AGO = FileTime.from(Packaging.LONG_AGO);

    /**
     * A file that biu has changed or added in an overlay.
     *
     * @param original absent if biu has added the file
     * @param copies where the exploded war has the file
     */
    private record Change(Path file, Path original, List<Path> copies) {}

    /** Makes the overlays of an earlier build what they would be without biu, and has them unpacked anew. */
    void restore() {
        try {
            for (Path unpacked : unpacked()) {
                for (Change change : changes(unpacked)) {
                    for (Path copy : change.copies()) {
                        restore(copy, change.original(), layout.explodedWar());
                    }
                    restore(change.file(), change.original(), unpacked);
                    Files.deleteIfExists(change.original());
                }
                Files.delete(unpacked.resolve(Packaging.CHANGES));
                Files.setLastModifiedTime(unpacked, LONG_AGO);
            }
        } catch (IOException | UncheckedIOException e) {
            throw failure(e);
        }
    }

    /** Returns {@link Packaging#inherited}, once the war plugin has run. */
    Map<String, Path> inherited() {
        Map<String, Path> originals = new HashMap<>();
        try {
            for (Path unpacked : unpacked()) {
                for (Change change : changes(unpacked)) {
                    change.copies()
                            .forEach(copy ->
                                    originals.put(SitePaths.between(layout.explodedWar(), copy), change.original()));
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw failure(e);
        }
        return originals;
    }

    /** A server hides META-INF only at the root, and copies elsewhere would get round the rules that protect their files. */
    void requireHidden() {
        for (Path target : targets()) {
            Path copies = target.resolve("META-INF/biu/copies");
            String path = SitePaths.between(layout.explodedWar(), copies);
            if (Files.isDirectory(copies) && !SitePaths.isProtected(path)) {
                throw new BiuException(
                        Diagnostic.error("The war would serve an overlay's compressed copies from " + path + ".")
                                .at(Location.of(layout.project().getFile().toPath()))
                                .withRemedy("Exclude META-INF/biu/** in that overlay."));
            }
        }
    }

    /** Returns the folders of the overlays that biu has built. */
    private List<Path> unpacked() throws IOException {
        if (!layout.isWar() || !Files.isDirectory(work())) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(work(), DEPTH)) {
            return files.filter(file -> file.endsWith(Packaging.CHANGES))
                    .map(list -> list.resolve("../../..").normalize())
                    .toList();
        }
    }

    private List<Change> changes(Path unpacked) throws IOException {
        Set<Path> targets = targets();
        List<Change> changes = new ArrayList<>();
        for (String path : Files.readAllLines(unpacked.resolve(Packaging.CHANGES))) {
            Path file = unpacked.resolve(path).normalize();
            if (file.startsWith(unpacked) && Files.isRegularFile(file)) {
                List<Path> copies = new ArrayList<>();
                for (Path target : targets) {
                    Path copy = target.resolve(unpacked.relativize(file));
                    if (Files.isRegularFile(copy) && Files.mismatch(file, copy) < 0) {
                        copies.add(copy);
                    }
                }
                changes.add(new Change(file, unpacked.resolve(Packaging.original(path)), copies));
            }
        }
        return changes;
    }

    /** Returns the folders of the exploded war to which an overlay may have been copied. */
    private Set<Path> targets() {
        Path exploded = layout.explodedWar();
        Set<Path> targets = new HashSet<>(Set.of(exploded));
        PluginSettings.ofWar(layout.project()).element("overlays").stream()
                .flatMap(overlays -> Arrays.stream(overlays.getChildren()))
                .flatMap(overlay -> PluginSettings.items(overlay.getChild("targetPath")).stream())
                .forEach(path -> targets.add(Path.of(exploded.toString(), path).normalize()));
        return targets;
    }

    private Path work() {
        return PluginSettings.ofWar(layout.project())
                .text("workDirectory")
                .map(layout::resolve)
                .orElseGet(() -> layout.buildDirectory().resolve("war/work"));
    }

    private BiuException failure(Exception cause) {
        return new BiuException(
                Diagnostic.error("Cannot use the unpacked overlays: " + cause.getMessage())
                        .at(Location.of(work()))
                        .withRemedy("Run mvn clean."),
                cause);
    }

    private static void restore(Path file, Path original, Path root) throws IOException {
        if (Files.exists(original)) {
            Files.copy(original, file, StandardCopyOption.REPLACE_EXISTING);
            // Whatever the next overlay has for this path must replace it.
            Files.setLastModifiedTime(file, LONG_AGO);
        } else {
            Files.deleteIfExists(file);
            // The war plugin packages empty folders too.
            Folders.deleteEmpty(AtomicFiles.parent(file), root);
        }
    }
}
