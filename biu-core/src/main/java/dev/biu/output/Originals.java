package dev.biu.output;

import dev.biu.api.BuildResult.Output;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Digests;
import dev.biu.io.Failures;
import dev.biu.io.Folders;
import dev.biu.source.Layout;
import dev.biu.source.Stamp;
import dev.biu.source.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Changes files in folders that the build tool fills, and can take each change back. The build tool's file is moved
 * under {@code target/biu}, so it returns with its bytes, time and permissions, and no source is ever consulted.
 */
public final class Originals {
    private static final String MERGE_BASE = ".linked";

    private final Layout layout;
    private final Ledger ledger;
    private final Map<Path, Ledger.Entry> edits = new ConcurrentHashMap<>();

    /**
     * @param time what the file is to have; else the present. Plugins decide by it whether to copy over a file.
     * @param newOriginal a source that the build tool would copy here at its next run
     * @param isMarkup such files come last, so that none names a file before that is there
     * @param hasLinks whether it names built files, which must not outlast them if another plugin edits the file
     */
    public record Change(
            Path target,
            Content content,
            Optional<FileTime> time,
            Optional<Path> newOriginal,
            boolean isMarkup,
            boolean hasLinks) {
        public static Change of(Path target, Content content) {
            return new Change(target, content, Optional.empty(), Optional.empty(), false, false);
        }
    }

    private record Staged(Change change, Optional<Path> file) {}

    private Originals(Layout layout) {
        this.layout = layout;
        this.ledger = new Ledger(ledgerFile(layout), layout.project());
    }

    /** Finds out which of biu's changes still stand. */
    public static Originals read(Layout layout, Workers workers) {
        return Files.exists(ledgerFile(layout))
                ? locked(layout, workers, (originals, staging) -> originals)
                : new Originals(layout);
    }

    /** Makes the changes, and takes back the earlier ones in a scope that are not among them. */
    public static List<Output> write(Layout layout, List<Change> changes, Predicate<Path> scope, Workers workers) {
        return changes.isEmpty() && !Files.exists(ledgerFile(layout))
                ? List.of()
                : locked(layout, workers, (originals, staging) -> originals.apply(changes, scope, staging, workers));
    }

    /** Returns where the build tool's bytes for a file are; nothing if the file is biu's own. */
    public Optional<Path> of(Path file) {
        Ledger.Entry edit = edits.get(file);
        return edit == null ? Optional.of(file) : Optional.of(kept(file)).filter(unused -> edit.copy());
    }

    private interface Action<T> {
        T run(Originals originals, OutputStaging staging) throws IOException;
    }

    private static <T> T locked(Layout layout, Workers workers, Action<T> action) {
        try (OutputStaging staging = OutputStaging.open(layout.work())) {
            Originals originals = new Originals(layout);
            Map<Path, Ledger.Entry> listed = originals.ledger.read();
            workers.mapShort(List.copyOf(listed.entrySet()), edit -> originals.check(edit.getKey(), edit.getValue()));
            if (!originals.edits.equals(listed)) {
                originals.save();
            }
            return action.run(originals, staging);
        } catch (IOException e) {
            throw Failures.cannot("write to", layout.work(), e);
        }
    }

    /** A file is judged by its bytes, since plugins change the times of files that they only read. */
    private boolean check(Path file, Ledger.Entry edit) {
        try {
            Stamp stamp = Stamp.of(file);
            boolean isWhole = stamp.isFile() && (!edit.copy() || Files.exists(kept(file), LinkOption.NOFOLLOW_LINKS));
            String digest = !isWhole ? "" : edit.isUntouched(stamp) ? edit.digest() : Digests.sha256(file);
            if (isWhole && (edit.digest().contains(digest) || takeOverForeignEdit(file))) {
                edits.put(file, new Ledger.Entry(edit.copy(), digest, stamp.toString()));
                return true;
            }
            forget(file);
            return false;
        } catch (IOException e) {
            throw Failures.cannot("read", file, e);
        }
    }

    /** Makes the original what it would be if the other plugin had found it, and tells whether biu's edits remain. */
    private boolean takeOverForeignEdit(Path file) throws IOException {
        if (!Files.exists(mergeBase(file)) || !Files.exists(kept(file))) {
            return false;
        }
        byte[] current = Files.readAllBytes(file);
        byte[] original = WordMerge.merge(Files.readAllBytes(mergeBase(file)), Files.readAllBytes(kept(file)), current);
        AtomicFiles.write(kept(file), original);
        Files.setLastModifiedTime(kept(file), Files.getLastModifiedTime(file));
        AtomicFiles.write(mergeBase(file), current);
        return !Arrays.equals(original, current);
    }

