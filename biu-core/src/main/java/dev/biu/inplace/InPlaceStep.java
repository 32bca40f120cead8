package dev.biu.inplace;

import dev.biu.api.BuildResult.Output;
import dev.biu.api.Host;
import dev.biu.api.InPlace;
import dev.biu.api.InPlace.Folder;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.TemplateDirectory;
import dev.biu.delivery.Delivery;
import dev.biu.inplace.read.AppFile;
import dev.biu.output.Content;
import dev.biu.output.Originals.Change;
import dev.biu.output.Site;
import dev.biu.output.Summary;
import dev.biu.output.WrittenSites;
import dev.biu.source.Layout;
import dev.biu.source.Memo;
import dev.biu.source.SitePaths;
import dev.biu.source.Stamp;
import dev.biu.source.Workers;
import dev.biu.source.findings.Findings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Changes the files that the build tool packages: links them to what was built, and in the end minifies and versions
 * them. It runs after the bundled site is written. It can be kept and run again, and then reads only what changed.
 */
public final class InPlaceStep {
    private final Options options;
    private final Layout layout;
    private final Host host;
    private final Workers workers;
    private final InPlaceTools tools;
    private final Memo memo = new Memo();

    /**
     * @param outputs the files that now differ from what the build tool made, and the new ones
     * @param site with what a browser or a server gets from the application; absent unless it was asked for
     */
    public record Result(List<Output> outputs, Optional<Site> site) {}

    public InPlaceStep(Options options, Layout layout, Host host, Workers workers, InPlaceTools tools) {
        this.options = options;
        this.layout = layout;
        this.host = host;
        this.workers = workers;
        this.tools = tools;
    }

    public static boolean isOn(Options options) {
        InPlace application = options.get(Option.IN_PLACE);
        return !application.folders().isEmpty()
                || !options.get(Option.TEMPLATE_DIRECTORIES).isEmpty()
                || application.siteCopy().isPresent();
    }

    /** Returns options that cover the folders of all sites of a project. */
    public static Options forAll(List<Options> sites) {
        Options first = sites.stream()
                .filter(site -> !site.get(Option.IN_PLACE).isOff())
                .findFirst()
                .orElse(sites.get(0));
        Set<Folder> folders = new LinkedHashSet<>();
        Set<TemplateDirectory> templates = new LinkedHashSet<>();
        Map<Path, InPlace.Copying> copying = new HashMap<>();
        for (Options site : sites) {
            folders.addAll(site.get(Option.IN_PLACE).folders());
            templates.addAll(site.get(Option.TEMPLATE_DIRECTORIES));
            copying.putAll(site.get(Option.IN_PLACE).copying());
        }
        InPlace own = first.get(Option.IN_PLACE);
        return sites.size() == 1
                ? first
                : first.with(Option.TEMPLATE_DIRECTORIES, List.copyOf(templates))
                        .with(
                                Option.IN_PLACE,
                                new InPlace(
                                        List.copyOf(folders),
                                        copying,
                                        own.neighbours(),
                                        own.improves(),
                                        own.siteCopy()));
    }

    /** Returns the served folders and those of templates. */
    public static List<Folder> folders(Options options, Layout layout) {
        return AppScanner.folders(options.get(Option.IN_PLACE), layout);
    }

