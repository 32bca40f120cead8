package dev.biu.net;

import dev.biu.api.Host;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hc.client5.http.auth.UsernamePasswordCredentials;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.auth.BasicScheme;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.HttpStatus;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.net.URIAuthority;
import org.jspecify.annotations.Nullable;

/** Gets a request as far as its body. Each URL on the way has its own proxy, client certificate and headers. */
final class Connections implements AutoCloseable {

    private static final int MAX_REDIRECTS = 10;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Set<String> HARMLESS_HEADERS = Set.of("Accept", "Accept-Encoding");

    private final Network network;
    private final Map<Way, CloseableHttpClient> clients = new ConcurrentHashMap<>();
    private final Set<Host.Proxy> plainAfterAll = ConcurrentHashMap.newKeySet();

    private record Way(Optional<ClientCertificate> client, Optional<HttpHost> proxy) {}

    /** Takes the body of an answer, and leaves it open. */
    interface Receiver {
        /** @param length -1 if it is unknown */
        void receive(InputStream body, long length) throws IOException;
    }

    Connections(Network network) {
        this.network = network;
    }

    void get(DownloadRequest request, Receiver receiver) throws IOException {
        URI uri = request.uri();
        for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
            Optional<String> location = ask(uri, request, receiver);
            if (location.isEmpty()) {
                return;
            }
            uri = follow(uri, location.get());
        }
        throw DownloadException.lasting("the server redirected more than " + MAX_REDIRECTS + " times", null);
    }

    @Override
    public void close() {
        clients.values().forEach(client -> client.close(CloseMode.IMMEDIATE));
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

    /** Returns where the server redirects to, or nothing once the body is received. */
    private Optional<String> ask(URI uri, DownloadRequest request, Receiver receiver) throws IOException {
        HttpGet get = message(uri, request);
        Optional<ProxyRoute> route = network.proxies().apply(uri);
        Optional<HttpHost> proxy = route.map(this::address);
        Host.Credentials login = route.map(each -> each.proxy().credentials()).orElse(null);
        HttpClientContext context = HttpClientContext.create();
        if (login != null) {
            // Sent unasked, since some proxies refuse without naming a scheme.
            BasicScheme basic = new BasicScheme();
            basic.initPreemptive(new UsernamePasswordCredentials(
                    login.user(), login.password().toCharArray()));
            context.resetAuthExchange(proxy.orElseThrow(), basic);
        }
        CloseableHttpClient client = clients.computeIfAbsent(
                new Way(network.clients().apply(uri), proxy),
                way -> new HttpClientFactory(network, way.client, way.proxy).create());
        try {
            return read(client.executeOpen(null, get, context), context, receiver);
        } catch (HttpClientFactory.PlainProxy e) {
            // HTTPS_PROXY is often written with "https://" for a proxy without TLS. That is harmless while there is no
            // password to give away.
            if (login != null) {
                throw DownloadException.lasting(
                        "the proxy does not answer in TLS",
                        "If it has none, write its URL with http:// in place of https://.");
            }
            plainAfterAll.add(route.orElseThrow().proxy());
            return ask(uri, request, receiver);
        } finally {
            // A body that was read to its end has given its connection back. Closing another would read all the rest.
            get.cancel();
        }
    }

    private static Optional<String> read(ClassicHttpResponse response, HttpClientContext context, Receiver receiver)
            throws IOException {
        int status = response.getCode();
        String location = header(response, "Location");
        if (HttpClientFactory.isTunnelRefused(context)) {
            throw HttpFailures.refusal("the proxy", status, null);
        }
        if (location != null && REDIRECTS.contains(status)) {
            return Optional.of(location);
        }
        if (status != HttpStatus.SC_OK) {
            throw HttpFailures.refusal("the server", status, header(response, "Retry-After"));
        }
        receiver.receive(response.getEntity().getContent(), response.getEntity().getContentLength());
        response.close();
        return Optional.empty();
    }

    private HttpHost address(ProxyRoute route) {
        Host.Proxy proxy = route.proxy();
        boolean secure = route.secure() && !plainAfterAll.contains(proxy);
        return new HttpHost(secure ? "https" : "http", proxy.host().replaceAll("[\\[\\]]", ""), proxy.port());
    }

    private static HttpGet message(URI uri, DownloadRequest request) throws DownloadException {
        HttpGet get = bare(uri);
        get.setConfig(RequestConfig.custom()
                .setContentCompressionEnabled(request.headers().containsKey("Accept-Encoding"))
                // Some proxies refuse the offer to upgrade a plain connection.
                .setProtocolUpgradeEnabled(false)
                .build());
        get.setHeader("Accept", "*/*");
        boolean sameOrigin = DownloadRequest.origin(uri).equals(DownloadRequest.origin(request.uri()));
        for (Map.Entry<String, String> header : request.headers().entrySet()) {
            if (header.getValue().chars().anyMatch(c -> c < ' ')) {
                throw DownloadException.lasting("the " + header.getKey() + " header holds a control character", null);
            }
            if (sameOrigin || HARMLESS_HEADERS.contains(header.getKey())) {
                get.setHeader(header.getKey(), header.getValue());
            }
        }
        return get;
    }

    /** The client refuses a URL that holds a login. */
    private static HttpGet bare(URI uri) throws DownloadException {
        try {
            HttpGet get = new HttpGet(uri.toASCIIString());
            URIAuthority server = get.getAuthority();
            if (server != null && String.valueOf(uri.getScheme()).matches("(?i)https?")) {
                get.setAuthority(new URIAuthority(server.getHostName(), server.getPort()));
                return get;
            }
        } catch (IllegalArgumentException e) {
            // Its message may hold the login.
        }
        throw DownloadException.lasting("it is not an http or https URL", null);
    }

    private static @Nullable String header(ClassicHttpResponse response, String name) {
        Header header = response.getFirstHeader(name);
        return header == null ? null : header.getValue();
    }
}
