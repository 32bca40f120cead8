package dev.biu.maven;

import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/**
 * Records the npm packages that the sources import, in package.json or the file that the parameter depends names.
 * Installs nothing and builds nothing.
 */
@Mojo(name = "record-deps", requiresDependencyCollection = ResolutionScope.COMPILE_PLUS_RUNTIME, threadSafe = true)
public final class RecordDepsEntry extends BiuParameters {

    @Override
    org.apache.maven.plugin.Mojo mojo() {
        return new RecordDepsMojo(this);
    }
}
