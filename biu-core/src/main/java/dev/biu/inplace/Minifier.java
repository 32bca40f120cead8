package dev.biu.inplace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.MinifyOptions.Step;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.bundle.script.classic.ClassicMinifier;
import dev.biu.engine.esbuild.Esbuild;
import dev.biu.engine.esbuild.Flags;
import dev.biu.inplace.read.AppFile;
import dev.biu.inplace.read.Reading;
import dev.biu.inplace.read.ScriptReading;
import dev.biu.io.TextFile;
import dev.biu.output.cache.CacheKey;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.text.Code;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import dev.biu.source.text.SourceMap;
import dev.biu.syntax.Compacted;
import dev.biu.syntax.css.StyleCompactor;
import dev.biu.syntax.js.ScriptCompactor;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Minifies one script or stylesheet by itself, with the options that ask for more than the default. */
final class Minifier {
    private final Options options;
    private final AppReader reader;
    private final Supplier<Esbuild> esbuild;
    private final ResultCache results;

    /** @param map absent unless source maps are wanted */
    record Minified(byte[] bytes, Optional<String> map) {}

    Minifier(Options options, AppReader reader, Supplier<Esbuild> esbuild, ResultCache results) {
        this.options = options;
        this.reader = reader;
        this.esbuild = esbuild;
        this.results = results;
    }

    /** Returns nothing if the script stays as it is. */
    Optional<Minified> script(AppFile file) {
        byte[] compacted = reader.script(file).minified();
        if (compacted.length == 0) {
            return Optional.empty();
        }
        if (ClassicMinifier.rewrites(options)) {
            Optional<Minified> rewritten = rewritten(file);
            if (rewritten.isPresent()) {
                return rewritten;
            }
        }
        Optional<String> map = options.get(Option.SOURCE_MAPS)
                ? ScriptCompactor.compact(decode(file).text()).sourceMap(file.name())
                : Optional.empty();
        return Optional.of(new Minified(compacted, map));
    }

    /** @param edits put versions into the stylesheet as it is written */
    Minified stylesheet(AppFile file, List<Edit> edits) {
        Reading reading = reader.text(file);
        String css = Edited.apply(reading.text(), edits);
        if (reading.minified().isEmpty() || !Flags.minifies(options, Step.CSS)) {
            return new Minified(reading.content().encode(css), Optional.empty());
        }
        if (edits.isEmpty() && !options.get(Option.SOURCE_MAPS)) {
            return new Minified(reading.content().encode(reading.minified().get()), Optional.empty());
        }
        Compacted compacted = StyleCompactor.compact(css);
        return new Minified(
                reading.content().encode(compacted.text()),
                options.get(Option.SOURCE_MAPS) ? compacted.sourceMap(file.name()) : Optional.empty());
    }

    private Optional<Minified> rewritten(AppFile file) {
        String key = CacheKey.ofEsbuild(options)
                + options.isSet(Option.TARGET)
                + options.get(Option.SOURCE_MAPS)
                + file.name()
                + reader.digest(file);
        return results.get(key)
                .map(in -> new Minified(in.bytes(), in.optionalBytes().map(map -> new String(map, UTF_8))))
                .or(() -> {
                    TextFile content = decode(file);
                    Code code = ClassicMinifier.rewrite(esbuild.get(), options, file.name(), content.text())
                            .orElse(null);
                    if (code == null) {
                        return Optional.empty();
                    }
                    Minified made = new Minified(
                            content.encode(code.text()),
                            Optional.ofNullable(code.map()).map(SourceMap::toJson));
                    results.put(key, out -> {
                        out.bytes(made.bytes());
                        out.optionalBytes(made.map().map(map -> map.getBytes(UTF_8)));
                    });
                    return Optional.of(made);
                });
    }

    private static TextFile decode(AppFile file) {
        return ScriptReading.decode(file, file.bytes()).orElseThrow();
    }
}
