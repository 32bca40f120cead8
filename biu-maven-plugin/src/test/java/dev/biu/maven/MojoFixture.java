package dev.biu.maven;

import static org.mockito.Mockito.mockingDetails;
import static org.mockito.Mockito.when;

import dev.biu.api.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Date;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Build;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives a mojo of the testing harness a jar project in an empty folder. */
abstract class MojoFixture {

    static final String CONFIGURATION =
            "<project><build><plugins><plugin><artifactId>biu-maven-plugin</artifactId><configuration>";
    static final String END = "</configuration></plugin></plugins></build></project>";

    Path directory;

    @Inject
    MavenProject project;

    @Inject
    MavenSession session;

    @Inject
    Log log;

    @BeforeEach
    final void createProject(@TempDir Path temporary) throws IOException {
        directory = Files.createDirectory(temporary.toRealPath().resolve("shop"));
        Resource resources = new Resource();
        resources.setDirectory(directory.resolve("src/main/resources").toString());
        Build build = new Build();
        build.setDirectory(directory.resolve("target").toString());
        build.setOutputDirectory(directory.resolve("target/classes").toString());
        build.setFinalName("shop-1");
        build.addResource(resources);
        project.setBuild(build);
        when(session.getStartTime()).thenReturn(new Date());
        project.setFile(directory.resolve("pom.xml").toFile());
    }

    static Options options(BundleEntry entry) {
        return new BundleMojo(entry).options();
    }

    final Path write(String path, String text) throws IOException {
        Path file = directory.resolve(path).normalize();
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    /** Returns the lines logged through one method of the log, such as {@code warn}. */
    final List<String> logged(String level) {
        return mockingDetails(log).getInvocations().stream()
                .filter(call -> call.getMethod().getName().equals(level))
                .map(call -> String.valueOf(call.<Object>getArgument(0)))
                .toList();
    }
}
