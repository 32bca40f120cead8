package dev.biu.packages.lookup;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.source.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds a package's folder: among those from Maven first, then in each node_modules above the importing file. */
public final class InstalledPackages {

    private final List<Path> roots;
    private final Path sourceDirectory;
    private final Path projectDirectory;

    /** Takes the folders, laid out like node_modules, that hold the packages from Maven. */
    public InstalledPackages(List<Path> roots, Options options) {
        this(roots, options.get(Option.SOURCE_DIRECTORY), options.projectDirectory());
    }

    public InstalledPackages(Project project) {
        this(
                project.packages().roots(),
                project.layout().source(),
                project.options().projectDirectory());
    }

    private InstalledPackages(List<Path> roots, Path sourceDirectory, Path projectDirectory) {
        this.roots = roots;
        this.sourceDirectory = sourceDirectory;
        this.projectDirectory = projectDirectory;
    }

    /** Tells whether a file belongs to a package rather than to the project. */
    public boolean holds(Path file) {
        for (Path root : roots) {
            if (file.startsWith(root)) {
                return true;
            }
        }
        String separator = file.getFileSystem().getSeparator();
        return file.toString().contains(separator + "node_modules" + separator);
    }

    public Optional<Path> find(String name, Path importer) {
        List<Path> places = new ArrayList<>(roots);
        // A package from Maven may lie outside the project, yet import one that is in the project's node_modules.
        for (Path start : List.of(importer.resolveSibling("."), sourceDirectory, projectDirectory)) {
            for (Path folder = start.normalize(); folder != null; folder = folder.getParent()) {
                places.add(folder.resolve("node_modules"));
            }
        }
        for (Path place : places) {
            Path directory = place.resolve(name);
            if (Files.isDirectory(directory)) {
                return Optional.of(followLink(directory));
            }
        }
        return Optional.empty();
    }

    /** With pnpm, a package's own dependencies lie beside the target of its link. */
    private static Path followLink(Path directory) {
        try {
            BasicFileAttributes entry = Files.readAttributes(directory, BasicFileAttributes.class, NOFOLLOW_LINKS);
            // A junction on Windows is "other".
            return entry.isSymbolicLink() || entry.isOther() ? directory.toRealPath() : directory;
        } catch (IOException e) {
            return directory;
        }
    }
}
