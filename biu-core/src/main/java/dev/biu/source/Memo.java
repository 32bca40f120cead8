package dev.biu.source;

import dev.biu.source.findings.Findings;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Results of steps, kept until a file that the step read changes. Within one build each step runs once, however many
 * threads ask for it. A step that failed is tried again in the next build.
 */
public final class Memo {

    private static final int IDLE_ROUNDS = 50;

    private final Map<Object, Entry> entries = new ConcurrentHashMap<>();
    private volatile Function<Path, Stamp> stamps = Stamp::of;
    private final AtomicInteger round = new AtomicInteger();

    private static final class Entry {
        @Nullable
        Object value;

        @Nullable
        RuntimeException failure;

        Findings findings = new Findings();
        Map<Path, Stamp> read = Map.of();
        boolean failed;
        int lastUsed;
    }

    /**
     * Starts a build.
     *
     * @param changed files that changed even if their stamps do not show it, as on a file system with coarse times
     */
    public void begin(Function<Path, Stamp> current, Set<Path> changed) {
        stamps = current;
        round.incrementAndGet();
        entries.values().removeIf(entry -> isOutdated(entry, changed));
    }

    /** Returns a copy that takes no stamps: it learns of changes from {@link #forget} alone. Call it between builds. */
    public Memo fork() {
        Memo copy = new Memo();
        copy.entries.putAll(entries);
        copy.stamps = file -> Stamp.ABSENT;
        return copy;
    }

    public void forget(Set<Path> changed) {
        entries.values().removeIf(entry -> entry.failed || !Collections.disjoint(entry.read.keySet(), changed));
    }

    public void clear() {
        entries.clear();
    }

    /** The key must hold everything that the step depends on, apart from the files that it notes as read. */
    @SuppressWarnings("unchecked") // a key always stands for the same step
    public <T> T get(Object key, Findings into, Function<Findings, T> step) {
        Entry entry = entries.computeIfAbsent(key, unused -> new Entry());
        synchronized (entry) {
            entry.lastUsed = round.get();
            if (entry.value == null && entry.failure == null) {
                compute(entry, step);
            }
            into.addAll(entry.findings);
            if (entry.failure != null) {
                throw entry.failure;
            }
            return (T) Objects.requireNonNull(entry.value);
        }
    }

    private <T> void compute(Entry entry, Function<Findings, T> step) {
        try {
            entry.value = step.apply(entry.findings);
        } catch (RuntimeException e) {
            entry.failure = e;
        }
        entry.failed = entry.failure != null || entry.findings.diagnostics().hasErrors();
        List<Path> files = entry.findings.reads().all();
        entry.read = new HashMap<>(files.size() * 2);
        files.forEach(file -> entry.read.put(file, stamps.apply(file)));
    }

    private boolean isOutdated(Entry entry, Set<Path> changed) {
        // An entry is not asked for while the one that needed it is itself reused, so it gets some grace.
        if (entry.failed || round.get() - entry.lastUsed > IDLE_ROUNDS) {
            return true;
        }
        for (Map.Entry<Path, Stamp> file : entry.read.entrySet()) {
            if (changed.contains(file.getKey()) || !stamps.apply(file.getKey()).equals(file.getValue())) {
                return true;
            }
        }
        return false;
    }
}
