package dev.biu.net;

import dev.biu.api.Host;

/**
 * A proxy, and how it is spoken to.
 *
 * @param secure whether the connection to the proxy itself has TLS
 */
public record ProxyRoute(Host.Proxy proxy, boolean secure) {
    public static ProxyRoute plain(Host.Proxy proxy) {
        return new ProxyRoute(proxy, false);
    }
}
