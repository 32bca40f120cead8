package dev.biu.build;

import dev.biu.api.BiuException;
import dev.biu.api.BuildResult;
import dev.biu.api.BuildResult.Output;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.InPlace;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.Packaging;
import dev.biu.build.env.PublicVariables;
import dev.biu.build.inplace.AppScanner;
import dev.biu.build.inplace.InPlaceStep;
import dev.biu.build.inplace.LinkedTemplates;
import dev.biu.build.inplace.PackageView;
import dev.biu.build.inplace.read.AppFile;
import dev.biu.build.typecheck.TypeCheck;
import dev.biu.output.Site;
import dev.biu.output.SiteWriter;
import dev.biu.output.Summary;
import dev.biu.output.WrittenSites;
import dev.biu.output.cache.BuildCache;
import dev.biu.output.cache.CacheKey;
import dev.biu.output.cache.FileStates;
import dev.biu.packages.Packages;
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
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Scans, builds, writes and reports. It can be kept and run again, and then redoes only what changed. A failed build is
 * a result and not an exception. One run at a time.
 */
public final class Pipeline implements AutoCloseable {

    private final Options given;
    private final Host host;
    private final Layout layout;
    private final Reporter reporter;
    private PublicVariables variables = PublicVariables.NONE;
    private Optional<TypeCheck> typeCheck = Optional.empty();
    private @Nullable BasicServices services;
    private @Nullable Builder builder;
    private @Nullable InPlaceStep inPlace;
    private Set<Path> lastInputs = Set.of();
    private Set<Diagnostic> shown = Set.of();
    private boolean isSiteKept = true;
    private @Nullable LinkedTemplates templates;

    /** The nanoseconds of this run for which the host held it up. */
    private long waited;

    /**
     * @param site absent when the cache spared the build
     * @param table the summary to show, if any
     * @param outputs those of the bundled site
     * @param allOutputs with the files that were improved in place
     */
    private record Done(
            Optional<Site> site,
            List<Output> outputs,
            List<Output> allOutputs,
            List<Path> unusedSources,
            List<String> table,
            Reporter.Origin origin) {

        static final Done NOTHING =
                new Done(Optional.empty(), List.of(), List.of(), List.of(), List.of(), Reporter.Origin.LAST_BUILD);

        Done(Optional<Site> site, List<Output> outputs, BuildCache.Report report, Reporter.Origin origin) {
            this(site, outputs, outputs, report.unusedSources(), report.table(), origin);
        }

        /** Leaves out the linked templates that wait in biu's own folder. */
        Done below(Path folder) {
            List<Output> own = outputs.stream()
                    .filter(output -> output.file().startsWith(folder))
                    .toList();
            return new Done(site, own, own, unusedSources, table, origin);
        }
    }

    /** Gives the cache of whole builds. A run whose site is to be shown has none, since no cache holds that. */
    private interface Caches {
        Caches NONE = (options, listing) -> Optional.empty();

        Optional<BuildCache> of(Options options, Listing listing);
    }

    public Pipeline(Options options, Host host) {
        this.given = options;
        this.host = host;
        this.layout = Layout.of(options);
        this.reporter = new Reporter(host, layout);
    }

    /** Returns the check of types that the last {@link #run} left to its caller, if it was good and one is wanted. */
    public Optional<TypeCheck> typeCheck() {
        return typeCheck;
    }

    /** Returns what hot updates need of the last {@link #run}, if that was good and for {@code serve}. Call it once. */
    public Optional<HotSite> hotSite() {
        return builder == null ? Optional.empty() : builder.takeHotSite();
    }

    /** Builds, unless the cache shows that nothing changed since the last time. */
    public BuildResult bundle() {
        return run(findings -> build(Set.of(), this::cache, findings)).result();
    }

