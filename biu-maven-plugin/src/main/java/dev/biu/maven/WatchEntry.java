package dev.biu.maven;

import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Builds the site for development, and again whenever a file changes. */
@Mojo(name = "watch", requiresDependencyCollection = ResolutionScope.COMPILE_PLUS_RUNTIME, threadSafe = true)
public final class WatchEntry extends BiuParameters {

    @Override
    org.apache.maven.plugin.Mojo mojo() {
        return new WatchMojo(this);
    }
}
