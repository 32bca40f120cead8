package dev.biu.build.script.split;

import dev.biu.build.script.split.SplitPlan.Kind;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.Layout;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The modules that were each cut into chunks of their own in a project's last good build. Among several modules, only a
 * bundle reveals them. This is for the next build's first guess.
 */
public final class ChunkedModules {
    private final ResultCache results;
    private final String key;
    private @Nullable Set<String> ids;

    public ChunkedModules(ResultCache results, Layout layout) {
        this.results = results;
        this.key = "chunked modules " + layout.project() + "\n" + layout.id();
    }

    public synchronized Set<String> guess() {
        if (ids == null) {
            ids = results.get(key).map(in -> Set.copyOf(in.strings())).orElse(Set.of());
        }
        return ids;
    }

    public synchronized void remember(SplitPlan plan) {
        Set<String> found = new TreeSet<>();
        for (SplitPlan.Unit unit : plan.units()) {
            if (unit.kind() == Kind.CHUNKED && unit.roots().size() == 1) {
                found.add(unit.roots().get(0).id());
            }
        }
        if (!found.equals(guess())) {
            ids = found;
            results.put(key, out -> out.all(found));
        }
    }
}
