package dev.biu.bundle.script;

import dev.biu.bundle.link.Piece;
import dev.biu.bundle.link.Placeholders;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.script.chunk.ExecutionOrder;
import dev.biu.bundle.script.hot.HotScripts;
import dev.biu.bundle.script.split.Graph;
import dev.biu.bundle.script.split.Graph.Content;
import dev.biu.bundle.script.split.Graph.Edge;
import dev.biu.bundle.script.split.Graph.Node;
import dev.biu.bundle.script.split.Graph.Via;
import dev.biu.bundle.script.split.Roots;
import dev.biu.source.Layout;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The compiled scripts of a site. After an error, some are absent. */
public final class Scripts {

    private final Layout layout;
    private final Placeholders placeholders;
    private final Map<Ref, List<Ref>> imports = new ConcurrentHashMap<>();
    private final Map<Ref, List<Ref>> targets = new ConcurrentHashMap<>();
    private final List<Bundle> bundles;
    private final Map<Ref, Piece.Text> pieces = new HashMap<>();
    private final Map<Ref, Ref> aliases;
    private final Graph graph;
    private final boolean importsStyles;
    private final Roots.Sources sources;
    private final Map<Path, List<Set<Path>>> keptByRoot = new HashMap<>();
    private final Map<Ref, List<Path>> styles = new ConcurrentHashMap<>();

    Scripts(
            Layout layout,
            Placeholders placeholders,
            List<Bundle> bundles,
            Map<Ref, Ref> aliases,
            Graph graph,
            Roots.Sources sources) {
        this.layout = layout;
        this.placeholders = placeholders;
        this.bundles = bundles;
        bundles.forEach(bundle -> bundle.pieces().forEach(piece -> pieces.put(piece.ref(), piece)));
        this.aliases = aliases;
        this.graph = graph;
        this.importsStyles = graph.nodes().values().stream().anyMatch(node -> node.content() == Content.STYLE);
        this.sources = sources;
        bundles.forEach(bundle -> bundle.nodes()
                .values()
                .forEach(node -> node.keptStyles()
                        .ifPresent(files -> keptByRoot
                                .computeIfAbsent(node.file(), root -> new ArrayList<>())
                                .add(files))));
    }

    public Collection<Piece.Text> pieces() {
        return pieces.values();
    }

    public Optional<Piece.Text> piece(Ref ref) {
        return Optional.ofNullable(pieces.get(ref));
    }

    public void replace(Piece.Text piece) {
        pieces.put(piece.ref(), piece);
        targets.remove(piece.ref());
    }

    /** Returns a script and all that it can come to load in its own document. */
    public List<Ref> loadedBy(Ref script) {
        return ExecutionOrder.postOrder(built(script), ref -> targets.computeIfAbsent(ref, this::targetsOf));
    }

    private List<Ref> targetsOf(Ref script) {
        return piece(script).stream()
                .flatMap(piece -> placeholders.targets(piece.code().text()).stream())
                .map(this::built)
                .filter(ref -> ref.role() != Role.WORKER && ref.role() != Role.SERVICE_WORKER)
                .toList();
    }

    /** Returns the files that a built script imports, however indirectly and itself included. */
    public List<Node> sourcesOf(Ref script) {
        return ExecutionOrder.postOrder(
                        layout.name(script.file()) + script.variant(),
                        id -> graph.node(id).stream()
                                .flatMap(node -> node.edges().stream())
                                .map(Edge::target)
                                .toList())
                .stream()
                .flatMap(id -> graph.node(id).stream())
                .toList();
    }

    public HotScripts hot() {
        HotScripts hot = new HotScripts(graph, new HashMap<>(), new HashSet<>());
        bundles.forEach(bundle -> bundle.hot().ifPresent(modules -> {
            modules.forEach(hot.sources()::putIfAbsent);
            bundle.pieces().forEach(piece -> hot.bundles().add(piece.ref()));
        }));
        return hot;
    }

    /** Returns the reference in the role in which it was built. */
    public Ref built(Ref ref) {
        return aliases.getOrDefault(ref, ref);
    }

    public Map<Ref, Ref> aliases() {
        return aliases;
    }

    /** Returns the stylesheets that a script comes to import, in the order of the cascade, but for those of its chunks. */
    public List<Path> stylesOf(Ref script) {
        return styles.computeIfAbsent(built(script), root -> {
            if (!importsStyles) {
                return List.of();
            }
            Set<Path> found = new LinkedHashSet<>();
            Set<String> seen = new HashSet<>();
            Set<Edge> followed = new HashSet<>();
            Set<Ref> seenRoots = new HashSet<>();
            Set<Set<Path>> kept = Collections.newSetFromMap(new IdentityHashMap<>());
            Deque<Edge> later = new ArrayDeque<>();
            enqueue(root, seenRoots, later);
            while (!later.isEmpty()) {
                Edge start = later.remove();
                List<Node> nodes = graph.staticImports(start.target(), start.toChunk() ? seen : new HashSet<>());
                for (Node node : nodes) {
                    kept.addAll(keptByRoot.getOrDefault(node.file(), List.of()));
                    if (node.content() == Content.STYLE && !start.toChunk()) {
                        found.add(node.file());
                    }
                    node.links().forEach(link -> enqueue(link, seenRoots, later));
                    node.edges().stream()
                            .filter(edge -> edge.via() == Via.LAZY && followed.add(edge))
                            .forEach(later::add);
                }
            }
            found.removeIf(file -> kept.stream().noneMatch(files -> files.contains(file)));
            return List.copyOf(found);
        });
    }

    /** Returns the outputs that a script imports statically, however indirectly. */
    public Set<Ref> staticImportsOf(Ref script) {
        Set<Ref> found = new LinkedHashSet<>(List.of(built(script)));
        Deque<Ref> pending = new ArrayDeque<>(found);
        while (!pending.isEmpty()) {
            imports.computeIfAbsent(pending.remove(), this::directImportsOf).stream()
                    .filter(found::add)
                    .forEach(pending::add);
        }
        found.remove(built(script));
        return found;
    }

    private List<Ref> directImportsOf(Ref script) {
        Piece.Text piece = pieces.get(script);
        String text = piece == null ? "" : piece.code().text();
        return placeholders.holes(text).stream()
                .filter(hole -> hole.isStaticImportIn(text) && "\"'".indexOf(text.charAt(hole.end())) >= 0)
                .map(hole -> built(hole.link().target()))
                .toList();
    }

    private void enqueue(Ref asked, Set<Ref> seenRoots, Deque<Edge> later) {
        Ref ref = built(asked);
        if ((ref.role() != Role.MODULE && ref.role() != Role.CLASSIC) || !seenRoots.add(ref)) {
            return;
        }
        if (ref.role() == Role.CLASSIC && !sources.needsBundle(ref)) {
            sources.links(ref).forEach(link -> enqueue(link, seenRoots, later));
        } else {
            later.add(new Edge(layout.name(ref.file()) + ref.variant(), Via.STATIC, ""));
        }
    }
}
