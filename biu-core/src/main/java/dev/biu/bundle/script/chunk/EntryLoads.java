package dev.biu.bundle.script.chunk;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;

/** Says which entries load each part: those that need it, unless it has surely been loaded before they are. */
final class EntryLoads {
    /** The roots, then each lazy entry that they can lead to. Bit sets count entries in this order. */
    final List<ChunkEntry> entries = new ArrayList<>();

    private final Map<String, Integer> byHolder = new HashMap<>();
    private final List<List<Part>> needs = new ArrayList<>();
    private final List<List<Copy>> sequences = new ArrayList<>();

    /** For each entry, those with an {@code import()} of it. */
    private final List<BitSet> importers = new ArrayList<>();

    /** By a part's index, its copy for each entry that needs it. */
    private final List<IntFunction<Copy>> copies = new ArrayList<>();

    /** A part as some entries have it. Entries that never meet in a page each get a copy of their own. */
    static final class Copy {
        final Part part;

        /** The entries that load it. */
        final BitSet loaders = new BitSet();

        final List<Copy> imports = new ArrayList<>();

        Copy(Part part) {
            this.part = part;
        }
    }

    /**
     * @param all by the id of their holder, roots first
     * @param pages the numbers of the roots that run together
     */
    EntryLoads(Map<String, ChunkEntry> all, List<Part> parts, Collection<Set<Integer>> pages) {
        all.forEach((holder, entry) -> {
            if (entry.isRoot()) {
                add(holder, entry);
            }
        });
        // By a part's index, the entries that need it.
        List<BitSet> needers = parts.stream().map(part -> new BitSet()).toList();
        List<BitSet> needed = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            BitSet reached = new BitSet(parts.size());
            needed.add(reached);
            needs.add(ExecutionOrder.postOrder(
                    entries.get(i).part(), part -> part.imports, part -> isFirstVisit(part, reached)));
            for (Part part : needs.get(i)) {
                needers.get(part.index).set(i);
                for (String holder : part.lazyImports) {
                    if (!byHolder.containsKey(holder)) {
                        add(holder, Objects.requireNonNull(all.get(holder)));
                    }
                    importers.get(indexOf(holder)).set(i);
                }
            }
        }
        makeCopies(parts, needers, documents(pages, needers));
        List<BitSet> before = loadedBefore(needed);
        for (int i = 0; i < entries.size(); i++) {
            sequences.add(new ArrayList<>());
            for (Part part : needs.get(i)) {
                if (!before.get(i).get(part.index)) {
                    copy(part, i).loaders.set(i);
                    sequences.get(i).add(copy(part, i));
                }
            }
        }
    }

    private static boolean isFirstVisit(Part part, BitSet reached) {
        boolean isFirst = !reached.get(part.index);
        reached.set(part.index);
        return isFirst;
    }

    int indexOf(String holder) {
        return Objects.requireNonNull(byHolder.get(holder));
    }

    Copy copy(Part part, int entry) {
        return copies.get(part.index).apply(entry);
    }

    /** Returns what an entry loads, in the order in which a browser would run it. */
    List<Copy> sequence(int entry) {
        return sequences.get(entry);
    }

    /** Given what each entry needs, returns what each is sure to find loaded, whichever way leads to it. */
    List<BitSet> loadedBefore(List<BitSet> needed) {
        BitSet everything = new BitSet();
        needed.forEach(everything::or);
        List<BitSet> before = new ArrayList<>();
        entries.forEach(entry -> before.add(entry.isRoot() ? new BitSet() : (BitSet) everything.clone()));
        List<BitSet> after = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            after.add(union(before.get(i), needed.get(i)));
        }
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int i = 0; i < entries.size(); i++) {
                BitSet sure = before.get(i);
                int count = sure.cardinality();
                importers.get(i).stream().forEach(importer -> sure.and(after.get(importer)));
                if (sure.cardinality() < count) {
                    after.set(i, union(sure, needed.get(i)));
                    changed = true;
                }
            }
        }
        return before;
    }

    private static BitSet union(BitSet one, BitSet other) {
        BitSet both = (BitSet) one.clone();
        both.or(other);
        return both;
    }

    private void add(String holder, ChunkEntry entry) {
        byHolder.put(holder, entries.size());
        entries.add(entry);
        importers.add(new BitSet());
    }

    /** Returns the sets of entries that can come to run in one document. */
    private Set<BitSet> documents(Collection<Set<Integer>> pages, List<BitSet> needers) {
        List<Set<Integer>> starts = new ArrayList<>(pages);
        List<Set<Integer>> leadsTo =
                entries.stream().<Set<Integer>>map(entry -> new HashSet<>()).toList();
        for (int i = 0; i < entries.size(); i++) {
            int entry = i;
            importers.get(i).stream().forEach(importer -> leadsTo.get(importer).add(entry));
            if (entries.get(i).isRoot()) {
                needers.get(entries.get(i).part().index).stream()
                        .forEach(needer -> leadsTo.get(needer).add(entry));
                starts.add(Set.of(i));
            }
        }
        Set<BitSet> documents = new HashSet<>();
        for (Set<Integer> page : starts) {
            BitSet document = new BitSet();
            page.forEach(root -> ExecutionOrder.postOrder(root, leadsTo::get).forEach(document::set));
            documents.add(document);
        }
        return documents;
    }

    private void makeCopies(List<Part> parts, List<BitSet> needers, Set<BitSet> documents) {
        Map<BitSet, List<BitSet>> known = new HashMap<>();
        for (Part part : parts) {
            List<BitSet> groups = known.computeIfAbsent(needers.get(part.index), all -> meeting(all, documents));
            if (groups.size() == 1) {
                Copy only = new Copy(part);
                copies.add(entry -> only);
            } else {
                Map<Integer, Copy> byEntry = new HashMap<>();
                for (BitSet group : groups) {
                    Copy copy = new Copy(part);
                    group.stream().forEach(entry -> byEntry.put(entry, copy));
                }
                copies.add(entry -> Objects.requireNonNull(byEntry.get(entry), part.module));
            }
        }
        for (Part part : parts) {
            for (BitSet group : known.getOrDefault(needers.get(part.index), List.of())) {
                int entry = group.nextSetBit(0);
                for (Part imported : part.imports) {
                    copy(part, entry).imports.add(copy(imported, entry));
                }
            }
        }
    }

    /** Splits entries into the groups that documents connect. */
    private static List<BitSet> meeting(BitSet some, Set<BitSet> documents) {
        List<BitSet> groups = new ArrayList<>();
        for (BitSet document : documents) {
            if (document.intersects(some)) {
                BitSet group = (BitSet) document.clone();
                group.and(some);
                List<BitSet> joined = groups.stream().filter(group::intersects).toList();
                groups.removeAll(joined);
                joined.forEach(group::or);
                groups.add(group);
            }
        }
        return groups;
    }
}
