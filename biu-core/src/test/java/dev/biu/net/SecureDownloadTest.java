package dev.biu.net;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.biu.api.Host;
import dev.biu.testing.TestRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecureDownloadTest {

    private static final Host.Credentials LOGIN = new Host.Credentials("me", "pässword");

    private static HttpsServer server;
    private static Path authority;

    @BeforeAll
    static void startWithItsOwnCertificate(@TempDir Path folder) throws Exception {
        Path keys = folder.resolve("keys.p12");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", keys.toString()));
        command.addAll(List.of(
                "-genkeypair -alias a -keyalg EC -dname CN=test -ext san=ip:127.0.0.1 -storepass secret".split(" ")));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        KeyStore store = KeyStore.getInstance(keys.toFile(), "secret".toCharArray());
        String encoded =
                Base64.getMimeEncoder().encodeToString(store.getCertificate("a").getEncoded());
        authority = Files.writeString(
                folder.resolve("ca.pem"), "-----BEGIN CERTIFICATE-----\n" + encoded + "\n-----END CERTIFICATE-----\n");
        KeyManagerFactory managers = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        managers.init(store, "secret".toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(managers.getKeyManagers(), null, null);
        server = HttpsServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        server.createContext("/", exchange -> {
            try (exchange) {
                boolean leaked = exchange.getRequestHeaders().containsKey("Proxy-Authorization");
                TestRegistry.send(exchange, 200, (leaked ? "leaked" : "body").getBytes(UTF_8));
            }
        });
        server.start();
    }

    @AfterAll
    static void stop() {
        server.stop(0);
    }

    @Test
    void trustsAServerOnlyWithItsAuthority() throws IOException {
        assertThat(download("127.0.0.1", Optional.empty(), List.of(authority))).isEqualTo("body");
        assertThatThrownBy(() -> download("127.0.0.1", Optional.empty(), List.of()))
                .hasMessageContaining("certificate is not trusted");
        assertThatThrownBy(() -> download("127.0.0.1", Optional.empty(), List.of(authority.resolveSibling("no.pem"))))
                .hasMessageContaining("no.pem cannot be read");
    }

    @Test
    void tunnelsThroughAProxy() throws IOException {
        try (TestProxy proxy = new TestProxy("")) {
            Optional<Host.Proxy> through = Optional.of(new Host.Proxy("127.0.0.1", proxy.port(), null));

            assertThat(download("127.0.0.1", through, List.of(authority))).isEqualTo("body");
            assertThat(proxy.requests()).singleElement().asString().startsWith("CONNECT 127.0.0.1:");
        }
    }

    @Test
    void logsInToAProxyAndStillChecksTheServersName() throws IOException {
        try (TestProxy proxy = new TestProxy(DownloadRequest.authorization(LOGIN))) {
            Optional<Host.Proxy> right = Optional.of(new Host.Proxy("127.0.0.1", proxy.port(), LOGIN));
            Optional<Host.Proxy> wrong =
                    Optional.of(new Host.Proxy("127.0.0.1", proxy.port(), new Host.Credentials("me", "no")));

            assertThat(download("127.0.0.1", right, List.of(authority))).isEqualTo("body");
            assertThat(proxy.requests()).hasSize(1);
            assertThatThrownBy(() -> download("localhost", right, List.of(authority)))
                    .hasMessageContaining("certificate is not trusted");
            assertThatThrownBy(() -> download("127.0.0.1", wrong, List.of(authority)))
                    .hasMessage("the proxy answered 407");
        }
    }

    private static String download(String host, Optional<Host.Proxy> proxy, List<Path> authorities) throws IOException {
        Network network = new Network(uri -> proxy, authorities, List.of(), Duration.ofSeconds(30), 0, Duration.ZERO);
        URI uri = URI.create("https://" + host + ":" + server.getAddress().getPort() + "/");
        return new String(new Downloader((level, line) -> {}, network).bytes(DownloadRequest.of(uri, "x")), UTF_8);
    }
}
