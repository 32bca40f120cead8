package dev.biu.maven;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Dependency;
import org.apache.maven.project.MavenProject;

/** The place of one module among all of the project, also those that this run leaves out. */
final class Reactor {
    private final Map<String, MavenProject> modules = new TreeMap<>();
    private final MavenProject project;

    Reactor(MavenSession session, MavenProject project) {
        this.project = project;
        for (MavenProject module : Objects.requireNonNullElse(session.getAllProjects(), List.<MavenProject>of())) {
            modules.put(id(module), module);
        }
    }

    /** Returns the modules that end up in some one application with this one, those that depend on it too. */
    List<MavenProject> packagedTogether() {
        Set<String> together = new TreeSet<>();
        for (String id : modules.keySet()) {
            Set<String> reached = reach(id, new HashSet<>());
            if (reached.contains(id(project))) {
                together.addAll(reached);
            }
        }
        together.remove(id(project));
        return together.stream()
                .flatMap(id -> Stream.ofNullable(modules.get(id)))
                .toList();
    }

    /** Returns this module, and then those that it depends on. */
    List<MavenProject> withDependencies() {
        return Stream.concat(
                        Stream.of(project),
                        reach(id(project), new LinkedHashSet<>()).stream()
                                .filter(id -> !id.equals(id(project)))
                                .flatMap(id -> Stream.ofNullable(modules.get(id))))
                .toList();
    }

    /** Tells whether another jar or war is made with this module. One that only assembles a distribution is not. */
    boolean hasUsers() {
        return modules.values().stream()
                .filter(module -> !id(module).equals(id(project))
                        && !module.getPackaging().matches("pom|ear"))
                .anyMatch(module -> reach(id(module), new HashSet<>()).contains(id(project)));
    }

    /** Tells whether another module may unpack this one's archive. Of a war, it may also use only the classes. */
    boolean isOverlay() {
        return hasUsers()
                && (!project.getPackaging().equals("war")
                        || modules.values().stream()
                                .filter(module -> module.getPackaging().equals("war"))
                                .flatMap(module -> module.getDependencies().stream())
                                .anyMatch(used -> used.getType().equals("war")
                                        && id(project).equals(used.getGroupId() + ":" + used.getArtifactId())));
    }

    /**
     * Returns the jars of the modules that ship with this one, if it is the application. A library gets none, since it
     * can be packaged with other builds of them.
     */
    List<Path> shippedJars() {
        return hasUsers()
                ? List.of()
                : project.getArtifacts().stream()
                        .filter(jar -> makes(jar) && ships(jar))
                        .map(jar -> jar.getFile().toPath())
                        .toList();
    }

    boolean makes(Artifact jar) {
        return modules.containsKey(jar.getGroupId() + ":" + jar.getArtifactId());
    }

    static boolean ships(Artifact jar) {
        return jar.getFile() != null
                && "jar".equals(jar.getArtifactHandler().getExtension())
                && List.of(Artifact.SCOPE_COMPILE, Artifact.SCOPE_RUNTIME).contains(jar.getScope());
    }

    private Set<String> reach(String id, Set<String> reached) {
        MavenProject module = modules.get(id);
        if (module != null && reached.add(id)) {
            for (Dependency dependency : module.getDependencies()) {
                if (!"test".equals(dependency.getScope())) {
                    reach(dependency.getGroupId() + ":" + dependency.getArtifactId(), reached);
                }
            }
        }
        return reached;
    }

    private static String id(MavenProject module) {
        return module.getGroupId() + ":" + module.getArtifactId();
    }
}
