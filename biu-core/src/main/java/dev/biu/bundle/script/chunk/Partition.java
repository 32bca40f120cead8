package dev.biu.bundle.script.chunk;

import dev.biu.bundle.link.Cycles;
import dev.biu.bundle.script.chunk.EntryLoads.Copy;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Deals parts out to chunks. Parts whose order matters share a chunk only if every entry that loads one runs them one
 * after the other. All others only have to follow their imports, and go wherever that takes the fewest files.
 */
final class Partition {
    final Map<Copy, Chunk> chunks = new LinkedHashMap<>();

    /** The members of cycles that do not fit one chunk. Each is a chunk, so that the browser walks the cycle itself. */
    final Set<Copy> splitCycles = new HashSet<>();

    final Set<Copy> ordered = new HashSet<>();

    private final EntryLoads loads;
    private final List<List<Copy>> sequences = new ArrayList<>();
    private final List<Map<Copy, Integer>> positions = new ArrayList<>();
    private final Map<Part, ChunkEntry> entries = new HashMap<>();

    /** Each cycle, and each copy that is in none, after its imports. */
    private final List<List<Copy>> cycles;

    private final Map<Copy, List<Copy>> cycleOf = new HashMap<>();

    /** The parts with top-level await that each copy waits for, itself included. */
    private final Map<Copy, Set<Copy>> waits = new HashMap<>();

    private record FreeChunk(BitSet loaders, Set<Chunk> follows) {}

    Partition(EntryLoads loads) {
        this.loads = loads;
        for (int i = 0; i < loads.entries.size(); i++) {
            entries.put(loads.entries.get(i).part(), loads.entries.get(i));
            Map<Copy, Integer> position = new HashMap<>();
            sequences.add(loads.sequence(i));
            sequences.get(i).forEach(copy -> position.put(copy, position.size()));
            positions.add(position);
        }
        this.cycles =
                Cycles.leavesFirst(sequences.stream().flatMap(List::stream).toList(), copy -> copy.imports);
        cycles.forEach(this::classify);
        placeOrdered();
        placeFree();
        new ChunkJoiner(this, loads, cycles).join(this::mayGrow);
        for (Chunk chunk : new LinkedHashSet<>(chunks.values())) {
            chunk.copies.sort(Comparator.comparing(positions.get(chunk.loaders().nextSetBit(0))::get));
        }
        separateEntries();
    }

    boolean isAsync(Copy copy) {
        return !waitsOf(copy).isEmpty();
    }

    boolean inOneCycle(Copy one, Copy other) {
        return Objects.requireNonNull(cycleOf.get(one)).contains(other);
    }

    Chunk chunkOf(Copy copy) {
        return Objects.requireNonNull(chunks.get(copy), copy.part.module);
    }

    private Set<Copy> waitsOf(Copy copy) {
        return waits.getOrDefault(copy, Set.of());
    }

    private void classify(List<Copy> cycle) {
        Set<Copy> awaited = new HashSet<>();
        for (Copy copy : cycle) {
            cycleOf.put(copy, cycle);
            copy.imports.forEach(other -> awaited.addAll(waitsOf(other)));
            if (copy.part.awaits) {
                awaited.add(copy);
            }
        }
        if (!awaited.isEmpty()) {
            cycle.forEach(copy -> waits.put(copy, awaited));
        }
        if (!awaited.isEmpty()
                || cycle.stream().anyMatch(copy -> copy.part.ordered || entries.containsKey(copy.part))) {
            ordered.addAll(cycle);
        }
    }

    private void placeOrdered() {
        List<List<Copy>> inOrder = sequences.stream()
                .map(sequence -> sequence.stream().filter(ordered::contains).toList())
                .toList();
        boolean splitMore = true;
        while (splitMore) {
            chunks.clear();
            for (List<Copy> run : ExecutionOrder.commonRuns(inOrder, this::mayJoin)) {
                put(run, new Chunk());
            }
            splitMore = false;
            for (List<Copy> cycle : cycles) {
                if (cycle.stream().anyMatch(copy -> chunks.get(copy) != chunks.get(cycle.get(0)))) {
                    splitMore |= splitCycles.addAll(cycle);
                }
            }
        }
    }

