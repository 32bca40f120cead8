package dev.biu.source.findings;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What code that biu leaves alone demands of the files that are published. Thread-safe. */
public final class PublishRules {
    private final Set<Path> kept = new HashSet<>();
    private final Set<Path> pinned = new HashSet<>();
    private final Set<Path> anchored = new HashSet<>();
    private boolean keepsUnusedCode;
    private boolean pinsKept;

    /** Notes that a file must be published under its own name, because a URL that biu leaves alone may lead to it. */
    public synchronized void keep(Path file) {
        kept.add(file);
    }

    /** Notes that a file must get no hash at all, because code relies on its name. */
    public synchronized void pin(Path file) {
        pinned.add(file);
    }

    /** Notes that other URLs are worked out from a file's own, so that it must stay in its folder and out of pages. */
    public synchronized void anchor(Path file) {
        anchored.add(file);
    }

    /** Notes that a script loads others by names that biu cannot know, so that none may be left out as unused. */
    public synchronized void keepUnusedCode() {
        keepsUnusedCode = true;
    }

    /** Notes that code caches files by their URLs, so that a file which keeps its name must have no second, hashed one. */
    public synchronized void pinKept() {
        pinsKept = true;
    }

    private synchronized boolean pinsKept() {
        return pinsKept;
    }

    public synchronized List<Path> kept() {
        return kept.isEmpty() ? List.of() : List.copyOf(kept);
    }

    public synchronized List<Path> pinned() {
        if (pinsKept) {
            return Stream.concat(pinned.stream(), kept.stream()).toList();
        }
        return pinned.isEmpty() ? List.of() : List.copyOf(pinned);
    }

    public synchronized Set<Path> anchored() {
        return Set.copyOf(anchored);
    }

    public synchronized boolean keepsUnusedCode() {
        return keepsUnusedCode;
    }

    void addAll(PublishRules other) {
        other.kept().forEach(this::keep);
        other.pinned().forEach(this::pin);
        other.anchored().forEach(this::anchor);
        if (other.pinsKept()) {
            pinKept();
        }
        if (other.keepsUnusedCode()) {
            keepUnusedCode();
        }
    }
}
