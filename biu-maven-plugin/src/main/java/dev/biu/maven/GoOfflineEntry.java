package dev.biu.maven;

import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Fetches every engine and package that the project needs, so that it then builds with "mvn -o". Writes no site. */
@Mojo(name = "go-offline", requiresDependencyCollection = ResolutionScope.COMPILE_PLUS_RUNTIME, threadSafe = true)
public final class GoOfflineEntry extends BiuParameters {

    @Override
    org.apache.maven.plugin.Mojo mojo() {
        return new GoOfflineMojo(this);
    }
}
