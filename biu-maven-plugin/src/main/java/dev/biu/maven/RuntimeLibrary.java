package dev.biu.maven;

import org.apache.maven.artifact.Artifact;
import org.apache.maven.project.MavenProject;

/** The dependency {@code dev.biu:biu-runtime}. */
final class RuntimeLibrary {
    private RuntimeLibrary() {}

    /** Tells whether a module is packaged as an application of a kind that it serves. */
    static boolean suits(MavenProject project) {
        return project.getPackaging().matches("war|quarkus")
                || project.getBuildPlugins().stream().anyMatch(plugin -> plugin.getArtifactId().matches("(spring-boot|quarkus)-maven-plugin"));
    }

    /** Tells whether it ships with a module, also through another dependency. */
    static boolean isUsed(MavenProject project) {
        return project.getArtifacts().stream()
                .anyMatch(jar -> jar.getGroupId().equals("dev.biu")
                        && jar.getArtifactId().equals("biu-runtime")
                        && !Artifact.SCOPE_TEST.equals(jar.getScope()));
    }
}
