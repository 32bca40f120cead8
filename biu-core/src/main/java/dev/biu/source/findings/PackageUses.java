package dev.biu.source.findings;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The packages that a step found imported, present or not. Thread-safe. */
public final class PackageUses {
    private final Set<PackageUse> all = new LinkedHashSet<>();

    public synchronized void add(PackageUse use) {
        all.add(use);
    }

    public synchronized List<PackageUse> all() {
        return all.isEmpty() ? List.of() : List.copyOf(all);
    }
}
