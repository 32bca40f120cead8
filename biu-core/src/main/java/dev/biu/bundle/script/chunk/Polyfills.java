package dev.biu.bundle.script.chunk;

import dev.biu.bundle.script.chunk.EntryLoads.Copy;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A package without side effects may still look at its surroundings as it runs, so it must not overtake a polyfill. Any
 * file of which nobody uses a name may be one.
 */
final class Polyfills {

    private final EntryLoads loads;
    private final Predicate<Part> runsCode;
    private final Set<Part> polyfills = new HashSet<>();

    Polyfills(EntryLoads loads, List<Part> parts, Predicate<Part> runsCode) {
        this.loads = loads;
        this.runsCode = runsCode;
        parts.stream().filter(part -> part.ordered).forEach(polyfills::add);
        loads.entries.forEach(entry -> polyfills.remove(entry.part()));
        for (Part part : parts) {
            part.uses.stream()
                    .filter(binding -> binding.owner() != part)
                    .forEach(binding -> polyfills.remove(binding.owner()));
            // The exports of a CommonJS file stand for the call that runs it.
            if (part.kind == Part.Kind.GLUE) {
                polyfills.removeAll(part.imports);
            }
        }
    }

    /**
     * Tells whether a part would run too early, and then asks for a finer partition. Mostly it is enough to end the chunk
     * behind the polyfill. Else the part keeps its place in the order, which can take several chunks.
     */
    boolean refine(Partition partition) {
        Set<Part> overtaken = new HashSet<>();
        Set<Part> overtakers = new HashSet<>();
        for (int entry = 0; entry < loads.entries.size(); entry++) {
            List<Copy> sequence = loads.sequence(entry);
            if (sequence.stream().noneMatch(copy -> polyfills.contains(copy.part))) {
                continue;
            }
            Map<Copy, Integer> times = times(partition, entry);
            Copy last = null;
            for (Copy copy : sequence.stream().filter(times::containsKey).toList()) {
                if (polyfills.contains(copy.part)) {
                    last = copy;
                } else if (last != null
                        && times.getOrDefault(copy, 0) < times.getOrDefault(last, 0)
                        && !partition.ordered.contains(copy)
                        && runsCode.test(copy.part)) {
                    overtaken.add(last.part);
                    overtakers.add(copy.part);
                }
            }
        }
        if (overtaken.stream().allMatch(part -> part.endsChunk)) {
            overtakers.forEach(part -> part.ordered = true);
        }
        overtaken.forEach(part -> part.endsChunk = true);
        return !overtaken.isEmpty();
    }

    /** Numbers the copies in the order in which an entry's chunks run them. */
    private Map<Copy, Integer> times(Partition partition, int entry) {
        Map<Copy, Integer> times = new HashMap<>();
        Chunk own = partition.chunkOf(loads.copy(loads.entries.get(entry).part(), entry));
        ExecutionOrder.postOrder(own, chunk -> chunk.loaders().get(entry) ? chunk.imports.keySet() : List.of()).stream()
                .filter(chunk -> chunk.loaders().get(entry))
                .forEach(chunk -> chunk.copies.forEach(copy -> times.put(copy, times.size())));
        return times;
    }
}
