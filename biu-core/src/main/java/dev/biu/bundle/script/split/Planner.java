package dev.biu.bundle.script.split;

import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.script.rewrite.ImportPaths;
import dev.biu.bundle.script.split.EntryPoints.PageScripts;
import dev.biu.bundle.script.split.Graph.Edge;
import dev.biu.bundle.script.split.Graph.Node;
import dev.biu.bundle.script.split.Graph.Via;
import dev.biu.bundle.script.split.SplitPlan.Kind;
import dev.biu.bundle.script.split.SplitPlan.Root;
import dev.biu.bundle.script.split.SplitPlan.Unit;
import dev.biu.source.SitePaths;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Applies the splitting rules to a graph.  */
public final class Planner {

    /** The time that esbuild takes for each entry point grows with all the files of its run. */
    private static final int BATCH = 100;

    private final EntryPoints demand;
    private final Graph graph;
    private final Roots roots;
    private final Roots.Sources sources;
    private final boolean sharedChunks;

    private final Set<String> modules = new TreeSet<>();
    private final Set<String> wrapped = new TreeSet<>();

    private final Map<String, RootContents> reaches = new HashMap<>();
    private Set<String> linked = Set.of();

    public Planner(EntryPoints demand, Graph graph, Roots roots, Roots.Sources sources, boolean sharedChunks) {
        this.demand = demand;
        this.graph = graph;
        this.roots = roots;
        this.sources = sources;
        this.sharedChunks = sharedChunks;
    }

    /** @param awaiting the classic scripts that esbuild found to use top-level await */
    public SplitPlan plan(Set<String> awaiting) {
        for (Ref ref : roots.all) {
            if (ref.role() == Role.MODULE) {
                modules.add(roots.id(ref));
            } else if (ref.role() == Role.CLASSIC && !roots.isStandalone(ref)) {
                wrapped.add(roots.id(ref));
            }
        }
        relink();
        boolean changed = true;
        while (changed) {
            changed = settleClassicScripts(awaiting);
        }

        Map<Ref, Ref> aliases = new HashMap<>(roots.aliases);
        roots.all.stream().filter(ref -> !built(ref).equals(ref)).forEach(ref -> aliases.put(ref, built(ref)));
        aliases.replaceAll((asked, settled) -> built(settled));
        return new SplitPlan(units(), linked, specifiers(), aliases);
    }

    /** CommonJS has no named exports to link to, and a lone module that nobody imports needs no callback. */
    private void relink() {
        reaches.clear();
        linked = modules.size() + wrapped.size() < 2 && modules.stream().noneMatch(roots.imported::contains)
                ? Set.of()
                : modules.stream()
                        .filter(id -> roots.module(id).variant().isEmpty())
                        .filter(id -> graph.node(id).filter(Node::commonJs).isEmpty())
                        .collect(Collectors.toSet());
    }

    private RootContents reach(String root) {
        return reaches.computeIfAbsent(root, id -> RootContents.of(id, graph, linked));
    }

    private Ref built(Ref asked) {
        Ref ref = roots.built(asked);
        boolean promoted = ref.role() == Role.CLASSIC && !roots.isStandalone(ref) && !wrapped.contains(roots.id(ref));
        return promoted ? ref.as(Role.MODULE) : ref;
    }

    /** A classic script becomes a module only when it must share an instance, or needs syntax that only modules have. */
    private boolean settleClassicScripts(Set<String> awaiting) {
        if (wrapped.isEmpty()) {
            return false;
        }
        Set<String> sharingState = new HashSet<>();
        overlaps(true, Node::hasState).forEach(sharingState::addAll);
        List<String> promoted = wrapped.stream()
                .filter(id -> awaiting.contains(id)
                        || roots.imported.contains(id)
                        || sharingState.contains(id)
                        || reach(id).exits().stream().anyMatch(exit -> exit.via() != Via.LAZY))
                .toList();
        // A function cannot load chunks, so what it imports lazily must be a module.
        List<String> lazy = wrapped.stream()
                .filter(id -> !promoted.contains(id))
                .flatMap(id -> reach(id).lazyTargets().stream())
                .filter(id -> graph.node(id)
                        .filter(node -> node.isCode() && !node.commonJs())
                        .isPresent())
                .filter(id -> roots.module(id).variant().isEmpty())
                .toList();
        boolean changed = wrapped.removeAll(promoted);
        modules.addAll(promoted);
        changed |= modules.addAll(lazy);
        relink();
        return changed;
    }

    /** Returns the bundled roots that one page can come to run, by tags, imports and strings. */
    private Set<Ref> runBy(PageScripts page) {
        Set<Ref> seen = new LinkedHashSet<>();
        Deque<Ref> pending = new ArrayDeque<>(page.scripts());
        while (!pending.isEmpty()) {
            Ref ref = built(pending.remove());
            boolean inPage = ref.role() == Role.MODULE || ref.role() == Role.CLASSIC;
            if (inPage && seen.add(ref)) {
                if (roots.isStandalone(ref)) {
                    pending.addAll(sources.links(ref));
                } else {
                    RootContents reach = reach(roots.id(ref));
                    pending.addAll(reach.links());
                    reach.exits()
                            .forEach(exit -> RootContents.module(exit, linked)
                                    .map(roots::module)
                                    .ifPresent(pending::add));
                }
            }
        }
        seen.removeIf(roots::isStandalone);
        return seen;
    }

    private Set<Set<String>> runTogether(boolean withWrapped) {
        return demand.pages().stream()
                .map(page -> runBy(page).stream()
                        .filter(ref -> withWrapped || ref.role() == Role.MODULE)
                        .map(roots::id)
                        .collect(Collectors.toSet()))
                .filter(together -> together.size() > 1)
                .collect(Collectors.toSet());
    }

