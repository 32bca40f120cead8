package dev.biu.output;

import dev.biu.io.AtomicFiles;
import dev.biu.io.Folders;
import dev.biu.io.WholeFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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

    /** By the folder of a target, its stand-in if it does not exist. */
    private final Map<Path, Optional<Path>> folders = new HashMap<>();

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

    /** Stages a file if its folder does not exist yet, as after a clean, and tells where. Such a folder moves in one go. */
    Optional<Path> addToNewFolder(Content content, Path target) throws IOException {
        Optional<Path> folder = standInFor(AtomicFiles.parent(target));
        return folder.isEmpty()
                ? folder
                : Optional.of(write(content, folder.get().resolve(target.getFileName())));
    }

    /** Moves those folders into place, the outer ones first. Returns false if any file may have got another time. */
    boolean publishNewFolders() throws IOException {
        boolean allWhole = true;
        for (Map.Entry<Path, Optional<Path>> folder : new TreeMap<>(folders).entrySet()) {
            if (folder.getValue().isPresent()) {
                allWhole &= publishFolder(folder.getValue().get(), folder.getKey());
            }
        }
        return allWhole;
    }

    private synchronized Optional<Path> standInFor(Path folder) throws IOException {
        Optional<Path> standIn = folders.get(folder);
        if (standIn == null) {
            standIn = Files.exists(folder, LinkOption.NOFOLLOW_LINKS)
                    ? Optional.empty()
                    : Optional.of(Files.createDirectory(fresh()));
            folders.put(folder, standIn);
        }
        return standIn;
    }

    private static boolean publishFolder(Path staged, Path target) throws IOException {
        Files.createDirectories(AtomicFiles.parent(target));
        try {
            Files.move(staged, target, StandardCopyOption.ATOMIC_MOVE);
            return true;
        } catch (IOException e) {
            // It has appeared meanwhile, or is on another file system.
            Files.createDirectories(target);
            for (Path file : Folders.list(staged)) {
                publish(file, target.resolve(file.getFileName()));
            }
            return false;
        }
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
                AtomicFiles.move(Files.copy(staged, sibling), target);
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
