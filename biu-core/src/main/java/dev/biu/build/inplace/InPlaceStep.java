package dev.biu.build.inplace;

import dev.biu.api.BuildResult.Output;
import dev.biu.api.Host;
import dev.biu.api.InPlace;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.build.inplace.read.AppFile;
import dev.biu.build.inplace.read.AppFile.Fate;
import dev.biu.build.inplace.read.AppReader;
import dev.biu.engine.esbuild.Esbuild;
import dev.biu.output.Content;
import dev.biu.output.SharedFolderWriter;
import dev.biu.output.Site;
import dev.biu.output.cache.FileStates;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.Layout;
import dev.biu.source.Memo;
import dev.biu.source.SitePaths;
import dev.biu.source.Stamp;
import dev.biu.source.Workers;
import dev.biu.source.findings.Findings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Improves the files that an application already serves. It runs after the bundled site is written, and has the last
 * word on the templates. It can be kept and run again, and then reads only what changed.
 */
public final class InPlaceStep {

    private final Options options;
    private final Layout layout;
    private final Host host;
    private final Workers workers;
    private final Supplier<Esbuild> esbuild;
    private final ResultCache results;
    private final SourceBuilder builder;
    private final Memo memo = new Memo();

    /**
     * @param outputs the site's, with the files that now differ from their sources
     * @param site with what a browser or a server gets from the application; absent unless it was asked for
     */
    public record Result(List<Output> outputs, Optional<Site> site) {}

    public InPlaceStep(
            Options options,
            Layout layout,
            Host host,
            Workers workers,
            Supplier<Esbuild> esbuild,
            ResultCache results,
            SourceBuilder builder) {
        this.options = options;
        this.layout = layout;
        this.host = host;
        this.workers = workers;
        this.esbuild = esbuild;
        this.results = results;
        this.builder = builder;
    }

    /** Tells whether there are files to improve, or templates that name those of another module. */
    public static boolean isOn(Options options) {
        InPlace application = options.get(Option.IN_PLACE);
        return !application.own().folders().isEmpty()
                || (!options.get(Option.TEMPLATE_DIRECTORIES).isEmpty()
                        && application.others().stream()
                                .anyMatch(part -> !part.folders().isEmpty()));
    }

    /** Tells whether there is anything to do, or to undo. */
    public static boolean isNeeded(Options options, Layout layout) {
        return isOn(options) || Files.exists(SharedFolderWriter.ledgerFile(layout));
    }

    /** Returns the site with its templates sent to where this step picks them up, if it is on. */
    public static Site withTemplatesAside(Site site, Options options, Layout layout) {
        if (!isOn(options)) {
            return site;
        }
        Map<Path, Content> templates = new TreeMap<>();
        site.templates().forEach((output, content) -> {
            for (int i = 0; i < layout.templates().size(); i++) {
                Path folder = layout.templates().get(i).output();
                if (output.startsWith(folder)) {
                    templates.put(templatesAside(layout).resolve(i + "/" + SitePaths.between(folder, output)), content);
                    return;
                }
            }
        });
        return new Site(site.files(), templates);
    }

    static Path workFolder(Layout layout) {
        return layout.work().resolve("in-place-" + layout.id());
    }

    private static Path templatesAside(Layout layout) {
        return workFolder(layout).resolve("templates");
    }

