package dev.biu.maven;

import java.util.Optional;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/** With addResources, spring-boot:run deletes the copies of resources that biu rewrote, and serves the sources. */
final class SpringBootPlugin {
    private static final String PROPERTY = "spring-boot.run.addResources";

    private SpringBootPlugin() {}

    static Optional<String> advice(MavenProject project, MavenSession session) {
        String value = new PluginSettings(project, "org.springframework.boot:spring-boot-maven-plugin")
                .text("addResources")
                .orElseGet(() -> session.getUserProperties()
                        .getProperty(PROPERTY, project.getProperties().getProperty(PROPERTY)));
        return Boolean.parseBoolean(value)
                ? Optional.of(
                        "With addResources, spring-boot:run serves src/main/resources as written, without the URLs"
                                + " that biu rewrote. Turn it off in spring-boot-maven-plugin, and run mvn biu:watch to see edits.")
                : Optional.empty();
    }
}
