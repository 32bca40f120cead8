package dev.biu.dev.hot;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** The changes that no whole build has taken yet, and when the next one is due. */
public final class Backlog {
    /** The build takes the processor that the next edit would need, so it waits for a pause. */
    private static final Duration PAUSE = Duration.ofSeconds(1);

    private final Set<Path> paths = new HashSet<>();
    private boolean isPending;
    private boolean isUrgent;
    private OptionalLong due = OptionalLong.empty();
    private long started;
    private long shown;
    private boolean closed;

    /** From now on requests wait for a build. Unless one asks for it, that starts after {@link #hurry} or {@link #defer}. */
    public synchronized void add(Set<Path> changed) {
        paths.addAll(changed);
        isPending = true;
        due = OptionalLong.empty();
    }

    public synchronized void hurry() {
        isUrgent = isPending;
        notifyAll();
    }

    public synchronized void defer() {
        due = OptionalLong.of(System.nanoTime() + PAUSE.toNanos());
        notifyAll();
    }

    public synchronized Set<Path> paths() {
        return Set.copyOf(paths);
    }

    public synchronized boolean isPending() {
        return isPending;
    }

    /** Waits until a build is due, and returns its changes; nothing once this is closed. */
    public synchronized Optional<Set<Path>> take() throws InterruptedException {
        while (!closed && !isUrgent) {
            if (!isPending || due.isEmpty()) {
                wait();
            } else if (due.getAsLong() - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, due.getAsLong() - System.nanoTime());
            } else {
                break;
            }
        }
        Set<Path> taken = Set.copyOf(paths);
        paths.clear();
        isPending = false;
        isUrgent = false;
        started++;
        return closed ? Optional.empty() : Optional.of(taken);
    }

    /** @param isShown false for a build that later edits overtook, so that whoever waits needs the next */
    public synchronized void finish(boolean isShown) {
        shown = isShown ? started : shown;
        notifyAll();
    }

    /** Returns when a build has taken all changes so far, and its site or its errors are shown. */
    public synchronized void catchUp() throws InterruptedException {
        long needed = isPending ? started + 1 : started;
        while (!closed && shown < needed) {
            if (isPending && !isUrgent) {
                hurry();
            }
            wait();
        }
    }

    public synchronized void close() {
        closed = true;
        notifyAll();
    }
}
