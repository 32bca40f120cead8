package dev.biu.pipeline;

import dev.biu.api.BuildResult.Output;
import dev.biu.api.Hooks;
import dev.biu.api.Host;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.bundle.BuildServices;
import dev.biu.bundle.Builder;
import dev.biu.bundle.HotSite;
import dev.biu.bundle.typecheck.TypeCheck;
import dev.biu.inplace.InPlaceStep;
import dev.biu.inplace.LinkedTemplates;
import dev.biu.output.Site;
import dev.biu.output.cache.BuildCache;
import dev.biu.output.cache.CacheKey;
import dev.biu.packages.Packages;
import dev.biu.source.FileStates;
import dev.biu.source.Globs;
import dev.biu.source.Layout;
import dev.biu.source.Scanner;
import dev.biu.source.Scanner.Listing;
import dev.biu.source.SitePaths;
import dev.biu.source.Workers;
import dev.biu.source.findings.Findings;
import dev.biu.source.findings.PackageUse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Bundles sources that have no build, or takes their site from the cache. It keeps what the next run can reuse. */
final class SiteBundler {
    private final Options options;
    private final List<Hooks> pageHooks;
    private final Host host;
    private final Layout layout;
    private final BasicServices basics;
    private @Nullable Builder builder;
    private Optional<TypeCheck> typeCheck = Optional.empty();

    /** What one run is asked for. */
    record Request(Listing listing, Function<Site, List<Output>> writer, Set<Path> changed, boolean usesCache) {}

    SiteBundler(Options options, List<Hooks> pageHooks, Host host, Layout layout, BasicServices basics) {
        this.options = options;
        this.pageHooks = pageHooks;
        this.host = host;
        this.layout = layout;
        this.basics = basics;
    }

    /** Returns the files to bundle, unless there are none. */
    Optional<Listing> scan(LinkedTemplates templates) {
        boolean namesEntries = !options.get(Option.ENTRIES).isEmpty()
                || !options.get(Option.GENERATED_PAGES).isEmpty();
        if (!namesEntries && !Files.exists(layout.source()) && !Files.exists(layout.statics())) {
            return Optional.empty();
        }
        Listing listing = Scanner.scan(layout);
        // A plain src folder without pages is not a site: a parent project often has one for other things.
        boolean isFrontEnd = options.isSet(Option.SOURCE_DIRECTORY)
                || !SitePaths.fileName(layout.source()).equals("src")
                || !layout.templates().isEmpty()
                || listing.sources().keySet().stream().anyMatch(Globs.matcher(options.get(Option.PAGES)));
        return namesEntries
                        || (isFrontEnd && !listing.sources().isEmpty())
                        || !listing.statics().isEmpty()
                ? Optional.of(listing.withTemplates(templates.listing(basics.workers)))
                : Optional.empty();
    }

    /** Returns nothing after an error. */
    Optional<SiteResult> bundle(Request request, Findings findings) {
        typeCheck = Optional.empty();
        // Hooks can depend on anything, so a build with them is never spared.
        if (!request.usesCache()
                || options.get(Option.HOOKS).isPresent()
                || !options.get(Option.JAVA_HOOKS).isEmpty()) {
            return compileAndWrite(request, Optional.empty(), findings);
        }
        BuildCache cache = new BuildCache(basics.results, layout, CacheKey.of(options, layout), request.listing());
        FileStates files = FileStates.of(layout, request.listing().all());
        return cache.last(files)
                .map(last -> reuse(last.outputs(), last.report(), Reporter.Origin.LAST_BUILD, findings))
                // A post-build script runs in any case, so its packages must be prepared first.
                .or(() -> options.get(Option.POST_BUILD).isEmpty()
                        ? restore(request, cache, files, findings)
                        : Optional.empty())
                .or(() -> compileAndWrite(request, Optional.of(cache), findings));
    }

    void recordPackages(Listing listing, Findings findings) {
        builder().recordPackages(listing, findings);
    }

    Optional<TypeCheck> typeCheck() {
        return typeCheck;
    }

    Optional<HotSite> takeHotSite() {
        return builder == null ? Optional.empty() : builder.takeHotSite();
    }

    private Optional<SiteResult> restore(Request request, BuildCache cache, FileStates files, Findings findings) {
        return cache.stored(files).map(stored -> {
            List<Output> outputs = request.writer().apply(stored.site);
            stored.written(outputs);
            return reuse(outputs, stored.report, Reporter.Origin.BUILD_CACHE, findings);
        });
    }

    private SiteResult reuse(
            List<Output> outputs, BuildCache.Report report, Reporter.Origin origin, Findings findings) {
        host.bundled(Set.copyOf(report.packages()));
        findings.diagnostics().report(report.warnings());
        return SiteResult.of(Optional.empty(), layout.output(), outputs, report, origin);
    }

    private Optional<SiteResult> compileAndWrite(Request request, Optional<BuildCache> cache, Findings findings) {
        Listing listing = request.listing();
        BuildServices warm = basics.all();
        warm.warmUp(listing);
        findings.reads().add(warm.packages.inputs());
        Packages.Prepared packages = warm.packages.prepare();
        warm.usePackagesIn(packages.roots());
        // In a new clone, the packages may have been all that was missing.
        Optional<SiteResult> restored = cache.filter(BuildCache::mayKnowSite)
                .flatMap(known -> restore(request, known, FileStates.of(layout, listing.all()), findings));
        if (restored.isPresent()) {
            return restored;
        }
        findings.diagnostics().report(packages.warnings());
        Optional<TypeCheck> check = options.get(Option.TYPE_CHECK)
                ? Optional.of(new TypeCheck(
                        options, layout, listing, warm.engines, packages.roots(), warm.results, warm.packages.inputs()))
                : Optional.empty();
        Supplier<Optional<Builder.Product>> bundling =
                () -> builder().build(listing, packages, request.changed(), findings);
        boolean waits = check.isPresent() && !options.get(Option.DEVELOPMENT);
        Builder.Product product =
                (waits ? check.get().beside(bundling, warm.workers, host, findings) : bundling.get()).orElse(null);
        Reporter.failOnWarnings(options, findings);
        if (product == null || findings.diagnostics().hasErrors()) {
            return Optional.empty();
        }
        typeCheck = check.filter(unused -> !waits);
        if (cache.isPresent()
                && !InPlaceStep.isOn(options)
                && options.get(Option.POST_BUILD).isEmpty()) {
            warm.stopEsbuildEarly();
        }
        CompletableFuture<List<String>> table = warm.workers.start(() ->
                options.get(Option.DEVELOPMENT) ? List.of() : OutputTable.lines(product.site(), basics.gzipSizes()));
        List<String> imported = findings.packages().all().stream()
                .map(PackageUse::name)
                .distinct()
                .toList();
        host.bundled(Set.copyOf(imported));
        List<Output> outputs = request.writer().apply(product.site());
        BuildCache.Report report = new BuildCache.Report(
                findings.diagnostics().all(), product.unusedSources(), imported, Workers.await(table));
        List<Path> read =
                findings.reads().all().stream().map(product.tree()::onDisk).toList();
        cache.ifPresent(kept -> kept.save(product.tree().states(), read, product.site(), outputs, report));
        return Optional.of(
                SiteResult.of(Optional.of(product.site()), layout.output(), outputs, report, Reporter.Origin.COMPILED));
    }

    private Builder builder() {
        if (builder == null) {
            builder = new Builder(options, pageHooks, layout, basics.all());
        }
        return builder;
    }
}