    /**
     * Improves what the build tool has packaged. A site is bundled again if its templates are not those of the package.
     *
     * @param sites all of the project; this pipeline's options cover their folders
     */
    public BuildResult improve(Packaging packaging, List<Options> sites) {
        return run(findings -> {
                    try (PackageView view = new PackageView(Optional.of(packaging))) {
                        return sites.size() == 1
                                ? build(view, Set.of(), this::cache, findings)
                                : buildAll(sites, view, findings);
                    }
                })
                .result();
    }

    private Optional<Done> buildAll(List<Options> sites, PackageView view, Findings findings) {
        for (Options site : sites) {
            try (Pipeline pipeline = new Pipeline(site, host)) {
                Options options = pipeline.checkedOptions(findings);
                var unused = pipeline.site(
                        options, pipeline.scanner(options, view).scan(), view, Set.of(), pipeline::cache, findings);
            }
        }
        Options options = checkedOptions(findings);
        AppScanner scanner = scanner(options, view);
        return changeInPlace(options, scanner, scanner.scan(), view, Done.NOTHING, Set.of(), findings);
    }

    /** Tells whether the build cache would spare the site's compiling, if the last good {@link #bundle} came again. */
    public boolean isSiteKept() {
        return isSiteKept;
    }

    /** @param changed files that are known to have changed; any other change is found by its stamp */
    public Build run(Set<Path> changed) {
        return run(findings -> build(changed, Caches.NONE, findings));
    }

    /** Runs as if for the first time, with new engines. */
    public Build runAfresh() {
        close();
        shown = Set.of();
        return run(Set.of());
    }

    /** Records the packages that the sources import. Nothing is installed, and the site is not written. */
    public BuildResult recordDependencies() {
        long start = System.nanoTime();
        Findings findings = new Findings();
        try {
            Options options = checkedOptions(findings);
            templates = new LinkedTemplates(
                    layout, scanner(options, new PackageView(Optional.empty())).scan());
            Listing listing = scan();
            if (hasWork(options, listing)) {
                builder(options).recordPackages(listing, findings);
            }
        } catch (BiuException e) {
            findings.diagnostics().report(e.diagnostics());
        }
        return report(start, findings, List.of(), List.of());
    }

    /** Hooks can depend on anything, so a build with them is never spared. */
    private Optional<BuildCache> cache(Options options, Listing listing) {
        return options.get(Option.HOOKS).isEmpty()
                        && options.get(Option.JAVA_HOOKS).isEmpty()
                ? Optional.of(new BuildCache(basics().results, layout, CacheKey.of(options, layout), listing))
                : Optional.empty();
    }

    private Build run(Function<Findings, Optional<Done>> build) {
        long start = System.nanoTime();
        Findings findings = new Findings();
        Done done = null;
        waited = 0;
        try {
            done = build.apply(findings).orElse(null);
        } catch (BiuException e) {
            findings.diagnostics().report(e.diagnostics());
            reporter.cause(e);
        } catch (OutOfMemoryError e) {
            close();
            findings.diagnostics()
                    .report(
                            Diagnostic.error("The build ran out of memory.")
                                    .withRemedy(
                                            "Raise -Xmx, for Maven in MAVEN_OPTS, or move very large files to the static folder."));
        }
        if (done == null || findings.diagnostics().hasErrors()) {
            BuildResult result = report(start, findings, List.of(), List.of());
            host.built(result);
            return new Build(result, Optional.empty(), inputs(findings, false));
        }
        BuildResult result = report(start, findings, done.allOutputs(), done.unusedSources());
        if (!done.outputs().isEmpty()) {
            reporter.success(
                    new BuildResult(result.diagnostics(), done.outputs(), result.unusedSources(), result.duration()),
                    done.table(),
                    done.unusedSources(),
                    done.origin());
        }
        host.built(result);
        return new Build(result, done.site(), inputs(findings, true));
    }

