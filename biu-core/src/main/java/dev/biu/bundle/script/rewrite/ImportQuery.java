package dev.biu.bundle.script.rewrite;

import dev.biu.source.FileTypes;
import dev.biu.source.SitePaths;
import java.net.URL;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A query that asks for something other than a file's exports, as in {@code "./a.svg?raw"}. */
public enum ImportQuery {
    /** The text of the file. */
    RAW,
    /** The URL of its output. */
    URL,
    /** A data URL; for a stylesheet, its compiled text. */
    INLINE,
    /** A constructor of a worker. */
    WORKER,
    /** A constructor of a shared worker. */
    SHAREDWORKER,
    /** A function that starts a WebAssembly module. */
    INIT,
    /** Not for users: a stylesheet that is imported lazily, and so must apply only from then on. */
    LINK;

    public static final String FILTER = "\\?(?:.*&)?(raw|url|inline|worker|sharedworker|init|link)(?:&|$)";

    public static Optional<ImportQuery> of(String specifier) {
        if (specifier.indexOf('?') < 0) {
            return Optional.empty();
        }
        List<String> words =
                List.of(specifier.substring(specifier.indexOf('?') + 1).split("[&#?]", -1));
        // The URL of a script is that of its own bundle, which is what "?worker&url" asks for.
        return Stream.of(RAW, URL, WORKER, SHAREDWORKER, INLINE, INIT, LINK)
                .filter(query -> words.contains(query.name().toLowerCase(Locale.ROOT)))
                .findFirst();
    }

    /** Returns the query that a file needs when {@code import()} loads it. */
    static String forLazy(String path) {
        return FileTypes.isStyle(SitePaths.extension(path)) && !path.contains(".module.") ? "?link" : "";
    }
}
