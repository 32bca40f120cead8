package dev.biu.bundle.script.split;

import dev.biu.bundle.link.Ref;
import dev.biu.bundle.script.rewrite.ImportPaths;
import dev.biu.bundle.script.rewrite.ImportQuery;
import dev.biu.bundle.script.split.Graph.Edge;
import dev.biu.bundle.script.split.Graph.Via;
import dev.biu.engine.esbuild.Metafile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What goes into one root's bundle, and where the bundle ends.
 *
 * @param files the root and everything that is inlined into it or into its lazy chunks
 * @param lazyTargets the inlined files that are imported lazily
 * @param exits the edges that lead to linked modules or URLs
 * @param links the scripts that those files name in strings
 */
record RootContents(Set<String> files, Set<String> lazyTargets, List<Edge> exits, Set<Ref> links) {

    static RootContents of(String root, Graph graph, Set<String> linked) {
        RootContents reach = new RootContents(
                new LinkedHashSet<>(), new LinkedHashSet<>(), new ArrayList<>(), new LinkedHashSet<>());
        Deque<String> pending = new ArrayDeque<>(List.of(root));
        reach.files.add(root);
        while (!pending.isEmpty()) {
            String id = pending.remove();
            graph.node(id).ifPresent(node -> reach.links.addAll(node.links()));
            for (Edge edge : graph.edges(id)) {
                if (edge.via() == Via.URL || module(edge, linked).isPresent()) {
                    reach.exits.add(edge);
                    continue;
                }
                if (edge.via() == Via.LAZY) {
                    reach.lazyTargets.add(edge.target());
                }
                if (reach.files.add(edge.target())) {
                    pending.add(edge.target());
                }
            }
        }
        return reach;
    }

    /** Returns the linked module to which an edge leads, whatever its query. */
    static Optional<String> module(Edge edge, Set<String> linked) {
        return linked.isEmpty() ? Optional.empty() : linkable(edge).filter(linked::contains);
    }

    /** Returns the file to which an edge leads, unless the edge needs a copy of its own. */
    static Optional<String> linkable(Edge edge) {
        String suffix = Metafile.suffix(edge.target());
        boolean copies = edge.via() == Via.REQUIRE
                || edge.via() == Via.URL
                || suffix.contains(ImportPaths.PRIVATE_COPY)
                || ImportQuery.of(suffix).isPresent();
        return copies
                ? Optional.empty()
                : Optional.of(edge.target().substring(0, edge.target().length() - suffix.length()));
    }
}
