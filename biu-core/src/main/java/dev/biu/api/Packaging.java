package dev.biu.api;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What the build tool has packaged, or is about to. Paths are absolute.
 *
 * @param mounts where the files of output folders have gone, inner containers first. An output folder that none covers
 *     is packaged as it lies, after biu.
 * @param dependencies the jars or class folders of the project's other modules that ship with this one
 * @param excludes tells the paths in the last container at which the user wants no new file
 * @param isOverlay whether another module may unpack the archive into its own, and so needs {@link #CHANGES} in it
 * @param inherited the paths in a war that biu had changed in its own overlays, each with the file that holds what the
 *     build tool had there. That file is absent if biu had added the path.
 * @param started when the build began
 * @param bundled the output folders of the sites that {@link Biu#bundle} has written during this build
 * @param isApplication whether the package runs on a server for which there is {@code biu-runtime}
 * @param hasRuntime whether the application ships with {@code biu-runtime}
 */
public record Packaging(
        List<Mount> mounts,
        List<Path> dependencies,
        Predicate<String> excludes,
        boolean isOverlay,
        Map<String, Path> inherited,
        Instant started,
        Set<Path> bundled,
        boolean isApplication,
        boolean hasRuntime,
        Served served) {
    /**
     * The entry of an overlay that lists, one on a line, those that biu has changed or added. The war plugin unpacks a name
     * that ends in a tilde, but takes it for an editor's backup and so does not package it again.
     */
    public static final String CHANGES = "META-INF/biu/changes.txt~";

    /** The time of a file that the build tool is to replace. One that still has it afterwards is only left over. */
    public static final Instant LONG_AGO = Instant.ofEpochSecond(347_155_200); // 1981

    /** Copies the collections. */
    public Packaging {
        mounts = List.copyOf(mounts);
        dependencies = List.copyOf(dependencies);
        inherited = Map.copyOf(inherited);
        bundled = Set.copyOf(bundled);
    }

    /** Returns the entry of an overlay that holds what the build tool had packaged at a path. */
    public static String original(String path) {
        return "META-INF/biu/originals/" + path + "~";
    }

    /**
     * A folder, and what the build tool has made of it.
     *
     * @param container an archive or another folder. It may lie in the folder of a later mount.
     */
    public record Mount(Path folder, Path container) {}

    /**
     * Where a server finds the application's files.
     *
     * @param classes the folder of the class path
     * @param webapp the root of a war
     * @param libraries all that ship with it
     */
    public record Served(Path classes, Optional<Path> webapp, List<Library> libraries) {}

    /**
     * A jar or class folder.
     *
     * @param release its version, unless other bytes may get the same one
     */
    public record Library(String name, Path file, Optional<String> release) {}
}
