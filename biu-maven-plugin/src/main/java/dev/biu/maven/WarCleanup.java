package dev.biu.maven;

import dev.biu.api.BiuException;
import dev.biu.api.BuildResult;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Optional;

/** The war plugin deletes some of the files in the exploded war that it did not copy there itself. */
final class WarCleanup {

    private WarCleanup() {}

    /** Version 3.3.0 deletes all of them, and has no setting against it. */
    static Optional<String> warning(ProjectLayout layout, BuildResult result) {
        Path exploded = RewrittenTemplates.real(layout.siteDirectory());
        return layout.webappSources()
                .filter(unused ->
                        PluginSettings.ofWar(layout.project()).version().equals(Optional.of("3.3.0")))
                .flatMap(sources -> result.outputs().stream()
                        .filter(output -> output.file().startsWith(exploded))
                        .map(output -> exploded.relativize(output.file()))
                        .filter(path -> !Files.exists(sources.resolve(path)))
                        .findFirst())
                .map(path -> "maven-war-plugin 3.3.0 leaves out of the war the files that biu built, such as " + path
                        + ", so pages will lack them. Use version 3.3.1 or later.");
    }

    /** Later versions delete those below outdatedCheckPath that are older than the build, as an unchanged output is. */
    static void spare(ProjectLayout layout, BuildResult result) {
        if (PluginSettings.ofWar(layout.project()).text("outdatedCheckPath").isEmpty()) {
            return;
        }
        FileTime now = FileTime.from(Instant.now());
        for (BuildResult.Output output : result.outputs()) {
            try {
                if (!output.changed()
                        && Files.getLastModifiedTime(output.file()).compareTo(now) < 0) {
                    Files.setLastModifiedTime(output.file(), now);
                }
            } catch (IOException e) {
                throw new BiuException(
                        Diagnostic.error("Cannot set the time of this file: " + e.getMessage())
                                .at(Location.of(output.file())),
                        e);
            }
        }
    }
}
