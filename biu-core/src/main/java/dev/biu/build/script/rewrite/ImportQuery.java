package dev.biu.build.script.rewrite;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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
    /** Not for users: a stylesheet that is imported lazily, and so must apply only from then on. */
    LINK;

    public static final String FILTER = "\\?(?:.*&)?(raw|url|inline|worker|link)(?:&|$)";

    private static final Pattern PATTERN = Pattern.compile(FILTER);

    public static Optional<ImportQuery> of(String specifier) {
        if (specifier.indexOf('?') < 0) {
            return Optional.empty();
        }
        Matcher match = PATTERN.matcher(specifier.replaceFirst("\\?.*\\bworker\\b.*", "?worker"));
        return match.find() ? Optional.of(valueOf(match.group(1).toUpperCase(Locale.ROOT))) : Optional.empty();
    }
}
