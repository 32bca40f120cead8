package dev.biu.dev.serve;

import static dev.biu.dev.serve.Reply.NAVIGATION;
import static dev.biu.dev.serve.Reply.get;
import static dev.biu.dev.serve.Sites.file;
import static dev.biu.dev.serve.Sites.page;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.output.OutputFile.Kind;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class ProxyTest {

    private final HttpServer backend = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final String origin = "http://localhost:" + backend.getAddress().getPort();
    private final DevServer server = Sites.serve(
            Options.of(Path.of(""))
                    .with(Option.PROXY, Map.of("/api", origin, "/api/old/", origin + "/v1", "/bare", origin + "/."))
                    .with(Option.HEADERS, Map.of("X-Added", "yes")),
            page("index.html", "home"),
            file("api/own.js", Kind.SCRIPT, "own"));

    ProxyTest() throws IOException {
        backend.start();
    }

    @AfterEach
    void stop() {
        server.close();
        backend.stop(0);
    }

    @ParameterizedTest
    @CsvSource({
        "/api, /api",
        "/api/a%2Fb?q=%20, /api/a%2Fb?q=%20",
        "/api/old/x, /v1/x",
        "/bare/x, /x",
        "/bare?q, /?q",
        "/apiary, home",
        "/api/own.js, own"
    })
    void picksTheLongestPrefixButPrefersOutputs(String target, String answer) throws IOException {
        backend.createContext(
                "/", exchange -> reply(exchange, 200, exchange.getRequestURI().toString()));
        assertThat(get(server, target).body()).isEqualTo(answer);
    }

    @ParameterizedTest
    @ValueSource(strings = {"POST", "PUT", "PATCH", "DELETE"})
    void passesLargeBodiesOfUnknownLengthBothWays(String method) throws Exception {
        backend.createContext("/", exchange -> {
            try (exchange) {
                byte[] received = exchange.getRequestBody().readAllBytes();
                exchange.getResponseHeaders().add("X-Method", exchange.getRequestMethod());
                exchange.sendResponseHeaders(201, 0);
                exchange.getResponseBody().write(received);
            }
        });
        byte[] upload = new byte[3_000_000];
        new Random(1).nextBytes(upload);
        HttpResponse<byte[]> response = HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(server.url().resolve("/api/echo"))
                                .expectContinue(true)
                                .method(
                                        method,
                                        HttpRequest.BodyPublishers.ofInputStream(
                                                () -> new ByteArrayInputStream(upload)))
                                .build(),
                        HttpResponse.BodyHandlers.ofByteArray());
        assertThat(response.statusCode()).isEqualTo(201);
        assertThat(response.headers().firstValue("X-Method")).hasValue(method);
        assertThat(response.body()).isEqualTo(upload);
    }

    @Test
    void keepsCookiesAndRedirectsOnTheDevServer() throws IOException {
        backend.createContext("/", exchange -> {
            exchange.getResponseHeaders().add("Set-Cookie", "a=1; Domain=shop.test; Path=/");
            exchange.getResponseHeaders().add("Set-Cookie", "b=2; HttpOnly");
            exchange.getResponseHeaders().add("Location", origin + "/api/login?next=1");
            reply(
                    exchange,
                    303,
                    exchange.getRequestHeaders().get("Cookie") + " "
                            + exchange.getRequestHeaders().get("Host"));
        });
        Reply reply = get(server, "/api/me", "Cookie: session=7");
        assertThat(reply.body()).isEqualTo("[session=7] [" + server.url().getAuthority() + "]");
        assertThat(reply.headers("Set-Cookie")).containsExactly("a=1; Path=/", "b=2; HttpOnly");
        assertThat(reply.header("Location")).isEqualTo(server.url() + "api/login?next=1");
        assertThat(reply.header("X-Added")).isEqualTo("yes");
    }

    @ParameterizedTest
    @CsvSource({
        "http://localhost:8080/v1/x, http://dev/old/x",
        "http://dev/v1?a, http://dev/old?a",
        "/v1/x, /old/x",
        "/v10, /v10",
        "next, next",
        "//other.test/v1, //other.test/v1",
        "http://localhost:80801/v1, http://localhost:80801/v1"
    })
    void mapsLocationsBack(String location, String mapped) {
        assertThat(Backend.of("old", "http://localhost:8080/v1/").throughProxy(location, "http://dev"))
                .isEqualTo(mapped);
    }

    @Test
    void sendsAFileThatTheApplicationGrantsAndLetsThatFinish() throws IOException {
        CompletableFuture<String> sent = new CompletableFuture<>();
        backend.createContext("/", exchange -> {
            try {
                reply(exchange, 200, "x".repeat(20_000_000));
                sent.complete(exchange.getRequestHeaders().getFirst("Range"));
            } catch (IOException brokenPipe) {
                sent.completeExceptionally(brokenPipe);
            }
        });
        backend.createContext("/guarded.js", exchange -> {
            exchange.getResponseHeaders().add("Content-Type", "text/html");
            reply(exchange, 200, "Log in");
        });
        server.serveThrough(new RunningApplication(URI.create(origin), 0, Optional.empty()));
        server.show(
                Sites.site(file("own.js", Kind.COPY, "own".repeat(100_000)), file("guarded.js", Kind.COPY, "secret")));
        assertThat(get(server, "/guarded.js").body()).isEqualTo("Log in");
        assertThat(get(server, "/own.js").body()).isEqualTo("own".repeat(100_000));
        assertThat(sent.join()).as("though this server ignores it").isEqualTo("bytes=0-0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/main.js", "/shop/main.js"})
    void findsTheFileOfADevServerWithOrWithoutTheContextPath(String path) throws IOException {
        backend.createContext(path, exchange -> reply(exchange, 200, "found"));
        // The second server stands for an application that has no such file.
        try (DevServer application = Sites.serve(Options.of(Path.of("")))) {
            server.serveThrough(new RunningApplication(
                    application.url().resolve("/shop/"),
                    0,
                    Optional.of(new RunningApplication.FrontEndServer(URI.create(origin), List.of()))));
            assertThat(get(server, "/shop/main.js").body()).isEqualTo("found");
        }
    }

    @Test
    void addsTheClientToPagesAndNotToFragments() throws IOException {
        backend.createContext("/api/page", exchange -> {
            exchange.getResponseHeaders().add("Content-Type", "text/html");
            exchange.getResponseHeaders().add("Content-Encoding", "gzip");

            exchange.sendResponseHeaders(500, 0);
            try (OutputStream body = new GZIPOutputStream(exchange.getResponseBody())) {
                body.write("<!doctype html><head><title>é</title>".getBytes(UTF_8));
            }
        });
        backend.createContext("/api/row", exchange -> {
            exchange.getResponseHeaders().add("Content-Type", "text/html");
            reply(exchange, 200, "<tr></tr>");
        });
        Reply page = get(server, "/api/page", NAVIGATION);
        assertThat(page.status()).isEqualTo(500);
        assertThat(page.body()).isEqualTo("<!doctype html><head><client><title>é</title>");

        assertThat(page.header("Content-Encoding")).isEmpty();
        assertThat(get(server, "/api/row", NAVIGATION, "Sec-Fetch-Mode: cors").body())
                .isEqualTo("<tr></tr>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/event-stream", "text/html"})
    void passesOnTheStartOfAResponseBeforeItsEnd(String type) throws IOException {
        Semaphore startSeen = new Semaphore(0);
        backend.createContext("/", exchange -> {
            exchange.getResponseHeaders().add("Content-Type", type);
            exchange.sendResponseHeaders(200, 0);
            try (OutputStream body = exchange.getResponseBody()) {
                body.write("<html><title>first".getBytes(UTF_8));
                body.flush();
                startSeen.acquireUninterruptibly();
                body.write("last".getBytes(UTF_8));
            }
        });
        try (Socket socket = Reply.connect(server)) {
            socket.getOutputStream().write("GET /api HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(UTF_8));
            assertThat(readUntil(socket.getInputStream(), "first")).contains("200 OK");
            startSeen.release();
            assertThat(readUntil(socket.getInputStream(), "last")).endsWith("last");
        } finally {
            startSeen.release();
        }
    }

    @Test
    void saysThatTheBackEndIsDown() throws IOException {
        backend.createContext("/", HttpExchange::close);
        Reply reply = get(server, "/api/items");
        assertThat(reply.status()).isEqualTo(502);
        assertThat(reply.body()).contains("The back end at " + origin + " does not answer");
    }

    private static String readUntil(InputStream in, String end) throws IOException {
        StringBuilder text = new StringBuilder();
        while (!text.toString().endsWith(end)) {
            int next = in.read();
            assertThat(next).isNotNegative();
            text.append((char) next);
        }
        return text.toString();
    }

    private static void reply(HttpExchange exchange, int status, String text) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(status, text.length());
            exchange.getResponseBody().write(text.getBytes(UTF_8));
        }
    }
}
