package dev.biu.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.Host;
import java.net.URLEncoder;

/**
 * A proxy, and how it is spoken to.
 *
 * @param secure whether the connection to the proxy itself has TLS
 */
public record ProxyRoute(Host.Proxy proxy, boolean secure) {
    public static ProxyRoute plain(Host.Proxy proxy) {
        return new ProxyRoute(proxy, false);
    }

    /** Returns the form that HTTPS_PROXY has. It holds the password. */
    public String url() {
        Host.Credentials login = proxy.credentials();
        String user = login == null ? "" : encode(login.user()) + ":" + encode(login.password()) + "@";
        return (secure ? "https://" : "http://") + user + proxy.host() + ":" + proxy.port();
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
