package dev.biu.bundle.script.chunk;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Says which entries load each part: those that need it, unless it has surely been loaded before they are. */
final class EntryLoads {
    /** The roots, then each lazy entry that they can lead to. Bit sets count entries in this order. */
    final List<ChunkEntry> entries = new ArrayList<>();

    private final Map<String, Integer> byHolder = new HashMap<>();
    private final List<List<Part>> needs = new ArrayList<>();

    /** For each entry, those with an {@code import()} of it. */
    private final List<BitSet> importers = new ArrayList<>();

    private final List<Map<Part, Copy>> copies = new ArrayList<>();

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
    EntryLoads(Map<String, ChunkEntry> all, Collection<Set<Integer>> pages) {
        all.forEach((holder, entry) -> {
            if (entry.isRoot()) {
                add(holder, entry);
            }
        });
        for (int i = 0; i < entries.size(); i++) {
            needs.add(ExecutionOrder.postOrder(entries.get(i).part(), part -> part.imports));
            for (Part part : needs.get(i)) {
                for (String holder : part.lazyImports) {
                    if (!byHolder.containsKey(holder)) {
                        add(holder, Objects.requireNonNull(all.get(holder)));
                    }
                    importers.get(indexOf(holder)).set(i);
                }
            }
        }
        makeCopies(documents(pages));
    }

    int indexOf(String holder) {
        return Objects.requireNonNull(byHolder.get(holder));
    }

    Copy copy(Part part, int entry) {
        return Objects.requireNonNull(copies.get(entry).get(part), part.module);
    }

    /** Returns what an entry loads, in the order in which a browser would run it. */
    List<Copy> sequence(int entry) {
        return needs.get(entry).stream()
                .map(part -> copy(part, entry))
                .filter(copy -> copy.loaders.get(entry))
                .toList();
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
    private Set<BitSet> documents(Collection<Set<Integer>> pages) {

        Map<Part, Integer> byPart = new HashMap<>();
        for (int i = 0; i < entries.size() && entries.get(i).isRoot(); i++) {

            byPart.put(entries.get(i).part(), i);
        }
        List<Set<Integer>> leadsTo = new ArrayList<>();
        for (List<Part> needed : needs) {
            Set<Integer> others = new HashSet<>();
            for (Part part : needed) {
                Optional.ofNullable(byPart.get(part)).ifPresent(others::add);
                part.lazyImports.forEach(holder -> others.add(indexOf(holder)));
            }
            leadsTo.add(others);
        }
        List<Set<Integer>> starts = new ArrayList<>(pages);
        byPart.values().forEach(root -> starts.add(Set.of(root)));
        Set<BitSet> documents = new HashSet<>();
        for (Set<Integer> page : starts) {
            BitSet document = new BitSet();
            page.forEach(root -> ExecutionOrder.postOrder(root, leadsTo::get).forEach(document::set));
            documents.add(document);
        }
        return documents;
    }

    private void makeCopies(Set<BitSet> documents) {
        Map<Part, BitSet> needers = new LinkedHashMap<>();
        List<BitSet> needed = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            copies.add(new HashMap<>());
            needed.add(new BitSet());
            for (Part part : needs.get(i)) {
                needers.computeIfAbsent(part, unused -> new BitSet()).set(i);
                needed.get(i).set(part.index);
            }
        }
        List<BitSet> before = loadedBefore(needed);
        Map<BitSet, List<BitSet>> groups = new HashMap<>();
        Map<Copy, Integer> someNeeder = new LinkedHashMap<>();
        needers.forEach((part, all) -> {
            for (BitSet group : groups.computeIfAbsent(all, unused -> meeting(all, documents))) {
                Copy copy = new Copy(part);
                someNeeder.put(copy, group.nextSetBit(0));
                group.stream().forEach(entry -> {
                    copies.get(entry).put(part, copy);
                    copy.loaders.set(entry, !before.get(entry).get(part.index));
                });
            }
        });
        someNeeder.forEach((copy, entry) -> copy.part.imports.forEach(part -> copy.imports.add(copy(part, entry))));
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
