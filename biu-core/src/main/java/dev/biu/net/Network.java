package dev.biu.net;

import dev.biu.api.Host;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * How downloads reach their servers, and how long they keep trying.
 *
 * @param proxies the proxy for each URL
 * @param clients the certificate to show to each URL, in place of the JVM's
 * @param certificateFiles PEM files of authorities to trust besides those of the JDK
 * @param certificates the same, as PEM text
 * @param timeout how long connecting may take, and how long a download may stall
 * @param retries how often a failure that may pass is tried again
 * @param firstPause the wait before the first retry; it doubles with each further one
 */
public record Network(
        Function<URI, Optional<ProxyRoute>> proxies,
        Function<URI, Optional<ClientCertificate>> clients,
        List<Path> certificateFiles,
        List<String> certificates,
        Duration timeout,
        int retries,
        Duration firstPause) {

    /** Returns the defaults: the host's proxy, else the one that HTTPS_PROXY and its like name. */
    public static Network of(Host host) {
        return new Network(
                uri -> host.proxy(uri)
                        .map(ProxyRoute::plain)
                        .or(() -> Proxies.fromEnvironment(host.environment(), uri)),
                uri -> Optional.empty(),
                List.of(),
                List.of(),
                Duration.ofSeconds(30),
                3,
                Duration.ofMillis(500));
    }

    /** Returns all the authorities that downloads trust, the JDK's too, as PEM text for another program. */
    public String authorities() throws DownloadException {
        return TrustStore.pem(this);
    }
}
