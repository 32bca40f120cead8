package dev.biu.build.script;

import dev.biu.build.link.Piece;
import dev.biu.build.link.Ref;
import dev.biu.build.link.Role;
import dev.biu.build.script.split.Graph;
import dev.biu.build.script.split.Graph.Content;
import dev.biu.build.script.split.Graph.Edge;
import dev.biu.build.script.split.Graph.Via;
import dev.biu.build.script.split.Roots;
import dev.biu.source.Layout;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The compiled scripts of a site. After an error, some are absent. */
public final class Scripts {

    private final Layout layout;
    private final Map<Ref, Piece.Text> pieces;
    private final Map<Ref, Ref> aliases;
    private final Graph graph;
    private final Roots.Sources sources;
    private final Map<Ref, List<Path>> styles = new ConcurrentHashMap<>();

    Scripts(Layout layout, Map<Ref, Piece.Text> pieces, Map<Ref, Ref> aliases, Graph graph, Roots.Sources sources) {
        this.layout = layout;
        this.pieces = pieces;
        this.aliases = aliases;
        this.graph = graph;
        this.sources = sources;
    }

    public Collection<Piece.Text> pieces() {
        return pieces.values();
    }

    /** Returns the reference in the role in which it was built. */
    public Ref built(Ref ref) {
        return aliases.getOrDefault(ref, ref);
    }

    public Map<Ref, Ref> aliases() {
        return aliases;
    }

    /** Returns the stylesheets that a script comes to import, in the order of the cascade; those of lazy imports last. */
    public List<Path> stylesOf(Ref script) {
        return styles.computeIfAbsent(built(script), root -> {
            List<Path> found = new ArrayList<>();
            Set<String> seen = new HashSet<>();
            Set<Ref> seenRoots = new HashSet<>();
            Deque<String> later = new ArrayDeque<>();
            enqueue(root, seenRoots, later);
            while (!later.isEmpty()) {
                collect(new Edge(later.remove(), Via.NAMED, ""), seen, later, seenRoots, found);
            }
            return found.stream().distinct().toList();
        });
    }

    private void enqueue(Ref asked, Set<Ref> seenRoots, Deque<String> later) {
        Ref ref = built(asked);
        if ((ref.role() != Role.MODULE && ref.role() != Role.CLASSIC) || !seenRoots.add(ref)) {
            return;
        }
        if (ref.role() == Role.CLASSIC && !sources.needsBundle(ref)) {
            sources.links(ref).forEach(link -> enqueue(link, seenRoots, later));
        } else {
            later.add(layout.name(ref.file()) + ref.variant());
        }
    }

    private void collect(Edge start, Set<String> seen, Deque<String> later, Set<Ref> seenRoots, List<Path> found) {
        Deque<Iterator<Edge>> path = new ArrayDeque<>(List.of(List.of(start).iterator()));
        while (!path.isEmpty()) {
            if (!path.element().hasNext()) {
                path.pop();
                continue;
            }
            Edge edge = path.element().next();
            if (edge.via() == Via.LAZY) {
                later.add(edge.target());
            } else if (seen.add(edge.target())) {
                graph.node(edge.target()).ifPresent(node -> {
                    if (node.content() == Content.STYLE) {
                        found.add(node.file());
                    }
                    node.links().forEach(link -> enqueue(link, seenRoots, later));
                    path.push(node.edges().iterator());
                });
            }
        }
    }
}
