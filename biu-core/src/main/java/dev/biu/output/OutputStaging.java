package dev.biu.output;

import dev.biu.io.AtomicFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryStream;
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
        Path staged = directory.resolve(Integer.toString(count.incrementAndGet()));
        if (content instanceof Content.InMemory memory) {
            return Files.write(staged, memory.bytes());
        }
        // Not Files.copy(Path, Path), which would carry a read-only source's permissions over.
        try (InputStream in = content.open()) {
            Files.copy(in, staged);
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
                AtomicFiles.move(Files.copy(staged, sibling), target);
            } finally {
                Files.deleteIfExists(sibling);
            }
        }
    }

    private void clear() throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(directory)) {
            for (Path file : files) {
                Files.deleteIfExists(file);
            }
        }
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            clear();
        }
    }
}
