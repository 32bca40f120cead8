package dev.biu.bundle.script.chunk;

import dev.biu.bundle.script.chunk.EntryLoads.Copy;
import dev.biu.bundle.script.chunk.Part.Binding;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives each chunk its imports: first those that set the order, then those that only fetch a name. */
record ChunkImports(EntryLoads loads, Partition partition) {

    void connect(Collection<Chunk> chunks) {
        chunks.forEach(this::importInOrder);
        for (Chunk chunk : chunks) {
            for (Copy copy : chunk.copies) {
                for (Binding binding : copy.part.uses) {
                    if (binding.owner() != null && !binding.isCopied()) {
                        fetch(copy, loads.copy(binding.owner(), copy.loaders.nextSetBit(0)), binding.name());
                    }
                }
            }
        }
    }

    /**
     * Returns a chunk of nothing but an entry's exports, if its own chunk has to export more than those, as in a cycle.
     * That chunk is then no entry any more.
     */
    static Optional<Chunk> facadeOf(Chunk chunk) {
        ChunkEntry entry = chunk.entry;
        Set<String> names = entry == null
                ? chunk.exports
                : entry.exports().values().stream().map(Binding::name).collect(Collectors.toSet());
        if (names.containsAll(chunk.exports)) {
            return Optional.empty();
        }
        Chunk facade = new Chunk();
        facade.entry = entry;
        facade.importFrom(chunk).addAll(names);
        chunk.entry = null;
        chunk.exports.addAll(names);
        return Optional.of(facade);
    }

    /** An entry lists all that must run, in order. Any other chunk finds its imports done, but for those that await. */
    private void importInOrder(Chunk chunk) {
        Copy last = chunk.copies.stream()
                .filter(copy -> chunk.entry != null && copy.part == chunk.entry.part())
                .findFirst()
                .orElse(chunk.copies.get(0));
        List<Copy> before;
        if (chunk.entry != null || partition.splitCycles.contains(last)) {
            before = ExecutionOrder.postOrder(
                    last,
                    copy -> copy != last && partition.splitCycles.contains(copy)
                            ? List.of()
                            : copy.imports.stream()
                                    .filter(other -> other.loaders.intersects(last.loaders) || partition.isAsync(other))
                                    .toList());
        } else {
            before = chunk.copies.stream()
                    .flatMap(copy -> copy.imports.stream())
                    .filter(partition::isAsync)
                    .toList();
        }
        before.stream()
                .filter(partition.ordered::contains)
                .map(partition::chunkOf)
                .filter(other -> other != chunk)
                .forEach(chunk::importFrom);
    }

    /** In a split cycle, a direct import could run its target too early, so a name takes the way that the sources do. */
    private void fetch(Copy user, Copy owner, String name) {
        Chunk importer = partition.chunkOf(user);
        for (Copy hop : partition.splitCycles.contains(user) ? way(user, owner) : List.of(owner)) {
            if (hop == owner || (partition.splitCycles.contains(hop) && partition.inOneCycle(user, hop))) {
                Chunk next = partition.chunkOf(hop);
                if (next != importer && importer.imports.values().stream().noneMatch(names -> names.contains(name))) {
                    importer.importFrom(next).add(name);
                    next.exports.add(name);
                }
                importer = next;
            }
        }
    }

    /** Returns the shortest chain of imports from one copy to another, without its start. */
    private static List<Copy> way(Copy from, Copy to) {
        Map<Copy, Copy> previous = new HashMap<>(Map.of(from, from));
        Deque<Copy> pending = new ArrayDeque<>(List.of(from));
        while (!previous.containsKey(to)) {
            Copy copy = pending.remove();
            copy.imports.stream()
                    .filter(next -> previous.putIfAbsent(next, copy) == null)
                    .forEach(pending::add);
        }
        Deque<Copy> way = new ArrayDeque<>();
        for (Copy copy = to; copy != from; copy = Objects.requireNonNull(previous.get(copy))) {
            way.push(copy);
        }
        return List.copyOf(way);
    }
}
