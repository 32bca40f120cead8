package dev.biu.maven;

import dev.biu.api.Biu;
import dev.biu.api.Host;
import dev.biu.api.Option;
import dev.biu.api.Options;
import java.nio.file.Files;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Fetches every engine and package that the project needs, so that it then builds with "mvn -o". Writes no site. */
@Mojo(name = "go-offline", requiresDependencyCollection = ResolutionScope.COMPILE_PLUS_RUNTIME, threadSafe = true)
public final class GoOfflineMojo extends BiuMojo {
    @Override
    void run(Options options, Host mavenHost) throws MojoFailureException {
        // A parent has no sources, and never will.
        if (project().getModules().isEmpty() || Files.isDirectory(options.get(Option.SOURCE_DIRECTORY))) {
            requireSuccess(Biu.goOffline(options, mavenHost, RuntimeLibrary.isUsed(project())));
        }
    }
}
