package dev.biu.maven;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/** The goals that run an application for its developer, each of which gets the dev loop. */
enum RunGoal {
    SPRING_BOOT("spring-boot", "run|test-run", "mvn spring-boot:run", SpringBootPlugin::prepareRun),
    QUARKUS("quarkus", "dev", "mvn quarkus:dev", QuarkusDev::prepare),
    JETTY("jetty(-ee\\d+)?", "run", "mvn jetty:run", JettyRun::prepare);

    private final String prefix;
    private final String goals;
    private final String command;

    @SuppressWarnings("ImmutableEnumChecker") // a static method
    private final Preparation preparation;

    /** Has the server run from biu's folders, and report itself. */
    interface Preparation {
        void prepare(OtherGoal goal, List<RunSite> sites, Path report) throws IOException;
    }

    RunGoal(String prefix, String goals, String command, Preparation preparation) {
        this.prefix = prefix;
        this.goals = goals;
        this.command = command;
        this.preparation = preparation;
    }

    static Optional<RunGoal> of(OtherGoal goal) {
        return Stream.of(values())
                .filter(each -> each.isOf(goal.execution().getArtifactId())
                        && goal.execution().getGoal().matches(each.goals)
                        && each.runs(goal.project())
                        && !goal.flag("skip"))
                .findFirst();
    }

    /** Tells whether the command does nothing but run this application, whose production site would be built in vain. */
    static boolean isWholeCommand(MavenProject project, MavenSession session) {
        List<String> goals = session.getGoals().stream()
                .filter(goal -> !goal.equals("clean"))
                .toList();
        return goals.size() == 1
                && !project.getPackaging().equals("pom")
                && (project.getPackaging().equals("war") || commandFor(project).isPresent())
                && Stream.of(values())
                        .anyMatch(each -> each.runs(project)
                                && goals.get(0)
                                        .matches("(.*:)?" + each.prefix + "(-maven-plugin(:.*)?)?:(" + each.goals
                                                + ")(@.*)?"));
    }

    /** Returns the command for a project, if it has the plugin of one. */
    static Optional<String> commandFor(MavenProject project) {
        return Stream.of(values())
                .filter(each -> project.getBuildPlugins().stream().anyMatch(plugin -> each.isOf(plugin.getArtifactId()))
                        || (each == SPRING_BOOT && SpringBootPlugin.isUsed(project)))
                .map(each -> each.command)
                .findFirst();
    }

    void prepare(OtherGoal goal, List<RunSite> sites, Path report) throws IOException {
        preparation.prepare(goal, sites, report);
    }

    private boolean isOf(String artifact) {
        return artifact.matches(prefix + "-maven-plugin");
    }

    private boolean runs(MavenProject project) {
        return this != JETTY || project.getPackaging().equals("war");
    }
}
