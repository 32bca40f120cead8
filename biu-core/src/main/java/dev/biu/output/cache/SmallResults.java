package dev.biu.output.cache;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Many small results in one entry, since a file for each would cost about as much as making them. Thread-safe. */
public final class SmallResults {

    private final ResultCache results;
    private final String key;
    private final Map<String, Optional<byte[]>> earlier = new HashMap<>();
    private final Map<String, Optional<byte[]>> used = new ConcurrentHashMap<>();

    /** @param key tells the entry from those of other projects */
    public SmallResults(ResultCache results, String key) {
        this.results = results;
        this.key = key;
        results.get(key).ifPresent(in -> {
            for (long count = in.number(); count > 0; count--) {
                earlier.put(in.string(), in.optionalBytes());
            }
        });
    }

    /** @param name holds all that the result depends on, besides the entry's key */
    public Optional<byte[]> get(String name, Supplier<Optional<byte[]>> make) {
        Optional<byte[]> known = earlier.get(name);
        Optional<byte[]> result = known == null ? make.get() : known;
        used.put(name, result);
        return result;
    }

    /** Keeps what was asked for, and forgets the rest. */
    public void save() {
        if (!earlier.keySet().containsAll(used.keySet())) {
            results.put(key, out -> {
                out.number(used.size());
                used.forEach((name, result) -> {
                    out.string(name);
                    out.optionalBytes(result);
                });
            });
        }
    }
}
