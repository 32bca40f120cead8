package dev.biu.bundle.script.chunk;

import dev.biu.bundle.script.chunk.EntryLoads.Copy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Joins each chunk of free parts to another that the same entries load, unless a third chunk must run between the two. That
 * saves a request, and no entry loads a byte more.
 */
final class ChunkJoiner {
    private final Partition partition;
    private final Map<Chunk, Set<Chunk>> imports = new HashMap<>();

    /** For each entry, the chunk of ordered parts that it runs just before each such chunk. */
    private final List<Map<Chunk, Chunk>> previous = new ArrayList<>();

    /** @param cycles all copies, each after its imports */
    ChunkJoiner(Partition partition, EntryLoads loads, List<List<Copy>> cycles) {
        this.partition = partition;
        // A file that has left no code is in no chunk, and stands for its imports.
        Map<Copy, Set<Chunk>> standsFor = new HashMap<>();
        partition.chunks.forEach((copy, chunk) -> standsFor.put(copy, Set.of(chunk)));
        for (List<Copy> cycle : cycles) {
            Set<Chunk> passedOn = new HashSet<>();
            for (Copy copy : cycle) {
                Chunk chunk = partition.chunks.get(copy);
                Set<Chunk> needed =
                        chunk == null ? passedOn : imports.computeIfAbsent(chunk, unused -> new HashSet<>());
                copy.imports.forEach(other -> needed.addAll(standsFor.getOrDefault(other, Set.of())));
            }
            cycle.forEach(copy -> standsFor.putIfAbsent(copy, passedOn));
        }
        for (int entry = 0; entry < loads.entries.size(); entry++) {
            List<Chunk> runs = loads.sequence(entry).stream()
                    .filter(partition.ordered::contains)
                    .map(partition::chunkOf)
                    .distinct()
                    .toList();
            previous.add(new HashMap<>());
            for (int i = 1; i < runs.size(); i++) {
                previous.get(entry).put(runs.get(i), runs.get(i - 1));
            }
        }
    }

    /** @param takesParts tells the chunks that may grow */
    void join(Predicate<Chunk> takesParts) {
        Map<BitSet, List<Chunk>> byLoaders = new LinkedHashMap<>();
        for (Chunk chunk : new LinkedHashSet<>(partition.chunks.values())) {
            if (takesParts.test(chunk)) {
                byLoaders
                        .computeIfAbsent(chunk.loaders(), unused -> new ArrayList<>())
                        .add(chunk);
            }
        }
        for (List<Chunk> group : byLoaders.values()) {
            for (Chunk free : List.copyOf(group)) {
                Chunk host = partition.ordered.contains(free.copies.get(0)) ? null : hostFor(free, group);
                if (host != null) {
                    group.remove(free);
                    partition.put(free.copies, host);
                    importsOf(host).addAll(importsOf(free));
                }
            }
        }
    }

    private @Nullable Chunk hostFor(Chunk free, List<Chunk> group) {
        return group.stream()
                .filter(other -> other != free
                        && free.loaders().stream()
                                .noneMatch(entry ->
                                        waitsThroughThird(free, other, entry) || waitsThroughThird(other, free, entry)))
                .findFirst()
                .orElse(null);
    }

    /** Tells whether, as an entry loads, one chunk must run after a third that must run after the other. */
    private boolean waitsThroughThird(Chunk one, Chunk other, int entry) {
        Set<Chunk> seen = new HashSet<>(List.of(one, other));
        Deque<Chunk> pending = new ArrayDeque<>(List.of(one));
        while (!pending.isEmpty()) {
            Chunk chunk = pending.remove();
            List<Chunk> earlier = new ArrayList<>(importsOf(chunk));
            Optional.ofNullable(previous.get(entry).get(chunk)).ifPresent(earlier::add);
            for (Chunk before : earlier) {
                // It may have been joined to another since.
                Chunk now = partition.chunkOf(before.copies.get(0));
                if (now == other && chunk != one) {
                    return true;
                }
                if (now.loaders().get(entry) && seen.add(now)) {
                    pending.add(now);
                }
            }
        }
        return false;
    }

    private Set<Chunk> importsOf(Chunk chunk) {
        return Objects.requireNonNull(imports.get(chunk));
    }
}
