package dev.biu.io;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;

/** Writes under a temporary name and then renames, so that nobody reads half a file. */
public final class AtomicFiles {

    private static final long FIRST_PAUSE_MILLIS = 10;
    private static final long LONGEST_PAUSE_MILLIS = 500;
    private static final long WINDOWS_PATIENCE_MILLIS = 20_000;
    /** Elsewhere a refusal seldom passes, except on a folder that a Windows host shares. */
    private static final long PATIENCE_MILLIS = 450;

    private AtomicFiles() {}

    public static void write(Path file, byte[] bytes) throws IOException {

        Folders.create(parent(file));
        Path temporary = temporarySibling(file);
        boolean moved = false;
        try {
            Files.write(temporary, bytes);
            move(temporary, file);
            moved = true;
        } finally {
            if (!moved) {
                Files.deleteIfExists(temporary);
            }
        }
    }

    /** Returns an unused name in the same folder, and so on the same file system. */
    public static Path temporarySibling(Path file) {
        return file.resolveSibling(
                ".biu-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    }

    /** Renames over the target. On Windows a virus scanner or a reader holds files briefly, so a refusal is retried. */
    public static void move(Path from, Path to) throws IOException {
        persist(
                () -> Files.move(from, to, ATOMIC_MOVE, REPLACE_EXISTING),
                from.getFileSystem().getSeparator().equals("\\"),
                millis -> LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis)));
    }

    /** Windows reports a sharing violation as a plain FileSystemException. */
    static void persist(Attempt attempt, boolean windows, LongConsumer sleep) throws IOException {
        long waited = 0;
        for (long pause = FIRST_PAUSE_MILLIS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
            try {
                attempt.run();
                return;
            } catch (FileSystemException e) {
                boolean mayPass =
                        e instanceof AccessDeniedException || (windows && e.getClass() == FileSystemException.class);
                if (!mayPass || waited >= (windows ? WINDOWS_PATIENCE_MILLIS : PATIENCE_MILLIS)) {
                    throw e;
                }
                sleep.accept(pause);
                waited += pause;
            }
        }
    }

    interface Attempt {
        void run() throws IOException;
    }

    public static Path parent(Path file) {
        return Objects.requireNonNull(file.getParent(), "a file is in a folder");
    }
}
