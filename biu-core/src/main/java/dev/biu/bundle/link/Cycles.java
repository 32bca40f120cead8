package dev.biu.bundle.link;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Tarjan's strongly connected components, without recursion, since a chain of pages can be long. */
public final class Cycles<T> {

    private final Function<T, Collection<T>> edges;
    private final Map<T, Visit<T>> visits = new HashMap<>();
    private final Deque<Visit<T>> unassigned = new ArrayDeque<>();
    private final List<List<T>> components = new ArrayList<>();

    private static final class Visit<T> {
        final T node;
        final int index;
        final Iterator<T> successors;
        int lowest;
        boolean assigned;

        Visit(T node, int index, Iterator<T> successors) {
            this.node = node;
            this.index = index;
            this.lowest = index;
            this.successors = successors;
        }
    }

    private Cycles(Function<T, Collection<T>> edges) {
        this.edges = edges;
    }

    /** Returns each cycle, and each node that is in none, after everything that it leads to. */
    public static <T> List<List<T>> leavesFirst(Collection<T> nodes, Function<T, Collection<T>> edges) {
        Cycles<T> search = new Cycles<>(edges);
        for (T node : nodes) {
            if (!search.visits.containsKey(node)) {
                search.from(node);
            }
        }
        return search.components;
    }

    private void from(T root) {
        Deque<Visit<T>> path = new ArrayDeque<>(List.of(open(root)));
        while (!path.isEmpty()) {
            Visit<T> current = path.element();
            if (current.successors.hasNext()) {
                T next = current.successors.next();
                Visit<T> seen = visits.get(next);
                if (seen == null) {
                    path.push(open(next));
                } else if (!seen.assigned) {
                    current.lowest = Math.min(current.lowest, seen.index);
                }
            } else {
                path.pop();
                if (current.lowest == current.index) {
                    close(current);
                } else {
                    path.element().lowest = Math.min(path.element().lowest, current.lowest);
                }
            }
        }
    }

    private Visit<T> open(T node) {
        Visit<T> visit = new Visit<>(node, visits.size(), edges.apply(node).iterator());
        visits.put(node, visit);
        unassigned.push(visit);
        return visit;
    }

    private void close(Visit<T> first) {
        List<T> component = new ArrayList<>();
        while (!first.assigned) {
            Visit<T> member = unassigned.pop();
            member.assigned = true;
            component.add(member.node);
        }
        components.add(component);
    }
}
