package dev.biu.net;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpHandler;
import dev.biu.api.Host;
import dev.biu.testing.TestRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DownloaderTest {

    private static final byte[] BODY = "body".getBytes(UTF_8);
    private static final Host SILENT = (level, line) -> {};

    @AutoClose
    private final TestRegistry server = new TestRegistry();

    @Test
    void triesAgainAfterBusyAnswersAndCutConnections() throws IOException {
        List<HttpHandler> answers = List.of(
                status(429), status(503), TestRegistry::cut, exchange -> TestRegistry.send(exchange, 200, BODY));
        AtomicInteger next = new AtomicInteger();
        server.on("/x", exchange -> answers.get(next.getAndIncrement()).handle(exchange));

        assertThat(downloader(Duration.ofSeconds(30)).bytes(request())).isEqualTo(BODY);
    }

    @Test
    void givesUpAfterItsRetriesAndLeavesNoFile(@TempDir Path folder) {
        server.on("/x", TestRegistry::cut);

        assertThatThrownBy(() -> downloader(Duration.ofSeconds(30)).toFile(request(), folder.resolve("x")))
                .hasMessageContaining("the connection was cut");
        assertThat(server.requests()).hasSize(4);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void asksOnlyOnceForWhatIsNotThereOrMustBeWaitedForTooLong() {
        assertThatThrownBy(() -> downloader(Duration.ofSeconds(30)).bytes(request()))
                .hasMessage("the server answered 404");
        server.on("/x", exchange -> {
            exchange.getResponseHeaders().set("Retry-After", "3600");
            status(429).handle(exchange);
        });
        assertThatThrownBy(() -> downloader(Duration.ofSeconds(30)).bytes(request()))
                .hasMessage("the server answered 429");
        assertThat(server.requests()).hasSize(2);
    }

    @Test
    void endsADownloadThatStalls() {
        server.on("/x", exchange -> {
            exchange.sendResponseHeaders(200, 1000);
            exchange.getResponseBody().flush();
            while (!Thread.currentThread().isInterrupted()) {
                LockSupport.park();
            }
        });

        assertThatThrownBy(() -> downloader(Duration.ofMillis(50)).bytes(request()))
                .hasMessageContaining("timed out");
    }

    @Test
    void keepsHeadersFromAnotherOrigin() throws IOException {
        try (TestRegistry other = new TestRegistry()) {
            other.on("/z", exchange -> TestRegistry.send(exchange, 200, BODY));
            server.on("/x", redirect("y")).on("/y", redirect(other.url() + "z"));

            assertThat(downloader(Duration.ofSeconds(30)).bytes(request().withHeader("Authorization", "Bearer s")))
                    .isEqualTo(BODY);
            assertThat(server.requests())
                    .extracting(TestRegistry.Request::authorization)
                    .containsExactly("Bearer s", "Bearer s");
            assertThat(other.requests())
                    .extracting(TestRegistry.Request::authorization)
                    .containsExactly("");
        }
    }

    @Test
    void usesOneConnectionForManyDownloads() throws IOException {
        Set<Integer> ports = ConcurrentHashMap.newKeySet();
        server.on("/x", exchange -> {
            exchange.getResponseHeaders().remove("Connection");
            ports.add(exchange.getRemoteAddress().getPort());
            TestRegistry.send(exchange, 200, BODY);
        });

        try (Downloader downloader = downloader(Duration.ofSeconds(30))) {
            downloader.bytes(request());
            downloader.bytes(request());
        }

        assertThat(ports).hasSize(1);
    }

    @Test
    void refusesABodyOverTheLimitWithoutWaitingForIt() {
        server.on("/x", exchange -> {
            exchange.sendResponseHeaders(200, 1L << 30);
            while (!Thread.currentThread().isInterrupted()) {
                exchange.getResponseBody().write(BODY);
                exchange.getResponseBody().flush();
            }
        });

        assertThatThrownBy(() -> downloader(Duration.ofSeconds(30)).bytes(request()))
                .hasMessage("it is over the limit of 256 MiB");
    }

    @Test
    void refusesARedirectToWhatIsNoHttpUrl() {
        for (String location : List.of("ftp://127.0.0.1/x", "http://127.0.0.1:99999/x", "mailto:a")) {
            server.on("/x", redirect(location));

            assertThatThrownBy(() -> downloader(Duration.ofSeconds(30)).bytes(request()))
                    .hasMessage("it is not an http or https URL");
        }
    }

    @Test
    void endsACircleOfRedirects() {
        server.on("/x", redirect("/x"));

        assertThatThrownBy(() -> downloader(Duration.ofSeconds(30)).bytes(request()))
                .hasMessageContaining("redirected more than 10 times");
    }

    @Test
    void decodesADocumentButKeepsTheBytesOfAFile(@TempDir Path folder) throws IOException {
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(compressed)) {
            out.write(BODY);
        }
        server.on("/x", exchange -> {
            exchange.getResponseHeaders().set("Content-Encoding", "gzip");
            TestRegistry.send(exchange, 200, compressed.toByteArray());
        });
        Downloader downloader = downloader(Duration.ofSeconds(30));
        downloader.toFile(request(), folder.resolve("x.tgz"));

        assertThat(downloader.bytes(request())).isEqualTo(BODY);
        assertThat(folder.resolve("x.tgz")).hasBinaryContent(compressed.toByteArray());
    }

    @Test
    void readsProxiesFromTheEnvironment() {
        Map<String, String> environment =
                Map.of("HTTPS_PROXY", "http://me:p%40ss+@proxy.test:8080/", "no_proxy", ".inside.test, other.test");

        assertThat(Proxies.fromEnvironment(environment, URI.create("https://outside.test/")))
                .contains(ProxyRoute.plain(new Host.Proxy("proxy.test", 8080, new Host.Credentials("me", "p@ss+"))));
        assertThat(Proxies.fromEnvironment(environment, URI.create("https://npm.inside.test/")))
                .isEmpty();
        assertThat(Proxies.fromEnvironment(environment, URI.create("https://another.test/")))
                .isPresent();
    }

    private DownloadRequest request() {
        return DownloadRequest.of(URI.create(server.url() + "x"), "x");
    }

    private static Downloader downloader(Duration timeout) {
        return new Downloader(
                SILENT,
                new Network(
                        uri -> Optional.empty(),
                        uri -> Optional.empty(),
                        List.of(),
                        List.of(),
                        timeout,
                        3,
                        Duration.ZERO));
    }

    private static HttpHandler status(int status) {
        return exchange -> TestRegistry.send(exchange, status, new byte[0]);
    }

    private static HttpHandler redirect(String location) {
        return exchange -> {
            exchange.getResponseHeaders().set("Location", location);
            status(302).handle(exchange);
        };
    }
}
