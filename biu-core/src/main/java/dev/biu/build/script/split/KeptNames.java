package dev.biu.build.script.split;

import dev.biu.output.cache.ResultCache;
import dev.biu.source.Layout;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Whether a script read the names of classes or functions in a project's last good build. Where plugins see each script
 * first, only a bundle reveals that. This is a guess for the next build, which checks it.
 */
public final class KeptNames {
    private final ResultCache results;
    private final String key;
    private @Nullable Boolean wereKept;

    public KeptNames(ResultCache results, Layout layout) {
        this.results = results;
        this.key = "kept names " + layout.project() + "\n" + layout.id();
    }

    /** @param first makes the guess if no build has left one */
    public synchronized boolean guess(BooleanSupplier first) {
        if (wereKept == null) {
            wereKept = results.get(key).map(in -> in.number() != 0).orElseGet(first::getAsBoolean);
        }
        return wereKept;
    }

    public boolean guess() {
        return guess(() -> false);
    }

    public synchronized void remember(boolean areKept) {
        if (areKept != guess()) {
            wereKept = areKept;
            results.put(key, out -> out.number(areKept ? 1 : 0));
        }
    }
}
