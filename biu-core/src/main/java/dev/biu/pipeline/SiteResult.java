package dev.biu.pipeline;

import dev.biu.api.BuildResult.Output;
import dev.biu.inplace.InPlaceStep;
import dev.biu.output.Site;
import dev.biu.output.cache.BuildCache;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What has become of a site.
 *
 * @param site absent when the cache spared the build
 * @param folder where it is
 * @param outputs those of the site
 * @param allOutputs with the files that were changed in place
 * @param table the summary to show, if any
 */
record SiteResult(
        Optional<Site> site,
        Optional<Path> folder,
        List<Output> outputs,
        List<Output> allOutputs,
        List<Path> unusedSources,
        List<String> table,
        Reporter.Origin origin) {
    /** An earlier step of the same build has taken care of it. */
    static final SiteResult DONE = none(Optional.empty());

    static SiteResult none(Optional<Site> site) {
        return new SiteResult(
                site, Optional.empty(), List.of(), List.of(), List.of(), List.of(), Reporter.Origin.LAST_BUILD);
    }

    static SiteResult of(
            Optional<Site> site, Path folder, List<Output> written, BuildCache.Report report, Reporter.Origin origin) {
        // Linked templates wait in biu's own folder.
        List<Output> own = written.stream()
                .filter(output -> output.file().startsWith(folder))
                .toList();
        return new SiteResult(site, Optional.of(folder), own, own, report.unusedSources(), report.table(), origin);
    }

    SiteResult with(InPlaceStep.Result changed) {
        List<Output> all = Stream.concat(outputs.stream(), changed.outputs().stream())
                .sorted(Comparator.comparing(Output::file))
                .toList();
        return new SiteResult(changed.site().or(this::site), folder, outputs, all, unusedSources, table, origin);
    }
}
