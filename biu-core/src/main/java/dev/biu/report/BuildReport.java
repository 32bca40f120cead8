package dev.biu.report;

import dev.biu.api.BuildPart;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.inplace.Inventory;
import dev.biu.inplace.Note;
import dev.biu.inplace.Note.Topic;
import dev.biu.inplace.PackageView;
import dev.biu.inplace.read.AppFile;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Digests;
import dev.biu.io.Failures;
import dev.biu.output.SiteWriter;
import dev.biu.output.cache.CacheFile;
import dev.biu.output.cache.CacheKey;
import dev.biu.output.cache.GzipSizes;
import dev.biu.output.cache.ResultCache;
import dev.biu.report.Gains.Gain;
import dev.biu.report.Libraries.Twice;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.Workers;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.findings.Findings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The report of one run. It is made from the files that are served, so it is the same for all three jobs, and it is kept by
 * their digests.
 */
public final class BuildReport {
    private static final String CANNOT_FIND = "Cannot find \"";
    private static final String SITE_NOTES = "biu site notes 1";

    private final Options options;
    private final Layout layout;
    private final Host host;
    private final PackageView view;
    private final ResultCache results;
    private final Workers workers;
    private final Findings findings;
    private final Set<Note> ofSites = new LinkedHashSet<>();
    private boolean hasSite;

    /** Measures what was read. It waits for the package, whose entries tell their compressed sizes. */
    private @Nullable Supplier<Made> pending;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Made(byte[] html, List<String> lines) {}

    public BuildReport(
            Options options,
            Layout layout,
            Host host,
            PackageView view,
            ResultCache results,
            Workers workers,
            Findings findings) {
        this.options = options;
        this.layout = layout;
        this.host = host;
        this.view = view;
        this.results = results;
        this.workers = workers;
        this.findings = findings;
    }

    /** Takes what there is to say of a site that this run has built or found up to date, and keeps it for the run that packages. */
    public void addSite(Layout site, List<Path> leftOut) {
        hasSite = true;
        if (!options.get(Option.DEVELOPMENT)) {
            add(List.of(), leftOut);
            CacheFile.Writer out = new CacheFile.Writer(SITE_NOTES);
            out.warnings(findings.diagnostics().all());
            out.all(leftOut);
            var unused = out.saveAs(notesFile(site));
        }
    }

    /** Takes what an earlier run of this build had to say of a site. */
    public void addEarlierSite(Layout site) {
        if (Files.exists(SiteWriter.ledgerFile(site))) {
            CacheFile.open(notesFile(site), SITE_NOTES).ifPresent(in -> add(in.warnings(), in.paths()));
        }
    }

    private static Path notesFile(Layout site) {
        return site.work().resolve("notes-" + site.id());
    }

    private void add(List<Diagnostic> warnings, List<Path> leftOut) {
        warnings.forEach(warning -> ofSites.add(note(warning)));
        for (Path file : leftOut) {
            ofSites.add(new Note(
                    Topic.LEFT_OUT,
                    Location.of(file),
                    "No page leads to this, so it is not in the site.",
                    "Delete it. If a browser asks for it at run time, list it in keepOriginalPaths."));
        }
    }

    private static Note note(Diagnostic warning) {
        return new Note(warning.message().startsWith(CANNOT_FIND) ? Topic.DEAD : Topic.WARNING, warning);
    }

    /** Reads a module with files in place, before its package is rewritten. */
    public void read(Supplier<Inventory> inventory) {
        boolean doesWork = hasSite
                || view.packaging().isPresent()
                || options.get(Option.IN_PLACE).improves();
        if (isWanted() && doesWork) {
            pending = prepare(inventory.get());
        }
    }

