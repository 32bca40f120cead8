package dev.biu.inplace;

import dev.biu.api.MinifyOptions.Step;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.engine.esbuild.Flags;
import dev.biu.inplace.read.AppFile;
import dev.biu.inplace.read.AppFile.Kind;
import dev.biu.inplace.read.Reading;
import dev.biu.inplace.read.ScriptReading;
import dev.biu.io.Digests;
import dev.biu.output.cache.CacheFile;
import dev.biu.output.cache.ResultCache;
import dev.biu.output.cache.SmallResults;
import dev.biu.source.Memo;
import dev.biu.source.Once;
import dev.biu.source.findings.Findings;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Reads each file of an application once in a build. What a script says is kept by content. Thread-safe. */
final class AppReader {
    private static final SmallResults.Kind<byte[]> SCRIPTS =
            new SmallResults.Kind<>("scripts", CacheFile.Reader::bytes, (bytes, out) -> out.bytes(bytes));

    private final Options options;
    private final Map<AppFile, byte[]> linked;
    private final SmallResults<byte[]> small;
    private final Memo memo;
    private final Once<AppFile, Reading> texts = new Once<>();
    private final Once<AppFile, ScriptReading> scripts = new Once<>();
    private final Once<AppFile, String> digests = new Once<>();

    /**
     * @param linked the templates that the bundler has changed
     * @param memo keeps readings from one save to the next
     */
    AppReader(Options options, List<AppFile> files, Map<AppFile, byte[]> linked, ResultCache results, Memo memo) {
        this.options = options;
        this.linked = linked;

        this.memo = memo;
        String names = files.stream()
                .filter(file -> file.kind == Kind.SCRIPT)
                .map(file -> file.path)
                .collect(Collectors.joining("\n"));
        this.small = new SmallResults<>(results, SCRIPTS, options.get(Option.MINIFY) + names);
    }

    Reading text(AppFile file) {
        return texts.get(file, () -> {
            byte[] own = linked.get(file);
            return own != null
                    ? Reading.ofMarkup(file, own, options)
                    : remembered(
                            "text",
                            file,
                            () -> file.isMarkup()
                                    ? Reading.ofMarkup(file, file.bytes(), options)
                                    : Reading.ofStylesheet(file, file.bytes()));
        });
    }

    ScriptReading script(AppFile file) {
        return scripts.get(
                file,
                () -> remembered("script", file, () -> {
                    byte[] bytes = file.bytes();
                    boolean minifies =
                            file.isOwn() && Flags.minifies(options, Step.JS) && !ScriptReading.hasMinifiedName(file);
                    String name = digests.get(file, () -> Digests.sha256(bytes)) + minifies;
                    return ScriptReading.fromBytes(small.get(
                            name,
                            bytes.length,
                            () -> ScriptReading.of(file, bytes, minifies).toBytes()));
                }));
    }

    /** Returns the SHA-256 of a file's input. */
    String digest(AppFile file) {
        return digests.get(
                file,
                () -> remembered(
                        "digest",
                        file,
                        () -> PackageView.onDisk(file.input.file()).digest()));
    }

    /** Once all files are read. */
    void save() {
        small.save();
    }

    /** The stamp in the key is from before the file was read, so a change in between is not missed. */
    private <T> T remembered(String what, AppFile file, Supplier<T> step) {
        if (!options.get(Option.DEVELOPMENT)) {
            return step.get();
        }
        return memo.get(List.of(what, file.input, file.kind), new Findings(), own -> {
            own.reads().add(file.input.file());
            return step.get();
        });
    }
}