    private BuildResult report(long start, Findings findings, List<Output> outputs, List<Path> unusedSources) {
        List<Diagnostic> diagnostics = Reporter.sorted(findings.diagnostics().all());
        // In watch mode, a warning is shown when it appears and not after every save.
        reporter.diagnostics(diagnostics.stream()
                .filter(found -> found.isError() || !shown.contains(found))
                .toList());
        shown = Set.copyOf(diagnostics);
        return new BuildResult(
                diagnostics,
                outputs,
                LeftOut.code(unusedSources, given),
                Duration.ofNanos(System.nanoTime() - start - waited));
    }

    private Optional<Done> build(Set<Path> changed, Caches caches, Findings findings) {
        try (PackageView view = new PackageView(Optional.empty())) {
            return build(view, changed, caches, findings);
        }
    }

    private Optional<Done> build(PackageView view, Set<Path> changed, Caches caches, Findings findings) {
        typeCheck = Optional.empty();
        Options options = checkedOptions(findings);
        if (!InPlaceStep.isOn(options) && view.packaging().isEmpty()) {
            return site(options, List.of(), view, changed, caches, findings);
        }
        new WrittenSites(layout).migrate(InPlaceStep.folders(options, layout));
        AppScanner scanner = scanner(options, view);
        List<AppFile> files = scanner.scan();
        return site(options, files, view, changed, caches, findings)
                .flatMap(bundled -> changeInPlace(options, scanner, files, view, bundled, changed, findings));
    }

    private Optional<Done> changeInPlace(
            Options options,
            AppScanner scanner,
            List<AppFile> files,
            PackageView view,
            Done bundled,
            Set<Path> changed,
            Findings findings) {
        if (findings.diagnostics().hasErrors()) {
            return Optional.empty();
        }
        Optional<Site> shown = bundled.site().filter(unused -> options.get(Option.DEVELOPMENT));
        Optional<InPlaceStep.Result> improved = inPlace(options).run(scanner, files, view, shown, changed, findings);
        failOnWarnings(options, findings);
        return improved.map(result -> new Done(
                result.site().or(bundled::site),
                bundled.outputs(),
                Stream.concat(bundled.outputs().stream(), result.outputs().stream())
                        .sorted(Comparator.comparing(Output::file))
                        .toList(),
                bundled.unusedSources(),
                bundled.table(),
                bundled.origin()));
    }

    private Optional<Done> site(
            Options options,
            List<AppFile> files,
            PackageView view,
            Set<Path> changed,
            Caches caches,
            Findings findings) {
        LinkedTemplates current = new LinkedTemplates(layout, files);
        templates = current;
        boolean wasBundled = view.packaging()
                .filter(packaging -> packaging.bundled().contains(given.get(Option.OUTPUT_DIRECTORY)))
                .isPresent();
        if (wasBundled && (!Files.exists(SiteWriter.ledgerFile(layout)) || current.areBundled())) {
            return Optional.of(Done.NOTHING);
        }
        Listing listing = hasOwnFiles(options) ? scan() : Listing.empty();
        if (!hasWork(options, listing)) {
            return Optional.of(removeSite());
        }
        Optional<Done> done =
                bundleSite(options, listing, changed, caches, findings).map(made -> made.below(layout.output()));
        if (done.isPresent()) {
            current.markBundled();
        }
        if (done.isPresent() && options.get(Option.POST_BUILD).isPresent()) {
            awaitHost();
            services().runPostBuild(findings);
            new WrittenSites(layout).adoptChanges();
        }
        return done;
    }

    private AppScanner scanner(Options options, PackageView view) {
        return new AppScanner(options, layout, view, basics().workers);
    }

    private Listing scan() {
        return Scanner.scan(layout)
                .withTemplates(Objects.requireNonNull(templates).listing(basics().workers));
    }

    private Done removeSite() {
        Site empty = new Site(Map.of(), Map.of());
        boolean wroteBefore = Files.exists(SiteWriter.ledgerFile(layout));
        List<Output> none = wroteBefore ? new SiteWriter(layout, basics().workers).write(empty) : List.of();
        return new Done(Optional.of(empty), none, none, List.of(), List.of(), Reporter.Origin.COMPILED);
    }