    private boolean mayJoin(Copy first, Copy second) {
        if (isAlone(first)
                || isAlone(second)
                || first.part.awaits
                || first.part.endsChunk
                || entries.containsKey(first.part)) {
            return false;
        }
        if (!second.part.awaits) {
            return waitsOf(first).equals(waitsOf(second));
        }
        Set<Copy> waitsBefore = new HashSet<>(waitsOf(second));
        waitsBefore.remove(second);
        return entries.containsKey(second.part) && (waitsOf(first).equals(waitsBefore) || inOneCycle(first, second));
    }

    private boolean isAlone(Copy copy) {
        return copy.part.kind == Part.Kind.EXTERNAL || splitCycles.contains(copy);
    }

    /** Those who use a joined part must not come to wait for more, nor may it stand behind an entry. */
    private boolean mayGrow(Chunk chunk) {
        return chunk.copies.stream()
                .noneMatch(copy ->
                        isAlone(copy) || isAsync(copy) || (entries.containsKey(copy.part) && !isLoadedAlone(copy)));
    }

    private boolean isLoadedAlone(Copy entry) {
        return entry.loaders.cardinality() == 1
                && loads.entries.get(entry.loaders.nextSetBit(0)).part() == entry.part;
    }

    void put(List<Copy> copies, Chunk chunk) {
        chunk.copies.addAll(copies);
        copies.forEach(copy -> chunks.put(copy, chunk));
    }

    private void placeFree() {
        Map<Copy, Set<Chunk>> follows = new HashMap<>();
        for (List<Copy> cycle : cycles) {
            Set<Chunk> runs = new HashSet<>();
            for (Copy copy : ordered.contains(cycle.get(0)) ? List.<Copy>of() : cycle) {
                follows.put(copy, runs);
                copy.imports.stream()
                        .filter(other -> other.loaders.intersects(copy.loaders))
                        .forEach(other -> runs.addAll(
                                ordered.contains(other)
                                        ? Set.of(chunkOf(other))
                                        : follows.getOrDefault(other, Set.of())));
            }
        }
        Map<Copy, Set<Chunk>> users = new HashMap<>();
        Map<FreeChunk, Chunk> freeChunks = new HashMap<>();
        for (int i = cycles.size() - 1; i >= 0; i--) {
            List<Copy> cycle = cycles.get(i);
            BitSet loaders = cycle.get(0).loaders;
            Set<Chunk> usedBy = new HashSet<>();
            cycle.forEach(copy -> usedBy.addAll(users.getOrDefault(copy, Set.of())));
            Set<Chunk> runs = follows.get(cycle.get(0));
            if (runs != null && !cycle.stream().allMatch(copy -> copy.part.isEmpty())) {
                put(
                        cycle,
                        firstUser(loaders, usedBy)
                                .or(() -> lastRun(loaders, runs, usedBy))
                                .orElseGet(() -> freeChunks.computeIfAbsent(
                                        new FreeChunk(loaders, runs), unused -> new Chunk())));
            }
            Set<Chunk> passedOn = chunks.containsKey(cycle.get(0))
                    ? cycle.stream().map(this::chunkOf).collect(Collectors.toSet())
                    : usedBy;
            cycle.stream()
                    .flatMap(copy -> copy.imports.stream())
                    .filter(other -> other.loaders.intersects(loaders))
                    .forEach(other -> users.computeIfAbsent(other, unused -> new HashSet<>())
                            .addAll(passedOn));
        }
    }

    /** A free part can go into the run that needs it first, if all who need it are runs that are loaded with it. */
    private Optional<Chunk> firstUser(BitSet loaders, Set<Chunk> users) {
        return users.stream().allMatch(user -> takesFreeParts(user, loaders))
                ? always(loaders, users, -1)
                : Optional.empty();
    }

