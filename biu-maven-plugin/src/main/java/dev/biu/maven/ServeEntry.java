package dev.biu.maven;

import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Serves the site for development, and shows each saved change in the browser. */
@Mojo(name = "serve", requiresDependencyCollection = ResolutionScope.COMPILE_PLUS_RUNTIME, threadSafe = true)
public final class ServeEntry extends BiuParameters {

    @Override
    org.apache.maven.plugin.Mojo mojo() {
        return new ServeMojo(this);
    }
}
