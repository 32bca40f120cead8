package dev.biu.source;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.api.TemplateDirectory;
import dev.biu.io.Failures;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Lists the files of the source, static and template folders. */
public final class Scanner {

    private static final Set<String> NEVER_SERVED = Set.of(".git", ".hg", ".svn", ".DS_Store", "Thumbs.db");

    private final Set<Path> skipped;
    private final Predicate<String> skipsName;
    private final NavigableMap<String, SourceFile> files = new TreeMap<>();
    private final Set<Path> enclosing = new HashSet<>();

    private Scanner(Set<Path> skipped, Predicate<String> skipsName) {
        this.skipped = skipped;
        this.skipsName = skipsName;
    }

    /**
     * The files of each input folder, by their path below it.
     *
     * @param time when the scan began
     * @param templates in the order of {@link Layout#templates()}
     */
    public record Listing(
            Instant time,
            NavigableMap<String, SourceFile> sources,
            NavigableMap<String, SourceFile> statics,
            List<NavigableMap<String, SourceFile>> templates) {

        public List<SourceFile> all() {
            List<SourceFile> all = new ArrayList<>(sources.values());
            all.addAll(statics.values());
            templates.forEach(folder -> all.addAll(folder.values()));
            return all;
        }
    }

    public static Listing scan(Layout layout) {
        // Any of these can lie inside another, as when the source folder is the project folder.
        Set<Path> roots = new HashSet<>(List.of(layout.source(), layout.statics(), layout.output(), layout.build()));
        for (TemplateDirectory folder : layout.templates()) {
            roots.add(folder.source());
            roots.add(folder.output());
        }
        return new Listing(
                Instant.now(),
                list(layout.source(), roots),
                new Scanner(roots, NEVER_SERVED::contains).list(layout.statics()),
                layout.templates().stream()
                        .map(folder -> list(folder.source(), roots))
                        .toList());
    }

    /** Lists a folder without its dotfiles, its packages and the folders to skip. */
    public static NavigableMap<String, SourceFile> list(Path root, Set<Path> skipped) {
        return new Scanner(skipped, name -> name.startsWith(".") || name.equals("node_modules")).list(root);
    }

    private NavigableMap<String, SourceFile> list(Path root) {
        if (Files.isDirectory(root)) {
            walk(root, root, "");
        }
        return files;
    }

    private void walk(Path directory, Path real, String prefix) {
        if (!enclosing.add(real)) {
            return; // a link back to a folder above
        }
        boolean linked = !real.equals(directory);
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
            for (Path entry : entries) {
                String name = SitePaths.fileName(entry);
                if (!skipsName.test(name) && !skipped.contains(entry)) {
                    visit(entry, linked ? real.resolve(name) : entry, prefix + name);
                }
            }
        } catch (NoSuchFileException e) {
            // Deleted while it was listed, so it is not part of this build.
        } catch (IOException e) {
            throw Failures.cannot("list", directory, e);
        }
        enclosing.remove(real);
    }

    private void visit(Path entry, Path unresolved, String path) throws IOException {
        if (path.indexOf('\uFFFD') >= 0) {
            throw new BiuException(Diagnostic.error("Java cannot read this file's name in the current locale.")
                    .at(Location.of(entry))
                    .withRemedy("Run the build in a UTF-8 locale, for example with LC_ALL=C.UTF-8."));
        }
        Stamp stamp;
        Path real = unresolved;
        try {
            stamp = Stamp.read(entry, LinkOption.NOFOLLOW_LINKS);
            if (stamp.isLink()) {
                real = entry.toRealPath();
                stamp = Stamp.read(real);
            }

        } catch (AccessDeniedException e) {
            throw e;
        } catch (FileSystemException e) {
            return; // a link that leads nowhere or to itself, or an editor's temporary file
        }
        if (stamp.isDirectory()) {
            walk(entry, real, path + "/");
        } else if (stamp.isFile()) {
            files.put(path, new SourceFile(path, entry, real, stamp));
        }
    }
}