    private InPlaceStep inPlace(Options options) {
        if (inPlace == null) {
            inPlace = new InPlaceStep(options, layout, host, basics().workers, new InPlaceBuilder(basics()));
        }
        return inPlace;
    }

    private static void failOnWarnings(Options options, Findings findings) {
        if (options.get(Option.FAIL_ON_WARNING)
                && !findings.diagnostics().hasErrors()
                && !findings.diagnostics().all().isEmpty()) {
            findings.diagnostics()
                    .report(Diagnostic.error("The build has "
                            + Summary.count(findings.diagnostics().all().size(), "warning")
                            + ", and failOnWarning is set."));
        }
    }

    private Optional<Done> bundleSite(
            Options options, Listing listing, Set<Path> changed, Caches caches, Findings findings) {
        Optional<BuildCache> cache = caches.of(options, listing);
        if (cache.isPresent()) {
            FileStates files = FileStates.of(layout, listing.all());
            BuildCache.Last last = cache.get().last(files).orElse(null);
            if (last != null) {
                return Optional.of(reuse(last.outputs(), last.report(), Reporter.Origin.LAST_BUILD, findings));
            }
            // A post-build script runs in any case, so its packages must be prepared first.
            Optional<Done> restored = options.get(Option.POST_BUILD).isEmpty()
                    ? restore(options, cache.get(), files, findings)
                    : Optional.empty();
            if (restored.isPresent()) {
                return restored;
            }
        }
        return compileAndWrite(options, listing, changed, cache, findings);
    }

    private Optional<Done> restore(Options options, BuildCache cache, FileStates files, Findings findings) {
        BuildCache.Stored stored = cache.stored(files).orElse(null);
        if (stored == null) {
            return Optional.empty();
        }
        List<Output> outputs = write(options, stored.site);
        stored.written(outputs);
        return Optional.of(reuse(outputs, stored.report, Reporter.Origin.BUILD_CACHE, findings));
    }

    private Done reuse(List<Output> outputs, BuildCache.Report report, Reporter.Origin origin, Findings findings) {
        host.bundled(Set.copyOf(report.packages()));
        findings.diagnostics().report(report.warnings());
        return new Done(Optional.empty(), outputs, report, origin);
    }

    private Optional<Done> compileAndWrite(
            Options options, Listing listing, Set<Path> changed, Optional<BuildCache> cache, Findings findings) {
        BuildServices warm = services();
        warm.warmUp(listing);
        findings.reads().add(warm.packages.inputs());
        Packages.Prepared packages = warm.packages.prepare();
        warm.usePackagesIn(packages.roots());
        // In a new clone, the packages may have been all that was missing.
        Optional<Done> restored = cache.filter(BuildCache::mayKnowSite)
                .flatMap(known -> restore(options, known, FileStates.of(layout, listing.all()), findings));
        if (restored.isPresent()) {
            return restored;
        }
        findings.diagnostics().report(packages.warnings());
        Optional<TypeCheck> check = options.get(Option.TYPE_CHECK)
                ? Optional.of(new TypeCheck(
                        options, layout, listing, warm.engines, packages.roots(), warm.results, warm.packages.inputs()))
                : Optional.empty();
        Supplier<Optional<Builder.Product>> bundling =
                () -> builder(options).build(listing, packages, changed, findings);
        boolean waits = check.isPresent() && !options.get(Option.DEVELOPMENT);
        Builder.Product product =
                (waits ? check.get().beside(bundling, warm.workers, host, findings) : bundling.get()).orElse(null);
        failOnWarnings(options, findings);
        if (product == null || findings.diagnostics().hasErrors()) {
            return Optional.empty();
        }
        typeCheck = check.filter(unused -> !waits);
        if (cache.isPresent()
                && !InPlaceStep.isOn(options)
                && options.get(Option.POST_BUILD).isEmpty()) {
            warm.stopEsbuildEarly();
        }
        CompletableFuture<List<String>> table = warm.workers.start(
                () -> options.get(Option.DEVELOPMENT) ? List.of() : Summary.table(product.site(), warm.workers));
        List<String> imported = findings.packages().all().stream()
                .map(PackageUse::name)
                .distinct()
                .toList();
        host.bundled(Set.copyOf(imported));
        List<Output> outputs = write(options, product.site());
        BuildCache.Report report = new BuildCache.Report(
                findings.diagnostics().all(), product.unusedSources(), imported, Workers.await(table));
        isSiteKept = cache.isPresent()
                && cache.get()
                        .save(FileStates.of(product.tree()), findings.reads().all(), product.site(), outputs, report);
        return Optional.of(new Done(Optional.of(product.site()), outputs, report, Reporter.Origin.COMPILED));
    }

