package dev.biu.output.cache;

import dev.biu.api.BuildResult.Output;
import dev.biu.api.Diagnostic;
import dev.biu.io.Digests;
import dev.biu.io.TextFile;
import dev.biu.output.Content;
import dev.biu.output.OutputFile;
import dev.biu.output.Site;
import dev.biu.source.FileStates;
import dev.biu.source.Layout;
import dev.biu.source.Scanner;
import dev.biu.source.Stamp;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Spares whole builds. A record under {@code target} tells that the inputs and outputs are as the last good build left
 * them. Failing that, the {@link ResultCache} may hold the site that these inputs give.
 */
public final class BuildCache {

    private final ResultCache results;
    private final Layout layout;
    private final Path file;
    private final String key;
    private boolean mayKnowSite = true;

    /** What a good build has to report, besides its outputs. */
    public record Report(
            List<Diagnostic> warnings, List<Path> unusedSources, List<String> packages, List<String> table) {}

    /** The last build, which left nothing to do. */
    public record Last(List<Output> outputs, Report report) {}

    /** A site from the cache, which is yet to be written. */
    public final class Stored {

        public final Site site;
        public final Report report;
        private final Optional<Fingerprint> inputs;

        private Stored(Site site, Report report, Optional<Fingerprint> inputs) {
            this.site = site;
            this.report = report;
            this.inputs = inputs;
        }

        public void written(List<Output> outputs) {
            if (inputs.isPresent()) {
                record(inputs.get(), outputs, report);
            }
        }
    }

    /** @param key stands for biu's version and the options */
    public BuildCache(ResultCache results, Layout layout, String key, Scanner.Listing listing) {
        this.results = results;
        this.layout = layout;
        this.file = layout.work().resolve("cache/build-" + layout.id());
        this.key = Digests.sha256(results.engines + key + "\n" + CacheKey.of(listing, layout));
    }

    public Optional<Last> last(FileStates states) {
        CacheFile.Reader in = CacheFile.open(file, key + layout.project()).orElse(null);
        if (in == null || results.check(in, in.relocation(), states).isEmpty()) {
            return Optional.empty();
        }
        List<Output> outputs = new ArrayList<>();
        for (long count = in.number(); count > 0; count--) {
            Path output = in.path();
            Stamp stamp = Stamp.of(output);
            if (!in.stamp().equals(stamp)) {
                return Optional.empty();
            }
            outputs.add(new Output(output, stamp.size(), false));
        }
        return Optional.of(new Last(outputs, new Report(in.warnings(), in.paths(), in.strings(), List.of())));
    }

    public Optional<Stored> stored(FileStates states) {
        CacheSlot slot = results.slot("site " + key, states);
        CacheFile.Reader in = results.isShared() ? slot.load().orElse(null) : null;
        mayKnowSite = slot.hadResults();
        if (in == null) {
            return Optional.empty();
        }
        Site site = new Site(new TreeMap<>(), new TreeMap<>(), new TreeMap<>());
        for (long count = in.number(); count > 0; count--) {
            OutputFile output =
                    new OutputFile(in.string(), in.string(), OutputFile.Kind.valueOf(in.string()), in.content());
            site.files().put(output.path(), output);
        }
        for (long count = in.number(); count > 0; count--) {
            site.templates().put(in.path(), in.content());
        }
        for (long count = in.number(); count > 0; count--) {
            site.hashed().put(in.string(), in.string());
        }
        return Optional.of(new Stored(
                site, new Report(in.warnings(), in.paths(), in.strings(), in.strings()), slot.fingerprint()));
    }

    /** False once {@link #stored} has found no site of these sources, for any contents. */
    public boolean mayKnowSite() {
        return mayKnowSite;
    }

    /** Keeps a site that was just built and written. */
    public void save(FileStates states, Collection<Path> read, Site site, List<Output> outputs, Report report) {
        List<Content> contents = new ArrayList<>(site.templates().values());
        for (OutputFile output : site.files().values()) {
            contents.add(output.content());
        }
        List<Path> inputs = new ArrayList<>(read);
        // Without its packages, a checkout is not built even if the site needs none of them.
        for (Path input : read) {
            if (input.endsWith("package.json") && !layout.isDependency(input)) {
                inputs.add(input.resolveSibling("node_modules"));
            }
        }
        long size = 0;
        for (Content content : contents) {
            if (content instanceof Content.OnDisk copy) {
                inputs.add(copy.file());
            } else {
                size += content.size();
            }
        }
        Optional<Fingerprint> fingerprint;
        if (results.isShared() && ResultCache.takes(size)) {
            CacheSlot slot = results.slot("site " + key, states);
            slot.save(inputs, false, out -> write(site, report, out));
            fingerprint = slot.fingerprint();
        } else {
            fingerprint = results.fingerprint(inputs, states);
        }
        if (fingerprint.isPresent()) {
            record(fingerprint.get(), outputs, report);
        }
    }

    private void write(Site site, Report report, CacheFile.Writer out) {
        out.number(site.files().size());
        for (OutputFile output : site.files().values()) {
            out.string(output.path());
            out.string(output.identity());
            out.string(output.kind().name());
            out.content(lasting(output.content()));
        }
        out.number(site.templates().size());
        for (Map.Entry<Path, Content> template : site.templates().entrySet()) {
            out.string(template.getKey().toString());
            out.content(template.getValue());
        }
        out.number(site.hashed().size());
        for (Map.Entry<String, String> url : site.hashed().entrySet()) {
            out.string(url.getKey());
            out.string(url.getValue());
        }
        out.warnings(report.warnings());
        out.all(report.unusedSources());
        out.all(report.packages());
        out.all(report.table());
    }

    /** A font that was unpacked from a web jar is gone after {@code mvn clean}. */
    private Content lasting(Content content) {
        return content instanceof Content.OnDisk copy && copy.file().startsWith(layout.work())
                ? Content.of(TextFile.bytes(copy.file()))
                : content;
    }

    private void record(Fingerprint inputs, List<Output> outputs, Report report) {
        CacheFile.Writer out = new CacheFile.Writer(key + layout.project());
        inputs.write(out);
        out.number(outputs.size());
        for (Output output : outputs) {
            out.string(output.file().toString());
            out.stamp(Stamp.of(output.file()));
        }
        out.warnings(report.warnings());
        out.all(report.unusedSources());
        out.all(report.packages());
        out.saveAs(file);
    }
}
