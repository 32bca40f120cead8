package dev.biu.output;

import dev.biu.io.AtomicFiles;
import dev.biu.io.Folders;
import dev.biu.io.WholeFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * A folder in which outputs wait until all of them are written. It is outside the site, so that a killed build leaves
 * nothing there that could be packaged. One build at a time holds it.
 */
final class OutputStaging implements AutoCloseable {

    private final Path directory;
    private final FileChannel lock;
    private final AtomicInteger count = new AtomicInteger();

    private OutputStaging(Path directory, FileChannel lock) {
        this.directory = directory;
        this.lock = lock;
    }

    static OutputStaging open(Path work) throws IOException {
        Path directory = Files.createDirectories(work.resolve("staging"));
        FileChannel lock =
                FileChannel.open(work.resolve("staging.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        OutputStaging staging = new OutputStaging(directory, lock);
        try {
            staging.acquire();
            staging.clear();
            return staging;
        } catch (IOException e) {
            lock.close();
            throw e;
        }
    }

    private void acquire() throws IOException {
        while (true) {
            try {
                var unused = lock.lock(); // released when the channel closes
                return;
            } catch (OverlappingFileLockException e) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5)); // held by another build in this JVM
            }
        }
    }

    Path add(Content content) throws IOException {
        return write(content, fresh());
    }

    private Path fresh() {
        return directory.resolve(Integer.toString(count.incrementAndGet()));
    }

    private static Path write(Content content, Path staged) throws IOException {
        if (content instanceof Content.InMemory memory) {
            WholeFiles.write(staged, memory.bytes(), memory.bytes().length);
        } else if (content instanceof Content.Mapped mapped) {
            WholeFiles.write(staged, mapped.bytes());
        } else {
            WholeFiles.copy(((Content.OnDisk) content).file(), staged);
        }
        return staged;
    }

    static void publish(Path staged, Path target) throws IOException {
        try {
            AtomicFiles.move(staged, target);
        } catch (AtomicMoveNotSupportedException e) {
            // The output folder is on another file system.
            Path sibling = AtomicFiles.temporarySibling(target);
            try {
                AtomicFiles.move(Files.move(staged, sibling), target);
            } finally {
                Files.deleteIfExists(sibling);
            }
        }
    }

    private void clear() throws IOException {
        for (Path file : Folders.list(directory)) {
            Folders.delete(file);
        }
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            clear();
        }
    }
}