    private List<Output> write(Options options, Site site) {
        // Templates alone go aside, so the work in place can start without waiting.
        if (!site.files().isEmpty() || !InPlaceStep.isOn(options)) {
            awaitHost();
        }
        boolean isShared =
                options.get(Option.IN_PLACE).copying().get(given.get(Option.OUTPUT_DIRECTORY)) == InPlace.Copying.DONE;
        return new SiteWriter(layout, basics().workers, isShared)
                .write(Objects.requireNonNull(templates).filed(site));
    }

    private Options checkedOptions(Findings findings) {
        layout.check(given);
        PublicVariables current = PublicVariables.read(given, layout, host.environment(), findings.reads());
        if (!current.equals(variables)) {
            variables = current;
            builder = null;
            inPlace = null;
        }
        return Environment.apply(variables.addedTo(given), host.environment());
    }

    private void awaitHost() {
        long start = System.nanoTime();
        host.beforeWriting();
        waited += System.nanoTime() - start;
    }

    private BuildServices services() {
        return basics().all();
    }

    private BasicServices basics() {
        if (services == null) {
            services = new BasicServices(Environment.apply(given, host.environment()), host, layout);
        }
        return services;
    }

    private Builder builder(Options options) {
        if (builder == null) {
            builder = new Builder(options, variables.pageHooks(options), layout, services());
        }
        return builder;
    }

    /** Without any, the templates need not be listed for the site. */
    private boolean hasOwnFiles(Options options) {
        return Files.exists(layout.source())
                || Files.exists(layout.statics())
                || !options.get(Option.ENTRIES).isEmpty()
                || !options.get(Option.GENERATED_PAGES).isEmpty();
    }

    /** A plain {@code src} folder without pages is not a site: a parent project often has one for other things. */
    private boolean hasWork(Options options, Listing listing) {
        boolean isFrontEnd = options.isSet(Option.SOURCE_DIRECTORY)
                || !SitePaths.fileName(layout.source()).equals("src")
                || !layout.templates().isEmpty()
                || listing.sources().keySet().stream().anyMatch(Globs.matcher(options.get(Option.PAGES)));
        boolean hasWork = (isFrontEnd && !listing.sources().isEmpty())
                || !listing.statics().isEmpty()
                || !options.get(Option.ENTRIES).isEmpty()
                || !options.get(Option.GENERATED_PAGES).isEmpty();
        if (!hasWork && options.get(Option.IN_PLACE).isOff()) {
            host.log(Level.INFO, NothingToDo.message(layout));
        }
        return hasWork;
    }

    /** A failed build stops early, so what the one before it read still counts. */
    private Set<Path> inputs(Findings findings, boolean complete) {
        Set<Path> inputs = new HashSet<>(complete ? Set.of() : lastInputs);
        inputs.addAll(findings.reads().all());
        for (Diagnostic diagnostic : findings.diagnostics().all()) {
            if (diagnostic.location() != null) {
                inputs.add(diagnostic.location().file());
            }
        }
        lastInputs = inputs;
        return inputs;
    }

    @Override
    public void close() {
        if (services != null) {
            services.close();
        }
        services = null;
        builder = null;
        inPlace = null;
    }
}
