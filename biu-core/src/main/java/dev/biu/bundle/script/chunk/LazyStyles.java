package dev.biu.bundle.script.chunk;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Works out the stylesheets that each lazy entry brings. No file is in two of them, so none is applied twice. */
final class LazyStyles {
    private LazyStyles() {}

    /** Returns, for each entry, the files of each of its stylesheets. A root has none: its page links them. */
    static List<List<List<Path>>> of(EntryLoads loads, Function<String, List<Path>> importedBy) {
        List<List<Path>> imported = loads.entries.stream()
                .map(entry -> importedBy.apply(entry.id()))
                .toList();
        Map<Path, Integer> numbers = new HashMap<>();
        List<BitSet> needed = new ArrayList<>();
        for (List<Path> files : imported) {
            BitSet bits = new BitSet();
            files.forEach(file -> bits.set(numbers.computeIfAbsent(file, unused -> numbers.size())));
            needed.add(bits);
        }
        List<BitSet> before = loads.loadedBefore(needed);
        List<List<Path>> missing = new ArrayList<>();
        for (int i = 0; i < imported.size(); i++) {
            BitSet there = loads.entries.get(i).isRoot() ? needed.get(i) : before.get(i);
            missing.add(imported.get(i).stream()
                    .filter(file -> !there.get(numbers.getOrDefault(file, 0)))
                    .toList());
        }
        Map<Path, List<Path>> byFirst = new HashMap<>();
        ExecutionOrder.commonRuns(missing, (first, second) -> true).forEach(sheet -> byFirst.put(sheet.get(0), sheet));
        return missing.stream()
                .map(files -> files.stream()
                        .filter(byFirst::containsKey)
                        .map(file -> byFirst.getOrDefault(file, List.of()))
                        .toList())
                .toList();
    }
}
