package dev.biu.output;

import dev.biu.api.BuildResult.Output;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Failures;
import dev.biu.io.Folders;
import dev.biu.source.Stamp;
import dev.biu.source.Workers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Writes outputs, and keeps the {@link Ledger} of them. Everything is written aside first, so a full disk leaves the last
 * state whole and a killed build leaves nothing that could be packaged. Then files are renamed into place, markup last, so
 * that no page names a file that is not there. One build of a project at a time has a writer open.
 */
final class OutputWriter implements AutoCloseable {
    /** What biu has written. Changes to it are saved on closing. */
    final Map<Path, Ledger.Entry> entries = new ConcurrentHashMap<>();

    private final Ledger ledger;
    private final Workers workers;
    private final Path staging;
    private final FileChannel lock;
    private final AtomicInteger count = new AtomicInteger();
    private Map<Path, Ledger.Entry> saved = Map.of();

    /**
     * @param isThere whether the target has this content already
     * @param copy as in {@link Ledger.Entry}
     */
    record Write(
            Path target, Content content, boolean isThere, boolean isMarkup, boolean copy, Preparation preparation) {}

    /** Runs just before a file is put into place. */
    interface Preparation {
        /** @param staged absent if the target has the content already */
        void run(Optional<Path> staged) throws IOException;
    }

    interface Action<T> {
        T apply(OutputWriter writer) throws IOException;
    }

    record Staged(Write write, Optional<Path> file) {}

    private OutputWriter(Path work, Ledger ledger, Workers workers) throws IOException {
        this.ledger = ledger;
        this.workers = workers;
        this.staging = Files.createDirectories(work.resolve("staging"));
        this.lock = FileChannel.open(work.resolve("staging.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    /** Does some work with a writer, once no other build has one. */
    static <T> T with(Path work, Ledger ledger, Workers workers, Action<T> action) {
        try (OutputWriter writer = new OutputWriter(work, ledger, workers)) {
            writer.acquire();
            return action.apply(writer);
        } catch (IOException e) {
            throw Failures.cannot("write to", work, e);
        }
    }

    private void acquire() throws IOException {
        while (true) {
            try {
                var unused = lock.lock(); // released when the channel closes
                break;
            } catch (OverlappingFileLockException e) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5)); // held by another build in this JVM
            }
        }
        clear();
        saved = ledger.read();
        entries.putAll(saved);
    }

    List<Staged> stage(List<Write> writes) {
        return workers.mapShort(
                writes, write -> new Staged(write, write.isThere() ? Optional.empty() : Optional.of(stage(write))));
    }

    /** Returns the outputs in the same order. */
    List<Output> publish(List<Staged> staged) {
        List<Write> changed = staged.stream()
                .map(Staged::write)
                .filter(write -> !write.isThere())
                .toList();
        changed.stream()
                .map(write -> AtomicFiles.parent(write.target()))
                .distinct()
                .sorted()
                .forEach(OutputWriter::create);
        changed.forEach(this::announce);
        save();
        for (boolean markup : List.of(false, true)) {
            workers.mapShort(
                    staged.stream()
                            .filter(each -> each.write().isMarkup() == markup)
                            .toList(),
                    this::publish);
        }
        return staged.stream()
                .map(Staged::write)
                .map(write -> new Output(write.target(), write.content().size(), !write.isThere()))
                .toList();
    }

    /** Renames a file, or copies it where that leads to another file system. */
    static void move(Path from, Path to) throws IOException {
        try {
            AtomicFiles.move(from, to);
        } catch (AtomicMoveNotSupportedException e) {
            Path sibling = AtomicFiles.temporarySibling(to);
            try {
                AtomicFiles.move(Files.move(from, sibling), to);
            } finally {
                Files.deleteIfExists(sibling);
            }
        }
    }

    private Path stage(Write write) {
        Path file = staging.resolve(Integer.toString(count.incrementAndGet()));
        try (InputStream in = write.content().open()) {
            // From a stream, so that a read-only source's permissions are not carried over.
            Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
            return file;
        } catch (IOException e) {
            throw Failures.cannot("write", write.target(), e);
        }
    }

    private static void create(Path folder) {
        try {
            Folders.create(folder);
        } catch (IOException e) {
            throw Failures.cannot("create", folder, e);
        }
    }

    /** Lists a file ahead, so that the next build knows it if this one is killed. Until then it has either content. */
    private void announce(Write write) {
        Ledger.Entry earlier = entries.get(write.target());
        String digests = write.content().digest() + (earlier == null ? "" : "," + earlier.digest());
        entries.put(write.target(), new Ledger.Entry(write.copy(), digests, "-"));
    }

    private boolean publish(Staged staged) {
        Write write = staged.write();
        try {
            write.preparation().run(staged.file());
            if (staged.file().isPresent()) {
                move(staged.file().get(), write.target());
            }
        } catch (IOException e) {
            throw Failures.cannot("write", write.target(), e);
        }
        entries.put(
                write.target(),
                new Ledger.Entry(
                        write.copy(),
                        write.content().digest(),
                        Stamp.of(write.target()).toString()));
        return true;
    }

    private void save() {
        if (!entries.equals(saved)) {
            ledger.write(entries);
            saved = Map.copyOf(entries);
        }
    }

    private void clear() throws IOException {
        for (Path file : Folders.list(staging)) {
            Folders.delete(file);
        }
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            // Without the lock, nothing was staged, and the folder is another build's.
            if (count.get() > 0) {
                clear();
            }
            save();
        }
    }
}
