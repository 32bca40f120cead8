package dev.biu.dev.http;

import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The head of a request.
 *
 * @param rawPath as it was sent, percent-encoded
 * @param query empty, or with its question mark
 */
public record Request(String method, String rawPath, String query, String version, Headers headers) {

    private static final Pattern START =
            Pattern.compile("([A-Z-]+) (/[^?\\x00-\\x20]*+)(\\?[^\\x00-\\x20]*+)? (HTTP/1\\.[01])");

    public static Request read(InputStream in) throws IOException {
        Matcher start = START.matcher(Headers.readLine(in));
        if (!start.matches()) {
            throw new ProtocolException("malformed request line");
        }
        String query = start.group(3);
        return new Request(
                start.group(1), start.group(2), query == null ? "" : query, start.group(4), Headers.read(in));
    }

    public String path() {
        return UrlPaths.decode(rawPath);
    }

    public boolean reads() {
        return method.equals("GET") || method.equals("HEAD");
    }

    /** Tells whether a browser is going to show the answer as a page, and not hand it to a script. */
    public boolean isNavigation() {
        // Browsers send Sec-Fetch headers only to localhost and over HTTPS.
        return headers.mentions("Accept", "text/html")
                && (headers.get("Sec-Fetch-Mode").isEmpty() || headers.mentions("Sec-Fetch-Mode", "navigate"));
    }

    /** Only the proxy reads bodies, so a connection that brought one is not used again. */
    public boolean allowsAnother() {
        return version.equals("HTTP/1.1") && !headers.mentions("Connection", "close") && !hasBody();
    }

    public boolean hasBody() {
        return !headers.get("Transfer-Encoding").isEmpty()
                || !headers.get("Content-Length").matches("0?");
    }
}
