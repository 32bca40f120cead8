package dev.biu.source;

import dev.biu.api.Option;
import dev.biu.api.Options;

/**
 * The parameter {@code publicPath}.
 *
 * @param prefix ends in a slash; {@code ./} when URLs are relative
 */
public record PublicPath(String prefix) {
    public static PublicPath of(Options options) {
        String written = options.get(Option.PUBLIC_PATH).orElse("./");
        return new PublicPath(written.endsWith("/") ? written : written + "/");
    }

    /** Tells whether URLs get no prefix at all. */
    public boolean isNone() {
        return prefix.equals("./");
    }

    /** Tells whether this is a path from the root of the page's own origin. */
    public boolean isFromRoot() {
        return prefix.startsWith("/") && !prefix.startsWith("//");
    }

    public boolean isOnOtherHost() {
        return prefix.startsWith("//") || prefix.contains("://");
    }

    public boolean isAbsolute() {
        return isFromRoot() || isOnOtherHost();
    }
}
