package dev.biu.bundle.script.chunk;

import dev.biu.bundle.script.chunk.EntryLoads.Copy;
import dev.biu.syntax.js.Tokens;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Spares a request for each of the tiny helpers that several lazy imports share, by loading them with the root. Only files
 * that declare nothing but functions move: they run no code, so it cannot matter when they load.
 *
 * @param mayMove tells the files of packages, by their ids; the project's own lazy code stays where its author put it
 */
record SmallChunks(Tokens tokens, Predicate<String> mayMove) {

    /** In characters before minifying. A request's headers are about as long as such a chunk. */
    private static final int SMALL = 2000;

    /** The root may grow by one part in this many. */
    private static final int SHARE = 50;

    /** Adds imports to the root of a bundle that has only one, and tells whether it added any. */
    boolean joinRoot(EntryLoads loads) {
        if (loads.entries.size() < 3 || loads.entries.get(1).isRoot()) {
            return false;
        }
        Set<Part> atOnce = new HashSet<>();
        loads.sequence(0).forEach(copy -> atOnce.add(copy.part));
        // Code that awaits a lazy import would wait for ever, if that import needed a chunk which runs after it.
        if (atOnce.stream().anyMatch(part -> part.awaits) || !sharesCode(loads, atOnce)) {
            return false;
        }
        int room = length(atOnce) / SHARE;
        boolean added = false;
        for (Set<Part> group : sharedGroups(loads)) {
            if (length(group) <= Math.min(SMALL, room)
                    && group.stream().allMatch(part -> mayJoin(part, group, atOnce))) {
                room -= length(group);
                atOnce.addAll(group);
                added |= loads.entries.get(0).part().imports.addAll(group);
            }
        }
        return added;
    }

    /** Only then does the root have a shared chunk for the helpers to go into. */
    private static boolean sharesCode(EntryLoads loads, Set<Part> atOnce) {
        return IntStream.range(1, loads.entries.size())
                .mapToObj(loads::sequence)
                .flatMap(List::stream)
                .flatMap(copy -> copy.part.uses.stream())
                .anyMatch(binding -> !binding.isCopied() && atOnce.contains(binding.owner()));
    }

    /** Returns the parts that the same lazy entries load. The most used come first, and so before their importers. */
    private static List<Set<Part>> sharedGroups(EntryLoads loads) {
        Map<BitSet, Set<Part>> groups = new LinkedHashMap<>();
        Set<Copy> seen = new HashSet<>();
        for (int entry = 1; entry < loads.entries.size(); entry++) {
            for (Copy copy : loads.sequence(entry)) {
                if (seen.add(copy) && copy.loaders.cardinality() > 1) {
                    groups.computeIfAbsent(copy.loaders, unused -> new LinkedHashSet<>())
                            .add(copy.part);
                }
            }
        }
        return groups.entrySet().stream()
                .sorted(Comparator.comparingInt(group -> -group.getKey().cardinality()))
                .map(Map.Entry::getValue)
                .toList();
    }

    private boolean mayJoin(Part part, Set<Part> group, Set<Part> atOnce) {
        return part.kind == Part.Kind.MODULE
                && mayMove.test(part.module)
                && part.early.isEmpty()
                && part.text.isEmpty()
                && part.lazyImports.isEmpty()
                && part.imports.stream().allMatch(other -> atOnce.contains(other) || group.contains(other))
                && part.statements.stream().allMatch(statement -> isFunction(statement) || isAlias(statement, part));
    }

    private boolean isFunction(Statement statement) {
        return statement.first() == statement.end() || tokens.is(statement.first(), "function");
    }

    /** Reads {@code var a_default = a;}, where the same file declares the function {@code a}. */
    private boolean isAlias(Statement statement, Part part) {
        int first = statement.first();
        return statement.end() == first + 5
                && tokens.is(first, "var")
                && tokens.is(first + 2, "=")
                && part.statements.stream()
                        .anyMatch(other -> other.end() > other.first()
                                && tokens.are(other.first(), "function", tokens.text(first + 3)));
    }

    private int length(Collection<Part> parts) {
        return parts.stream().mapToInt(part -> part.length(tokens)).sum();
    }
}
