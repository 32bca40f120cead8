package dev.biu.maven;

import dev.biu.api.Biu;
import dev.biu.api.DevSession;
import dev.biu.api.InPlace;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.TemplateDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.maven.project.MavenProject;

/**
 * A site of an application that a run goal starts. Where it can, biu builds it into folders of its own, which the server
 * reads ahead of Maven's. Then no package gets a file of it, and no other build disturbs it.
 *
 * @param packaged its options in an ordinary build
 * @param ownsClasses whether the server gets a folder of biu ahead of the classes; else biu keeps those current
 */
record RunSite(ProjectLayout layout, Options packaged, boolean ownsClasses) {

    /** @param takesClasses whether the server can take a further folder on its class path */
    static RunSite of(MavenProject project, Options packaged, boolean takesClasses) {
        ProjectLayout layout = new ProjectLayout(project);
        boolean ownsAll = outputs(packaged)
                .allMatch(output -> (takesClasses && output.startsWith(layout.classes())) || isInWar(layout, output));
        return new RunSite(layout, packaged, ownsAll);
    }

    /** The folder of the class path that has this site. */
    Path classes() {
        return ownsClasses ? root(layout).resolve("classes") : layout.classes();
    }

    /** The root of a war. Outside the run folder, biu notes what it writes in the list of all builds. */
    Path webapp() {
        return ownsClasses
                ? root(layout).resolve("webapp")
                : layout.buildDirectory().resolve("biu-run-webapp");
    }

    static Path root(ProjectLayout layout) {
        return layout.buildDirectory().resolve(DevSession.RUN_FOLDER);
    }

    /** Tells whether {@link #webapp} gets all the files of the war's root. */
    boolean hasWholeWebapp() {
        return folders(packaged)
                .anyMatch(folder -> layout.isWar() && folder.source().equals(layout.warSources()));
    }

    /** Files in place stay as they are written, since the dev server lets no browser keep them. */
    Options options() {
        InPlace given = packaged.get(Option.IN_PLACE);
        Map<Path, InPlace.Copying> copying = new HashMap<>();
        given.copying().forEach((output, state) -> copying.put(moved(output), state));
        copying.keySet().removeIf(output -> output.startsWith(webapp()));
        // Each module shows its own saves. A second account of its files would lag behind, and be served in their
        // place.
        InPlace.Neighbours neighbours = InPlace.Neighbours.NONE;
        return packaged.with(Option.OUTPUT_DIRECTORY, moved(packaged.get(Option.OUTPUT_DIRECTORY)))
                .with(
                        Option.TEMPLATE_DIRECTORIES,
                        packaged.get(Option.TEMPLATE_DIRECTORIES).stream()
                                .map(folder -> new TemplateDirectory(folder.source(), moved(folder.output())))
                                .toList())
                .with(
                        Option.IN_PLACE,
                        new InPlace(
                                moved(given.folders()),
                                copying,
                                neighbours,
                                false,
                                given.siteCopy().map(this::moved)));
    }

    /** Starts biu's folders with Maven's copies of the sources, which may be filtered. A server refuses a missing folder. */
    void createFolders(MavenCopies copies) throws IOException {
        Files.createDirectories(classes());
        if (layout.isWar()) {
            Files.createDirectories(webapp());
        }
        if (ownsClasses) {
            Biu.restore(packaged);
        }
        for (Map.Entry<Path, Path> file :
                MavenCopies.in(packaged, layout.classes()).entrySet()) {
            Path copy = file.getValue();
            copies.add(file.getKey(), copy, moved(copy));
            if (ownsClasses && Files.isRegularFile(copy)) {
                Files.createDirectories(moved(copy).getParent());
                Files.copy(copy, moved(copy), StandardCopyOption.COPY_ATTRIBUTES, StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    private List<InPlace.Folder> moved(List<InPlace.Folder> folders) {
        return folders.stream()
                .map(folder -> new InPlace.Folder(folder.source(), moved(folder.output())))
                .toList();
    }

    private Path moved(Path output) {
        if (output.startsWith(layout.classes())) {
            return classes().resolve(layout.classes().relativize(output));
        }
        return isInWar(layout, output) ? webapp().resolve(layout.explodedWar().relativize(output)) : output;
    }

    private static boolean isInWar(ProjectLayout layout, Path output) {
        return layout.isWar() && output.startsWith(layout.explodedWar());
    }

    static Stream<Path> outputs(Options options) {
        return Stream.of(
                        Stream.of(options.get(Option.OUTPUT_DIRECTORY)),
                        options.get(Option.IN_PLACE).siteCopy().stream(),
                        folders(options).map(InPlace.Folder::output))
                .flatMap(paths -> paths);
    }

    static Stream<InPlace.Folder> folders(Options options) {
        return Stream.concat(
                options.get(Option.IN_PLACE).folders().stream(),
                options.get(Option.TEMPLATE_DIRECTORIES).stream()
                        .map(folder -> new InPlace.Folder(folder.source(), folder.output())));
    }
}
