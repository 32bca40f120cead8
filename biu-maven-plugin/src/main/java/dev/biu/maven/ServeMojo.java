package dev.biu.maven;

import dev.biu.api.Biu;
import dev.biu.api.DevSession;
import dev.biu.api.Host;
import dev.biu.api.Options;

/** The goal {@code serve}. */
final class ServeMojo extends SessionMojo {

    ServeMojo(ServeEntry entry) {
        super(entry);
    }

    @Override
    DevSession start(Options options, Host mavenHost) {
        return RunGoal.commandFor(project())
                .map(command -> Biu.serve(options, mavenHost, "Run " + command + " instead: it shows each save too."))
                .orElseGet(() -> Biu.serve(options, mavenHost));
    }
}
