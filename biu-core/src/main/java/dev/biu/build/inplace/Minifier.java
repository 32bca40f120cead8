package dev.biu.build.inplace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.MinifyOptions.Step;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.build.inplace.read.AppFile;
import dev.biu.build.inplace.read.Reading;
import dev.biu.build.inplace.read.ScriptReading;
import dev.biu.engine.esbuild.Esbuild;
import dev.biu.engine.esbuild.Flags;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.io.TextFile;
import dev.biu.output.cache.CacheKey;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import dev.biu.source.text.SourceMap;
import dev.biu.syntax.Compacted;
import dev.biu.syntax.css.StyleCompactor;
import dev.biu.syntax.js.ScriptCompactor;
import java.util.ArrayList;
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
        if (Flags.minifies(options, Step.CLASSIC)) {
            return rewritten(file);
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

    /** Without a target nothing is lowered, so esbuild adds no helpers to the globals. */
    private Optional<Minified> rewritten(AppFile file) {
        List<String> flags = new ArrayList<>(List.of("--loader=js", "--legal-comments=inline", "--minify-whitespace", "--minify-identifiers"));
        // Shorter syntax is often newer syntax, which the browsers that the user named may lack.
        flags.addAll(options.isSet(Option.TARGET) ? List.of() : List.of("--minify-syntax"));
        flags.addAll(options.get(Option.SOURCE_MAPS) ? List.of("--sourcemap=external", "--sourcefile=" + file.name()) : List.of());
        String key = CacheKey.ofEsbuild(options) + flags + reader.digest(file);
        return results.get(key)
                .map(in -> new Minified(in.bytes(), in.optionalBytes().map(map -> new String(map, UTF_8))))
                .or(() -> {
                    TextFile content = decode(file);
                    Outcome outcome = esbuild.get().transform(content.text().getBytes(UTF_8), flags);
                    if (!outcome.succeeded()) {
                        return Optional.empty();
                    }
                    Minified made = new Minified(content.encode(outcome.code().text()), Optional.ofNullable(outcome.code().map()).map(SourceMap::toJson));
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
