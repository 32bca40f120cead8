package dev.biu.bundle.script.chunk;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;

/** Orders in which things run. */
public final class ExecutionOrder {
    private ExecutionOrder() {}

    private record Visit<T>(T node, Iterator<T> next) {}

    /** Returns what a browser runs for a module: each import first, depth first, each once. */
    public static <T> List<T> postOrder(T start, Function<T, Collection<T>> imports) {
        return postOrder(start, imports, new HashSet<T>()::add);
    }

    /** @param isFirstVisit is asked at each visit of a module */
    static <T> List<T> postOrder(T start, Function<T, Collection<T>> imports, Predicate<T> isFirstVisit) {
        List<T> order = new ArrayList<>();
        Deque<Visit<T>> path = new ArrayDeque<>();
        if (isFirstVisit.test(start)) {
            path.push(new Visit<>(start, imports.apply(start).iterator()));
        }
        while (!path.isEmpty()) {
            if (path.element().next().hasNext()) {
                T next = path.element().next().next();
                if (isFirstVisit.test(next)) {
                    path.push(new Visit<>(next, imports.apply(next).iterator()));
                }
            } else {
                order.add(path.pop().node());
            }
        }
        return order;
    }

    /** Returns the longest stretches that each sequence has either whole and unbroken, or not at all. */
    public static <T> List<List<T>> commonRuns(Collection<List<T>> sequences, BiPredicate<T, T> mayJoin) {
        Map<T, Optional<T>> before = new LinkedHashMap<>();
        Map<T, Optional<T>> after = new HashMap<>();
        for (List<T> sequence : sequences) {
            for (int i = 0; i < sequence.size(); i++) {
                before.merge(sequence.get(i), at(sequence, i - 1), ExecutionOrder::agreed);
                after.merge(sequence.get(i), at(sequence, i + 1), ExecutionOrder::agreed);
            }
        }
        List<List<T>> runs = new ArrayList<>();
        before.forEach((item, previous) -> {
            if (previous.filter(other -> Optional.of(item).equals(after.get(other)) && mayJoin.test(other, item))
                    .isEmpty()) {
                runs.add(new ArrayList<>());
            }
            // Items that always follow each other were also first seen one after the other.
            runs.get(runs.size() - 1).add(item);
        });
        return runs;
    }

    private static <T> Optional<T> at(List<T> sequence, int index) {
        return index < 0 || index >= sequence.size() ? Optional.empty() : Optional.of(sequence.get(index));
    }

    private static <T> Optional<T> agreed(Optional<T> one, Optional<T> other) {
        return one.equals(other) ? one : Optional.empty();
    }
}
