package dev.biu.maven;

import dev.biu.api.InPlace.Copying;
import dev.biu.api.InPlace.Folder;
import dev.biu.api.TemplateDirectory;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.maven.model.Resource;
import org.apache.maven.project.MavenProject;

/** Where a project's web files are written, and in which folders the build packages them. */
record ProjectLayout(MavenProject project, Stage stage) {
    /** Quarkus and the OSGi bundle plugin make a jar under a packaging of their own. */
    private static final Set<String> JAR_PACKAGINGS = Set.of("jar", "quarkus", "bundle");

    ProjectLayout(MavenProject project) {
        this(project, Stage.ALONE);
    }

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
        return packagesSite()
                ? classes().resolve("META-INF/resources")
                : buildDirectory().resolve("dist");
    }

    boolean packagesSite() {
        return isWar() || JAR_PACKAGINGS.contains(project.getPackaging());
    }

    List<TemplateDirectory> defaultTemplates() {
        Set<Folder> folders = new LinkedHashSet<>(onClassPath("templates"));
        for (String name : TemplateSettings.folders(resourceDirectories(), classes())) {
            folders.addAll(onClassPath(name));
        }
        if (Files.isDirectory(resolve("src/main/jte"))) {
            folders.add(new Folder(
                    resolve("src/main/jte"), templates(resolve("src/main/jte")).output()));
        }
        folders.addAll(webapp());
        return folders.stream()
                .map(folder -> new TemplateDirectory(folder.source(), folder.output()))
                .toList();
    }

    /** Returns a folder of the class path, once for each resource folder that has it. */
    List<Folder> onClassPath(String name) {
        Path output = classes().resolve(name);
        List<Folder> folders = new ArrayList<>();
        for (Resource resource : resources()) {
            if (output.startsWith(outputOf(resource))) {
                Path source = moved(output, outputOf(resource), resolve(resource.getDirectory()));
                folders.addAll(Files.isDirectory(source) ? List.of(new Folder(source, output)) : List.of());
            }
        }
        return folders.isEmpty() && isMade(output)
                ? List.of(new Folder(resolve("src/main/resources").resolve(name), output))
                : folders;
    }

    /** Tells whether the build has filled an output folder, as another plugin or an overlay may without a source folder. */
    boolean isMade(Path output) {
        boolean isInWar = output.startsWith(classes())
                && stage.webapp()
                        .filter(Stage.Webapp::isFilled)
                        .filter(webapp -> Files.isDirectory(
                                moved(output, classes(), webapp.folder().resolve("WEB-INF/classes"))))
                        .isPresent();
        return isInWar || (copying(output).equals(Optional.of(Copying.DONE)) && Files.isDirectory(output));
    }

    /** Returns the root of a war, unless there is nothing in it yet. */
    List<Folder> webapp() {
        return isWar() && (Files.isDirectory(warSources()) || isMade(explodedWar()))
                ? List.of(new Folder(warSources(), explodedWar()))
                : List.of();
    }

    /** Pairs a folder with the place where the build packages it: by default, on the class path. */
    TemplateDirectory templates(Path source) {
        return new TemplateDirectory(
                source, copyOf(source).orElseGet(() -> classes().resolve(String.valueOf(source.getFileName()))));
    }

    /** Returns where Maven copies a folder, if it does. */
    Optional<Path> copyOf(Path source) {
        if (isWar() && source.startsWith(warSources())) {
            return Optional.of(moved(source, warSources(), explodedWar()));
        }
        for (Resource resource : resources()) {
            Path root = resolve(resource.getDirectory());
            if (source.startsWith(root)) {
                return Optional.of(moved(source, root, outputOf(resource)));
            }
        }
        return Optional.empty();
    }

    /** Returns the resource folders that Maven has copied by now, each with the folder of its copy. */
    Map<Path, Path> copiedResources() {
        Map<Path, Path> copies = new HashMap<>();
        for (Resource resource : stage.classes() == Copying.DONE ? resources() : List.<Resource>of()) {
            copies.putIfAbsent(resolve(resource.getDirectory()), outputOf(resource));
        }
        copies.keySet().removeIf(directory()::startsWith);
        return copies;
    }

    /** Returns how far Maven is with an output folder; nothing if it does not fill that. */
    Optional<Copying> copying(Path output) {
        if (project.getPackaging().equals("pom")) {
            return Optional.empty();
        }
        if (output.startsWith(classes())) {
            return Optional.of(stage.classes());
        }
        if (!isWar() || !output.startsWith(explodedWar())) {
            return Optional.empty();
        }
        return stage.webapp().isEmpty()
                ? Optional.of(Copying.PENDING)
                : Optional.of(Copying.DONE)
                        .filter(unused -> stage.webapp().get().isFilled());
    }

    /** Returns the folders that the Java build reads, or the whole of src if it holds Java that the POM does not name. */
    List<Path> javaDirectories() {
        if (Files.isDirectory(resolve("src/main"))) {
            return List.of();
        }
        List<Path> folders = new ArrayList<>(resourceDirectories());
        Stream.concat(project.getCompileSourceRoots().stream(), project.getTestCompileSourceRoots().stream())
                .forEach(root -> folders.add(resolve(root)));
        folders.addAll(isWar() ? List.of(warSources()) : List.of());
        folders.removeIf(folder -> !Files.isDirectory(folder) || folder.startsWith(buildDirectory()));
        return holdsJava(resolve("src").toFile())
                ? Stream.concat(folders.stream(), Stream.of(resolve("src"))).toList()
                : folders;
    }

    private static boolean holdsJava(File folder) {
        for (String name : Objects.requireNonNullElse(folder.list(), new String[0])) {
            File member = new File(folder, name);
            boolean mayBePackage = name.indexOf('.') < 0
                    && !name.equals("node_modules")
                    && member.isDirectory()
                    && !Files.isSymbolicLink(member.toPath());
            if (name.endsWith(".java") || (mayBePackage && holdsJava(member))) {
                return true;
            }
        }
        return false;
    }

    /** Until the war plugin runs, this is only where it is expected to work. */
    Path explodedWar() {
        if (stage.webapp().isPresent()) {
            return stage.webapp().get().folder();
        }
        String folder = PluginSettings.ofWar(project)
                .text("webappDirectory")
                .orElseGet(() -> buildDirectory() + "/" + project.getBuild().getFinalName());
        for (String name : folder.contains("${") ? project.getProperties().stringPropertyNames() : Set.<String>of()) {
            folder = folder.replace("${" + name + "}", project.getProperties().getProperty(name));
        }
        return folder.contains("${") ? buildDirectory().resolve("biu-webapp") : resolve(folder);
    }

    Path resolve(String path) {
        return directory().resolve(path).normalize();
    }

    boolean isWar() {
        return project.getPackaging().equals("war");
    }

    Path classes() {
        return resolve(project.getBuild().getOutputDirectory());
    }

    Path warSources() {
        return resolve(PluginSettings.ofWar(project).text("warSourceDirectory").orElse("src/main/webapp"));
    }

    private List<Path> resourceDirectories() {
        return resources().stream()
                .map(resource -> resolve(resource.getDirectory()))
                .toList();
    }

    /** In a parallel build, another module may add to its list just now. */
    private List<Resource> resources() {
        return new ArrayList<>(project.getResources());
    }

    private Path outputOf(Resource resource) {
        return classes()
                .resolve(Objects.requireNonNullElse(resource.getTargetPath(), ""))
                .normalize();
    }

    private static Path moved(Path path, Path from, Path to) {
        return to.resolve(from.relativize(path)).normalize();
    }
}
