package dev.biu.dev.serve;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What open pages can take without a reload.
 *
 * @param modules by id, what {@code modules.js} must know of each changed one
 * @param styles by the path of a stylesheet, those that take its place
 */
public record Update(Map<String, Object> modules, Map<String, List<String>> styles) {
    static final Update NONE = new Update(Map.of(), Map.of());

    /** @param accounted the identities of the outputs whose changes the update covers */
    public record OfBuild(Update update, Set<String> accounted) {}

    public boolean isEmpty() {
        return modules.isEmpty() && styles.isEmpty();
    }

    Update and(Map<String, String> swaps) {
        Map<String, List<String>> all = new TreeMap<>(styles);
        swaps.forEach((from, to) -> all.put(from, List.of(to)));
        return new Update(modules, all);
    }
}