    /**
     * Writes the report after a good run, and returns the lines for the log.
     *
     * @param isSiteNew false if the site was up to date
     */
    public List<String> write(boolean isSiteNew) {
        Path file = layout.work().resolve("report.html");
        if (pending == null && hasSite && isWanted() && (isSiteNew || !Files.exists(file))) {
            pending = prepare(Inventory.ofSites(options, layout, view, results, workers));
        }
        try {
            if (pending == null) {
                if (isSiteNew && host.packagesLater()) {
                    // The build may end before that, and the old report is not of this site.
                    Files.deleteIfExists(file);
                }
                return List.of();
            }
            Made made = pending.get();
            AtomicFiles.write(file, made.html());
            List<String> lines = new ArrayList<>(made.lines());
            lines.add("Report: " + layout.shownName(file));
            return lines;
        } catch (IOException e) {
            throw Failures.cannot("write", file, e);
        }
    }

    /** One build may run several times. The report is that of the run that packages, else that of the first. */
    private boolean isWanted() {
        return !options.get(Option.DEVELOPMENT)
                && (view.packaging().isPresent()
                        || (options.get(Option.PART) != BuildPart.REST && !host.packagesLater()));
    }

    /** Returns nothing for a module without web files. */
    private @Nullable Supplier<Made> prepare(Inventory inventory) {
        if (inventory.files.stream().noneMatch(file -> file.isOwn() || file.role == AppFile.Role.FIXED)) {
            return null;
        }
        Set<Note> notes = new LinkedHashSet<>(ofSites);
        findings.diagnostics().all().forEach(warning -> notes.add(note(warning)));
        notes.addAll(inventory.notes);
        String key = key(inventory, notes);
        Made known =
                results.get(key).map(in -> new Made(in.bytes(), in.strings())).orElse(null);
        if (known != null) {
            return () -> known;
        }
        Visits reader = new Visits(inventory, options);
        List<Visit> visits = reader.all(workers);
        Set<String> dead = new HashSet<>();
        for (Note note : notes) {
            if (note.topic() == Topic.DEAD) {
                dead.add(url(note));
            }
        }
        for (Note note : reader.missing()) {
            if (!dead.contains(url(note))) {
                notes.add(note);
            }
        }
        notes.addAll(reader.unread);
        return () -> {
            Made made = measure(inventory, visits, notes);
            results.put(key, out -> {
                out.bytes(made.html());
                out.all(made.lines());
            });
            return made;
        };
    }

    private String key(Inventory inventory, Set<Note> notes) {
        StringBuilder key = new StringBuilder(CacheKey.withoutConstants(options, layout))
                .append(SitePaths.fileName(layout.project()));
        view.packaging()
                .ifPresent(packaging -> key.append(packaging.isApplication())
                        .append(packaging.hasRuntime())
                        .append(packaging.isOverlay()));
        for (AppFile file : inventory.files) {
            key.append('\n')
                    .append(file.path)
                    .append(file.role)
                    .append(file.size())
                    .append(inventory.digest(file));
        }
        // Threads find warnings in any order.
        for (Note note : Diagnostics.sorted(notes, Note::diagnostic)) {
            key.append(note.diagnostic().format(layout.project()));
        }
        return "report " + Digests.sha256(key.toString());
    }

    private Made measure(Inventory inventory, List<Visit> visits, Set<Note> known) {
        Weights weights = new Weights(visits, inventory, new GzipSizes(results, layout, workers), results, workers);
        List<Twice> twice = Libraries.twice(weights);
        List<Gain> gains = new Gains(weights, twice, options, view.packaging()).find();

        List<Note> notes = new ArrayList<>(Diagnostics.sorted(known, Note::diagnostic));
        notes.sort(Comparator.comparing(Note::topic));

        ReportLog log = new ReportLog(layout, weights, gains, notes);
        return new Made(new ReportPage(layout, weights, twice, gains, notes).html(log.headline()), log.lines());
    }

    /** Returns the URL that a note cannot find. */
    static String url(Note note) {
        String message = note.diagnostic().message();
        return message.substring(CANNOT_FIND.length(), Math.max(CANNOT_FIND.length(), message.lastIndexOf('"')));
    }
}