    /** Or into the run that it has to follow last, unless it would stand behind an entry there. */
    private Optional<Chunk> lastRun(BitSet loaders, Set<Chunk> runs, Set<Chunk> users) {
        return always(loaders, runs, 1)
                .filter(run -> takesFreeParts(run, loaders)
                        && run.copies.stream()
                                .noneMatch(copy -> entries.containsKey(copy.part) && !users.contains(run)));
    }

    /**
     * In a chunk that waits, a part would hold up its other users, and for ever if the wait is for a lazy import of one.
     * An entry's own wait does no harm, since what others use is cut off from it.
     */
    private boolean takesFreeParts(Chunk chunk, BitSet loaders) {
        Copy first = chunk.copies.get(0);
        return chunk.loaders().equals(loaders)
                && ordered.contains(first)
                && !isAlone(first)
                && waitsOf(first).stream().allMatch(awaited -> awaited == first && entries.containsKey(first.part));
    }

    /** Returns the run that comes last, or with a direction of -1 first, for each of some entries alike. */
    private Optional<Chunk> always(BitSet loaders, Set<Chunk> runs, int direction) {
        Set<Optional<Chunk>> found = loaders.stream()
                .mapToObj(entry -> runs.stream()
                        .max(Comparator.comparingInt(
                                run -> direction * positions.get(entry).getOrDefault(run.copies.get(0), -1))))
                .collect(Collectors.toSet());
        return found.size() == 1 ? found.iterator().next() : Optional.empty();
    }

    /**
     * What other chunks use moves out of an entry's chunk. That chunk may be inlined, be loaded with a query or wait for
     * a lazy import, and its exports are the user's.
     */
    private void separateEntries() {
        Set<Copy> usedElsewhere = new HashSet<>();
        chunks.forEach((copy, chunk) -> {
            for (Part.Binding binding : copy.part.uses) {
                if (binding.owner() != null && !binding.isCopied()) {
                    Copy owner = loads.copy(binding.owner(), copy.loaders.nextSetBit(0));
                    if (chunkOf(owner) != chunk && !isExportedTo(copy, chunkOf(owner), binding)) {
                        usedElsewhere.add(owner);
                    }
                }
            }
        });
        for (int i = 0; i < loads.entries.size(); i++) {
            Copy last = loads.copy(loads.entries.get(i).part(), i);
            Chunk chunk = chunkOf(last);
            chunk.entry = loads.entries.get(i);
            int cut = cutAfter(chunk.copies, usedElsewhere, last);
            if (cut > 0 && cut <= chunk.copies.indexOf(last)) {
                List<Copy> shared = chunk.copies.subList(0, cut);
                put(shared, new Chunk());
                shared.clear();
            }
        }
    }

    /** Returns the first place behind some copies that is inside no cycle. */
    private int cutAfter(List<Copy> copies, Set<Copy> wanted, Copy entry) {
        Map<Copy, Integer> position = new HashMap<>();
        copies.forEach(copy -> position.put(copy, position.size()));
        int cut = 0;
        int cyclesEnd = 0;
        for (int i = 0; copies.get(i) != entry; i++) {
            for (Copy member : Objects.requireNonNull(cycleOf.get(copies.get(i)))) {
                cyclesEnd = Math.max(cyclesEnd, position.getOrDefault(member, i) + 1);
            }
            cut = i < cut || wanted.contains(copies.get(i)) ? cyclesEnd : cut;
        }
        return cut;
    }

    private boolean isExportedTo(Copy user, Chunk chunk, Part.Binding binding) {
        Copy last = chunk.copies.get(chunk.copies.size() - 1);
        ChunkEntry entry = entries.get(last.part);
        return entry != null && user.imports.contains(last) && entry.exports().containsValue(binding);
    }
}
