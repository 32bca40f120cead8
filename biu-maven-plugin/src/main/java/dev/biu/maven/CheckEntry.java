package dev.biu.maven;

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
public final class CheckEntry extends BiuParameters {

    /** Whether to skip the checks, as with the Java tests. */
    @Parameter(property = "skipTests", defaultValue = "false")
    boolean skipTests;

    @Parameter(defaultValue = "${maven.test.skip}", readonly = true)
    boolean skipsAllTests;

    @Override
    org.apache.maven.plugin.Mojo mojo() {
        return new CheckMojo(this);
    }
}
