package dev.biu.maven;

import dev.biu.api.BiuException;
import dev.biu.api.BuildResult;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.time.Instant;

/**
 * The war plugin deletes files of the exploded war that it did not copy and that are older than the build: all of them
 * in 3.3.0, and later those below {@code outdatedCheckPath}. biu does not rewrite an unchanged output, so it renews
 * the time.
 */
final class WarCleanup {

    private WarCleanup() {}

    static void spare(ProjectLayout layout, BuildResult result) {
        PluginSettings war = PluginSettings.ofWar(layout.project());
        boolean deletes = war.version().filter("3.3.0"::equals).isPresent()
                || war.text("outdatedCheckPath").isPresent();
        if (PackagedFolders.webappSources(layout).isEmpty() || !deletes) {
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
