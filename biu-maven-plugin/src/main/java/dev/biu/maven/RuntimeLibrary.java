package dev.biu.maven;

import dev.biu.api.Packaging;
import java.util.List;
import java.util.Optional;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.project.MavenProject;

/** The dependency {@code dev.biu:biu-runtime}. */
final class RuntimeLibrary {
    private RuntimeLibrary() {}

    /** Tells whether a module is packaged as an application of a kind that it serves. */
    static boolean suits(MavenProject project) {
        return project.getPackaging().matches("war|quarkus")
                || project.getBuildPlugins().stream()
                        .anyMatch(plugin -> plugin.getArtifactId().matches("(spring-boot|quarkus)-maven-plugin"));
    }

    /** Tells whether it ships with a module, also through another dependency. */
    static boolean isUsed(MavenProject project) {
        return project.getArtifacts().stream()
                .anyMatch(jar -> jar.getGroupId().equals("dev.biu")
                        && jar.getArtifactId().equals("biu-runtime")
                        && !Artifact.SCOPE_TEST.equals(jar.getScope()));
    }

    static Packaging.Served served(ProjectLayout layout, Reactor reactor) {
        List<Packaging.Library> libraries = layout.project().getArtifacts().stream()
                .filter(Reactor::ships)
                .map(jar -> new Packaging.Library(
                        jar.getDependencyConflictId(),
                        jar.getFile().toPath(),
                        Optional.of(jar.getVersion()).filter(unused -> !jar.isSnapshot() && !reactor.makes(jar))))
                .toList();
        return new Packaging.Served(
                layout.classes(), Optional.of(layout.explodedWar()).filter(unused -> layout.isWar()), libraries);
    }
}
