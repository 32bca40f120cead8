package dev.biu.pipeline;

import dev.biu.api.BiuException;
import dev.biu.api.BuildPart;
import dev.biu.api.BuildResult;
import dev.biu.api.BuildResult.Output;
import dev.biu.api.Diagnostic;
import dev.biu.api.FrontEnd;
import dev.biu.api.Host;
import dev.biu.api.InPlace;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.Packaging;
import dev.biu.bundle.HotSite;
import dev.biu.bundle.env.PublicVariables;
import dev.biu.bundle.typecheck.TypeCheck;
import dev.biu.frontend.Checks;
import dev.biu.frontend.Misconfigurations;
import dev.biu.inplace.AppScanner;
import dev.biu.inplace.InPlaceStep;
import dev.biu.inplace.LinkedTemplates;
import dev.biu.inplace.PackageView;
import dev.biu.inplace.read.AppFile;
import dev.biu.io.FileNames;
import dev.biu.output.Content;
import dev.biu.output.Site;
import dev.biu.output.SiteWriter;
import dev.biu.output.WrittenSites;
import dev.biu.report.BuildReport;
import dev.biu.source.Layout;
import dev.biu.source.Scanner;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.findings.Findings;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes a project's site, by biu's bundler or by the front end's own build, and then changes the files that stay in place.
 * It can be kept and run again, and then redoes only what changed. A failed build is a result and not an exception. One run at
 * a time.
 */
public final class Pipeline implements AutoCloseable {
    private final Options given;
    private final Host host;
    private final Layout layout;
    private final Reporter reporter;
    private PublicVariables variables = PublicVariables.NONE;
    private @Nullable BasicServices services;
    private @Nullable SiteBundler bundler;
    private @Nullable InPlaceStep inPlace;
    private Set<Path> lastInputs = Set.of();
    private Set<Diagnostic> shown = Set.of();

    /** The nanoseconds of this run for which the host held it up. */
    private long waited;

    /**
     * What one run works on.
     *
     * @param usesCache false for a run whose site is to be shown, since no cache holds that
     */
    private record Run(
            Options options,
            Optional<FrontEnd> frontEnd,
            PackageView view,
            Set<Path> changed,
            boolean usesCache,
            Findings findings,
            BuildReport report) {}

    public Pipeline(Options options, Host host) {
        this.given = options;
        this.host = host;
        this.layout = Layout.of(options);
        this.reporter = new Reporter(host, layout);
    }

    /** Builds, unless the cache shows that nothing changed since the last time. */
    public BuildResult bundle() {
        return run(Optional.empty(), Set.of(), true, this::build).result();
    }

    /** @param changed files that are known to have changed; any other change is found by its stamp */
    public Build run(Set<Path> changed) {
        return run(Optional.empty(), changed, false, this::build);
    }

    /** Runs as if for the first time, with new engines. */
    public Build runAfresh() {
        close();
        shown = Set.of();
        return run(Set.of());
    }

    /**
     * Improves what the build tool has packaged. A site is bundled again if its templates are not those of the package.
     *
     * @param sites all of the project; this pipeline's options cover their folders
     */
    public BuildResult improve(Packaging packaging, List<Options> sites) {
        return run(Optional.of(packaging), Set.of(), true, run -> sites.size() == 1 ? build(run) : buildAll(sites, run))
                .result();
    }

    /** Runs the scripts that check the front end. */
    public BuildResult check() {
        return run(Optional.empty(), Set.of(), true, run -> {
                    Checks.run(
                            given,
                            host,
                            layout,
                            basics().results,
                            basics().workers,
                            run.findings().diagnostics());
                    return Optional.of(SiteResult.DONE);
                })
                .result();
    }

    /** Records the packages that the sources import. Nothing is installed, and the site is not written. */
    public BuildResult recordDependencies() {
        return run(Optional.empty(), Set.of(), false, run -> {
                    if (run.frontEnd().isPresent()) {
                        host.log(
                                Level.INFO,
                                "Nothing to record: this front end's own package manager keeps its dependencies.");
                    } else {
                        bundler(run.options())
                                .scan(new LinkedTemplates(layout, scanner(run).scan()))
                                .ifPresentOrElse(
                                        listing -> bundler(run.options()).recordPackages(listing, run.findings()),
                                        this::logNothingToDo);
                    }
                    return Optional.of(SiteResult.DONE);
                })
                .result();
    }

    /** Returns the check of types that the last {@link #run} left to its caller, if it was good and one is wanted. */
    public Optional<TypeCheck> typeCheck() {
        return bundler == null ? Optional.empty() : bundler.typeCheck();
    }

