package dev.biu.output;

import dev.biu.api.BuildResult.Output;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Failures;
import dev.biu.io.Folders;
import dev.biu.source.Layout;
import dev.biu.source.Stamp;
import dev.biu.source.Workers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Writes into folders that the build tool fills too, before biu or after it. Some versions of its plugins copy a source
 * over any file that differs, and others only over an older one, so a file is judged by its bytes and then given a time
 * that is not before its source's.
 */
public final class SharedFolderWriter {

    private final Layout layout;
    private final Workers workers;
    private final Ledger ledger;
    private final Map<Path, Ledger.Entry> before;

    /**
     * @param content its digest need only change whenever the bytes do
     * @param source the file that the build tool would copy to the target, if it would
     * @param isMarkup such files come last, so that none holds a version before the file does
     */
    public record Item(Path target, Content content, Optional<Source> source, boolean isMarkup) {}

    /** @param stamp from before it was read */
    public record Source(Path file, Stamp stamp) {}

    /**
     * @param file absent unless it is to be moved by itself
     * @param stamp that of a file in a new folder, which the move leaves as it is; else {@link Stamp#ABSENT}
     */
    private record Staged(Item item, Change change, Optional<Path> file, Stamp stamp) {
        Staged(Item item, Change change, Optional<Path> file) {
            this(item, change, file, Stamp.ABSENT);
        }

        boolean isEarly() {
            return file.isPresent() && !item.isMarkup();
        }
    }

    private enum Change {
        NONE,
        WRITTEN,
        /** Another plugin has replaced the file. */
        GIVEN_UP
    }

    public SharedFolderWriter(Layout layout, Workers workers) {
        this.layout = layout;
        this.workers = workers;
        this.ledger = new Ledger(ledgerFile(layout), layout.project());
        try {
            this.before = ledger.read();
        } catch (IOException e) {
            throw Failures.cannot("read", ledger.file(), e);
        }
    }

    /** Returns the list of what earlier builds wrote, which need not exist. */
    public static Path ledgerFile(Layout layout) {
        return layout.work().resolve("in-place-" + layout.id() + ".txt");
    }

    /** Tells whether a file is as the last build left it. */
    public boolean isUntouched(Path target) {
        Ledger.Entry entry = before.get(target);
        return entry != null && entry.isUntouched(stamp(target));
    }

    /**
     * Writes the items, and undoes what earlier builds wrote besides.
     *
     * @param isTaken tells the paths that another step of this build has written
     * @param supplier gives the file that the build tool copies to a path, which is then put back
     * @return the items that another plugin has not replaced
     */
    public List<Output> write(List<Item> items, Predicate<Path> isTaken, Function<Path, Optional<Path>> supplier) {
        try (OutputStaging staging = OutputStaging.open(layout.work())) {
            List<Staged> staged = workers.mapShort(items, item -> stage(item, staging)).stream()
                    .filter(file -> file.change() != Change.GIVEN_UP)
                    .toList();
            Set<Path> stale = new HashSet<>(before.keySet());
            for (Staged file : stale.isEmpty() ? List.<Staged>of() : staged) {
                stale.remove(file.item().target());
            }
            for (Path old : stale) {
                if (!isTaken.test(old) && isUntouched(old)) {
                    undo(old, supplier.apply(old), staging);
                }
            }
            return commit(staged, staging);
        } catch (IOException e) {
            throw Failures.cannot("write to", layout.build(), e);
        }
    }

    private Staged stage(Item item, OutputStaging staging) {
        try {
            Optional<Path> inNewFolder = staging.addToNewFolder(item.content(), item.target());
            if (inNewFolder.isPresent()) {
                return new Staged(item, Change.WRITTEN, Optional.empty(), keepAsNewAsSource(inNewFolder.get(), item));
            }
            // Asked first, since the stamp of an absent file costs an exception, and after a clean all are absent.
            if (!Files.exists(item.target())) {
                return new Staged(item, Change.WRITTEN, Optional.of(staging.add(item.content())));
            }
            Ledger.Entry known = before.get(item.target());
            boolean isKnown =
                    known != null && known.digest().equals(item.content().digest()) && isUntouched(item.target());
            if (isKnown || holds(item.target(), item.content())) {
                return new Staged(item, Change.NONE, Optional.empty());
            }
            return known == null && isAnotherPlugins(item)
                    ? new Staged(item, Change.GIVEN_UP, Optional.empty())
                    : new Staged(item, Change.WRITTEN, Optional.of(staging.add(item.content())));
        } catch (IOException e) {
            throw Failures.cannot("write", item.target(), e);
        }
    }

