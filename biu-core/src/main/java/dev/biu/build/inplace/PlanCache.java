package dev.biu.build.inplace;

import dev.biu.api.InPlace;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.TemplateDirectory;
import dev.biu.build.inplace.read.AppFile;
import dev.biu.output.cache.CacheFile;
import dev.biu.output.cache.CacheKey;
import dev.biu.output.cache.FileStates;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.Checksum;
import dev.biu.source.Layout;
import dev.biu.source.Stamp;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/**
 * Keeps the plans of an application, under the names of its files. Those take a scan to find, so it also notes the stamps
 * of the folders at the last scan in this checkout: while they hold, no file has come or gone.
 */
final class PlanCache {

    private final ResultCache results;
    private final String key;
    private final String noteKey;

    /** Stands for the paths that the bundled site has taken. */
    private final String site;

    /** The names for which no plan was found, so that their files are not checked twice. */
    private String missed = "";

    PlanCache(Options options, Layout layout, ResultCache results, SiteSoFar soFar) {
        this.results = results;
        this.key = "in place " + CacheKey.of(options, layout) + realFolders(options.get(Option.IN_PLACE), layout);
        this.noteKey = key + layout.project();
        this.site = Checksum.asDigest(
                soFar.files() + "\n" + new TreeSet<>(soFar.templates().keySet()));
    }

    /** Returns the plan, if it can be had without a scan. */
    Optional<WritePlan> lastPlan(FileStates states) {
        CacheFile.Reader note = results.get(noteKey).orElse(null);
        if (note == null || !note.string().equals(site)) {
            return Optional.empty();
        }
        for (long count = note.number(); count > 0; count--) {
            if (!Stamp.of(note.path()).equals(note.stamp())) {
                return Optional.empty();
            }
        }
        return load(note.string(), states);
    }

    Optional<WritePlan> planFor(Scan scan, FileStates states) {
        Optional<WritePlan> plan = scan.names().equals(missed) ? Optional.empty() : load(scan.names(), states);
        if (plan.isPresent()) {
            note(scan);
        }
        return plan;
    }

    /** @param imports what was read besides the scan's files */
    void keep(WritePlan plan, Scan scan, Collection<Path> imports, FileStates states) {
        List<Path> inputs = new ArrayList<>(imports);
        for (AppFile file : scan.files()) {
            inputs.add(file.input);
        }
        results.slot(key + scan.names(), states).save(inputs, false, plan::save);
        note(scan);
    }

    private Optional<WritePlan> load(String names, FileStates states) {
        CacheFile.Reader in = results.slot(key + names, states).load().orElse(null);
        missed = in == null ? names : missed;
        return in == null ? Optional.empty() : Optional.of(WritePlan.read(in));
    }

    private void note(Scan scan) {
        Map<Path, Stamp> folders = scan.decidingFolders().orElse(null);
        if (folders != null && folders.values().stream().allMatch(stamp -> stamp.isSettledAt(scan.start()))) {
            results.put(noteKey, out -> {
                out.string(site);
                out.number(folders.size());
                folders.forEach((folder, stamp) -> {
                    out.string(folder.toString());
                    out.stamp(stamp);
                });
                out.string(scan.names());
            });
        }
    }

    /** A plan holds paths with their links resolved, so it counts where those lead. */
    private static List<String> realFolders(InPlace application, Layout layout) {
        List<InPlace.Part> parts = new ArrayList<>(application.others());
        parts.add(application.own());
        List<Path> real = new ArrayList<>();
        for (InPlace.Part part : parts) {
            for (InPlace.Folder folder : part.folders()) {
                real.addAll(List.of(Layout.real(folder.source()), Layout.real(folder.output())));
            }
            for (TemplateDirectory folder : part.templates()) {
                real.addAll(List.of(Layout.real(folder.source()), Layout.real(folder.output())));
            }
        }
        for (TemplateDirectory folder : layout.templates()) {
            real.addAll(List.of(folder.source(), folder.output()));
        }
        List<String> names = new ArrayList<>();
        for (Path folder : real) {
            names.add(layout.name(folder));
        }
        return names;
    }
}
