package dev.biu.net;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsExchange;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import dev.biu.api.BiuException;
import dev.biu.api.Host;
import dev.biu.packages.registry.NpmConfig;
import dev.biu.packages.registry.Registry;
import dev.biu.testing.TestRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SecureDownloadTest {

    private static final Host.Credentials LOGIN = new Host.Credentials("me", "pässword");

    private static HttpsServer server;
    private static Path authority;
    private static Path keyFile;
    private static SSLContext tls;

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
        TrustManagerFactory itself = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        itself.init(store);
        tls = SSLContext.getInstance("TLS");
        tls.init(managers.getKeyManagers(), itself.getTrustManagers(), null);
        byte[] key = store.getKey("a", "secret".toCharArray()).getEncoded();
        keyFile = Files.writeString(folder.resolve("key.pem"), pem("PRIVATE KEY", key));
        // OpenSSL's older form is the last element of PKCS #8, after the version, the algorithm and its own header.
        Files.writeString(
                folder.resolve("ec.pem"), pem("EC PRIVATE KEY", Arrays.copyOfRange(key, 9 + key[6], key.length)));
        server = HttpsServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls) {
            @Override
            public void configure(HttpsParameters parameters) {
                SSLParameters asking = tls.getDefaultSSLParameters();
                asking.setWantClientAuth(true);
                parameters.setSSLParameters(asking);
            }
        });
        server.createContext("/who", exchange -> {
            try (exchange) {
                String who = ((HttpsExchange) exchange)
                        .getSSLSession()
                        .getPeerPrincipal()
                        .getName();
                TestRegistry.send(
                        exchange, 200, ("{\"versions\": {\"1.0.0\": {\"license\": \"" + who + "\"}}}").getBytes(UTF_8));
            }
        });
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

    @Test
    void speaksTlsToAProxyThatHasIt() throws IOException {
        try (TestProxy proxy = new TestProxy(DownloadRequest.authorization(LOGIN), tls.getServerSocketFactory());
                TestRegistry plain = new TestRegistry().publish("a@1.0.0")) {
            Optional<ProxyRoute> route =
                    Optional.of(Proxies.parse("https://me:pässword@127.0.0.1:" + proxy.port(), "proxy"));

            assertThat(download(uri("127.0.0.1"), route, List.of(authority))).isEqualTo("body");
            assertThat(download(URI.create(plain.url() + "a"), route, List.of(authority)))
                    .contains("1.0.0");
            assertThatThrownBy(() -> download(uri("127.0.0.1"), route, List.of()))
                    .hasMessageContaining("not trusted");
            assertThat(proxy.requests()).hasSize(2);
        }
    }

    @Test
    void aProxyWithoutTheTlsThatItsUrlClaimsServesButGetsNoPassword() throws IOException {
        try (TestProxy proxy = new TestProxy("")) {
            Function<String, Optional<ProxyRoute>> route =
                    login -> Optional.of(Proxies.parse("https://" + login + "127.0.0.1:" + proxy.port(), "proxy"));

            assertThatThrownBy(() -> download(uri("127.0.0.1"), route.apply("me:secret@"), List.of(authority)))
                    .hasMessageContaining("does not answer in TLS");
            assertThat(proxy.requests()).isEmpty();
            assertThat(download(uri("127.0.0.1"), route.apply(""), List.of(authority)))
                    .isEqualTo("body");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"key.pem", "ec.pem"})
    void showsTheCertificateThatNpmrcNames(String key) throws IOException {
        String prefix = "//" + uri("127.0.0.1").getAuthority() + "/:";

        assertThat(caller(prefix + "certfile=ca.pem\n" + prefix + "keyfile=" + key))
                .isEqualTo("CN=test");
    }

    @Test
    void keepsTheCertificateOfTheJvmBesideACafile() throws IOException {
        assertThatThrownBy(() -> caller("")).isInstanceOf(BiuException.class);
        System.setProperty(
                "javax.net.ssl.keyStore", keyFile.resolveSibling("keys.p12").toString());
        System.setProperty("javax.net.ssl.keyStorePassword", "secret");
        try {
            assertThat(caller("")).isEqualTo("CN=test");
        } finally {
            System.clearProperty("javax.net.ssl.keyStore");
            System.clearProperty("javax.net.ssl.keyStorePassword");
        }
    }

    /** Returns whom a registry takes biu for. */
    private static Object caller(String settings) throws IOException {
        Path npmrc = Files.writeString(
                keyFile.resolveSibling(".npmrc"),
                "fetch-retries=0\ncafile=ca.pem\nregistry=" + uri("127.0.0.1") + "\n" + settings);
        NpmConfig config = new NpmConfig(List.of(), Map.of("npm_config_userconfig", npmrc.toString()));
        try (Registry registry = new Registry(config, (level, line) -> {}, keyFile.resolveSibling("cache"))) {
            return registry.packument("who")
                    .version("1.0.0")
                    .orElseThrow()
                    .fields()
                    .get("license");
        }
    }

    private static String pem(String label, byte[] bytes) {
        return "-----BEGIN " + label + "-----\n" + Base64.getMimeEncoder().encodeToString(bytes) + "\n-----END " + label
                + "-----\n";
    }

    private static URI uri(String host) {
        return URI.create("https://" + host + ":" + server.getAddress().getPort() + "/");
    }

    private static String download(String host, Optional<Host.Proxy> proxy, List<Path> authorities) throws IOException {
        return download(uri(host), proxy.map(ProxyRoute::plain), authorities);
    }

    private static String download(URI uri, Optional<ProxyRoute> route, List<Path> authorities) throws IOException {
        Network network = new Network(
                any -> route,
                any -> Optional.empty(),
                authorities,
                List.of(),
                Duration.ofSeconds(30),
                0,
                Duration.ZERO);
        return new String(new Downloader((level, line) -> {}, network).bytes(DownloadRequest.of(uri, "x")), UTF_8);
    }
}
