package dev.biu.maven;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.api.Packaging;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The war plugin keeps what it has unpacked of an overlay, and replaces only older files. So what biu did to another
 * module's war would outlast that war.
 */
final class Overlays {
    /** Group, artifact and classifier, and the path of the list. */
    private static final int DEPTH = 6;

    private Overlays() {}

    /** Removes the files that biu had changed in the overlays of an earlier build, and has those unpacked anew. */
    static void forget(ProjectLayout layout) {
        Path work = PluginSettings.ofWar(layout.project())
                .text("workDirectory")
                .map(layout::resolve)
                .orElseGet(() -> layout.buildDirectory().resolve("war/work"));
        if (!layout.isWar() || !Files.isDirectory(work)) {
            return;
        }
        try (Stream<Path> files = Files.walk(work, DEPTH)) {
            for (Path list :
                    files.filter(file -> file.endsWith(Packaging.CHANGES)).toList()) {
                forget(list.resolve("../../..").normalize(), layout.explodedWar());
            }
        } catch (IOException | UncheckedIOException e) {
            throw new BiuException(
                    Diagnostic.error("Cannot clear the unpacked overlays: " + e.getMessage())
                            .at(Location.of(work))
                            .withRemedy("Run mvn clean."),
                    e);
        }
    }

    private static void forget(Path unpacked, Path exploded) throws IOException {
        List<String> paths = new ArrayList<>(Files.readAllLines(unpacked.resolve(Packaging.CHANGES)));
        paths.add(Packaging.CHANGES);
        for (String path : paths) {
            Path file = unpacked.resolve(path).normalize();
            if (file.startsWith(unpacked) && Files.isRegularFile(file)) {
                Path copy = exploded.resolve(unpacked.relativize(file));
                if (Files.isRegularFile(copy) && Files.mismatch(file, copy) < 0) {
                    Files.delete(copy);
                }
                Files.delete(file);
            }
        }
        for (Path root : List.of(unpacked, exploded)) {
            // The war plugin packages empty folders too. One that still holds a file stays.
            var unused =
                    root.resolve(Packaging.CHANGES).toFile().getParentFile().delete();
        }
        Files.setLastModifiedTime(unpacked, FileTime.fromMillis(0));
    }
}
