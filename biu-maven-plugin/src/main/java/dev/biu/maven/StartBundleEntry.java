package dev.biu.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Starts to bundle beside the rest of the build. Nothing is written until the goal bundle takes over. */
@Mojo(
        name = "start-bundle",
        defaultPhase = LifecyclePhase.PROCESS_RESOURCES,
        requiresDependencyCollection = ResolutionScope.COMPILE_PLUS_RUNTIME,
        threadSafe = true)
public final class StartBundleEntry extends BiuParameters {

    @Override
    org.apache.maven.plugin.Mojo mojo() {
        return new StartBundleMojo(this);
    }
}
