package dev.biu.net;

import dev.biu.api.Host;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * Gets a request as far as its body: proxy, TLS and redirects. It uses HttpURLConnection, which starts faster than
 * HttpClient, keeps no threads, and can time out in the middle of a body.
 */
final class Connections {

    private static final int MAX_REDIRECTS = 10;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Set<String> HARMLESS_HEADERS = Set.of("Accept", "Accept-Encoding");

    private final Network network;
    // The JDK reuses an open connection only for the same factory.
    private final Map<Host.Proxy, SSLSocketFactory> tunnels = new HashMap<>();
    private @Nullable SSLSocketFactory tls;

    Connections(Network network) {
        this.network = network;
    }

    /** Returns a connection whose answer is 200. */
    HttpURLConnection open(DownloadRequest request) throws IOException {
        URI uri = request.uri();
        for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
            HttpURLConnection connection = connect(uri, request);
            int status = connection.getResponseCode();
            if (status == HttpURLConnection.HTTP_OK) {
                return connection;
            }
            String location = connection.getHeaderField("Location");
            String retryAfter = connection.getHeaderField("Retry-After");
            connection.disconnect();
            if (location == null || !REDIRECTS.contains(status)) {
                throw HttpFailures.refusal("the server", status, retryAfter);
            }
            uri = follow(uri, location);
        }
        throw DownloadException.lasting("the server redirected more than " + MAX_REDIRECTS + " times", null);
    }

    private static URI follow(URI from, String location) throws DownloadException {
        try {
            URI to = from.resolve(new URI(location.replace(" ", "%20")));
            if ("https".equalsIgnoreCase(from.getScheme()) && !"https".equalsIgnoreCase(to.getScheme())) {
                throw DownloadException.lasting("the server redirected from HTTPS to a connection without it", null);
            }
            return to;
        } catch (URISyntaxException e) {
            throw DownloadException.lasting("the server redirected to something that is no URL", null);
        }
    }

    private HttpURLConnection connect(URI uri, DownloadRequest request) throws IOException {
        boolean secure = "https".equalsIgnoreCase(uri.getScheme());
        if (uri.getRawAuthority() == null || !(secure || "http".equalsIgnoreCase(uri.getScheme()))) {
            throw DownloadException.lasting("it is not an http or https URL", null);
        }
        Host.Proxy proxy = network.proxies().apply(uri).orElse(null);
        Host.Credentials login = proxy == null ? null : proxy.credentials();
        HttpURLConnection connection = (HttpURLConnection)
                (proxy == null
                        ? uri.toURL().openConnection()
                        : uri.toURL().openConnection(secure && login != null ? Proxy.NO_PROXY : address(proxy)));
        if (connection instanceof HttpsURLConnection https) {
            https.setSSLSocketFactory(proxy == null || login == null ? tls() : tunnel(proxy, login));
        } else if (login != null) {
            connection.setRequestProperty("Proxy-Authorization", DownloadRequest.authorization(login));
        }
        int timeout = (int) Math.min(Integer.MAX_VALUE, network.timeout().toMillis());
        connection.setConnectTimeout(timeout);
        connection.setReadTimeout(timeout);
        connection.setInstanceFollowRedirects(false);
        connection.setRequestProperty("User-Agent", "biu");
        connection.setRequestProperty("Accept", "*/*");
        boolean sameOrigin = DownloadRequest.origin(uri).equals(DownloadRequest.origin(request.uri()));
        for (Map.Entry<String, String> header : request.headers().entrySet()) {
            if (header.getValue().chars().anyMatch(c -> c < ' ')) {
                // The JDK would refuse it too, with the value in its message.
                throw DownloadException.lasting("the " + header.getKey() + " header holds a control character", null);
            }
            if (sameOrigin || HARMLESS_HEADERS.contains(header.getKey())) {
                connection.setRequestProperty(header.getKey(), header.getValue());
            }
        }
        return connection;
    }

    private static Proxy address(Host.Proxy proxy) {
        return new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved(proxy.host(), proxy.port()));
    }

    private synchronized SSLSocketFactory tls() throws DownloadException {
        if (tls == null) {
            tls = TrustStore.sockets(network);
        }
        return tls;
    }

    private synchronized SSLSocketFactory tunnel(Host.Proxy proxy, Host.Credentials login) throws DownloadException {
        SSLSocketFactory sockets = tls();
        return tunnels.computeIfAbsent(proxy, key -> new Tunnel(sockets, proxy, DownloadRequest.authorization(login)));
    }
}
