package dev.biu.dev.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.PercentEncoding;
import java.net.URLEncoder;

/** Paths in URLs. Encoded text is one character a byte, as headers and pages are read here. */
public final class UrlPaths {

    private UrlPaths() {}

    public static String decode(String encoded) {
        return PercentEncoding.decode(encoded.getBytes(ISO_8859_1));
    }

    public static String encode(String path) {
        return URLEncoder.encode(path, UTF_8).replace("%2F", "/").replace("+", "%20");
    }
}