    /** Rule two's exception: returns the pairs of roots through which a page would run two copies of a file. */
    private Set<List<String>> overlaps(boolean withWrapped, Predicate<Node> matters) {
        Set<List<String>> pairs = new HashSet<>();
        for (Set<String> together : runTogether(withWrapped)) {
            Map<String, String> owners = new HashMap<>();
            for (String root : together) {
                for (String file : reach(root).files()) {
                    String owner = owners.putIfAbsent(file, root);
                    if (owner != null && graph.node(file).filter(matters).isPresent()) {
                        pairs.add(List.of(owner, root));
                    }
                }
            }
        }
        return pairs;
    }

    /** Returns, for each module that must be bundled with others, all of those. */
    private Map<String, Set<String>> groups(MappedNames mapped) {
        Map<String, Set<String>> groups = new HashMap<>();
        if (sharedChunks) {
            Set<String> everything = new TreeSet<>(modules);
            modules.forEach(id -> groups.put(id, everything));
            return groups;
        }
        Set<List<String>> pairs = overlaps(false, Node::isCode);
        for (String id : modules) {
            // Only in one bundle can the order across such an import be kept, and a missing export be seen.
            reach(id).exits().stream()
                    .filter(exit -> exit.via() == Via.STATIC && linked.contains(exit.target()))
                    .filter(exit -> mapped.of(List.of(exit.target())).equals(mapped.of(List.of(id))))
                    .forEach(exit -> pairs.add(List.of(id, exit.target())));
        }
        for (List<String> pair : pairs) {
            Set<String> first = groups.computeIfAbsent(pair.get(0), id -> new TreeSet<>(Set.of(id)));
            Set<String> second = groups.getOrDefault(pair.get(1), Set.of(pair.get(1)));
            for (String member : first.contains(pair.get(1)) ? Set.<String>of() : second) {
                first.add(member);
                groups.put(member, first);
            }
        }
        return groups;
    }

    private List<Unit> units() {
        MappedNames mapped = new MappedNames(
                demand, page -> runBy(page).stream().map(roots::id).toList());
        List<Unit> units = new ArrayList<>();
        roots.all.stream()
                .filter(ref -> built(ref).role() != Role.MODULE)
                .sorted(Comparator.comparing(roots::id).thenComparing(Ref::role))
                .forEach(ref -> {
                    boolean isWorker = ref.role() != Role.CLASSIC;
                    Kind kind = roots.isStandalone(ref) ? Kind.STANDALONE : isWorker ? Kind.WORKER : Kind.WRAPPED;
                    Set<String> names = kind == Kind.WRAPPED ? mapped.of(List.of(roots.id(ref))) : Set.of();
                    units.add(new Unit(kind, List.of(new Root(roots.id(ref), ref)), names, Set.of()));
                });
        Map<String, Set<String>> groups = groups(mapped);
        Set<Set<String>> together = sharedChunks ? Set.of(modules) : groups.isEmpty() ? Set.of() : runTogether(false);
        Map<Set<String>, List<String>> separate = new LinkedHashMap<>();
        for (String id : modules) {
            Set<String> group = groups.getOrDefault(id, Set.of(id));
            if (group.size() == 1 && !needsChunks(id)) {
                separate.computeIfAbsent(mapped.of(group), names -> new ArrayList<>())
                        .add(id);
            } else if (group.iterator().next().equals(id)) {
                units.add(new Unit(Kind.CHUNKED, rootsOf(group), mapped.of(group), within(together, group)));
            }
        }
        separate.forEach((names, ids) -> {
            for (int start = 0; start < ids.size(); start += BATCH) {
                units.add(new Unit(
                        Kind.SEPARATE,
                        rootsOf(ids.subList(start, Math.min(ids.size(), start + BATCH))),
                        names,
                        Set.of()));
            }
        });
        return units;
    }

    /** In one file, an import by URL would overtake the code before it, and an await would hold up the code after it. */
    private boolean needsChunks(String root) {
        RootContents reach = reach(root);
        List<Node> inlined = reach.files().stream()
                .skip(1)
                .flatMap(id -> graph.node(id).stream())
                .filter(Node::isCode)
                .toList();
        return !reach.lazyTargets().isEmpty()
                || inlined.stream().anyMatch(Node::awaits)
                || (!inlined.isEmpty() && reach.exits().stream().anyMatch(exit -> exit.via() != Via.LAZY));
    }

    private List<Root> rootsOf(Collection<String> ids) {
        return ids.stream().map(id -> new Root(id, roots.module(id))).toList();
    }

    private static Set<Set<String>> within(Set<Set<String>> together, Set<String> group) {
        return together.stream()
                .map(page -> page.stream().filter(group::contains).collect(Collectors.toSet()))
                .filter(page -> page.size() > 1)
                .collect(Collectors.toSet());
    }

    /** esbuild only calls back for imports that may lead to a linked module; aliases and folders must be listed. */
    private Set<String> specifiers() {
        Set<String> specifiers = new TreeSet<>();
        for (Node node : linked.isEmpty() ? List.<Node>of() : graph.nodes().values()) {
            for (Edge edge : node.edges()) {
                RootContents.module(edge, linked)
                        .filter(module -> !ImportPaths.namesFile(edge.specifier(), SitePaths.fileName(module))
                                || !node.nameable())
                        .ifPresent(module -> specifiers.add(edge.specifier()));
            }
        }
        return specifiers;
    }
}
