package dev.biu.build.inplace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BuildResult.Output;
import dev.biu.api.Host;
import dev.biu.api.InPlace;
import dev.biu.api.InPlace.Filtering;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.build.inplace.AppFile.Fate;
import dev.biu.build.inplace.AppFile.Kind;
import dev.biu.engine.esbuild.Esbuild;
import dev.biu.io.Digests;
import dev.biu.io.Failures;
import dev.biu.io.TextFile;
import dev.biu.output.Content;
import dev.biu.output.OutputFile;
import dev.biu.output.SharedFolderWriter;
import dev.biu.output.SharedFolderWriter.Item;
import dev.biu.output.SharedFolderWriter.Source;
import dev.biu.output.Site;
import dev.biu.output.cache.CacheFile;
import dev.biu.output.cache.CacheKey;
import dev.biu.output.cache.CacheSlot;
import dev.biu.output.cache.FileStates;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.Checksum;
import dev.biu.source.Layout;
import dev.biu.source.Memo;
import dev.biu.source.SitePaths;
import dev.biu.source.Stamp;
import dev.biu.source.Workers;
import dev.biu.source.findings.Findings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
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
    private List<OutputFile> compiledFiles = List.of();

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
        Instant scanned = Instant.now();
        SiteSoFar soFar = soFar(written);
        SharedFolderWriter writer = new SharedFolderWriter(layout, workers);
        List<AppFile> files =
                isOn(options) ? new AppScanner(options, layout, soFar, writer, host, workers).scan() : List.of();
        files.stream()
                .filter(file -> file.fate != Fate.BUNDLED && !file.input.startsWith(layout.build()))
                .forEach(file -> findings.reads().add(file.input));

        String names = names(files);
        CacheSlot slot = site.isPresent() || files.isEmpty() ? null : slot(files, names, scanned);
        CacheFile.Reader stored = slot == null ? null : slot.load().orElse(null);
        Improvements made = stored == null ? null : Improvements.read(stored);
        if (made == null) {
            Findings compiled = new Findings();
            made = improve(files, names, changed, compiled);
            findings.addAll(compiled);
            List<Path> imports = compiled.reads().all();
            boolean hasHooks = options.get(Option.HOOKS).isPresent()
                    || !options.get(Option.JAVA_HOOKS).isEmpty();
            if (compiled.diagnostics().hasErrors()) {
                return Optional.empty();
            }
            if (slot != null && (imports.isEmpty() || !hasHooks)) {
                List<Path> inputs = new ArrayList<>(imports);
                files.forEach(file -> inputs.add(file.input));
                slot.save(inputs, false, made::write);
            }
        }
        findings.diagnostics().report(made.warnings());
        List<Output> outputs = new ArrayList<>(written);
        outputs.removeIf(output -> output.file().startsWith(templatesAside(layout)));
        long waitFrom = System.nanoTime();
        host.beforeWriting();
        start += System.nanoTime() - waitFrom;
        outputs.addAll(write(files, made, soFar, writer));
        outputs.sort((first, second) -> first.file().compareTo(second.file()));
        made.notes().forEach(note -> host.log(Level.DEBUG, note));
        if (!files.isEmpty()) {
            host.log(
                    Level.INFO,
                    "In place: " + made.summary() + " (" + (System.nanoTime() - start) / 1_000_000 + " ms)");
        }
        Map<Path, Content> contents = made.contents();
        return Optional.of(new Result(outputs, site.map(bundled -> shown(bundled, files, contents))));
    }

    private SiteSoFar soFar(List<Output> written) {
        SiteSoFar soFar = new SiteSoFar(new TreeSet<>(), new HashMap<>());
        Path aside = templatesAside(layout);
        for (Output output : written) {
            if (output.file().startsWith(aside)) {
                Path path = aside.relativize(output.file());
                Path folder = layout.templates()
                        .get(Integer.parseInt(path.getName(0).toString()))
                        .output();
                soFar.templates().put(folder.resolve(path.subpath(1, path.getNameCount())), output.file());
            } else {
                soFar.files().add(output.file());
            }
        }
        return soFar;
    }

    private CacheSlot slot(List<AppFile> files, String names, Instant scanned) {
        Map<Path, Stamp> stamps = new ConcurrentHashMap<>();
        for (AppFile file : files) {
            stamps.put(file.input, file.stamp);
        }
        return results.slot("in place " + CacheKey.of(options, layout) + names, FileStates.of(layout, scanned, stamps));
    }

    /** Stands for which files there are, in any checkout. */
    private String names(List<AppFile> files) {
        StringBuilder names = new StringBuilder();
        InPlace.Folder folder = null;
        for (AppFile file : files) {
            if (folder == null || !folder.source().equals(file.folder.source())) {
                folder = file.folder;
                names.append('\n').append(layout.name(folder.source()));
            }
            names.append('\0').append(file.path).append('\0').append(file.fate);
            names.append(file.input.startsWith(layout.build()) ? " made" : "");
        }
        return Checksum.asDigest(names.toString().getBytes(UTF_8));
    }

    private Improvements improve(List<AppFile> files, String names, Set<Path> changed, Findings compiled) {
        memo.begin(Stamp::of, changed);
        Application application = new Application(
                files, options, workers, file -> remembered("text", file, () -> Reading.of(file, options)));
        NamedSources sources = new NamedSources(application);
        sources.build(options, layout, builder, changed, compiled);
        Minifier minifier = new Minifier(options, esbuild.get(), results, names);
        Versions versions = new Versions(application, file -> remembered("digest", file, () -> digest(file)), minifier);
        Improvements made = new Improver(application, sources, minifier, versions, layout)
                .run(workers, compiled.diagnostics().all());
        minifier.save();
        compiledFiles = List.copyOf(sources.outputs.values());
        return made;
    }

    /** The stamp in the key is from before the file was read, so a change in between is not missed. */
    private <T> T remembered(String what, AppFile file, Supplier<T> step) {
        return memo.get(List.of(what, file.input, file.kind, file.stamp), new Findings(), own -> {
            own.reads().add(file.input);
            return step.get();
        });
    }

    private static String digest(AppFile file) {
        try {
            return Digests.sha256(file.input);
        } catch (IOException e) {
            throw Failures.cannot("read", file.input, e);
        }
    }

    /** Unchanged files are written too: in watch mode nothing else copies them, and a version must match its file. */
    private List<Output> write(List<AppFile> files, Improvements made, SiteSoFar soFar, SharedFolderWriter writer) {
        Map<Path, Item> items = new LinkedHashMap<>();
        Set<Path> unreported = new HashSet<>();
        for (AppFile file : files) {
            if (file.fate == Fate.WRITTEN) {
                Path output = file.output();
                boolean isFromSource = file.input.equals(file.source());
                Optional<Source> source =
                        isFromSource ? Optional.of(new Source(file.input, file.stamp)) : Optional.empty();
                items.put(output, new Item(output, content(file, made.contents()), source, file.isMarkup()));
                // The build tool must stay free to filter a file anew.
                if (!soFar.templates().containsKey(output)
                        && !(isFromSource && made.contents().containsKey(output))) {
                    unreported.add(output);
                }
            }
        }
        made.contents().forEach((output, content) -> {
            if (!items.containsKey(output)) {
                items.put(output, new Item(output, content, Optional.empty(), false));
            }
        });
        // Those that the scan has not, as below a folder that it could not list.
        soFar.templates().forEach((output, aside) -> {
            if (!items.containsKey(output)) {
                items.put(output, new Item(output, Content.of(TextFile.bytes(aside)), Optional.empty(), true));
            }
        });
        Packaging packaging = new Packaging(options.get(Option.IN_PLACE).own());
        List<Output> outputs = writer.write(
                List.copyOf(items.values()), soFar.files()::contains, output -> original(output, packaging));
        return outputs.stream()
                .filter(output -> !unreported.contains(output.file()))
                .toList();
    }

    /** A filtered copy cannot be made here, so it stands for itself. */
    private static Optional<Path> original(Path output, Packaging packaging) {
        return packaging.supplies(output).stream()
                .max(Comparator.comparing(Packaging.Supply::filtering))
                .map(supply -> supply.filtering() == Filtering.NONE ? supply.file() : output);
    }

    /** The stamp of a plain copy stands in for its digest, so that large media need not be read. */
    private static Content content(AppFile file, Map<Path, Content> contents) {
        Content made = file.fate == Fate.WRITTEN ? contents.get(file.output()) : null;
        return made != null
                ? made
                : new Content.OnDisk(file.input, file.stamp.size(), Digests.sha256(file.stamp.toString()));
    }

    private Site shown(Site bundled, List<AppFile> files, Map<Path, Content> contents) {
        Map<String, OutputFile> served = new TreeMap<>(bundled.files());
        Map<Path, Content> templates = new TreeMap<>(bundled.templates());
        compiledFiles.forEach(file -> served.putIfAbsent(file.path(), file));
        for (AppFile file : files) {
            Content content = content(file, contents);
            if (content instanceof Content.OnDisk) {
                // The server checks the real digest.
                content =
                        new Content.OnDisk(file.input, content.size(), remembered("digest", file, () -> digest(file)));
            }
            if (file.kind == Kind.TEMPLATE) {
                if (file.fate == Fate.WRITTEN) {
                    templates.put(file.output(), content);
                }
            } else {
                OutputFile.Kind kind = file.kind == Kind.PAGE ? OutputFile.Kind.PAGE : OutputFile.Kind.COPY;
                served.putIfAbsent(file.path, new OutputFile(file.path, "in place " + file.path, kind, content));
            }
        }
        return new Site(served, templates);
    }
}
