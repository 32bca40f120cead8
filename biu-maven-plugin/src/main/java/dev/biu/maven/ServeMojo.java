package dev.biu.maven;

import dev.biu.api.Biu;
import dev.biu.api.DevSession;
import dev.biu.api.Host;
import dev.biu.api.Options;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Serves the site for development, and shows each saved change in the browser. */
@Mojo(name = "serve", requiresDependencyCollection = ResolutionScope.COMPILE_PLUS_RUNTIME, threadSafe = true)
public final class ServeMojo extends SessionMojo {

    @Override
    DevSession start(Options options, Host mavenHost) {
        return RunGoal.commandFor(project())
                .map(command -> Biu.serve(options, mavenHost, "Run " + command + " instead: it shows each save too."))
                .orElseGet(() -> Biu.serve(options, mavenHost));
    }
}
