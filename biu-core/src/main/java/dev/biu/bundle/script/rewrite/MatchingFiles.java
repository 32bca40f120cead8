package dev.biu.bundle.script.rewrite;

import dev.biu.io.Failures;
import dev.biu.io.FileNames;
import dev.biu.io.Folders;
import dev.biu.source.Layout;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.FilesRead;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Finds the files that an import with wildcards may mean. A file that appears or disappears there is noticed. */
public record MatchingFiles(Project project, FilesRead reads) {

    /**
     * Returns the folder that the start of an import names, such as {@code ./views/} or {@code /parts/}.
     *
     * @param from the folder of the importer
     */
    public Optional<Path> folder(String written, Path from) {
        if (written.startsWith("/") && !written.startsWith("//")) {
            return FileNames.resolve(project.layout().source(), SitePaths.resolve("", written));
        }
        return ImportPaths.isPath(written) ? FileNames.resolve(from, written).map(Path::normalize) : Optional.empty();
    }

    /**
     * Returns the files at any depth below a folder, by their paths from it. Dotfiles, and packages below the folder, are
     * left out.
     */
    public NavigableMap<String, Path> below(Path folder, Predicate<String> wanted) {
        NavigableMap<String, Path> found = new TreeMap<>();
        Layout layout = project.layout();
        String path = SitePaths.asFolder(SitePaths.between(layout.source(), folder));
        if (folder.startsWith(layout.source())
                && !layout.isDependency(folder.resolve("a"))
                && !("/" + path).contains("/.")) {
            project.tree()
                    .sourcesBelow(path)
                    .forEach(file -> found.put(file.path().substring(path.length()), file.file()));
        } else if (layout.refusal(folder.resolve("a")).isEmpty()) {
            walk(folder, "", found);
        }
        found.keySet().removeIf(wanted.negate());
        return found;
    }

    private void walk(Path folder, String path, NavigableMap<String, Path> found) {
        reads.add(folder);
        for (Path entry : members(folder)) {
            String name = SitePaths.fileName(FileNames.requireReadable(entry));
            boolean isBuilt = entry.equals(project.layout().build())
                    || entry.equals(project.layout().output());
            if (name.startsWith(".") || name.equals("node_modules") || isBuilt) {
                continue;
            }
            if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                walk(entry, path + name + "/", found);
            } else if (Files.isRegularFile(entry)) {
                found.put(path + name, entry);
            }
        }
    }

    private static List<Path> members(Path folder) {
        try {
            return Folders.list(folder);
        } catch (IOException e) {
            throw Failures.cannot("list", folder, e);
        }
    }
}