    /**
     * @param own the files of this module
     * @param shown the bundled site, if the result is to be shown
     * @param observer sees the application with its final bytes, while its archives are still open
     * @return nothing after an error
     */
    public Optional<Result> run(
            AppScanner scanner,
            List<AppFile> own,
            PackageView view,
            Optional<Site> shown,
            Set<Path> changed,
            Findings findings,
            Consumer<Supplier<Inventory>> observer) {
        long start = System.nanoTime();
        InPlace settings = options.get(Option.IN_PLACE);
        boolean improves = (settings.improves() || view.packaging().isPresent()) && !settings.isOff();
        Map<Path, Content> site = new WrittenSites(layout).files();
        List<AppFile> files = new ArrayList<>(own);
        files.removeIf(file -> site.containsKey(file.output()));
        Map<AppFile, byte[]> linked = LinkedTemplates.linked(layout, files);
        List<AppFile> editable = List.copyOf(files);
        files.addAll(
                settings.isOff() || editable.isEmpty() ? List.of() : scanner.scanOthers(improves ? site : Map.of()));

        memo.begin(Stamp::of, changed);
        AppReader reader = new AppReader(options, files, linked, tools.results(), memo);
        Improvement work = new Improvement(
                options,
                layout,
                host,
                workers,
                tools,
                new Improvement.Input(files, editable, linked, site, reader, view, improves));
        if (!work.run(changed, findings)) {
            return Optional.empty();
        }
        Map<Path, Content> contents = work.contents;
        NamedSources sources = work.sources;
        if (shown.isPresent()) {
            files.forEach(
                    file -> file.source.ifPresent(source -> findings.reads().add(source.file())));
        }

        Optional<Site> toShow =
                shown.map(bundled -> ShownSite.of(bundled, files, contents, sources.outputs.values(), reader, layout));
        List<Change> changes =
                new FileChanges(options, view.packaging(), reader).of(editable, contents, work.withLinks);
        long waitFrom = System.nanoTime();
        List<Note> notes = work.improved.map(Improver.Result::notes).orElse(List.of());
        observer.accept(() -> new Inventory(
                options,
                scanner,
                files,
                reader,
                new Inventory.Changed(site, contents, sources.outputs.keySet(), Set.copyOf(sources.pages()), notes)));
        host.beforeWriting();
        long waited = System.nanoTime() - waitFrom;
        List<Folder> folders = folders(options, layout);
        List<Output> outputs = view.write(
                layout, changes, packaged(site, own, folders), scope(folders, view), tools.results(), workers);
        work.improved
                .filter(unused -> !settings.folders().isEmpty() || !contents.isEmpty())
                .filter(unused -> changed.isEmpty())
                .ifPresent(result ->
                        report(result, editable, sources, Duration.ofNanos(System.nanoTime() - start - waited)));
        return Optional.of(new Result(outputs, toShow));
    }

    /** Tells the places in which a change of an earlier run is taken back, unless this one makes it again. */
    private Predicate<Path> scope(List<Folder> folders, PackageView view) {
        List<Path> roots = new ArrayList<>(folders.stream().map(Folder::output).toList());
        options.get(Option.IN_PLACE).siteCopy().ifPresent(roots::add);
        view.packaging().ifPresent(packaging -> roots.add(Delivery.folder(packaging.served())));
        return file -> roots.stream().anyMatch(file::startsWith);
    }

    /** Where the build tool packages the site's own sources, its excludes hold for the pages and copies made of them. */
    private Map<Path, Content> packaged(Map<Path, Content> site, List<AppFile> own, List<Folder> folders) {
        if (!folders.contains(new Folder(layout.source(), layout.output()))) {
            return site;
        }
        Set<Path> present = own.stream().map(AppFile::output).collect(Collectors.toSet());
        Map<Path, Content> rest = new HashMap<>(site);
        rest.keySet()
                .removeIf(file -> !present.contains(file)
                        && Files.exists(layout.source().resolve(SitePaths.between(layout.output(), file))));
        return rest;
    }

    private void report(Improver.Result result, List<AppFile> files, NamedSources sources, Duration time) {
        if (!options.get(Option.DEVELOPMENT)) {
            Census.line(files, layout).ifPresent(line -> host.log(Level.INFO, line));
        }
        String compiled =
                sources.outputs.isEmpty() ? "" : ", " + Summary.count(sources.outputs.size(), "file") + " compiled";
        host.log(Level.INFO, "In place: " + result.summary() + compiled + " (" + time.toMillis() + " ms)");
    }
}
