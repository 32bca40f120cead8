package dev.biu.maven;

import dev.biu.api.Biu;
import dev.biu.api.Options;
import org.apache.maven.plugin.MojoFailureException;

/** The goal {@code record-deps}. */
final class RecordDepsMojo extends BiuMojo {

    RecordDepsMojo(RecordDepsEntry entry) {
        super(entry);
    }

    @Override
    void run(Options options, MavenHost mavenHost) throws MojoFailureException {
        requireSuccess(Biu.recordDependencies(options, mavenHost));
    }
}
