package dev.biu.build.script.split;

import dev.biu.build.script.split.Graph.Edge;
import dev.biu.build.script.split.Graph.Node;
import dev.biu.build.script.split.Graph.Via;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A module's imports run before its own code, inlined code included. So in {@code import "./setup"; import "./lib"}, if
 * lib has an output of its own, setup needs one too or it would run second.
 */
record SideEffectOrder(Graph graph, Set<String> linked) {

    private record Visit(Edge edge, Iterator<Edge> imports) {}

    /**
     * Returns the files that must be imported first, in order; empty when inlining keeps the order.
     *
     * @param isShared tells whether a file moves to a chunk
     * @param hasRun tells whether a linked module has already run by then
     */
    List<String> mustRunFirst(String root, Predicate<String> isShared, Predicate<String> hasRun) {
        List<String> sequence = new ArrayList<>();
        int needed = 0;
        boolean inlinedEffect = false;
        List<String> inlinedGlobals = new ArrayList<>();
        Set<String> seen = new HashSet<>(Set.of(root));
        Deque<Visit> path = new ArrayDeque<>();
        path.push(new Visit(new Edge(root, Via.NAMED, ""), graph.edges(root).iterator()));
        while (!path.isEmpty()) {
            if (!path.element().imports().hasNext()) {
                Edge finished = path.pop().edge();
                if (canRunAlone(finished)) {
                    sequence.add(finished.target());
                    boolean inlined = !isShared.test(finished.target());
                    inlinedEffect |= inlined && finished.via() == Via.BARE;
                    inlinedGlobals.addAll(inlined ? globalsOf(finished.target()) : List.of());
                }
                continue;
            }
            Edge edge = path.element().imports().next();
            if (edge.via() == Via.LAZY || edge.via() == Via.REQUIRE || !seen.add(edge.target())) {
                continue;
            }
            Optional<String> module = Reach.module(edge, linked);
            boolean inChunk = module.isEmpty() && isCode(edge.target()) && isShared.test(edge.target());
            boolean hasEffects = inlinedEffect || !inlinedGlobals.isEmpty();
            boolean overtakes = hasEffects
                    && (inChunk
                            || edge.via() == Via.URL
                            || module.filter(hasRun.negate()).isPresent());
            if (overtakes && (inlinedEffect || mentionsAny(module.orElse(edge.target()), inlinedGlobals))) {

                needed = sequence.size();
            }
            module.filter(edge.target()::equals).ifPresent(sequence::add);
            if (module.isEmpty()) {
                List<Edge> imports = inChunk ? List.of() : graph.edges(edge.target());
                path.push(new Visit(edge, imports.iterator()));
            }
        }
        return List.copyOf(sequence.subList(0, needed));
    }

    private boolean canRunAlone(Edge edge) {
        return (edge.via() == Via.BARE
                        || (!edge.specifier().isEmpty()
                                && !globalsOf(edge.target()).isEmpty()))
                && Reach.linkable(edge).filter(edge.target()::equals).isPresent()
                && graph.node(edge.target())
                        .filter(node -> node.isCode() && !node.commonJs())
                        .isPresent();
    }

    private List<String> globalsOf(String id) {
        return graph.node(id).map(Node::globals).orElse(List.of());
    }

    /** A file that is imported by name is only moved for a global that the later code may read. */
    private boolean mentionsAny(String id, List<String> globals) {
        return !globals.isEmpty()
                && Reach.of(id, graph, Set.of()).files().stream()
                        .flatMap(file -> graph.node(file).stream())
                        .anyMatch(node -> globals.stream().anyMatch(node.text()::contains));
    }

    private boolean isCode(String id) {
        return graph.node(id).filter(Node::isCode).isPresent();
    }
}
