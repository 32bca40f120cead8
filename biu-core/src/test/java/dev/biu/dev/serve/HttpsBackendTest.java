package dev.biu.dev.serve;

import static dev.biu.dev.serve.Reply.get;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.biu.api.Option;
import dev.biu.api.Options;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HttpsBackendTest {

    private static final String PASSWORD = "only-for-this-test";

    @Test
    void asksForATrustedCertificateOfAllButItsOwnApplication(@TempDir Path directory) throws Exception {
        SSLContext selfSigned = selfSignedForLocalhost(directory.resolve("keys.p12"));
        HttpsServer backend = HttpsServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        backend.setHttpsConfigurator(new HttpsConfigurator(selfSigned));
        backend.createContext("/", exchange -> {
            try (exchange) {
                for (String name : new String[] {"Host", "Origin", "X-Forwarded-Proto"}) {
                    exchange.getResponseHeaders()
                            .add("X-Seen", "" + exchange.getRequestHeaders().getFirst(name));
                }
                exchange.sendResponseHeaders(204, -1);
            }
        });
        backend.start();
        int port = backend.getAddress().getPort();
        Map<String, String> proxy = Map.of("/a", "https://localhost:" + port, "/b", "https://127.0.0.1:" + port);
        SSLContext usual = SSLContext.getDefault();
        try (DevServer server = Sites.serve(Options.of(directory).with(Option.PROXY, proxy))) {
            String origin = "Origin: http://" + server.url().getAuthority();
            server.serveThrough(new RunningApplication(URI.create("https://127.0.0.1:" + port), 0, Optional.empty()));
            assertThat(get(server, "/own", origin).headers("X-Seen"))
                    .containsExactly("127.0.0.1:" + port, "https://127.0.0.1:" + port, "null");
            assertThat(get(server, "/a", origin).status()).isEqualTo(502);

            SSLContext.setDefault(selfSigned);
            assertThat(get(server, "/a", origin).headers("X-Seen"))
                    .containsExactly("localhost:" + port, "https://localhost:" + port, "http");
            assertThat(get(server, "/b", origin).status()).isEqualTo(502);
        } finally {
            SSLContext.setDefault(usual);
            backend.stop(0);
        }
    }

    private static SSLContext selfSignedForLocalhost(Path file) throws Exception {
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Process making = new ProcessBuilder(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=localhost",
                        "-storepass",
                        PASSWORD,
                        "-keystore",
                        file.toString())
                .start();
        assertThat(making.waitFor()).isZero();
        KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, PASSWORD.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }
}
