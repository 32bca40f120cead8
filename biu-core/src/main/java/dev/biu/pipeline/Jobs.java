package dev.biu.pipeline;

import dev.biu.api.BuildPart;
import dev.biu.api.BuildResult.Output;
import dev.biu.api.FrontEnd;
import dev.biu.api.Host;
import dev.biu.api.InPlace;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.bundle.env.PublicVariables;
import dev.biu.frontend.Checks;
import dev.biu.frontend.Misconfigurations;
import dev.biu.inplace.AppScanner;
import dev.biu.inplace.InPlaceStep;
import dev.biu.inplace.LinkedTemplates;
import dev.biu.inplace.PackageView;
import dev.biu.inplace.read.AppFile;
import dev.biu.output.Content;
import dev.biu.output.Site;
import dev.biu.output.SiteWriter;
import dev.biu.output.WrittenSites;
import dev.biu.report.BuildReport;
import dev.biu.source.Layout;
import dev.biu.source.Scanner;
import dev.biu.source.findings.Findings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Chooses what a run does: it makes the site, by biu's bundler or by the front end's own build, and then changes the files
 * that stay in place. Each job returns nothing after an error.
 */
final class Jobs implements AutoCloseable {

    private final Options given;
    private final Host host;
    private final Layout layout;
    private PublicVariables variables = PublicVariables.NONE;
    private @Nullable BasicServices services;
    private @Nullable SiteBundler bundler;
    private @Nullable InPlaceStep inPlace;
    private long waited;

    /**
     * What one run works on.
     *
     * @param usesCache false for a run whose site is to be shown, since no cache holds that
     */
    record Run(
            Options options,
            Optional<FrontEnd> frontEnd,
            PackageView view,
            Set<Path> changed,
            boolean usesCache,
            Findings findings,
            BuildReport report) {}

    Jobs(Options options, Host host, Layout layout) {
        this.given = options;
        this.host = host;
        this.layout = layout;
    }

    Optional<SiteResult> build(Run run) {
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

    Optional<SiteResult> buildAll(List<Options> sites, Run run) {
        for (Options site : sites) {
            try (Jobs jobs = new Jobs(site, host, Layout.of(site))) {
                Run own = new Run(
                        jobs.checkedOptions(run.findings()),
                        FrontEnd.find(site),
                        run.view(),
                        run.changed(),
                        run.usesCache(),
                        run.findings(),
                        run.report());
                var unused = jobs.site(own, jobs.scanner(own).scan());
            }
        }
        return changeInPlace(run, SiteResult.DONE);
    }

    Optional<SiteResult> check(Run run) {
        Checks.run(
                given,
                host,
                layout,
                basics().results,
                basics().workers,
                run.findings().diagnostics());
        return Optional.of(SiteResult.DONE);
    }

    Optional<SiteResult> recordPackages(Run run) {
        if (run.frontEnd().isPresent()) {
            host.log(Level.INFO, "Nothing to record: this front end's own package manager keeps its dependencies.");
        } else {
            bundler(run.options())
                    .scan(new LinkedTemplates(layout, scanner(run).scan()))
                    .ifPresentOrElse(
                            listing -> bundler(run.options()).recordPackages(listing, run.findings()),
                            this::logNothingToDo);
        }
        return Optional.of(SiteResult.DONE);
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
            Misconfigurations.checkUnbuilt(given);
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

    Options checkedOptions(Findings findings) {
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

    BasicServices basics() {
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

    /** Returns the bundler, if a run has needed it. */
    Optional<SiteBundler> bundler() {
        return Optional.ofNullable(bundler);
    }

    /** Returns the nanoseconds for which the host has held up all runs so far. */
    long waited() {
        return waited;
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
