package dev.biu.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Bundles the pages, with their scripts, styles and assets, into a minified site with hashed names. */
@Mojo(
        name = "bundle",
        defaultPhase = LifecyclePhase.PREPARE_PACKAGE,
        requiresDependencyCollection = ResolutionScope.COMPILE_PLUS_RUNTIME,
        threadSafe = true)
public final class BundleEntry extends BiuParameters {

    @Override
    org.apache.maven.plugin.Mojo mojo() {
        return new BundleMojo(this);
    }
}
