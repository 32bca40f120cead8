package dev.biu.source;

import dev.biu.api.TemplateDirectory;
import dev.biu.io.Failures;
import dev.biu.io.FileNames;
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
import org.jspecify.annotations.Nullable;

/** Lists the files of the source and static folders, and of any other. */
public final class Scanner {

    private static final Set<String> NEVER_SERVED = Set.of(".git", ".hg", ".svn", ".DS_Store", "Thumbs.db");

    private final Set<Path> skipped;
    private final Predicate<String> skipsName;
    private final Workers workers;

    /** @param prefix its path below the root, ending in a slash */
    private record Folder(
            Path directory,
            Path real,
            String prefix,
            @Nullable Folder holder) {
        /** Tells a link that leads back to a folder above. */
        boolean isWithin(Path other) {
            return real.equals(other) || (holder != null && holder.isWithin(other));
        }
    }

    private record Member(Folder holder, Path file, String name) {}

    private Scanner(Set<Path> skipped, Predicate<String> skipsName, Workers workers) {
        this.workers = workers;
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

        public Listing withTemplates(List<NavigableMap<String, SourceFile>> packaged) {
            return new Listing(time, sources, statics, packaged);
        }

        public List<SourceFile> all() {
            List<SourceFile> all = new ArrayList<>(sources.values());
            all.addAll(statics.values());
            templates.forEach(folder -> all.addAll(folder.values()));
            return all;
        }
    }

    /** Leaves the templates out, since they are those that the build tool packages. */
    public static Listing scan(Layout layout) {
        // Any of these can lie inside another, as when the source folder is the project folder.
        Set<Path> roots = new HashSet<>(List.of(layout.source(), layout.statics(), layout.output(), layout.build()));
        for (TemplateDirectory folder : layout.templates()) {
            roots.add(folder.source());
            roots.add(folder.output());
        }
        try (Workers workers = new Workers()) {
            return new Listing(
                    Instant.now(),
                    list(layout.source(), roots, workers),
                    statics(layout, roots, workers),
                    layout.templates().stream()
                            .<NavigableMap<String, SourceFile>>map(folder -> new TreeMap<>())
                            .toList());
        }
    }

    public static NavigableMap<String, SourceFile> statics(Layout layout, Set<Path> skipped, Workers workers) {
        return new Scanner(skipped, NEVER_SERVED::contains, workers).list(layout.statics());
    }

    /** Lists a folder without its dotfiles, its packages and the folders to skip. */
    public static NavigableMap<String, SourceFile> list(Path root, Set<Path> skipped, Workers workers) {
        return new Scanner(skipped, name -> name.startsWith(".") || name.equals("node_modules"), workers).list(root);
    }

    /** Goes level by level, so that the many calls of the system can run side by side. */
    private NavigableMap<String, SourceFile> list(Path root) {
        NavigableMap<String, SourceFile> files = new TreeMap<>();
        Stamp top = Stamp.of(root);

        List<Folder> level = top.isDirectory() ? List.of(new Folder(root, root, "", null)) : List.of();
        while (!level.isEmpty()) {
            List<Member> members = new ArrayList<>();
            workers.mapShort(level, this::members).forEach(members::addAll);
            List<SourceFile> found = workers.mapShort(members, Scanner::visit);
            level = new ArrayList<>();
            for (int i = 0; i < found.size(); i++) {
                SourceFile file = found.get(i);
                Folder holder = members.get(i).holder();
                if (file.stamp().isFile()) {
                    files.put(file.path(), file);
                } else if (file.stamp().isDirectory() && !holder.isWithin(file.real())) {
                    level.add(new Folder(file.file(), file.real(), file.path() + "/", holder));
                }
            }
        }
        return files;
    }

    private List<Member> members(Folder folder) {
        List<Member> members = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder.directory())) {
            for (Path entry : entries) {
                String name = SitePaths.fileName(entry);
                if (!skipsName.test(name) && !skipped.contains(entry)) {
                    members.add(new Member(folder, entry, name));
                }
            }
        } catch (NoSuchFileException e) {
            // Deleted while it was listed, so it is not part of this build.
        } catch (IOException e) {
            throw Failures.cannot("list", folder.directory(), e);
        }
        return members;
    }

    private static SourceFile visit(Member member) {
        Path entry = FileNames.requireReadable(member.file());
        Folder holder = member.holder();
        String path = holder.prefix() + member.name();
        try {
            Stamp stamp = Stamp.read(entry, LinkOption.NOFOLLOW_LINKS);
            if (stamp.isLink()) {
                Path real = entry.toRealPath();
                return new SourceFile(path, entry, real, Stamp.read(real));
            }
            boolean isLinked = !holder.real().equals(holder.directory());
            return new SourceFile(path, entry, isLinked ? holder.real().resolve(member.name()) : entry, stamp);
        } catch (IOException e) {
            if (e instanceof AccessDeniedException || !(e instanceof FileSystemException)) {
                throw Failures.cannot("list", holder.directory(), e);
            }
            // A link that leads nowhere or to itself, or an editor's temporary file.
            return new SourceFile(path, entry, entry, Stamp.ABSENT);
        }
    }
}
