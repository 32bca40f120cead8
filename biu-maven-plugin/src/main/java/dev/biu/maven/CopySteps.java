package dev.biu.maven;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biu.api.FrontEnd;
import dev.biu.api.Option;
import dev.biu.api.Options;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Resource;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** The folders from which a module's POM packages or copies files. A front end's own build may write to any of them. */
record CopySteps(ProjectLayout layout) {
    private static final Set<String> COPIERS = Set.of(
            "maven-resources-plugin",
            "maven-war-plugin",
            "maven-antrun-plugin",
            "copy-rename-maven-plugin",
            "build-helper-maven-plugin",
            "copy-maven-plugin");
    private static final Set<String> BESIDE_THE_BUILD = Set.of("generate-resources", "process-resources", "compile");
    private static final Set<String> AFTER_COMPILING = Set.of(
            "process-classes",
            "generate-test-sources",
            "process-test-sources",
            "generate-test-resources",
            "process-test-resources",
            "test-compile",
            "process-test-classes",
            "test",
            "prepare-package",
            "package");

    /** Names of Maven's folders, as a path or as the segment of one. A key such as tsconfig's "target" is neither. */
    private static final Pattern MAVENS_FOLDER =
            Pattern.compile("\\b(?:target|resources|webapp)(?:[/\\\\]|['\"]\\s*[,)])");

    private static final List<String> CONFIG_FOLDERS = List.of("", "webpack", "config", "scripts");

    /** Returns those of every module, since one may package what another builds. */
    static List<Path> ofAll(MavenSession session, ProjectLayout own) {
        Set<Path> folders = new LinkedHashSet<>(new CopySteps(own).all());
        for (MavenProject module : Objects.requireNonNullElse(session.getAllProjects(), List.<MavenProject>of())) {
            folders.addAll(new CopySteps(new ProjectLayout(module)).all());
        }
        return List.copyOf(folders);
    }

    private List<Path> all() {
        List<Path> folders = new ArrayList<>(resources());
        folders.addAll(steps(phase -> true));
        folders.add(layout.classes());
        folders.addAll(layout.isWar() ? List.of(layout.warSources(), layout.explodedWar()) : List.of());
        return folders;
    }

    /**
     * Tells whether the front end's build must end before Maven copies resources, and so cannot run beside the compiler. It
     * may write where Maven does, or to a folder that Maven reads before the compiler is done.
     */
    boolean mustWaitFor(FrontEnd frontEnd, Options options) {
        Path usual = layout.resolve("src/main/resources");
        boolean readsOthers = !steps(phase -> !AFTER_COMPILING.contains(phase)).isEmpty()
                || resources().stream().anyMatch(folder -> !folder.startsWith(usual));
        String given = options.get(Option.BUILD_SCRIPT)
                + options.get(Option.ENVIRONMENT_VARIABLES).values()
                + options.get(Option.BUILD_OUTPUT)
                        .map(folder -> layout.directory().relativize(folder) + "/")
                        .orElse("");
        return readsOthers
                || MAVENS_FOLDER.matcher(given).find()
                || CONFIG_FOLDERS.stream()
                        .flatMap(name -> Arrays.stream(Objects.requireNonNullElse(
                                frontEnd.folder().resolve(name).toFile().listFiles(), new File[0])))
                        .anyMatch(CopySteps::namesMavensFolder);
    }

    /** Tells whether a step of a phase may copy what a front end writes. One that copies into a front end feeds it instead. */
    boolean packagesIn(String phase) {
        return configurations(phase::equals)
                .flatMap(CopySteps::destinations)
                .flatMap(path -> below(path, List.of()).stream())
                .anyMatch(destination -> !isInFrontEnd(destination));
    }

    private boolean isInFrontEnd(Path path) {
        return Stream.concat(resources().stream(), Stream.of(layout.buildDirectory(), layout.warSources()))
                        .noneMatch(path::startsWith)
                && Stream.iterate(path, at -> at != null && at.startsWith(layout.directory()), Path::getParent)
                        .anyMatch(at -> Files.isRegularFile(at.resolve("package.json")));
    }

