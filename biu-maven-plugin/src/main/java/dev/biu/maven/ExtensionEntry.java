package dev.biu.maven;

import java.util.Objects;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.PlexusContainer;
import org.jspecify.annotations.Nullable;

/** What Maven creates for {@code <extensions>true</extensions>}. Compiled for Java 8, like a {@link GoalEntry}. */
public final class ExtensionEntry extends AbstractMavenLifecycleParticipant {

    /** Set by {@code components.xml}. */
    private @Nullable PlexusContainer container;

    @Override
    public void afterProjectsRead(MavenSession session) {
        if (!GoalEntry.isOldJava()) {
            new SelfBinding().afterProjectsRead(session);
            DevLoop.listen(session, Objects.requireNonNull(container));
            return;
        }
        // The goal complains, since only it knows whether biu is skipped in its module.
        for (MavenProject project : session.getProjects()) {
            for (Plugin plugin : project.getBuildPlugins()) {
                if (Executions.isExtension(plugin) && !Executions.runs(plugin, "bundle")) {
                    Executions.add(plugin, "biu-bundle", "bundle", "generate-resources", 0);
                }
            }
        }
    }
}
