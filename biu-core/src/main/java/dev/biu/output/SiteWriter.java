package dev.biu.output;

import dev.biu.api.BiuException;
import dev.biu.api.BuildResult.Output;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Digests;
import dev.biu.io.Failures;
import dev.biu.io.Folders;
import dev.biu.output.OutputFile.Kind;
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
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * The only step that touches the output folder. Everything is written aside first, so a full disk leaves the last site
 * whole. Then files are renamed into place, pages last, and only then do stale files go: a page never names a file that
 * is not there.
 *
 * @param isShared whether the build tool has put files of its own into the output folder, which must stay
 */
public record SiteWriter(Layout layout, Workers workers, boolean isShared) {
    /** The folder of {@link Layout#work} in which rewritten templates wait for the step that works in place. */
    public static final String LINKED = "linked";

    /** @param isPlaced whether a script has chosen its place, and may have put it there already */
    private record Item(Path target, Content content, boolean copy, boolean isPage, boolean isPlaced) {}

    private record Staged(Item item, Optional<Path> file, boolean isTaken) {}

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
        try (OutputStaging staging = OutputStaging.open(layout.work())) {
            Map<Path, Ledger.Entry> before = ledger().read();
            List<Staged> staged = new ArrayList<>(workers.mapShort(items, item -> stage(item, before, staging)));
            staged.stream()
                    .filter(Staged::isTaken)
                    .forEach(file -> before.remove(file.item().target()));
            staged.removeIf(Staged::isTaken);
            commit(staged, before);
            HashedUrl.save(layout, site.hashed());
            return staged.stream()
                    .map(file -> new Output(
                            file.item().target(),
                            file.item().content().size(),
                            file.file().isPresent()))
                    .sorted((first, second) -> first.file().compareTo(second.file()))
                    .toList();
        } catch (IOException e) {
            throw Failures.cannot("write to", layout.work(), e);
        }
    }

    private Ledger ledger() {
        return new Ledger(ledgerFile(layout), layout.project());
    }

    private Staged stage(Item item, Map<Path, Ledger.Entry> before, OutputStaging staging) {
        try {
            // The stamp of an absent file costs an exception, and after a clean all are absent.
            Stamp stamp = before.isEmpty() && !Files.exists(item.target()) ? Stamp.ABSENT : Stamp.of(item.target());
            Ledger.Entry known = before.get(item.target());
            boolean mayBeForeign = isShared
                    && !item.isPlaced()
                    && stamp.isFile()
                    && item.target().startsWith(layout.output());
            String found = known != null && known.isUntouched(stamp)
                    ? known.digest()
                    : mayBeForeign || stamp.size() == item.content().size() ? Digests.sha256(item.target()) : "";
            if (found.equals(item.content().digest())) {
                return new Staged(item, Optional.empty(), false);
            }
            boolean isTaken = mayBeForeign && !Clashes.mayReplace(item.target(), known, layout);
            return new Staged(item, isTaken ? Optional.empty() : Optional.of(staging.add(item.content())), isTaken);
        } catch (IOException e) {
            throw Failures.cannot("write", item.target(), e);
        }
    }

    private void commit(List<Staged> staged, Map<Path, Ledger.Entry> before) throws IOException {
        List<Staged> changed =
                staged.stream().filter(file -> file.file().isPresent()).toList();
        Map<Path, Ledger.Entry> stale = new HashMap<>(before);
        staged.forEach(file -> stale.remove(file.item().target()));
        boolean renamed = renameByCase(staged, before.keySet(), stale);
        if (!changed.isEmpty()) {
            makeRoom(changed, stale);
            // Listed ahead, so that the next build can clean up after one that is killed here.
            Map<Path, Ledger.Entry> pending = new HashMap<>(before);
            changed.forEach(file -> pending.put(file.item().target(), entry(file.item(), Stamp.ABSENT)));
            ledger().write(pending);
        }
        for (boolean pages : List.of(false, true)) {
            workers.mapShort(
                    changed.stream()
                            .filter(file -> file.item().isPage() == pages)
                            .toList(),
                    SiteWriter::publish);
        }
        stale.forEach(this::remove);
        Map<Path, Ledger.Entry> after = new HashMap<>();
        staged.forEach(file -> after.put(
                file.item().target(), entry(file.item(), Stamp.of(file.item().target()))));
        if (!after.equals(before) || renamed) {
            ledger().write(after);
        }
    }

    /** Where letter case is ignored, a stale "Logo.png" is the very file that is now wanted as "logo.png". */
    private static boolean renameByCase(List<Staged> staged, Set<Path> written, Map<Path, Ledger.Entry> stale)
            throws IOException {
        boolean renamed = false;
        Map<String, Path> byFoldedPath = new HashMap<>();
        written.forEach(old -> byFoldedPath.put(old.toString().toLowerCase(Locale.ROOT), old));
        for (Staged file : staged) {
            Path target = file.item().target();
            Path old = byFoldedPath.get(target.toString().toLowerCase(Locale.ROOT));
            if (old != null
                    && !old.toString().equals(target.toString())
                    && Files.exists(old)
                    && Files.exists(target)
                    && Files.isSameFile(old, target)) {
                Files.move(Files.move(old, AtomicFiles.temporarySibling(old)), target);
                stale.remove(old);
                renamed = true;
            }
        }
        return renamed;
    }

    /** A path that was a file can now be a folder, or the other way round. */
    private void makeRoom(List<Staged> changed, Map<Path, Ledger.Entry> stale) {
        Set<Path> targets = new HashSet<>();
        Set<Path> folders = new HashSet<>();
        for (Staged file : changed) {
            targets.add(file.item().target());
            Path folder = file.item().target().getParent();
            while (folder != null && folders.add(folder)) {
                folder = folder.getParent();
            }
        }
        for (Path old : List.copyOf(stale.keySet())) {
            boolean inTheWay = folders.contains(old);
            for (Path folder = old.getParent(); folder != null; folder = folder.getParent()) {
                inTheWay |= targets.contains(folder);
            }
            if (inTheWay) {
                remove(old, Objects.requireNonNull(stale.remove(old)));
            }
        }
        for (Path folder : folders.stream().sorted().toList()) {
            try {
                Folders.create(folder);
            } catch (IOException e) {
                throw Failures.cannot("create", folder, e);
            }
        }
        targets.stream().filter(Files::isDirectory).findFirst().ifPresent(folder -> {
            throw new BiuException(Diagnostic.error("Cannot write this output: a folder is in the way.")
                    .at(Location.of(folder))
                    .withRemedy("Remove the folder, or rename the source file."));
        });
    }

    private static Ledger.Entry entry(Item item, Stamp stamp) {
        return new Ledger.Entry(item.copy(), item.content().digest(), stamp.toString());
    }

    private static boolean publish(Staged file) {
        try {
            OutputStaging.publish(file.file().orElseThrow(), file.item().target());
            return true;
        } catch (IOException e) {
            throw Failures.cannot("write", file.item().target(), e);
        }
    }

    private void remove(Path file, Ledger.Entry entry) {
        List<Path> roots = List.of(layout.output(), layout.build());
        Optional<Path> root = roots.stream().filter(file::startsWith).findFirst();
        try {
            boolean isOurs = root.isPresent()
                    && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                    && (!entry.copy() || Digests.sha256(file).equals(entry.digest()));
            for (Path path = file; isOurs && path != null && !path.equals(root.get()); path = path.getParent()) {
                Files.delete(path);
            }
        } catch (DirectoryNotEmptyException | NoSuchFileException e) {
            // The first folder that still holds something stays.
        } catch (IOException e) {
            throw Failures.cannot("remove", file, e);
        }
    }
}
