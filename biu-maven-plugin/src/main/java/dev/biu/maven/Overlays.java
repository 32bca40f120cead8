package dev.biu.maven;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.api.Packaging;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Folders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The war plugin keeps what it has unpacked of an overlay, also a file that the overlay has lost since, and replaces only
 * older copies. So what biu did to another module's war would outlast that war.
 */
final class Overlays {
    /** Group, artifact and classifier, and the path of the list. */
    private static final int DEPTH = 6;

    private static final FileTime LONG_AGO = FileTime.from(Packaging.LONG_AGO);

    private Overlays() {}

    /** Makes the overlays of an earlier build what they would be without biu, and has them unpacked anew. */
    static void restore(ProjectLayout layout) {
        PluginSettings war = PluginSettings.ofWar(layout.project());
        Path work = war.text("workDirectory")
                .map(layout::resolve)
                .orElseGet(() -> layout.buildDirectory().resolve("war/work"));
        if (!layout.isWar() || !Files.isDirectory(work)) {
            return;
        }

        Path exploded = layout.explodedWar();
        Set<Path> targets = new HashSet<>(Set.of(exploded));
        war.element("overlays").stream()
                .flatMap(overlays -> Arrays.stream(overlays.getChildren()))
                .flatMap(overlay -> PluginSettings.items(overlay.getChild("targetPath")).stream())
                .forEach(path -> targets.add(Path.of(exploded.toString(), path).normalize()));
        try (Stream<Path> files = Files.walk(work, DEPTH)) {
            for (Path list :
                    files.filter(file -> file.endsWith(Packaging.CHANGES)).toList()) {
                restore(list.resolve("../../..").normalize(), targets, exploded);
            }
        } catch (IOException | UncheckedIOException e) {
            throw new BiuException(
                    Diagnostic.error("Cannot restore the unpacked overlays: " + e.getMessage())
                            .at(Location.of(work))
                            .withRemedy("Run mvn clean."),
                    e);
        }
    }

    /** @param targets the folders of the exploded war to which an overlay may have been copied */
    private static void restore(Path unpacked, Set<Path> targets, Path exploded) throws IOException {
        for (String path : Files.readAllLines(unpacked.resolve(Packaging.CHANGES))) {
            Path file = unpacked.resolve(path).normalize();
            Path original = unpacked.resolve(Packaging.original(path));
            if (file.startsWith(unpacked) && Files.isRegularFile(file)) {
                for (Path target : targets) {
                    Path copy = target.resolve(unpacked.relativize(file));
                    if (Files.isRegularFile(copy) && Files.mismatch(file, copy) < 0) {
                        restore(copy, original, exploded);
                    }
                }
                restore(file, original, unpacked);
                Files.deleteIfExists(original);
            }
        }
        Files.delete(unpacked.resolve(Packaging.CHANGES));
        Files.setLastModifiedTime(unpacked, LONG_AGO);
    }

    private static void restore(Path file, Path original, Path root) throws IOException {
        if (Files.exists(original)) {
            Files.copy(original, file, StandardCopyOption.REPLACE_EXISTING);
            // Whatever the next overlay has for this path must replace it.
            Files.setLastModifiedTime(file, LONG_AGO);
        } else {
            Files.delete(file);
            // The war plugin packages empty folders too.
            Folders.deleteEmpty(AtomicFiles.parent(file), root);
        }
    }
}
