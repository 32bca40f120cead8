package dev.biu.api;

import java.util.regex.Pattern;

/**
 * Patterns for the names of outputs, made of text and {@code [dir] [name] [hash] [hash:N] [ext]}.
 *
 * @param js scripts that have an output of their own
 * @param css stylesheets
 * @param asset images, fonts and other referenced files
 * @param chunk lazy and shared chunks
 * @param page pages
 */
public record Naming(String js, String css, String asset, String chunk, String page) {

    private static final String FIELD = "\\[(dir|name|ext|hash(:([1-9]|[12][0-9]|3[0-2]))?)]";
    private static final String FORBIDDEN = "[\\[\\]\\\\:*?\"<>|#]|(^|/)\\.\\.(/|$)|/$|^$";
    private static final String HASHED = "[dir]/[name]-[hash].[ext]";
    private static final String PLAIN = "[dir]/[name].[ext]";

    /** Hashed names beside where the source was; pages keep theirs. */
    public static final Naming DEFAULT = new Naming(HASHED, HASHED, HASHED, HASHED, PLAIN);

    /** Checks each pattern. */
    public Naming {
        check("js", js);
        check("css", css);
        check("asset", asset);
        check("chunk", chunk);
        check("page", page);
    }

    private static void check(String kind, String pattern) {
        boolean isDefault = pattern.equals(HASHED) || pattern.equals(PLAIN);
        if (!isDefault
                && Pattern.compile(FORBIDDEN)
                        .matcher(pattern.replaceAll(FIELD, "x"))
                        .find()) {
            throw Option.invalid(
                    "naming." + kind,
                    pattern,
                    "a path below the output folder, with [dir], [name], [ext], [hash] or [hash:1] to [hash:32]");
        }
    }
}
