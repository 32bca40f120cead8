package dev.biu.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.maven.execution.DefaultMavenExecutionRequest;
import org.apache.maven.execution.DefaultMavenExecutionResult;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelfBindingTest {
    private final Plugin biu = new Plugin();
    private final MavenProject project = new MavenProject();

    @BeforeEach
    void declareThePlugin() {
        biu.setGroupId("dev.biu");
        biu.setArtifactId("biu-maven-plugin");
        biu.setExtensions(true);
        project.getBuild().addPlugin(biu);
    }

    @ParameterizedTest
    @CsvSource({
        "jar, package, true, restore start-bundle bundle",
        "jar, package, false, ''",
        "pom, package, true, bundle",
        "war, jetty:run, true, restore bundle",
        "war, org.springframework.boot:spring-boot-maven-plugin:4.2.0:run, true, restore bundle",
        "war, spring-boot:start, true, restore start-bundle bundle",
        "quarkus, quarkus:dev, true, restore bundle",
        "jar, io.quarkus:quarkus-maven-plugin:3.33.2:test, true, restore bundle"
    })
    void startsEarlyOnlyWhereMavenItselfRunsACompiler(String packaging, String goal, boolean extension, String bound) {
        biu.setExtensions(extension);
        project.setPackaging(packaging);

        bind(goal);

        assertThat(biu.getExecutions().stream()
                        .flatMap(execution -> execution.getGoals().stream())
                        .collect(Collectors.joining(" ")))
                .isEqualTo(bound);
    }

    @SuppressWarnings("deprecation") // the other constructors of a session need a container
    private void bind(String goal) {
        new SelfBinding()
                .afterProjectsRead(new MavenSession(
                        null,
                        new DefaultMavenExecutionRequest().setGoals(List.of(goal)),
                        new DefaultMavenExecutionResult(),
                        project));
    }
}
