package dev.biu.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.maven.execution.DefaultMavenExecutionRequest;
import org.apache.maven.execution.DefaultMavenExecutionResult;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelfBindingTest {
    @ParameterizedTest
    @SuppressWarnings("deprecation") // the other constructors of a session need a container
    @CsvSource({
        "jar, package, true, start-bundle bundle",
        "jar, package, false, ''",
        "pom, package, true, bundle",
        "quarkus, quarkus:dev, true, bundle",
        "jar, io.quarkus:quarkus-maven-plugin:3.33.2:test, true, bundle"
    })
    void startsEarlyOnlyWhereMavenItselfRunsACompiler(String packaging, String goal, boolean extension, String bound) {
        Plugin biu = new Plugin();
        biu.setGroupId("dev.biu");
        biu.setArtifactId("biu-maven-plugin");
        biu.setExtensions(extension);
        MavenProject project = new MavenProject();
        project.setPackaging(packaging);
        project.getBuild().addPlugin(biu);
        MavenSession session = new MavenSession(
                null,
                new DefaultMavenExecutionRequest().setGoals(List.of(goal)),
                new DefaultMavenExecutionResult(),
                project);

        new SelfBinding().afterProjectsRead(session);

        assertThat(biu.getExecutions().stream()
                        .flatMap(execution -> execution.getGoals().stream())
                        .collect(Collectors.joining(" ")))
                .isEqualTo(bound);
    }
}
