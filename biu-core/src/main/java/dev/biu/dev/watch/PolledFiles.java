package dev.biu.dev.watch;

import dev.biu.source.Stamp;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Single files, wherever they are and whether or not they exist. They are polled because events come only from
 * folders that exist, and on Windows a watched folder in node_modules could not be replaced by a package manager.
 */
final class PolledFiles {

    /** Polling rests this many times as long as it works, however many files there are. */
    private static final int REST_RATIO = 50;

    /** File times come from a coarser clock than {@link Instant#now()}. */
    private static final Duration CLOCK_TICK = Duration.ofMillis(20);

    private final Duration shortestRest;
    private final Consumer<Path> changed;
    private final Map<Path, Stamp> stamps = new HashMap<>();
    private long due = System.nanoTime();

    PolledFiles(Duration shortestRest, Consumer<Path> changed) {
        this.shortestRest = shortestRest;
        this.changed = changed;
    }

    /** Follows these files and no others. A new one counts as changed if it was written since it may have been read. */
    synchronized void follow(Set<Path> files, Instant readSince) {
        stamps.keySet().retainAll(files);
        Instant earliest = readSince.minus(CLOCK_TICK);
        for (Path file : files) {
            if (!stamps.containsKey(file)) {
                Stamp stamp = Stamp.of(file);
                stamps.put(file, stamp);
                if (Instant.EPOCH.plusNanos(stamp.modified()).isAfter(earliest)) {
                    changed.accept(file);
                }
            }
        }
    }

    synchronized void pollIfDue() {
        long start = System.nanoTime();
        if (start - due < 0) {
            return;
        }
        stamps.replaceAll((file, before) -> {
            Stamp now = Stamp.of(file);
            if (!now.equals(before)) {
                changed.accept(file);
            }
            return now;
        });
        // The cap keeps one slow pass, as on a busy machine, from stopping the polling for long.
        long rest = Math.min((System.nanoTime() - start) * REST_RATIO, shortestRest.toNanos() * 10);
        due = start + Math.max(shortestRest.toNanos(), rest);
    }
}
