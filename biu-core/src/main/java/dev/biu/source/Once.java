package dev.biu.source;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the step of each key once, however many threads ask for it. Unlike {@link Map#computeIfAbsent}, a slow step holds up
 * no other key. One that throws is run again by the next to ask.
 */
public final class Once<K, V> {

    private final Map<K, Cell<V>> cells = new ConcurrentHashMap<>();

    private static final class Cell<V> {
        @Nullable
        V value;
    }

    public V get(K key, Supplier<V> step) {
        Cell<V> cell = cells.computeIfAbsent(key, unused -> new Cell<>());
        synchronized (cell) {
            if (cell.value == null) {
                cell.value = step.get();
            }
            return cell.value;
        }
    }
}
