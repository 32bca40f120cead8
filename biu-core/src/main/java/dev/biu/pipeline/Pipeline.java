package dev.biu.pipeline;

import dev.biu.api.BiuException;
import dev.biu.api.BuildResult;
import dev.biu.api.Diagnostic;
import dev.biu.api.FrontEnd;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Options;
import dev.biu.api.Packaging;
import dev.biu.bundle.HotSite;
import dev.biu.bundle.typecheck.TypeCheck;
import dev.biu.inplace.PackageView;
import dev.biu.io.FileNames;
import dev.biu.report.BuildReport;
import dev.biu.source.Layout;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.findings.Findings;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Runs the {@link Jobs} of a project, and tells how each run went. It can be kept and run again, and then redoes only what
 * changed. A failed build is a result and not an exception. One run at a time.
 */
public final class Pipeline implements AutoCloseable {
    private final Options given;
    private final Host host;
    private final Layout layout;
    private final Reporter reporter;
    private final Jobs jobs;
    private Set<Path> lastInputs = Set.of();
    private Set<Diagnostic> shown = Set.of();

    public Pipeline(Options options, Host host) {
        this.given = options;
        this.host = host;
        this.layout = Layout.of(options);
        this.reporter = new Reporter(host, layout);
        this.jobs = new Jobs(options, host, layout);
    }

    /** Builds, unless the cache shows that nothing changed since the last time. */
    public BuildResult bundle() {
        return run(Optional.empty(), Set.of(), true, jobs::build).result();
    }

    /** @param changed files that are known to have changed; any other change is found by its stamp */
    public Build run(Set<Path> changed) {
        return run(Optional.empty(), changed, false, jobs::build);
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
        return run(
                        Optional.of(packaging),
                        Set.of(),
                        true,
                        run -> sites.size() == 1 ? jobs.build(run) : jobs.buildAll(sites, run))
                .result();
    }

    /** Runs the scripts that check the front end. */
    public BuildResult check() {
        return run(Optional.empty(), Set.of(), true, jobs::check).result();
    }

    /** Records the packages that the sources import. Nothing is installed, and the site is not written. */
    public BuildResult recordDependencies() {
        return run(Optional.empty(), Set.of(), false, jobs::recordPackages).result();
    }

    /** Returns the check of types that the last {@link #run} left to its caller, if it was good and one is wanted. */
    public Optional<TypeCheck> typeCheck() {
        return jobs.bundler().flatMap(SiteBundler::typeCheck);
    }

    /** Returns what hot updates need of the last {@link #run}, if that was good and for {@code serve}. Call it once. */
    public Optional<HotSite> hotSite() {
        return jobs.bundler().flatMap(SiteBundler::takeHotSite);
    }

    private Build run(
            Optional<Packaging> packaging,
            Set<Path> changed,
            boolean usesCache,
            Function<Jobs.Run, Optional<SiteResult>> job) {
        long start = System.nanoTime();
        Findings findings = new Findings();
        Optional<SiteResult> done = Optional.empty();
        List<String> advice = List.of();
        long waited = jobs.waited();
        try (PackageView view = new PackageView(packaging)) {
            Options options = jobs.checkedOptions(findings);
            BuildReport report = new BuildReport(
                    options, layout, host, view, jobs.basics().results, jobs.basics().workers, findings);
            done = job.apply(new Jobs.Run(options, FrontEnd.find(given), view, changed, usesCache, findings, report));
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
                Duration.ofNanos(System.nanoTime() - start - (jobs.waited() - waited)));
        // After a save for biu's own bundler, the session names the file instead.
        if (!site.outputs().isEmpty()
                && (changed.isEmpty() || FrontEnd.find(given).isPresent())) {
            reporter.success(site, result);
        }
        advice.forEach(line -> host.log(Level.INFO, line));
        host.built(result);
        return new Build(result, site.site(), inputs(findings, succeeded));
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
        jobs.close();
    }
}
