package dev.biu.net;

import java.io.IOException;
import java.net.ProxySelector;
import java.net.Socket;
import java.security.cert.CertificateException;
import java.util.Optional;
import javax.net.ssl.SSLSocket;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.ChainElement;
import org.apache.hc.client5.http.impl.auth.SystemDefaultCredentialsProvider;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.impl.routing.DefaultProxyRoutePlanner;
import org.apache.hc.client5.http.impl.routing.SystemDefaultRoutePlanner;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.client5.http.routing.HttpRoutePlanner;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.client5.http.ssl.HostnameVerificationPolicy;
import org.apache.hc.client5.http.ssl.NoopHostnameVerifier;
import org.apache.hc.client5.http.ssl.TlsSocketStrategy;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/** Sets up Apache's HTTP client for one way to a server. */
final class HttpClientFactory {

    /** More than a build has threads, so that no download waits for another. */
    private static final int MAX_CONNECTIONS = 256;

    private static final String PAST_PROXY = "biu.pastProxy";

    private final Network network;
    private final Optional<ClientCertificate> client;
    private final Optional<HttpHost> proxy;
    private @Nullable TlsSocketStrategy tls;

    /** The proxy did not answer in TLS. */
    static final class PlainProxy extends IOException {
        private static final long serialVersionUID = 1L;

        PlainProxy(IOException cause) {
            super(cause);
        }
    }

    /** @param proxy nothing for that of the JVM's properties, if any */
    HttpClientFactory(Network network, Optional<ClientCertificate> client, Optional<HttpHost> proxy) {
        this.network = network;
        this.client = client;
        this.proxy = proxy;
    }

    CloseableHttpClient create() {
        Timeout timeout = Timeout.ofMilliseconds(
                Math.min(Integer.MAX_VALUE, network.timeout().toMillis()));
        HttpRoutePlanner routes = proxy.isPresent()
                ? new DefaultProxyRoutePlanner(proxy.get())
                : new SystemDefaultRoutePlanner(ProxySelector.getDefault());
        return HttpClients.custom()
                .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                        .setTlsSocketStrategy(this::shakeHands)
                        .setDefaultConnectionConfig(ConnectionConfig.custom()
                                .setConnectTimeout(timeout)
                                .setSocketTimeout(timeout)
                                .setValidateAfterInactivity(TimeValue.ZERO_MILLISECONDS)
                                .build())
                        .setMaxConnPerRoute(MAX_CONNECTIONS)
                        .setMaxConnTotal(MAX_CONNECTIONS)
                        .build())
                .setRoutePlanner(routes)
                .setDefaultCredentialsProvider(new SystemDefaultCredentialsProvider())
                .addExecInterceptorAfter(ChainElement.CONNECT.name(), PAST_PROXY, (request, scope, chain) -> {
                    scope.clientContext.setAttribute(PAST_PROXY, true);
                    return chain.proceed(request, scope);
                })
                .setUserAgent("biu")
                // A redirect can lead to another proxy and client certificate, and so to another client.
                .disableRedirectHandling()
                // The client would not try again after a failure in the middle of a body.
                .disableAutomaticRetries()
                .disableCookieManagement()
                .disableAuthCaching()
                .disableConnectionState()
                .build();
    }

    /** Tells whether an answer is a proxy's refusal of a tunnel, which the client returns like a server's. */
    static boolean isTunnelRefused(HttpClientContext context) {
        return context.getAttribute(PAST_PROXY) == null;
    }

    private SSLSocket shakeHands(Socket socket, String host, int port, @Nullable Object attachment, HttpContext context)
            throws IOException {
        TlsSocketStrategy strategy = tls();
        try {
            return strategy.upgrade(socket, host, port, attachment, context);
        } catch (IOException e) {
            boolean withProxy = proxy.equals(Optional.of(new HttpHost("https", host, port)));
            throw withProxy && !(e.getCause() instanceof CertificateException) ? new PlainProxy(e) : e;
        }
    }

    /** Made on first use, since plain HTTP needs no certificates. */
    private synchronized TlsSocketStrategy tls() throws DownloadException {
        if (tls == null) {
            // The JDK checks the server's name during the handshake, so no second verifier is needed.
            tls = new DefaultClientTlsStrategy(
                    TrustStore.context(network, client),
                    HostnameVerificationPolicy.BUILTIN,
                    NoopHostnameVerifier.INSTANCE);
        }
        return tls;
    }
}
