package dev.biu.maven;

import dev.biu.api.Biu;
import dev.biu.api.Option;
import dev.biu.api.Options;
import java.nio.file.Files;
import org.apache.maven.plugin.MojoFailureException;

/** The goal {@code go-offline}. */
final class GoOfflineMojo extends BiuMojo {
    GoOfflineMojo(GoOfflineEntry entry) {
        super(entry);
    }

    @Override
    void run(Options options, MavenHost mavenHost) throws MojoFailureException {
        // A parent has no sources, and never will.
        if (project().getModules().isEmpty() || Files.isDirectory(options.get(Option.SOURCE_DIRECTORY))) {
            requireSuccess(Biu.goOffline(options, mavenHost, RuntimeLibrary.isUsed(project())));
        }
    }
}