    /**
     * @param written the outputs of the bundled site
     * @param site that site, if the result is to be shown; the record of the last build is then not used
     * @return nothing after an error
     */
    public Optional<Result> run(List<Output> written, Optional<Site> site, Set<Path> changed, Findings findings) {
        long start = System.nanoTime();
        SiteSoFar soFar = soFar(written);
        SharedFolderWriter folders = new SharedFolderWriter(layout, workers);
        PlanWriter writer = new PlanWriter(options.get(Option.IN_PLACE).own(), soFar, folders, host, start);
        PlanCache cache = site.isEmpty() && isOn(options) ? new PlanCache(options, layout, results, soFar) : null;
        FileStates states = FileStates.of(layout, Instant.now(), new ConcurrentHashMap<>());
        Optional<WritePlan> kept = cache == null ? Optional.empty() : cache.lastPlan(states);
        if (kept.isPresent()) {
            host.log(Level.DEBUG, "No folder of the application has changed, so its files are not listed again.");
            return reuse(kept.get(), states, writer, findings);
        }
        Scan scan = isOn(options) ? new AppScanner(options, layout, soFar, folders, host, workers).scan() : Scan.none();
        states = scan.states(layout);
        kept = cache == null ? Optional.empty() : cache.planFor(scan, states);
        if (kept.isPresent()) {
            return reuse(kept.get(), states, writer, findings);
        }
        return make(scan, states, Optional.ofNullable(cache), writer, site, changed, findings);
    }

    private static Optional<Result> reuse(WritePlan plan, FileStates states, PlanWriter writer, Findings findings) {
        findings.diagnostics().report(plan.warnings());
        return Optional.of(new Result(writer.write(plan, states), Optional.empty()));
    }

    private Optional<Result> make(
            Scan scan,
            FileStates states,
            Optional<PlanCache> cache,
            PlanWriter writer,
            Optional<Site> site,
            Set<Path> changed,
            Findings findings) {
        for (AppFile file : site.isPresent() ? scan.files() : List.<AppFile>of()) {
            if (file.fate != Fate.BUNDLED && !file.input.startsWith(layout.build())) {
                findings.reads().add(file.input);
            }
        }
        memo.begin(Stamp::of, changed);
        AppReader reader = new AppReader(options, memo, states);
        Findings compiled = new Findings();
        Improvements made = improve(scan, reader, changed, compiled);
        findings.addAll(compiled);
        if (compiled.diagnostics().hasErrors()) {
            return Optional.empty();
        }
        WritePlan plan = WritePlan.of(scan.files(), made, writer.soFar());
        List<Path> imports = compiled.reads().all();
        boolean hasHooks = options.get(Option.HOOKS).isPresent()
                || !options.get(Option.JAVA_HOOKS).isEmpty();
        List<Output> outputs = cache.isPresent() && (imports.isEmpty() || !hasHooks)
                ? workers.beside(() -> cache.get().keep(plan, scan, imports, states), () -> writer.write(plan, states))
                : writer.write(plan, states);
        return Optional.of(new Result(outputs, site.map(bundled -> ShownSite.of(bundled, scan.files(), made, reader))));
    }

    private SiteSoFar soFar(List<Output> written) {
        SiteSoFar soFar = new SiteSoFar(new ArrayList<>(), new TreeSet<>(), new HashMap<>());
        Path aside = templatesAside(layout);
        for (Output output : written) {
            if (output.file().startsWith(aside)) {
                Path path = aside.relativize(output.file());
                Path folder = layout.templates()
                        .get(Integer.parseInt(path.getName(0).toString()))
                        .output();
                soFar.templates().put(folder.resolve(path.subpath(1, path.getNameCount())), output.file());
            } else {
                soFar.outputs().add(output);
                soFar.files().add(output.file());
            }
        }
        return soFar;
    }

    private Improvements improve(Scan scan, AppReader reader, Set<Path> changed, Findings compiled) {
        Minifier minifier = new Minifier(options, esbuild, results, scan.names());
        HeadStart early = new HeadStart(minifier, reader);
        Improvements made = workers.beside(() -> early.run(scan.files(), workers), () -> {
            try {
                Application application = new Application(scan.files(), options, workers, early::read);
                NamedSources sources = new NamedSources(application);
                sources.build(options, layout, builder, changed, compiled);
                early.end();
                Versions versions = new Versions(application, reader::checksum, minifier);
                return new Improver(application, sources, minifier, versions, layout)
                        .run(workers, compiled.diagnostics().all());
            } finally {
                early.end();
            }
        });
        minifier.save();
        return made;
    }
}
