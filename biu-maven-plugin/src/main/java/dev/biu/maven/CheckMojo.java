package dev.biu.maven;

import dev.biu.api.Biu;
import dev.biu.api.Host;
import dev.biu.api.Option;
import dev.biu.api.Options;
import java.nio.file.Files;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Runs the scripts that checkScripts names, such as a front end's linter and tests. */
@Mojo(
        name = "check",
        defaultPhase = LifecyclePhase.TEST,
        requiresDependencyCollection = ResolutionScope.COMPILE_PLUS_RUNTIME,
        threadSafe = true)
public final class CheckMojo extends BiuMojo {
    /** Whether to skip the checks, as with the Java tests. */
    @Parameter(property = "skipTests", defaultValue = "false")
    private boolean skipTests;

    @Parameter(defaultValue = "${maven.test.skip}", readonly = true)
    private boolean skipsAllTests;

    @Override
    void run(Options options, Host mavenHost) throws MojoFailureException {
        if (skipTests || skipsAllTests) {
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
