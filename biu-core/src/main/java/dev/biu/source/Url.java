package dev.biu.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.PercentEncoding;
import java.util.HexFormat;
import java.util.Optional;

/**
 * A URL that leads to a path of this site.
 *
 * @param start where the path starts in {@code written}, after any white space
 * @param pathEnd where the query or fragment starts
 * @param path percent-decoded, with {@code /} for a backslash
 */
public record Url(String written, int start, int pathEnd, String path) {

    /** Returns nothing for another host, another scheme, or a query or fragment alone. */
    public static Optional<Url> local(String written) {
        int start = 0;
        int end = written.length();
        while (start < end && written.charAt(start) <= ' ') {
            start++;
        }
        while (end > start && written.charAt(end - 1) <= ' ') {
            end--;
        }
        int pathEnd = start;
        boolean couldBeScheme = true;
        while (pathEnd < end && written.charAt(pathEnd) != '?' && written.charAt(pathEnd) != '#') {
            char c = written.charAt(pathEnd);
            if (c == ':' && couldBeScheme) {
                return Optional.empty();
            }
            couldBeScheme &= c < 128 && (Character.isLetterOrDigit(c) || c == '+' || c == '-' || c == '.');
            pathEnd++;
        }
        String path = written.substring(start, pathEnd).replace('\\', '/');
        return path.isEmpty() || path.startsWith("//")
                ? Optional.empty()
                : Optional.of(new Url(written, start, pathEnd, PercentEncoding.decode(path)));
    }

    public boolean isFromRoot() {
        return path.startsWith("/");
    }

    public String extension() {
        return SitePaths.extension(path);
    }

    /** Encodes all that is special in a URL, an attribute, a srcset, a string or {@code url()}. */
    public static String encode(String path) {
        StringBuilder out = new StringBuilder(path.length());
        for (byte b : path.getBytes(UTF_8)) {
            if (b > 0 && (Character.isLetterOrDigit(b) || "/-._~@+!".indexOf(b) >= 0)) {
                out.append((char) b);
            } else {
                out.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
            }
        }
        return out.toString();
    }
}
