package dev.biu.bundle.script.chunk;

import dev.biu.bundle.link.Cycles;
import java.util.ArrayList;
import java.util.List;

/**
 * In a cycle, a file can call a function or take the namespace of one that has not run yet. A bundle has esbuild's
 * helpers and all namespace objects at its top, but a chunk of a split cycle can run before the chunks that have those.
 * So these chunks make them in a function, which is hoisted, and whichever chunk runs first calls all that it leads to.
 */
final class SetUps {

    private static final String PREFIX = "__biuSetUp";

    private SetUps() {}

    static void connect(Partition partition) {
        List<Chunk> split = partition.chunks.keySet().stream()
                .filter(partition.splitCycles::contains)
                .map(partition::chunkOf)
                .toList();
        List<Chunk> early = new ArrayList<>();
        for (List<Chunk> cycle : Cycles.leavesFirst(split, SetUps::sources)) {
            if (cycle.stream().anyMatch(SetUps::needsOne)) {
                for (Chunk chunk : cycle) {
                    chunk.setUp = PREFIX + early.size();
                    early.add(chunk);
                }
            }
        }
        for (Chunk chunk : early) {
            for (Chunk source : sources(chunk)) {
                if (source.setUp != null) {
                    chunk.importFrom(source).add(source.setUp);
                    source.exports.add(source.setUp);
                }
            }
        }
    }

    /** Returns the chunks from which one takes names. */
    private static List<Chunk> sources(Chunk chunk) {
        return chunk.imports.keySet().stream()
                .filter(other -> !chunk.importFrom(other).isEmpty())
                .toList();
    }

    private static boolean needsOne(Chunk chunk) {
        return sources(chunk).stream().anyMatch(source -> source.setUp != null)
                || chunk.copies.stream()
                        .map(copy -> copy.part)
                        .anyMatch(part -> !part.early.isEmpty()
                                || part.uses.stream().anyMatch(binding -> binding.owner() == null));
    }
}
