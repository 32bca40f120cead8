package dev.biu.output.cache;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Many small results in one entry, since a file for each would cost about as much as making them. A large one gets an
 * entry of its own. Thread-safe.
 */
public final class SmallResults<T> {
    private static final int SMALL_BYTES = 32 << 10;

    private final ResultCache results;
    private final Kind<T> kind;
    private final String key;
    private final Map<String, T> earlier = new HashMap<>();
    private final Map<String, T> used = new ConcurrentHashMap<>();

    /** A kind of result, and how it is stored. */
    public record Kind<T>(String name, Function<CacheFile.Reader, T> read, BiConsumer<T, CacheFile.Writer> write) {}

    /** @param group tells the entry from those of other projects */
    public SmallResults(ResultCache results, Kind<T> kind, String group) {
        this.results = results;
        this.kind = kind;
        this.key = CacheKey.ofProduct() + " all " + kind.name + " " + group;
        results.get(key).ifPresent(in -> {
            for (long count = in.number(); count > 0; count--) {
                earlier.put(in.string(), kind.read.apply(in));
            }
        });
    }

    /**
     * @param name holds all that the result depends on
     * @param size of the input that the result grows with
     */
    public T get(String name, long size, Supplier<T> make) {
        if (size >= SMALL_BYTES) {
            return alone(CacheKey.ofProduct() + " one " + kind.name + " " + name, make);
        }
        T known = earlier.get(name);
        T result = known == null ? make.get() : known;
        used.put(name, result);
        return result;
    }

    private T alone(String ownKey, Supplier<T> make) {
        return results.get(ownKey).map(kind.read).orElseGet(() -> {
            T made = make.get();
            results.put(ownKey, out -> kind.write.accept(made, out));
            return made;
        });
    }

    /** Keeps what was asked for, and forgets the rest. */
    public void save() {
        if (!earlier.keySet().containsAll(used.keySet())) {
            results.put(key, out -> {
                out.number(used.size());
                used.forEach((name, result) -> {
                    out.string(name);
                    kind.write.accept(result, out);
                });
            });
        }
    }
}
