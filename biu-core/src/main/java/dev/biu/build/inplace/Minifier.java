package dev.biu.build.inplace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.MinifyOptions;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.build.inplace.read.AppFile;
import dev.biu.build.inplace.read.AppFile.Kind;
import dev.biu.build.inplace.read.Reading;
import dev.biu.build.script.StandaloneCompiler;
import dev.biu.engine.Engines;
import dev.biu.engine.esbuild.Esbuild;
import dev.biu.engine.esbuild.Flags;
import dev.biu.engine.esbuild.Message;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.io.TextFile;
import dev.biu.output.cache.CacheFile;
import dev.biu.output.cache.CacheKey;
import dev.biu.output.cache.ResultCache;
import dev.biu.output.cache.SmallResults;
import dev.biu.source.Once;
import dev.biu.source.text.IndexedText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Minifies one script or stylesheet by itself, and keeps the result under the digest of its text. Thread-safe. */
final class Minifier {

    private static final String FORMAT = "biu minified 1, esbuild " + Engines.ESBUILD_VERSION;
    private static final String WHITESPACE = "--minify-whitespace";

    /** RequireJS and Sea.js search a factory's text for calls of a parameter of this name. */
    private static final Pattern TAKES_REQUIRE = Pattern.compile("function\\s*\\w*\\s*\\(\\s*require\\b");

    private static final String MARK_AS_BYTES = "\u00ef\u00bb\u00bf";
    private static final int FUNCTION_REACH = 200;
    private static final int SMALL_BYTES = 4096;

    private final Options options;
    private final Supplier<Esbuild> esbuild;
    private final ResultCache results;
    private final String key;
    private final SmallResults small;
    private final boolean takesScripts;
    private final boolean takesStyles;
    private final Once<String, Optional<byte[]>> made = new Once<>();

    /** @param application stands for the names of the application's files */
    Minifier(Options options, Supplier<Esbuild> esbuild, ResultCache results, String application) {
        this.options = options;
        this.esbuild = esbuild;
        this.results = results;
        this.key = CacheKey.ofEsbuild(options);
        this.small = new SmallResults(results, key + "small files of " + application);
        this.takesScripts = Flags.minifies(options, MinifyOptions.Step.JS);
        this.takesStyles = Flags.minifies(options, MinifyOptions.Step.CSS);
    }

    /** Tells whether the settings have such a file minified. */
    boolean takes(AppFile file) {
        return file.kind == Kind.SCRIPT ? takesScripts : file.kind == Kind.STYLESHEET && takesStyles;
    }

    /** Stands for all besides a file's text that decides what becomes of it. */
    String settings(AppFile file, boolean readsParameterNames) {
        return takes(file) ? FORMAT + options.isSet(Option.TARGET) + readsParameterNames : "as written";
    }

    /** Returns the bytes to serve, or nothing if they do not parse. The work is done once, however many threads ask. */
    Optional<byte[]> minify(AppFile file, Reading reading, boolean readsParameterNames) {
        if (!takes(file)) {
            return Optional.of(reading.bytes());
        }
        String name = reading.digest() + file.kind + settings(file, readsParameterNames);
        Supplier<Optional<byte[]>> make = () -> transform(file, reading, readsParameterNames);
        boolean isSmall = reading.text().length() < SMALL_BYTES;
        return made.get(name, () -> isSmall ? small.get(name, make) : alone(name, make));
    }

    /** Once all files are done. */
    void save() {
        small.save();
    }

    private Optional<byte[]> alone(String name, Supplier<Optional<byte[]>> make) {
        CacheFile.Reader stored = results.get(key + name).orElse(null);
        if (stored != null) {
            return stored.optionalBytes();
        }
        Optional<byte[]> minified = make.get();
        results.put(key + name, out -> out.optionalBytes(minified));
        return minified;
    }

    private Optional<byte[]> transform(AppFile file, Reading reading, boolean readsParameterNames) {
        byte[] written = reading.bytes();
        // Only the page that loads it knows any other encoding.
        if (!TextFile.isUtf8(written)) {
            return Optional.of(written);
        }
        boolean isScript = file.kind == Kind.SCRIPT;
        boolean hasMark = reading.text().startsWith(MARK_AS_BYTES);
        // Without a target nothing is lowered, so esbuild adds no helpers to the globals.
        List<String> flags =
                new ArrayList<>(List.of(isScript ? "--loader=js" : "--loader=css", "--legal-comments=inline"));
        flags.addAll(isScript ? scriptFlags(reading.indexed(), readsParameterNames) : List.of(WHITESPACE));
        byte[] code = hasMark ? Arrays.copyOfRange(written, MARK_AS_BYTES.length(), written.length) : written;
        Outcome outcome = esbuild.get().transform(code, flags);
        if (!outcome.succeeded() || outcome.messages().stream().anyMatch(Minifier::isBrokenCss)) {
            return Optional.empty();
        }
        // Strings come out in ASCII, so they read the same in any page. A regex keeps its letters, and may need the
        // mark.
        byte[] bytes = new TextFile("", UTF_8, hasMark).encode(outcome.code().text());
        return Optional.of(bytes.length < written.length ? bytes : written);
    }

    private List<String> scriptFlags(IndexedText code, boolean readsParameterNames) {
        if (code.contains("constructor.name")) {
            return List.of(WHITESPACE);
        }
        boolean renames = !readsParameterNames && !takesRequire(code);
        List<String> flags = StandaloneCompiler.minifying(code, renames);
        if (!options.isSet(Option.TARGET)) {
            return flags;
        }
        // Shorter syntax is often newer syntax, which the browsers that the user named may lack.
        return flags.contains("--minify") ? List.of(WHITESPACE, "--minify-identifiers") : List.of(WHITESPACE);
    }

    /** A regex would take longer over a whole library than esbuild does. */
    private static boolean takesRequire(IndexedText script) {
        String code = script.text();
        for (int at = script.indexOf("require", 0); at >= 0; at = script.indexOf("require", at + 1)) {
            int end = Math.min(code.length(), at + "require".length() + 1);
            if (TAKES_REQUIRE
                    .matcher(code)
                    .region(Math.max(0, at - FUNCTION_REACH), end)
                    .find()) {
                return true;
            }
        }
        return false;
    }

    /** esbuild only warns of CSS that it cannot read. It keeps the old hack of a star before a property as it is. */
    private static boolean isBrokenCss(Message message) {
        return message.id().equals("css-syntax-error")
                && !message.diagnostic().message().equals("Expected identifier but found \"*\"");
    }
}
