package dev.biu.build.script.split;

import dev.biu.output.cache.ResultCache;
import dev.biu.source.Layout;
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

    public synchronized boolean guess() {
        if (wereKept == null) {
            wereKept = results.get(key).filter(in -> in.number() != 0).isPresent();
        }
        return wereKept;
    }

    public synchronized void remember(boolean areKept) {
        if (areKept != guess()) {
            wereKept = areKept;
            results.put(key, out -> out.number(areKept ? 1 : 0));
        }
    }
}
