package dev.biu.dev.hot;

import dev.biu.bundle.HotSite;
import dev.biu.bundle.HotSite.Node;
import dev.biu.bundle.HotSite.Sheet;
import dev.biu.dev.serve.Update;
import dev.biu.io.Json;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Holds a whole build against what the pages have.
 *
 * @param modules with those that were pushed since the build before
 * @param sheets likewise
 */
record BuildChanges(HotSite before, Map<String, Node> modules, Map<String, Sheet> sheets, HotSite after) {

    /** Returns what a page must know of its build to follow an update up to the modules that accept it. */
    static String graph(HotSite site) {
        Map<String, Object> imports = new HashMap<>();
        site.modules().forEach((id, node) -> imports.put(id, node.imports()));
        return Json.write(Map.of("graph", Map.of("imports", imports, "pinned", List.copyOf(site.pinned()))), "");
    }

    Update.OfBuild update() {
        boolean scriptsHold = before.settings().equals(after.settings())
                && after.others().entrySet().stream()
                        .allMatch(other -> other.getValue()
                                .equals(before.others().getOrDefault(other.getKey(), other.getValue())));
        Map<String, Object> changed = new TreeMap<>();
        for (Map.Entry<String, Node> module : after.modules().entrySet()) {
            Node had = modules.get(module.getKey());
            Node now = module.getValue();
            if (had != null && !had.version().equals(now.version())) {
                changed.put(module.getKey(), Map.of("version", now.version()));
                scriptsHold &= had.runsAlone() && now.runsAlone();
            }
        }
        Set<String> accounted = new HashSet<>(before.sheets().keySet());
        accounted.addAll(after.sheets().keySet());
        if (scriptsHold) {
            accounted.addAll(before.bundles());
            accounted.addAll(after.bundles());
        }
        Map<String, List<String>> swaps = new TreeMap<>();
        sheets.forEach((identity, old) -> {
            List<Sheet> now = successors(identity, old);
            if (now.size() != 1
                    || !now.get(0).path().equals(old.path())
                    || !now.get(0).digest().equals(old.digest())) {
                swaps.put(old.path(), now.stream().map(Sheet::path).toList());
            }
        });
        return new Update.OfBuild(new Update(changed, swaps), accounted);
    }

    /** A sheet of imported files is another one as soon as one more is imported, and lazy ones split and join. */
    private List<Sheet> successors(String identity, Sheet old) {
        Sheet same = after.sheets().get(identity);
        if (same != null) {
            return List.of(same);
        }
        Stream<Sheet> others = after.sheets().values().stream().sorted(Comparator.comparing(Sheet::path));
        if (old.isLazy()) {
            Set<String> files = Set.copyOf(old.imported());
            return others.filter(now -> now.isLazy() && now.imported().stream().anyMatch(files::contains))
                    .toList();
        }
        // Pages that share a script differ in how many of its styles they have from elsewhere.
        return others
                .filter(now -> now.ref().role() == old.ref().role()
                        && now.ref().file().equals(old.ref().file()))
                .min(Comparator.comparingLong(now -> difference(old.imported(), now.imported())))
                .stream()
                .toList();
    }

    private static long difference(List<String> one, List<String> other) {
        return one.size()
                + other.size()
                - 2 * one.stream().filter(Set.copyOf(other)::contains).count();
    }
}
