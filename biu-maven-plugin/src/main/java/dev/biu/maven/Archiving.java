package dev.biu.maven;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Packaging.Mount;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.codehaus.plexus.util.SelectorUtils;

/** A goal that makes its package from more than the classes folder, so that biu's input is what it has made. */
record Archiving(OtherGoal goal) {
    private static final String WAR = "maven-war-plugin";

    static Optional<Archiving> of(OtherGoal goal) {
        boolean isWar =
                goal.is(WAR, "war", "exploded") && goal.project().getPackaging().equals("war");
        // What the jar plugin leaves out shows only in the jar.
        boolean selects = goal.is("maven-jar-plugin", "jar")
                && goal.project().getPackaging().equals("jar")
                && goal.text("classifier").isEmpty()
                && !goal.items("excludes").isEmpty()
                && goal.items("includes").isEmpty();
        return (isWar || selects || goal.is("maven-bundle-plugin", "bundle")) && !goal.flag("skip")
                ? Optional.of(new Archiving(goal))
                : Optional.empty();
    }

    /** In the lifecycle, other plugins go on to work on an exploded war. */
    boolean isFinal() {
        String phase = goal.execution().getLifecyclePhase();
        return !goal.is(WAR, "exploded") || phase == null || phase.equals("package");
    }

    Stage stage() {
        return goal.is(WAR) ? Stage.exploded(goal.path("webappDirectory")) : Stage.COPIED;
    }

    /** Tells whether the goal packages a folder without being told to. */
    boolean takes(Path folder) {
        ProjectLayout layout = new ProjectLayout(goal.project(), stage());
        return folder.startsWith(layout.classes()) || (goal.is(WAR) && folder.startsWith(layout.explodedWar()));
    }

    /** Once the goal has run. */
    Optional<Path> archive() {
        String classifier = goal.text("classifier");
        if (goal.is(WAR)) {
            String name =
                    goal.text("warName") + (classifier.isEmpty() || classifier.startsWith("-") ? "" : "-") + classifier;
            return Optional.of(goal.path("outputDirectory").resolve(name + ".war"))
                    .filter(unused -> goal.is(WAR, "war"));
        }
        return classifier.isEmpty() ? file(goal.project().getArtifact()) : attached(classifier);
    }

    /** Once the goal has run. */
    List<Mount> mounts() {
        ProjectLayout layout = new ProjectLayout(goal.project(), stage());
        if (!goal.is(WAR)) {
            return archive().map(jar -> new Mount(layout.classes(), jar)).stream()
                    .toList();
        }
        Path exploded = layout.explodedWar();
        List<Mount> mounts = new ArrayList<>();
        if (!layout.classes().startsWith(exploded) && Files.isDirectory(layout.classes())) {
            mounts.add(new Mount(
                    layout.classes(),
                    goal.flag("archiveClasses") ? classesJar(exploded) : exploded.resolve("WEB-INF/classes")));
        }
        if (goal.flag("attachClasses")) {
            attached(goal.text("classesClassifier"))
                    .filter(jar -> !jar.startsWith(exploded))
                    .ifPresent(jar -> mounts.add(new Mount(layout.classes(), jar)));
        }
        archive().ifPresent(war -> mounts.add(new Mount(exploded, war)));
        return mounts;
    }

    /** The plugin could not apply these to the files that biu adds after it. */
    Predicate<String> excludes() {
        List<String> patterns =
                goal.is(WAR) ? PluginSettings.split(goal.text("packagingExcludes")) : goal.items("excludes");
        return path -> patterns.stream()
                .anyMatch(pattern ->
                        SelectorUtils.matchPath(pattern.endsWith("/") ? pattern + "**" : pattern, path, "/", true));
    }

    /** The war plugin names it by a pattern, in which the artifact's id stands first unless the user has changed that. */
    private Path classesJar(Path exploded) {
        Path libraries = exploded.resolve("WEB-INF/lib");
        String id = goal.project().getArtifactId();
        return Stream.of(
                        id + "-" + goal.project().getVersion(),
                        id,
                        goal.project().getGroupId() + "-" + id + "-"
                                + goal.project().getVersion(),
                        goal.text("warName"))
                .map(name -> libraries.resolve(name + ".jar"))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(
                        () -> new BiuException(
                                Diagnostic.error("Cannot find the jar of this module's classes in " + libraries + ".")
                                        .withRemedy(
                                                "Turn archiveClasses off in maven-war-plugin, or leave its outputFileNameMapping unset.")));
    }

    private Optional<Path> attached(String classifier) {
        return goal.project().getAttachedArtifacts().stream()
                .filter(artifact -> classifier.equals(artifact.getClassifier()))
                .findFirst()
                .flatMap(Archiving::file);
    }

    private static Optional<Path> file(Artifact artifact) {
        return Optional.ofNullable(artifact.getFile()).filter(File::isFile).map(File::toPath);
    }
}
