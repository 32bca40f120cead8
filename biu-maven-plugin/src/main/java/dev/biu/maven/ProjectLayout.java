package dev.biu.maven;

import dev.biu.api.TemplateDirectory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.maven.model.Resource;
import org.apache.maven.project.MavenProject;

/** Where a project's build takes web files from, and where it packages them. */
record ProjectLayout(MavenProject project) {

    /** Quarkus and the OSGi bundle plugin make a jar under a packaging of their own. */
    private static final Set<String> JAR_PACKAGINGS = Set.of("jar", "quarkus", "bundle");

    Path directory() {
        return project.getBasedir().toPath().toAbsolutePath().normalize();
    }

    Path buildDirectory() {
        return resolve(project.getBuild().getDirectory());
    }

    Path siteDirectory() {
        if (isWar()) {
            return explodedWar();
        }
        return JAR_PACKAGINGS.contains(project.getPackaging())
                ? classes().resolve("META-INF/resources")
                : buildDirectory().resolve("dist");
    }

    List<TemplateDirectory> defaultTemplates() {
        List<Path> sources = new ArrayList<>(List.of(resolve("src/main/resources/templates"), resolve("src/main/jte")));
        webappSources().ifPresent(sources::add);
        return sources.stream().filter(Files::isDirectory).map(this::templates).toList();
    }

    /** Pairs a template folder with the place where the build packages it: by default, on the class path. */
    TemplateDirectory templates(Path source) {
        if (isWar() && source.startsWith(warSources())) {
            return new TemplateDirectory(source, moved(source, warSources(), explodedWar()));
        }
        for (Resource resource : project.getResources()) {
            Path root = resolve(resource.getDirectory());
            if (source.startsWith(root)) {
                return new TemplateDirectory(source, moved(source, root, outputOf(resource)));
            }
        }
        return new TemplateDirectory(source, classes().resolve(String.valueOf(source.getFileName())));
    }

    private Path explodedWar() {
        return JettyRun.folder(project)
                .or(() -> warSetting("webappDirectory"))
                .orElseGet(() -> buildDirectory().resolve(project.getBuild().getFinalName()));
    }

    Path resolve(String path) {
        return directory().resolve(path).normalize();
    }

    boolean isWar() {
        return project.getPackaging().equals("war");
    }

    Path outputOf(Resource resource) {
        return classes()
                .resolve(Objects.requireNonNullElse(resource.getTargetPath(), ""))
                .normalize();
    }

    Optional<Path> webappSources() {
        return isWar() ? Optional.of(warSources()) : Optional.empty();
    }

    Path classes() {
        return resolve(project.getBuild().getOutputDirectory());
    }

    Path warSources() {
        return warSetting("warSourceDirectory").orElseGet(() -> resolve("src/main/webapp"));
    }

    private Optional<Path> warSetting(String name) {
        return PluginSettings.ofWar(project).text(name).map(this::resolve);
    }

    private static Path moved(Path path, Path from, Path to) {
        return to.resolve(from.relativize(path)).normalize();
    }
}