    /** Tells whether the POM deletes files up to the phase compile, which may be those that the build is writing. */
    boolean cleansMeanwhile() {
        return layout.project().getBuildPlugins().stream()
                .filter(plugin -> plugin.getArtifactId().equals("maven-clean-plugin"))
                .flatMap(plugin -> plugin.getExecutions().stream())
                .anyMatch(step -> BESIDE_THE_BUILD.contains(Objects.requireNonNullElse(step.getPhase(), "")));
    }

    private static boolean namesMavensFolder(File file) {
        try {
            return file.getName().matches("(?!.*-lock\\.json).*\\.(json|[cm]?[jt]s)|\\.env.*")
                    && file.isFile()
                    && MAVENS_FOLDER
                            .matcher(Files.readString(file.toPath(), ISO_8859_1))
                            .find();
        } catch (IOException e) {
            return true;
        }
    }

    private List<Path> resources() {
        List<Path> folders = new ArrayList<>();
        for (Resource resource : new ArrayList<>(layout.project().getResources())) {
            folders.addAll(below(resource.getDirectory(), resource.getIncludes()));
        }
        return folders;
    }

    private List<Path> steps(Predicate<String> inPhase) {
        List<Path> folders = new ArrayList<>();
        configurations(inPhase).forEach(configuration -> collect(configuration, folders));
        return folders;
    }

    private Stream<Xpp3Dom> configurations(Predicate<String> inPhase) {
        return layout.project().getBuildPlugins().stream()
                .filter(plugin -> COPIERS.contains(plugin.getArtifactId()))
                .flatMap(plugin -> plugin.getExecutions().stream())
                .filter(step -> {
                    String phase = Objects.requireNonNullElse(step.getPhase(), "");
                    return !phase.equals("none") && !phase.contains("test-resources") && inPhase.test(phase);
                })
                .flatMap(step -> step.getConfiguration() instanceof Xpp3Dom configuration
                        ? Stream.of(configuration)
                        : Stream.empty());
    }

    private static Stream<String> destinations(Xpp3Dom element) {
        Stream<String> own = element.getName().matches("outputDirectory|destinationFile")
                ? Stream.ofNullable(element.getValue())
                : Stream.of("todir", "tofile").flatMap(name -> Stream.ofNullable(element.getAttribute(name)));
        return Stream.concat(own, Arrays.stream(element.getChildren()).flatMap(CopySteps::destinations));
    }

    private void collect(Xpp3Dom element, List<Path> folders) {
        Xpp3Dom directory = element.getChild("directory");
        if (directory != null && directory.getValue() != null) {
            folders.addAll(below(directory.getValue(), PluginSettings.items(element.getChild("includes"))));
        }
        boolean isAntsSource = element.getName().equals("fileset")
                && element.getParent() != null
                && element.getParent().getName().matches("copy|move|sync");
        Stream.ofNullable(
                        isAntsSource
                                ? element.getAttribute("dir")
                                : element.getName().equals("sourceFile") ? element.getValue() : null)
                .forEach(path -> folders.addAll(below(path, List.of())));
        Arrays.stream(element.getChildren()).forEach(child -> collect(child, folders));
    }

    /** The project's folder itself is named only to pick a few files, such as a licence. */
    private List<Path> below(String directory, List<String> includes) {
        try {
            Path folder = layout.resolve(directory.strip());
            if (!layout.directory().startsWith(folder)) {
                return List.of(folder);
            }
            return includes.stream()
                    .map(pattern -> pattern.replaceFirst("[^/]*[*?].*|[^/]*$", ""))
                    .filter(start -> !start.isEmpty())
                    .map(start -> folder.resolve(start).normalize())
                    .toList();
        } catch (InvalidPathException e) {
            return List.of();
        }
    }
}