    /** Returns what hot updates need of the last {@link #run}, if that was good and for {@code serve}. Call it once. */
    public Optional<HotSite> hotSite() {
        return bundler == null ? Optional.empty() : bundler.takeHotSite();
    }

    private Optional<SiteResult> build(Run run) {
        boolean worksInPlace =
                InPlaceStep.isOn(run.options()) || run.view().packaging().isPresent();
        if (!worksInPlace || given.get(Option.PART) == BuildPart.FRONT_END) {
            return site(run, List.of());
        }
        new WrittenSites(layout).migrate(InPlaceStep.folders(run.options(), layout));
        if (run.frontEnd().isPresent()) { // Its script may write among the files that are listed.
            return site(run, List.of()).flatMap(site -> changeInPlace(run, site));
        }
        AppScanner scanner = scanner(run);
        List<AppFile> files = scanner.scan();
        return site(run, files).flatMap(site -> changeInPlace(run, scanner, files, site));
    }

    private Optional<SiteResult> buildAll(List<Options> sites, Run run) {
        for (Options site : sites) {
            try (Pipeline pipeline = new Pipeline(site, host)) {
                Run own = new Run(
                        pipeline.checkedOptions(run.findings()),
                        FrontEnd.find(site),
                        run.view(),
                        run.changed(),
                        run.usesCache(),
                        run.findings(),
                        run.report());
                var unused = pipeline.site(own, pipeline.scanner(own).scan());
            }
        }
        return changeInPlace(run, SiteResult.DONE);
    }

    private Optional<SiteResult> site(Run run, List<AppFile> files) {
        boolean wasBuilt = run.view()
                .packaging()
                .filter(packaging -> packaging.bundled().contains(given.get(Option.OUTPUT_DIRECTORY)))
                .isPresent();
        FrontEnd frontEnd = run.frontEnd().orElse(null);
        Optional<SiteResult> site;
        if (frontEnd != null) {
            site = wasBuilt || given.get(Option.PART) == BuildPart.REST
                    ? Optional.of(SiteResult.DONE)
                    : new FrontEndJob(frontEnd, given, host, layout, basics())
                            .run(this::write, run.changed(), run.findings());
        } else {
            LinkedTemplates templates = new LinkedTemplates(layout, files);
            boolean holds = wasBuilt && (!Files.exists(SiteWriter.ledgerFile(layout)) || templates.areBundled());
            site = holds ? Optional.of(SiteResult.DONE) : bundleSite(run, templates);
        }
        if (site.flatMap(SiteResult::folder).isPresent()) {
            run.report().addSite(layout, site.get().unusedSources());
        } else if (wasBuilt) {
            run.report().addEarlierSite(layout);
        }
        if (site.flatMap(SiteResult::folder).isPresent()
                && run.options().get(Option.POST_BUILD).isPresent()) {
            awaitHost();
            basics().all().runPostBuild(site.get().folder().get(), run.findings());
            new WrittenSites(layout).adoptChanges();
        }
        return site;
    }

    private Optional<SiteResult> bundleSite(Run run, LinkedTemplates templates) {
        Optional<String> other = FrontEnd.otherBuilder(given);
        if (other.isPresent()) {
            host.log(
                    run.changed().isEmpty() ? Level.INFO : Level.DEBUG,
                    "The front end in " + layout.shownName(layout.source()) + " is left to " + other.get()
                            + ". Remove that, and biu builds it.");
            return Optional.of(removeSite());
        }
        SiteBundler sources = bundler(run.options());
        Scanner.Listing listing = sources.scan(templates).orElse(null);
        if (listing == null) {
            if (run.changed().isEmpty()) {
                logNothingToDo();
            }
            return Optional.of(removeSite());
        }
        Misconfigurations.checkConfigs(given, layout.source(), false);
        Optional<SiteResult> site = sources.bundle(
                new SiteBundler.Request(
                        listing, made -> write(templates.filed(made), Map.of()), run.changed(), run.usesCache()),
                run.findings());
        if (site.isPresent()) {
            templates.markBundled();
        }
        return site;
    }

    private void logNothingToDo() {
        NothingToDo.message(layout, given.get(Option.IN_PLACE).isOff()).ifPresent(line -> host.log(Level.INFO, line));
    }

    private SiteResult removeSite() {
        Site empty = new Site(Map.of(), Map.of());
        if (Files.exists(SiteWriter.ledgerFile(layout))) {
            var unused = new SiteWriter(layout, basics().workers).write(empty);
        }
        return SiteResult.none(Optional.of(empty));
    }

    private List<Output> write(Site site, Map<Path, Content> placed) {
        // Templates alone go aside, so the work in place can start without waiting.
        if (!site.files().isEmpty() || !placed.isEmpty() || !InPlaceStep.isOn(given)) {
            awaitHost();
        }
        boolean isShared =
                given.get(Option.IN_PLACE).copying().get(given.get(Option.OUTPUT_DIRECTORY)) == InPlace.Copying.DONE;
        return new SiteWriter(layout, basics().workers, isShared).write(site, placed);
    }

