package dev.biu.source.findings;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The files on whose content, or absence, a result depends. Thread-safe. */
public final class FilesRead {
    private final Set<Path> all = new HashSet<>();

    public synchronized void add(Path file) {
        all.add(file);
    }

    public synchronized void add(Collection<Path> files) {
        all.addAll(files);
    }

    public synchronized List<Path> all() {
        return all.isEmpty() ? List.of() : List.copyOf(all);
    }
}
