package dev.biu.maven;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import java.nio.file.Path;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;

/** {@code spring-boot:run} serves the class path, and of a war the sources of its root. */
final class SpringBootPlugin {
    private static final String PLUGIN = "spring-boot-maven-plugin";

    private SpringBootPlugin() {}

    static boolean isUsed(MavenProject project) {
        return project.getPlugin("org.springframework.boot:" + PLUGIN) != null
                || project.getDependencies().stream()
                        .anyMatch(each -> each.getGroupId().equals("org.springframework.boot"));
    }

    static boolean runs(OtherGoal goal) {
        return goal.is(PLUGIN, "run", "start", "test-run") && !goal.flag("skip");
    }

    /** @param hasLinks whether biu has built anything that a template may name */
    static void prepare(OtherGoal boot, BundleMojo biu, boolean hasLinks) throws MojoFailureException {
        if (hasLinks && boot.flag("addResources")) {
            biu.getLog()
                    .warn(
                            "With addResources, spring-boot:run serves src/main/resources as written, without the URLs"
                                    + " that biu rewrote. Turn it off in spring-boot-maven-plugin, and run mvn biu:watch to see edits.");
        }
        ProjectLayout layout = new ProjectLayout(boot.project());
        Path page = layout.isWar() ? biu.linkedPage().orElse(null) : null;
        if (page == null) {
            return;
        }
        if (boot.execution().getVersion().matches("[123]\\..*")) {
            throw new BiuException(Diagnostic.error("This page names sources that biu builds, but before version 4,"
                            + " Spring Boot runs a war's pages as they are written.")
                    .at(Location.of(page))
                    .withRemedy("Run the package instead: mvn package, then java -jar on the war."));
        }
        Path folder = layout.buildDirectory().resolve("boot-site");
        biu.watchInto(folder);
        boot.configure(configuration -> OtherGoal.child(
                        OtherGoal.child(configuration, "environmentVariables"), "WAR_SOURCE_DIRECTORY")
                .setValue(folder.toString()));
    }
}