    private Optional<SiteResult> changeInPlace(Run run, SiteResult site) {
        AppScanner scanner = scanner(run);
        return changeInPlace(run, scanner, scanner.scan(), site);
    }

    private Optional<SiteResult> changeInPlace(Run run, AppScanner scanner, List<AppFile> files, SiteResult site) {
        if (run.findings().diagnostics().hasErrors()) {
            return Optional.empty();
        }
        if (inPlace == null) {
            inPlace = new InPlaceStep(run.options(), layout, host, basics().workers, new InPlaceBuilder(basics()));
        }
        // The site of a front end's own build is not shown, but the files in place are.
        Optional<Site> toShow = site.site()
                .or(() -> Optional.of(new Site(Map.of(), Map.of())))
                .filter(unused -> run.options().get(Option.DEVELOPMENT));
        Optional<InPlaceStep.Result> changed =
                inPlace.run(scanner, files, run.view(), toShow, run.changed(), run.findings(), run.report()::read);
        Reporter.failOnWarnings(run.options(), run.findings());
        return changed.map(site::with);
    }

    private Build run(
            Optional<Packaging> packaging,
            Set<Path> changed,
            boolean usesCache,
            Function<Run, Optional<SiteResult>> job) {
        long start = System.nanoTime();
        Findings findings = new Findings();
        Optional<SiteResult> done = Optional.empty();
        List<String> advice = List.of();
        waited = 0;
        try (PackageView view = new PackageView(packaging)) {
            Options options = checkedOptions(findings);
            BuildReport report =
                    new BuildReport(options, layout, host, view, basics().results, basics().workers, findings);
            done = job.apply(new Run(options, FrontEnd.find(given), view, changed, usesCache, findings, report));
            if (done.isPresent() && !findings.diagnostics().hasErrors()) {
                advice = report.write(done.get().origin() != Reporter.Origin.LAST_BUILD);
            }
        } catch (BiuException e) {
            findings.diagnostics().report(e.diagnostics());
            reporter.cause(e);
        } catch (InvalidPathException e) {
            findings.diagnostics().report(FileNames.explain(e));
        } catch (OutOfMemoryError e) {
            close();
            findings.diagnostics()
                    .report(
                            Diagnostic.error("The build ran out of memory.")
                                    .withRemedy(
                                            "Raise -Xmx, for Maven in MAVEN_OPTS, or move very large files to the static folder."));
        }
        boolean succeeded = done.isPresent() && !findings.diagnostics().hasErrors();
        SiteResult site = succeeded ? done.get() : SiteResult.DONE;
        List<Diagnostic> diagnostics = Diagnostics.sorted(findings.diagnostics().all(), found -> found);
        // In watch mode, a warning is shown when it appears and not after every save.
        reporter.diagnostics(diagnostics.stream()
                .filter(found -> found.isError() || !shown.contains(found))
                .toList());
        shown = Set.copyOf(diagnostics);
        BuildResult result = new BuildResult(
                diagnostics,
                site.allOutputs(),
                LeftOut.code(site.unusedSources(), given),
                Duration.ofNanos(System.nanoTime() - start - waited));
        // After a save for biu's own bundler, the session names the file instead.
        if (!site.outputs().isEmpty()
                && (changed.isEmpty() || FrontEnd.find(given).isPresent())) {
            reporter.success(site, result);
        }
        advice.forEach(line -> host.log(Level.INFO, line));
        host.built(result);
        return new Build(result, site.site(), inputs(findings, succeeded));
    }

    private Options checkedOptions(Findings findings) {
        layout.check(given);
        PublicVariables current = PublicVariables.read(given, layout, host.environment(), findings.reads());
        if (!current.equals(variables)) {
            variables = current;
            bundler = null;
            inPlace = null;
        }
        return Environment.apply(variables.addedTo(given), host.environment());
    }

    private void awaitHost() {
        long start = System.nanoTime();
        host.beforeWriting();
        waited += System.nanoTime() - start;
    }

    private AppScanner scanner(Run run) {
        return new AppScanner(run.options(), layout, run.view(), basics().workers);
    }

    private BasicServices basics() {
        if (services == null) {
            services = new BasicServices(Environment.apply(given, host.environment()), host, layout);
        }
        return services;
    }

    private SiteBundler bundler(Options options) {
        if (bundler == null) {
            bundler = new SiteBundler(options, variables.pageHooks(options), host, layout, basics());
        }
        return bundler;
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
        bundler = null;
        inPlace = null;
    }
}
