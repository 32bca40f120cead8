package dev.biu.bundle.script.chunk;

import dev.biu.bundle.script.chunk.EntryLoads.Copy;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One output file. */
final class Chunk {
    /** In the order in which they run. */
    final List<Copy> copies = new ArrayList<>();

    /** The chunks that it imports, in order, each with the names that it takes from there. */
    final Map<Chunk, Set<String>> imports = new LinkedHashMap<>();

    /** The names that other chunks take from it. */
    final Set<String> exports = new TreeSet<>();

    /** Set where this is the chunk that an entry's URL leads to. */
    @Nullable
    ChunkEntry entry;

    /** The name of the function that makes its helpers and namespace objects, if {@link SetUps} needs one. */
    @Nullable
    String setUp;

    BitSet loaders() {
        return copies.get(0).loaders;
    }

    /** Tells whether this stands for a URL, and is no output. */
    boolean isExternal() {
        return copies.size() == 1 && copies.get(0).part.kind == Part.Kind.EXTERNAL;
    }

    /** Adds an import, and returns the names that it takes. */
    Set<String> importFrom(Chunk other) {
        return imports.computeIfAbsent(other, unused -> new TreeSet<>());
    }
}
