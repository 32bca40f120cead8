package dev.biu.dev.watch;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** The paths that changed and that no build has taken yet. */
final class Changes {

    /** A tool that never stops writing must not hold builds back for ever. */
    private static final Duration LONGEST_BURST = Duration.ofMillis(500);

    private final Set<Path> paths = new HashSet<>();
    private long lastChange;
    private boolean woken;

    synchronized void add(Path path) {
        paths.add(path);
        lastChange = System.nanoTime();
        notifyAll();
    }

    /** Ends the wait in {@link #awaitAny}, though nothing changed. */
    synchronized void wake() {
        woken = true;
        notifyAll();
    }

    synchronized void awaitAny() throws InterruptedException {
        while (paths.isEmpty() && !woken) {
            wait();
        }
        woken = false;
    }

    /** Waits until nothing has changed for a while, then hands the paths over. */
    synchronized Set<Path> takeAfter(Duration quiet) throws InterruptedException {
        long limit = System.nanoTime() + LONGEST_BURST.toNanos();
        for (long left = timeLeft(quiet, limit); left > 0; left = timeLeft(quiet, limit)) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        Set<Path> taken = new HashSet<>(paths);
        paths.clear();
        return taken;
    }

    private long timeLeft(Duration quiet, long limit) {
        long now = System.nanoTime();
        return Math.min(lastChange + quiet.toNanos() - now, limit - now);
    }
}
