package dev.biu.maven;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/**
 * {@code jetty:run} serves a war's sources and never looks at what was built. So biu builds into a folder that Jetty
 * lays over them, and keeps it current, or it would hide each later edit. The exploded war would not do: it holds the
 * classes and libraries of the last packaging.
 */
final class JettyRun {
    private JettyRun() {}

    static boolean is(OtherGoal goal) {
        return goal.execution().getGoal().equals("run")
                && goal.execution().getArtifactId().matches("jetty(-ee\\d+)?-maven-plugin")
                && goal.project().getPackaging().equals("war")
                && !goal.flag("skip");
    }

    /** Tells whether the command has that goal, for which a production site would be built in vain. */
    static boolean isComing(MavenProject project, MavenSession session) {
        return project.getPackaging().equals("war")
                && session.getGoals().stream().anyMatch(goal -> goal.contains("jetty") && goal.endsWith(":run"));
    }

    static void layOver(OtherGoal jetty, BundleMojo biu) throws MojoFailureException {
        ProjectLayout layout = new ProjectLayout(jetty.project());
        Path folder = layout.buildDirectory().resolve("jetty-site");
        biu.watchInto(folder);
        Path served = jetty.text("webAppSourceDirectory").isEmpty()
                ? layout.warSources()
                : jetty.path("webAppSourceDirectory");
        jetty.configure(configuration -> {
            Xpp3Dom bases = OtherGoal.child(OtherGoal.child(configuration, "webApp"), "resourceBases");
            List<String> folders = new ArrayList<>(List.of(folder.toString()));
            if (bases.getChildCount() == 0 && Files.isDirectory(served)) {
                folders.add(served.toString());
            }
            while (bases.getChildCount() > 0) {
                folders.add(bases.getChild(0).getValue());
                bases.removeChild(0);
            }
            for (String path : folders) {
                Xpp3Dom base = new Xpp3Dom("resourceBase");
                base.setValue(path);
                bases.addChild(base);
            }
        });
    }
}
