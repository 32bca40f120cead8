package dev.biu.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Takes biu's changes of the last build out of the build folder, so that other plugins find their own files there. */
@Mojo(name = "restore", defaultPhase = LifecyclePhase.GENERATE_RESOURCES, threadSafe = true)
public final class RestoreEntry extends GoalEntry {

    @Override
    org.apache.maven.plugin.Mojo mojo() {
        return new RestoreMojo(this);
    }
}
