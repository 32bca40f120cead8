package dev.biu.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.apache.maven.execution.DefaultMavenExecutionRequest;
import org.apache.maven.execution.DefaultMavenExecutionResult;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunGoalTest {

    @ParameterizedTest
    @CsvSource({
        "spring-boot, run, jar, SPRING_BOOT",
        "spring-boot, test-run, jar, SPRING_BOOT",
        "spring-boot, start, jar,",
        "quarkus, dev, quarkus, QUARKUS",
        "quarkus, test, quarkus,",
        "jetty, run, war, JETTY",
        "jetty-ee10, run, war, JETTY",
        "jetty-ee10, start, war,",
        "jetty-ee10, run, jar,"
    })
    @SuppressWarnings("deprecation") // the other constructors of a session need a container
    void onlyTheGoalsOfADeveloperGetTheLoop(String server, String goal, String packaging, @Nullable RunGoal expected) {
        Plugin plugin = new Plugin();
        plugin.setArtifactId(server + "-maven-plugin");
        MavenProject project = new MavenProject();
        project.setPackaging(packaging);
        MavenSession session =
                new MavenSession(null, new DefaultMavenExecutionRequest(), new DefaultMavenExecutionResult(), project);

        assertThat(RunGoal.of(new OtherGoal(new MojoExecution(plugin, goal, "default-cli"), session, project)))
                .isEqualTo(Optional.ofNullable(expected));
    }
}
