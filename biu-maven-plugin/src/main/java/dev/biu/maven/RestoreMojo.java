package dev.biu.maven;

import dev.biu.api.BiuException;
import dev.biu.api.Option;
import dev.biu.api.Options;
import java.nio.file.Files;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** Takes biu's changes of the last build out of the build folder, so that other plugins find their own files there. */
@Mojo(name = "restore", defaultPhase = LifecyclePhase.GENERATE_RESOURCES, threadSafe = true)
public final class RestoreMojo extends AbstractMojo {
    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    private MavenProject project;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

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
