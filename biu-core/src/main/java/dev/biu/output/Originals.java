package dev.biu.output;

import dev.biu.api.BuildResult.Output;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Digests;
import dev.biu.io.Failures;
import dev.biu.io.Folders;
import dev.biu.output.OutputWriter.Write;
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
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * Changes files in folders that the build tool fills, and can take each change back. The build tool's file is moved
 * under {@code target/biu}, so it returns with its bytes, time and permissions, and no source is ever consulted.
 */
public final class Originals {
    private static final String MERGE_BASE = ".linked";

    private final Layout layout;
    private final Map<Path, Ledger.Entry> edits;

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

    private Originals(Layout layout, Map<Path, Ledger.Entry> edits) {
        this.layout = layout;
        this.edits = edits;
    }

    /** Finds out which of biu's changes still stand. */
    public static Originals read(Layout layout, Workers workers) {
        return Files.exists(ledgerFile(layout))
                ? locked(layout, workers, (originals, writer) -> originals)
                : new Originals(layout, Map.of());
    }

    /** Makes the changes, and takes back the earlier ones in a scope that are not among them. */
    public static List<Output> write(Layout layout, List<Change> changes, Predicate<Path> scope, Workers workers) {
        return changes.isEmpty() && !Files.exists(ledgerFile(layout))
                ? List.of()
                : locked(layout, workers, (originals, writer) -> originals.apply(changes, scope, writer, workers));
    }

    /** Takes all changes back, at a time when no server reads the files. */
    public static void restore(Layout layout, Workers workers) {
        if (Files.exists(ledgerFile(layout))) {
            var unused = locked(
                    layout,
                    workers,
                    (originals, writer) -> originals.undo(List.copyOf(originals.edits.keySet()), false, workers));
        }
    }

    /** Returns where the build tool's bytes for a file are; nothing if the file is biu's own. */
    public Optional<Path> of(Path file) {
        Ledger.Entry edit = edits.get(file);
        return edit == null ? Optional.of(file) : Optional.of(kept(file)).filter(unused -> edit.copy());
    }

    private static <T> T locked(Layout layout, Workers workers, BiFunction<Originals, OutputWriter, T> action) {
        return OutputWriter.with(layout.work(), new Ledger(ledgerFile(layout), layout.project()), workers, writer -> {
            Originals originals = new Originals(layout, writer.entries);
            workers.mapShort(List.copyOf(writer.entries.keySet()), originals::check);
            return action.apply(originals, writer);
        });
    }

    /** A file is judged by its bytes, since plugins change the times of files that they only read. */
    private boolean check(Path file) {
        Ledger.Entry edit = Objects.requireNonNull(edits.get(file));
        try {
            Stamp stamp = Stamp.of(file);
            boolean isWhole = stamp.isFile() && (!edit.copy() || Files.exists(kept(file), LinkOption.NOFOLLOW_LINKS));
            String digest = !isWhole ? "" : edit.digestOf(file, stamp);
            if (isWhole && (edit.matches(digest) || takeOverForeignEdit(file))) {
                edits.put(file, new Ledger.Entry(edit.copy(), digest, stamp.toString()));
                return true;
            }
            edits.remove(file);
            Files.deleteIfExists(kept(file));
            Files.deleteIfExists(mergeBase(file));
            if (!edit.copy()) {
                // Another plugin may have deleted the file, and would package its empty folder.
                Folders.deleteEmpty(AtomicFiles.parent(file), layout.build());
            }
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

    private List<Output> apply(List<Change> changes, Predicate<Path> scope, OutputWriter writer, Workers workers) {
        Set<Path> stale = new HashSet<>(edits.keySet());
        changes.forEach(change -> stale.remove(change.target()));
        List<Output> outputs = writer.publish(writer.stage(workers.mapShort(changes, this::plan)));
        var unused = undo(stale.stream().filter(scope).toList(), true, workers);
        return outputs;
    }

    /** @param isServed whether a running application may ask for a file meanwhile, and so must find it at any moment */
    private List<Boolean> undo(List<Path> files, boolean isServed, Workers workers) {
        List<Path> added = files.stream()
                .filter(file -> !Objects.requireNonNull(edits.get(file)).copy())
                .toList();
        List<Boolean> undone = workers.mapShort(files, file -> undo(file, isServed));
        added.forEach(file -> Folders.deleteEmpty(AtomicFiles.parent(file), layout.build()));
        return undone;
    }

    private Write plan(Change change) {
        Path target = change.target();
        Ledger.Entry edit = edits.get(target);
        boolean hasOriginal = edit == null ? Files.exists(target, LinkOption.NOFOLLOW_LINKS) : edit.copy();
        boolean isThere = edit != null && edit.digest().equals(change.content().digest());
        return new Write(target, change.content(), isThere, change.isMarkup(), hasOriginal, staged -> {
            if (change.time().isPresent()) {
                Files.setLastModifiedTime(staged.orElse(target), change.time().get());
            }
            if (staged.isPresent()) {
                keepOriginal(change, staged.get(), hasOriginal, edit != null);
            }
        });
    }

    private void keepOriginal(Change change, Path staged, boolean hasOriginal, boolean wasEdited) throws IOException {
        Path target = change.target();
        Folders.create(folder(layout));
        if (hasOriginal && change.newOriginal().isPresent()) {
            Files.copy(change.newOriginal().get(), kept(target), StandardCopyOption.REPLACE_EXISTING);
        } else if (hasOriginal && !wasEdited) {
            OutputWriter.move(target, kept(target));
        }
        if (change.hasLinks()) {
            Files.copy(staged, mergeBase(target), StandardCopyOption.REPLACE_EXISTING);
        } else if (wasEdited) {
            Files.deleteIfExists(mergeBase(target));
        }
    }

    private boolean undo(Path file, boolean isServed) {
        try {
            boolean hasOriginal = Objects.requireNonNull(edits.get(file)).copy();
            // Deleting first is faster, since ext4 sends a file to the disk at once if it replaces another.
            if (!hasOriginal || !isServed) {
                Files.delete(file);
            }
            if (hasOriginal) {
                OutputWriter.move(kept(file), file);
            }
            edits.remove(file);
            return mergeBase(file).toFile().delete();
        } catch (IOException e) {
            throw Failures.cannot("restore", file, e);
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