    private static boolean holds(Path target, Content content) throws IOException {
        if (Stamp.of(target).size() != content.size()) {
            return false;
        }
        if (content instanceof Content.OnDisk copy) {
            return Files.mismatch(target, copy.file()) < 0;
        }
        try (InputStream wanted = content.open()) {
            return Arrays.equals(Files.readAllBytes(target), wanted.readAllBytes());
        }
    }

    /** A copy of an earlier state of the source is older than the source; what a plugin made of it is newer. */
    private static boolean isAnotherPlugins(Item item) throws IOException {
        Stamp target = Stamp.of(item.target());
        return item.source().isPresent()
                && target.isFile()
                && target.modified() > Stamp.of(item.source().get().file()).modified()
                && Files.mismatch(item.target(), item.source().get().file()) >= 0;
    }

    private List<Output> commit(List<Staged> staged, OutputStaging staging) throws IOException {
        Map<Path, Ledger.Entry> after = new LinkedHashMap<>();
        List<Output> outputs = new ArrayList<>();
        boolean writes = false;
        for (Staged file : staged) {
            Item item = file.item();
            outputs.add(new Output(item.target(), item.content().size(), file.change() == Change.WRITTEN));
            writes |= file.change() == Change.WRITTEN;
        }
        Map<Path, Ledger.Entry> listed = before;
        if (writes) {
            // Listed ahead, so that the next build does not take the files of a killed one for another plugin's.
            staged.forEach(file -> after.put(file.item().target(), entry(file.item(), file.stamp())));
            ledger.write(after);
            listed = new HashMap<>(after);
        }
        // A new folder may hold both kinds, so it comes after the other files and before the other markup.
        publish(staged, Staged::isEarly, after);
        boolean keptStamps = staging.publishNewFolders();
        publish(staged, file -> !file.isEarly() && !(keptStamps && file.stamp().isFile()), after);
        if (after.isEmpty()) {
            Files.deleteIfExists(ledger.file());
        } else if (!after.equals(listed)) {
            ledger.write(after);
        }
        return outputs;
    }

    private void publish(List<Staged> staged, Predicate<Staged> isDue, Map<Path, Ledger.Entry> written) {
        List<Staged> files = staged.stream().filter(isDue).toList();
        List<Ledger.Entry> entries = workers.mapShort(files, SharedFolderWriter::publish);
        for (int i = 0; i < files.size(); i++) {
            written.put(files.get(i).item().target(), entries.get(i));
        }
    }

    private static Ledger.Entry publish(Staged file) {
        try {
            if (file.file().isPresent()) {
                Folders.create(AtomicFiles.parent(file.item().target())); // undoing may have removed it
                OutputStaging.publish(file.file().get(), file.item().target());
            }
            return entry(file.item(), keepAsNewAsSource(file.item().target(), file.item()));
        } catch (IOException e) {
            throw Failures.cannot("write", file.item().target(), e);
        }
    }

    private static Stamp keepAsNewAsSource(Path file, Item item) throws IOException {
        Stamp target = stamp(file);
        long saved = item.source().isPresent() ? item.source().get().stamp().modified() : 0;
        if (target.modified() >= saved) {
            return target;
        }
        Files.setLastModifiedTime(file, FileTime.from(saved, TimeUnit.NANOSECONDS));
        return stamp(file);
    }

    private void undo(Path file, Optional<Path> source, OutputStaging staging) throws IOException {
        if (source.isPresent()) {
            Content original =
                    new Content.OnDisk(source.get(), Stamp.of(source.get()).size(), "");
            if (!holds(file, original)) {
                OutputStaging.publish(staging.add(original), file);
            }
            return;
        }
        Files.delete(file);
        Path folder = AtomicFiles.parent(file);
        try {
            while (folder.startsWith(layout.build()) && !folder.equals(layout.build())) {
                Files.delete(folder);
                folder = AtomicFiles.parent(folder);
            }
        } catch (DirectoryNotEmptyException e) {
            // The first folder that still holds something stays.
        }
    }

    private static Ledger.Entry entry(Item item, Stamp stamp) {
        return new Ledger.Entry(true, item.content().digest(), stamp.toString());
    }

    /** Without the inode's change time, since the resources plugin sets the permissions of a file that it spares. */
    private static Stamp stamp(Path file) {
        return Stamp.ofContent(file);
    }
}