    private List<Output> apply(List<Change> changes, Predicate<Path> scope, OutputStaging staging, Workers workers)
            throws IOException {
        List<Staged> staged = workers.mapShort(changes, change -> stage(change, staging));
        Map<Path, Ledger.Entry> before = Map.copyOf(edits);
        Set<Path> stale = new HashSet<>(before.keySet());
        Set<Path> folders = new HashSet<>();
        for (Staged each : staged) {
            Path target = each.change().target();
            stale.remove(target);
            if (each.file().isPresent()) {
                edits.put(target, announced(each.change(), before.get(target)));
                folders.add(AtomicFiles.parent(target));
            }
        }
        if (!folders.isEmpty()) {
            // Listed ahead, so that the next build does not take the files of a killed one for the build tool's.
            save();
            folders.add(folder(layout));
            for (Path folder : folders) {
                Folders.create(folder);
            }
        }
        for (boolean markup : List.of(false, true)) {
            workers.mapShort(
                    staged.stream()
                            .filter(each -> each.change().isMarkup() == markup)
                            .toList(),
                    each -> publish(each, before.containsKey(each.change().target())));
        }
        List<Path> undone = stale.stream().filter(scope).toList();
        workers.mapShort(undone, this::undo);
        undone.stream()
                .filter(file -> !Objects.requireNonNull(before.get(file)).copy())
                .forEach(this::prune);
        if (!edits.equals(before)) {
            save();
        }
        return staged.stream()
                .map(each -> new Output(
                        each.change().target(),
                        each.change().content().size(),
                        each.file().isPresent()))
                .toList();
    }

    private Staged stage(Change change, OutputStaging staging) {
        Ledger.Entry edit = edits.get(change.target());
        try {
            boolean isThere =
                    edit != null && edit.digest().equals(change.content().digest());
            return new Staged(change, isThere ? Optional.empty() : Optional.of(staging.add(change.content())));
        } catch (IOException e) {
            throw Failures.cannot("write", change.target(), e);
        }
    }

    /** Until the file is replaced, it may have either of two contents. */
    private static Ledger.Entry announced(Change change, Ledger.@Nullable Entry earlier) {
        String digest = change.content().digest();
        return earlier == null
                ? new Ledger.Entry(Files.exists(change.target(), LinkOption.NOFOLLOW_LINKS), digest, "-")
                : new Ledger.Entry(earlier.copy(), digest + "," + earlier.digest(), "-");
    }

    private boolean publish(Staged staged, boolean wasEdited) {
        Change change = staged.change();
        Path target = change.target();
        boolean hasOriginal = Objects.requireNonNull(edits.get(target)).copy();
        try {
            if (change.time().isPresent()) {
                Files.setLastModifiedTime(
                        staged.file().orElse(target), change.time().get());
            }
            if (staged.file().isPresent()) {
                if (hasOriginal && change.newOriginal().isPresent()) {
                    Files.copy(change.newOriginal().get(), kept(target), StandardCopyOption.REPLACE_EXISTING);
                } else if (hasOriginal && !wasEdited) {
                    OutputStaging.publish(target, kept(target));
                }
                if (change.hasLinks()) {
                    Files.copy(staged.file().get(), mergeBase(target), StandardCopyOption.REPLACE_EXISTING);
                } else if (wasEdited) {
                    Files.deleteIfExists(mergeBase(target));
                }
                OutputStaging.publish(staged.file().get(), target);
            }
            edits.put(
                    target,
                    new Ledger.Entry(
                            hasOriginal,
                            change.content().digest(),
                            Stamp.of(target).toString()));
            return true;
        } catch (IOException e) {
            throw Failures.cannot("write", target, e);
        }
    }

    private boolean undo(Path file) {
        try {
            if (Objects.requireNonNull(edits.remove(file)).copy()) {
                // ext4 sends a file to the disk at once if it replaces another.
                Files.delete(file);
                OutputStaging.publish(kept(file), file);
            } else {
                Files.delete(file);
            }
            return mergeBase(file).toFile().delete();
        } catch (IOException e) {
            throw Failures.cannot("restore", file, e);
        }
    }

    private void prune(Path file) {
        Folders.deleteEmpty(AtomicFiles.parent(file), layout.build());
    }

    private void forget(Path file) throws IOException {
        Files.deleteIfExists(kept(file));
        Files.deleteIfExists(mergeBase(file));
    }

    private void save() throws IOException {
        if (edits.isEmpty()) {
            Files.deleteIfExists(ledger.file());
        } else {
            ledger.write(edits);
        }
    }

    private Path kept(Path file) {
        return folder(layout).resolve(Digests.sha256(layout.name(file)).substring(0, 24));
    }

    private Path mergeBase(Path file) {
        return kept(file).resolveSibling(kept(file).getFileName() + MERGE_BASE);
    }

    private static Path folder(Layout layout) {
        return layout.work().resolve("originals");
    }

    /** In it, {@code copy} marks a file whose original is kept. */
    private static Path ledgerFile(Layout layout) {
        return layout.work().resolve("edits.txt");
    }
}
