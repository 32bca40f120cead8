package dev.biu.pipeline;

import dev.biu.api.Host;
import dev.biu.api.Options;
import dev.biu.bundle.BuildServices;
import dev.biu.output.cache.GzipSizes;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.Layout;
import dev.biu.source.Workers;
import org.jspecify.annotations.Nullable;

/** All that a build from the cache needs. The classes of the engines are loaded only when there is something to compile. */
final class BasicServices implements AutoCloseable {
    final Workers workers = new Workers();
    final ResultCache results;
    private final Options options;
    private final Host host;
    private final Layout layout;
    private volatile @Nullable BuildServices all;

    BasicServices(Options options, Host host, Layout layout) {
        this.options = options;
        this.host = host;
        this.layout = layout;
        this.results = new ResultCache(options, layout, host);
    }

    GzipSizes gzipSizes() {
        return new GzipSizes(results, layout, workers);
    }

    synchronized BuildServices all() {
        if (all == null) {
            all = new BuildServices(options, host, layout, workers, results);
        }
        return all;
    }

    @Override
    public void close() {
        BuildServices started = all;
        try (workers) {
            if (started != null) {
                started.close();
            }
        }
    }
}
