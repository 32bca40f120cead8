package dev.biu.net;

import dev.biu.api.Host;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLConnection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;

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
    private final Map<TlsRoute, SSLSocketFactory> factories = new HashMap<>();
    private final Set<Host.Proxy> plainAfterAll = ConcurrentHashMap.newKeySet();

    Connections(Network network) {
        this.network = network;
    }

    /** Returns a connection whose answer is 200. */
    HttpURLConnection open(DownloadRequest request) throws IOException {
        URI uri = request.uri();
        for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
            HttpURLConnection connection = ask(uri, request);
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

    /**
     * HTTPS_PROXY is often written with "https://" for a proxy that has no TLS. That is harmless while there is no password
     * to give away, since the tunnel has its own.
     */
    private HttpURLConnection ask(URI uri, DownloadRequest request) throws IOException {
        Optional<ProxyRoute> route = network.proxies()
                .apply(uri)
                .map(named -> plainAfterAll.contains(named.proxy()) ? ProxyRoute.plain(named.proxy()) : named);
        HttpURLConnection connection = connect(uri, request, route);
        try {
            connection.connect();
            return connection;
        } catch (Tunnel.PlainProxy e) {
            Host.Proxy proxy = route.orElseThrow().proxy();
            if (proxy.credentials() != null) {
                throw DownloadException.lasting(
                        "the proxy does not answer in TLS",
                        "If it has none, write its URL with http:// in place of https://.");
            }
            plainAfterAll.add(proxy);
            return ask(uri, request);
        }
    }

    private HttpURLConnection connect(URI uri, DownloadRequest request, Optional<ProxyRoute> route) throws IOException {
        boolean secure = "https".equalsIgnoreCase(uri.getScheme());
        if (uri.getRawAuthority() == null || !(secure || "http".equalsIgnoreCase(uri.getScheme()))) {
            throw DownloadException.lasting("it is not an http or https URL", null);
        }
        Host.Credentials login = route.map(each -> each.proxy().credentials()).orElse(null);
        Optional<ProxyRoute> tunnel = route.filter(each -> secure && (login != null || each.secure()));
        HttpURLConnection connection = (HttpURLConnection)
                (route.isEmpty()
                        ? uri.toURL().openConnection()
                        : tunnel.isPresent() ? uri.toURL().openConnection(Proxy.NO_PROXY) : through(route.get(), uri));
        if (connection instanceof HttpsURLConnection https) {
            https.setSSLSocketFactory(sockets(network.clients().apply(uri), tunnel));
        }
        if (!secure && login != null) {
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

    /** A proxy with TLS is asked for a plain URL as if it were the server, with the whole URL as the path. */
    @SuppressWarnings("deprecation") // no URI can hold such a path
    private static URLConnection through(ProxyRoute route, URI uri) throws IOException {
        Host.Proxy proxy = route.proxy();
        return route.secure()
                ? new URL("https", proxy.host(), proxy.port(), uri.toASCIIString()).openConnection(Proxy.NO_PROXY)
                : uri.toURL()
                        .openConnection(new Proxy(
                                Proxy.Type.HTTP, InetSocketAddress.createUnresolved(proxy.host(), proxy.port())));
    }

    private record TlsRoute(Optional<ClientCertificate> client, Optional<ProxyRoute> tunnel) {}

    private synchronized SSLSocketFactory sockets(Optional<ClientCertificate> client, Optional<ProxyRoute> tunnel)
            throws DownloadException {
        TlsRoute key = new TlsRoute(client, tunnel);
        SSLSocketFactory sockets = factories.get(key);
        if (sockets == null) {
            sockets = tunnel.isEmpty()
                    ? TrustStore.sockets(network, client)
                    : new Tunnel(sockets(client, Optional.empty()), tunnel.get());
            factories.put(key, sockets);
        }
        return sockets;
    }
}
