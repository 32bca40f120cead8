package dev.biu.maven;

import static dev.biu.maven.Executions.PLUGIN;
import static dev.biu.maven.Executions.add;
import static dev.biu.maven.Executions.isExtension;
import static dev.biu.maven.Executions.runs;

import dev.biu.api.FrontEnd;
import java.io.File;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;

/**
 * Makes {@code <extensions>true</extensions>} the whole set-up. Bundling starts once the resources are copied, runs
 * beside the compiler, and ends in the phase {@code compile}, so that all that follows has the whole site.
 */
final class SelfBinding {
    static final String FRONT_END_PHASE = "generate-resources";

    private static final String BUNDLE = "biu-bundle";

    /** Tells whether biu has bound itself in a project, which then has no execution of the user. */
    static boolean isBound(MavenProject project) {
        Plugin plugin = project.getPlugin(PLUGIN);
        return plugin != null && plugin.getExecutionsAsMap().containsKey(BUNDLE);
    }

    void afterProjectsRead(MavenSession session) {
        for (MavenProject project : session.getProjects()) {
            for (Plugin plugin : project.getBuildPlugins()) {
                if (isExtension(plugin)) {
                    BuildCacheExtension.protect(project, session);
                    if (!project.getPackaging().equals("pom")) {
                        add(plugin, "biu-restore", "restore", "generate-resources", Integer.MIN_VALUE);
                    }
                    if (!runs(plugin, "bundle")) {
                        bind(plugin, project, session);
                    }
                    if (!runs(plugin, "check") && isSet("checkScripts", project, session)) {
                        add(plugin, "biu-check", "check", "test", 0);
                    }
                }
            }
        }
    }

    private static void bind(Plugin plugin, MavenProject project, MavenSession session) {
        boolean isRun = RunGoal.isWholeCommand(project, session);
        boolean startsEarly =
                !runsQuarkus(session) && !(isRun && project.getPackaging().equals("war"));
        if (startsEarly && mayHaveFrontEnd(project, session)) {
            // A front end's build follows the generators of its phase, unless a step there may package what it writes.
            boolean isFirst = new CopySteps(new ProjectLayout(project)).packagesIn(FRONT_END_PHASE);
            add(plugin, "biu-start-front-end", "start-bundle", FRONT_END_PHASE, isFirst ? -1 : 1);
        }
        if (startsEarly && !isRun && !project.getPackaging().equals("pom")) {
            // Last in its phase, since other plugins may put files among the resources there.
            add(plugin, "biu-start-bundle", "start-bundle", "process-resources", 1);
        }
        // After the compiler, which the packaging binds with a lower number.
        add(plugin, BUNDLE, "bundle", "compile", 0);
    }

    /** The parameters are not evaluated yet, so the goal itself looks closer. */
    private static boolean mayHaveFrontEnd(MavenProject project, MavenSession session) {
        return project.getBasedir() != null
                && (isSet("sourceDirectory", project, session)
                        || isSet("viteConfig", project, session)
                        || FrontEnd.PLACES.stream()
                                .anyMatch(folder -> new File(project.getBasedir(), folder + "/package.json").isFile()));
    }

    private static boolean isSet(String parameter, MavenProject project, MavenSession session) {
        return new PluginSettings(project, PLUGIN).element(parameter).isPresent()
                || project.getProperties().containsKey("biu." + parameter)
                || session.getUserProperties().containsKey("biu." + parameter);
    }

    /** These goals run the early phases themselves, in an order that would start biu before the resources are copied. */
    private static boolean runsQuarkus(MavenSession session) {
        for (String goal : session.getGoals()) {
            if (goal.contains("quarkus") && goal.matches(".*:(dev|remote-dev|test)")) {
                return true;
            }
        }
        return false;
    }
}
