package dev.biu.maven;

import dev.biu.api.Biu;
import dev.biu.api.Option;
import dev.biu.api.Options;
import java.nio.file.Files;
import org.apache.maven.plugin.MojoFailureException;

/** The goal {@code check}. */
final class CheckMojo extends BiuMojo {
    private final boolean skipsTests;

    CheckMojo(CheckEntry entry) {
        super(entry);
        skipsTests = entry.skipTests || entry.skipsAllTests;
    }

    @Override
    void run(Options options, MavenHost mavenHost) throws MojoFailureException {
        if (skipsTests) {
            getLog().info("Checks are skipped, as the tests are.");
        } else if (options.get(Option.CHECK_SCRIPTS).isEmpty()) {
            getLog().info("Nothing to check: checkScripts names no script.");
        } else if (!project().getModules().isEmpty()
                && !Files.exists(options.projectDirectory().resolve("package.json"))) {
            getLog().info("Nothing to check: this module has no package.json.");
        } else {
            requireSuccess(Biu.check(options, mavenHost));
        }
    }
}
