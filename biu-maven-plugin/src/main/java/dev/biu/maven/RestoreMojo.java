package dev.biu.maven;

import dev.biu.api.BiuException;
import dev.biu.api.Option;
import dev.biu.api.Options;
import java.nio.file.Files;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;

/** The goal {@code restore}. */
final class RestoreMojo extends AbstractMojo {
    private final MavenProject project;
    private final MavenSession session;

    RestoreMojo(RestoreEntry entry) {
        project = entry.project;
        session = entry.session;
    }

    @Override
    public void execute() throws MojoFailureException {
        ProjectLayout layout = new ProjectLayout(project);
        try {
            if (Files.isDirectory(layout.buildDirectory().resolve("biu"))) {
                ModuleBuild.of(session, project)
                        .reset(
                                Options.of(layout.directory()).with(Option.BUILD_DIRECTORY, layout.buildDirectory()),
                                session);
            }
        } catch (BiuException e) {
            throw new MojoFailureException(e.diagnostics().get(0).format(layout.directory()), e.getCause());
        }
    }
}
