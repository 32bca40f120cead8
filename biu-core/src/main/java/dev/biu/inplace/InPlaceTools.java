package dev.biu.inplace;

import dev.biu.api.Options;
import dev.biu.delivery.Delivery;
import dev.biu.engine.esbuild.Esbuild;
import dev.biu.output.Precompressor;
import dev.biu.output.Site;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.findings.Findings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What the work in place borrows from the bundler. No engine starts before it is asked for. */
public interface InPlaceTools {
    /**
     * Builds a site in memory, by the rules for the source folder. Returns nothing after an error.
     *
     * @param replaced texts that stand in for the files at their paths
     * @param changed files that are known to have changed
     */
    Optional<Site> build(Options options, Map<String, String> replaced, Set<Path> changed, Findings findings);

    Esbuild esbuild();

    Precompressor precompressor(List<String> formats);

    Delivery.Compressors compressors(Options options);

    ResultCache results();
}
