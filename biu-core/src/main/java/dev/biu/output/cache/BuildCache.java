package dev.biu.output.cache;

import dev.biu.api.BuildResult.Output;
import dev.biu.api.Diagnostic;
import dev.biu.io.Digests;
import dev.biu.source.Layout;
import dev.biu.source.SourceFile;
import dev.biu.source.SourceTree;
import dev.biu.source.Stamp;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The record of the last good build. While its inputs and outputs are as it left them, there is nothing to do. */
public final class BuildCache {

    private final Path file;
    private final String key;

    public record Entry(List<Diagnostic> warnings, List<Output> outputs, List<Path> unusedSources) {}

    public BuildCache(Layout layout, String key) {
        this.file = layout.work().resolve("cache/build-" + layout.id());
        this.key = key;
    }

    public Optional<Entry> load(SourceTree tree) {
        CacheFile.Reader in = CacheFile.open(file, key).orElse(null);
        if (in == null || !in.string().equals(listed(tree)) || !Fingerprint.holds(in, tree)) {
            return Optional.empty();
        }
        List<Output> outputs = new ArrayList<>();
        for (long count = in.number(); count > 0; count--) {
            Path output = in.path();
            Stamp stamp = Stamp.of(output);
            if (!in.string().equals(stamp.toString())) {
                return Optional.empty();
            }
            outputs.add(new Output(output, stamp.size(), false));
        }
        return Optional.of(new Entry(in.warnings(), outputs, in.paths()));
    }

    public void save(SourceTree tree, Collection<Path> inputs, Entry entry) {
        CacheFile.Writer out = new CacheFile.Writer(key);
        out.string(listed(tree));
        Fingerprint.write(out, inputs, tree);
        out.number(entry.outputs().size());
        for (Output output : entry.outputs()) {
            out.string(output.file().toString());
            out.string(Stamp.of(output.file()).toString());
        }
        out.warnings(entry.warnings());
        out.all(entry.unusedSources());
        out.saveAs(file);
    }

    /** Any new file could be a page, or change how a name resolves. */
    private static String listed(SourceTree tree) {
        StringBuilder paths = new StringBuilder();
        for (SourceFile source : tree.listing().all()) {
            paths.append(source.file())
                    .append('\0')
                    .append(source.isLinked() ? source.real() : "")
                    .append('\0');
        }
        return Digests.sha256(paths.toString());
    }
}
