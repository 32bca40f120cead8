package dev.biu.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The files that an application already serves, which biu improves without moving them. Paths are absolute.
 *
 * @param folders those that are served; {@link Option#TEMPLATE_DIRECTORIES} adds the templates
 * @param copying by output folder, what the build tool does about it. biu fills any other from its source.
 * @param improves whether to minify and version now. Else only the sources that pages name are built, and {@link
 *     Biu#improve} does the rest.
 * @param siteCopy a second folder for the bundled site, for an application that does not run from the first
 */
public record InPlace(
        List<Folder> folders,
        Map<Path, Copying> copying,
        Neighbours neighbours,
        boolean improves,
        Optional<Path> siteCopy) {
    /** Where a jar has the files that a server gives out. */
    public static final List<String> CLASS_PATH_ROOTS = List.of("META-INF/resources", "static", "public");

    /** Improves nothing. */
    public static final InPlace NONE = of(List.of());

    /** Copies the collections. */
    public InPlace {
        folders = List.copyOf(folders);
        copying = Map.copyOf(copying);
    }

    /** Returns an application of one module, whose output folders biu fills. */
    public static InPlace of(List<Folder> folders) {
        return new InPlace(folders, Map.of(), Neighbours.NONE, true, Optional.empty());
    }

    /** Tells whether no module serves files that biu is to improve. Templates are still linked to the bundled site. */
    public boolean isOff() {
        return folders.isEmpty() && neighbours.folders().isEmpty();
    }

    /**
     * A folder that is served.
     *
     * @param source the files as they are written; never modified
     * @param output the files as they are packaged
     */
    public record Folder(Path source, Path output) {}

    /** How far the build tool is with a folder that it fills. */
    public enum Copying {
        /** It may be behind the sources, which stand in until the build tool comes to it. */
        PENDING,
        /** What is in the folder is biu's input. */
        DONE
    }

    /**
     * The sources of the other modules of the application. They are never written, and no version is made from them.
     *
     * @param folders those that are served, each with the place that its files would have in this module
     * @param templates folders of server templates
     * @param includeUsers whether one of them depends on this module, and so may serve a file in the place of its own
     */
    public record Neighbours(List<Folder> folders, List<Path> templates, boolean includeUsers) {
        /** No other modules. */
        public static final Neighbours NONE = new Neighbours(List.of(), List.of(), false);

        /** Copies the lists. */
        public Neighbours {
            folders = List.copyOf(folders);
            templates = List.copyOf(templates);
        }
    }
}
