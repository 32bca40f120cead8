package dev.biu.output;

import dev.biu.api.BiuException;
import dev.biu.api.BuildResult.Output;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Failures;
import dev.biu.output.OutputFile.Kind;
import dev.biu.output.OutputWriter.Write;
import dev.biu.source.FileStates;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.Stamp;
import dev.biu.source.Workers;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Puts a site into the output folder, and then removes the files that earlier builds wrote and it no longer has.
 *
 * @param isShared whether the build tool has put files of its own into the output folder, which must stay
 */
public record SiteWriter(Layout layout, Workers workers, boolean isShared) {
    /** The folder of {@link Layout#work} in which rewritten templates wait for the step that works in place. */
    public static final String LINKED = "linked";

    /** @param isPlaced whether a script has chosen its place, and may have put it there already */
    private record Item(Path target, Content content, boolean copy, boolean isPage, boolean isPlaced) {}

    public SiteWriter(Layout layout, Workers workers) {
        this(layout, workers, false);
    }

    /** Returns the list of what earlier builds wrote, which need not exist. */
    public static Path ledgerFile(Layout layout) {
        return layout.work().resolve("outputs-" + layout.id() + ".txt");
    }

    public List<Output> write(Site site) {
        return write(site, Map.of());
    }

    /** @param elsewhere files of the site that stay where a front end's own build has put them */
    public List<Output> write(Site site, Map<Path, Content> elsewhere) {
        List<Item> items = new ArrayList<>();
        elsewhere.forEach((target, content) -> items.add(
                new Item(target, content, false, SitePaths.extension(target).equals("html"), true)));
        site.files()
                .values()
                .forEach(file -> items.add(new Item(
                        layout.output().resolve(file.path()),
                        file.content(),
                        file.kind() == Kind.COPY,
                        file.kind() == Kind.PAGE,
                        false)));
        site.templates().forEach((target, content) -> items.add(new Item(target, content, true, true, false)));
        Ledger ledger = new Ledger(ledgerFile(layout), layout.project());
        return OutputWriter.with(layout.work(), ledger, workers, writer -> {
            List<Write> writes = workers.mapShort(items, item -> plan(item, writer.entries)).stream()
                    .flatMap(Optional::stream)
                    .toList();
            List<OutputWriter.Staged> staged = writer.stage(writes);
            renameByCase(writes, writer.entries);
            Set<Path> stale = new HashSet<>(writer.entries.keySet());
            writes.forEach(write -> stale.remove(write.target()));
            makeRoom(writes, stale, writer.entries);
            List<Output> outputs = writer.publish(staged);
            stale.forEach(file -> remove(file, writer.entries));
            HashedUrl.save(layout, site.hashed());
            return outputs.stream().sorted(Comparator.comparing(Output::file)).toList();
        });
    }

    /** Returns nothing, and forgets the path, if the build tool has a file there that must stay. */
    private Optional<Write> plan(Item item, Map<Path, Ledger.Entry> entries) {
        Path target = item.target();
        Ledger.Entry known = entries.get(target);
        // The stamp of an absent file costs an exception, and after a clean all are absent.
        Stamp stamp = known == null && !Files.exists(target) ? Stamp.ABSENT : Stamp.of(target);
        boolean isThere = stamp.size() == item.content().size()
                && item.content()
                        .digest()
                        .equals(known == null ? FileStates.digestOf(target) : known.digestOf(target, stamp));
        boolean mayBeForeign = isShared && !item.isPlaced() && stamp.isFile() && target.startsWith(layout.output());
        if (!isThere && mayBeForeign && !Clashes.mayReplace(target, known, layout)) {
            entries.remove(target);
            return Optional.empty();
        }
        return Optional.of(new Write(target, item.content(), isThere, item.isPage(), item.copy(), staged -> {}));
    }

    /** Where letter case is ignored, a stale "Logo.png" is the very file that is now wanted as "logo.png". */
    private static void renameByCase(List<Write> writes, Map<Path, Ledger.Entry> entries) throws IOException {
        Map<String, Path> byFoldedPath = new HashMap<>();
        entries.keySet().forEach(old -> byFoldedPath.put(old.toString().toLowerCase(Locale.ROOT), old));
        for (Write write : writes) {
            Path target = write.target();
            Path old = byFoldedPath.get(target.toString().toLowerCase(Locale.ROOT));
            if (old != null
                    && !old.toString().equals(target.toString())
                    && Files.exists(old)
                    && Files.exists(target)
                    && Files.isSameFile(old, target)) {
                Files.move(Files.move(old, AtomicFiles.temporarySibling(old)), target);
                entries.remove(old);
            }
        }
    }

    /** A path that was a file can now be a folder, or the other way round. */
    private void makeRoom(List<Write> writes, Set<Path> stale, Map<Path, Ledger.Entry> entries) {
        Set<Path> targets = new HashSet<>();
        Set<Path> folders = new HashSet<>();
        for (Write write : writes.stream().filter(each -> !each.isThere()).toList()) {
            targets.add(write.target());
            Path folder = write.target().getParent();
            while (folder != null && folders.add(folder)) {
                folder = folder.getParent();
            }
        }
        for (Path old : stale) {
            boolean inTheWay = folders.contains(old);
            for (Path folder = old.getParent(); folder != null; folder = folder.getParent()) {
                inTheWay |= targets.contains(folder);
            }
            if (inTheWay) {
                remove(old, entries);
            }
        }

        targets.stream()
                .filter(target -> folders.contains(target) || Files.isDirectory(target))
                .findFirst()
                .ifPresent(folder -> {
                    throw new BiuException(Diagnostic.error("Cannot write this output: a folder is in the way.")
                            .at(Location.of(folder))
                            .withRemedy("Remove the folder, or rename the source file."));
                });
    }

    private void remove(Path file, Map<Path, Ledger.Entry> entries) {
        Ledger.Entry entry = entries.get(file);
        List<Path> roots = List.of(layout.output(), layout.build());
        Optional<Path> root = roots.stream().filter(file::startsWith).findFirst();
        try {
            boolean isOurs = entry != null
                    && root.isPresent()
                    && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                    && (!entry.copy() || entry.holds(file));
            for (Path path = file; isOurs && path != null && !path.equals(root.get()); path = path.getParent()) {
                Files.delete(path);
            }
        } catch (DirectoryNotEmptyException | NoSuchFileException e) {
            // The first folder that still holds something stays.
        } catch (IOException e) {
            throw Failures.cannot("remove", file, e);
        }
        entries.remove(file);
    }
}
