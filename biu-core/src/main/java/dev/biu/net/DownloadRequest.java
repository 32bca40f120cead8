package dev.biu.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.Host;
import dev.biu.io.PercentEncoding;
import java.net.URI;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Something to download.
 *
 * @param label what it is, in words for the log
 * @param headers sent to the origin of {@code uri} alone, never to another one that it redirects to
 */
public record DownloadRequest(URI uri, String label, Map<String, String> headers) {

    public DownloadRequest {
        headers = Map.copyOf(headers);
    }

    public static DownloadRequest of(URI uri, String label) {
        return new DownloadRequest(uri, label, Map.of());
    }

    public DownloadRequest withHeader(String name, String value) {
        Map<String, String> changed = new LinkedHashMap<>(headers);
        changed.put(name, value);
        return new DownloadRequest(uri, label, changed);
    }

    /** Returns the value of an Authorization header. */
    public static String authorization(Host.Credentials credentials) {
        if (credentials.user().isEmpty()) {
            return "Bearer " + credentials.password();
        }
        byte[] pair = (credentials.user() + ":" + credentials.password()).getBytes(UTF_8);
        return "Basic " + Base64.getEncoder().encodeToString(pair);
    }

    /** Returns the login that is part of a URL. */
    public static Optional<Host.Credentials> embeddedLogin(URI uri) {
        return Optional.ofNullable(uri.getRawUserInfo()).map(info -> {
            String[] parts = info.split(":", 2);
            return new Host.Credentials(
                    PercentEncoding.decode(parts[0]), parts.length > 1 ? PercentEncoding.decode(parts[1]) : "");
        });
    }

    /** Returns a URL without user information and query, where secrets may stand. */
    public static String withoutSecrets(URI uri) {
        String authority = String.valueOf(uri.getRawAuthority());
        return uri.getScheme() + "://" + authority.substring(authority.lastIndexOf('@') + 1)
                + (uri.getRawPath() == null ? "" : uri.getRawPath());
    }

    /** Returns the scheme, host and port, in a form that is equal for equal origins. */
    public static String origin(URI uri) {
        String bare = withoutSecrets(uri).toLowerCase(Locale.ROOT);
        int path = bare.indexOf('/', bare.indexOf("//") + 2);
        String origin = path < 0 ? bare : bare.substring(0, path);
        String defaultPort = origin.startsWith("https:") ? ":443" : ":80";
        return origin.endsWith(defaultPort) ? origin.substring(0, origin.length() - defaultPort.length()) : origin;
    }

    @Override
    public String toString() {
        return label + " from " + withoutSecrets(uri);
    }
}
