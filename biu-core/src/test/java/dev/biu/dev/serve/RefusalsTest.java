package dev.biu.dev.serve;

import static dev.biu.dev.serve.Reply.get;
import static dev.biu.dev.serve.Sites.page;
import static dev.biu.dev.serve.Sites.serve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biu.api.BiuException;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.dev.http.Listener;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalsTest {

    @TempDir
    Path project;

    @Test
    void listensOnLoopbackByDefault() {
        try (Listener listener = new Listener()) {
            listener.open(Options.of(project).get(Option.HOST), 0);
            assertThat(listener.address().isLoopbackAddress()).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:3000, 200",
        "LOCALHOST, 200",
        "shop.localhost:3000, 200",
        "127.0.0.1:3000, 200",
        "[::1]:3000, 200",
        "dev.test:3000, 200",
        "a.team.test, 200",
        "team.test, 200",
        "other.test, 403",
        "myteam.test, 403",
        "localhost.other.test, 403",
        "127.0.0.1.other.test, 403",
        "other.test@localhost, 403",
        "'', 403"
    })
    void checksTheHost(String host, int status) throws IOException {
        Options options = Options.of(project).with(Option.ALLOWED_HOSTS, List.of("dev.test", ".team.test"));
        try (DevServer server = serve(options, page("index.html", "home"))) {
            Reply reply = get(server, "/", "Host: " + host);
            assertThat(reply.status()).isEqualTo(status);
            assertThat(reply.body()).contains(status == 200 ? "home" : "allowedHosts");
        }
    }

    @Test
    void keepsErrorsFromPagesOfOtherOrigins() throws IOException {
        try (DevServer server = serve(Options.of(project))) {
            Reply reply = get(
                    server, "/@biu/socket", "Upgrade: websocket", "Sec-WebSocket-Key: a", "Origin: http://other.test");
            assertThat(reply.status()).isEqualTo(403);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/private.txt",
                "/../../private.txt",
                "/%2e%2e/%2e%2e/private.txt",
                "/..%2f..%2fprivate",
                "/..%5c..%5cprivate",
                "/%252e%252e/%252e%252e/private.txt",
                "/%c0%ae%c0%ae/private.txt",
                "/private.txt%00.html",
                "/.env"
            })
    void servesNothingButOutputs(String target) throws IOException {
        Path output = Files.createDirectories(project.resolve("target/dist"));
        for (Path folder : List.of(project, output)) {
            Files.writeString(folder.resolve("private.txt"), "secret");
        }
        try (DevServer server = serve(Options.of(project), page("index.html", "home"))) {
            Reply reply = get(server, target);
            assertThat(reply.status()).isEqualTo(404);
            assertThat(reply.body()).doesNotContain("secret");
        }
    }

    @Test
    void showsAMissingPathAsText() throws IOException {
        try (DevServer server = serve(Options.of(project))) {
            assertThat(get(server, "/%3Cb%3E.png").body()).contains("/&lt;b>.png");
        }
    }

    @Test
    void refusesMalformedRequestsAndCarriesOn() throws IOException {
        try (DevServer server = serve(Options.of(project), page("index.html", "home"))) {
            assertThat(Reply.to(server, "nonsense").status()).isEqualTo(400);
            assertThat(get(server, "/", "no colon").status()).isEqualTo(400);
            assertThat(get(server, "/" + "a".repeat(200_000)).status()).isEqualTo(400);
            assertThat(get(server, "/").body()).isEqualTo("home");
        }
    }

    @Test
    void namesABusyPortAndTheRemedy() throws IOException {
        try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            int port = other.getLocalPort();
            assertThatThrownBy(() -> DevServer.open(Options.of(project).with(Option.PORT, port), (level, line) -> {}))
                    .hasMessageContaining("port " + port)
                    .isInstanceOfSatisfying(
                            BiuException.class,
                            refusal -> assertThat(refusal.diagnostics().get(0).remedy())
                                    .contains("-Dbiu.port="));
        }
    }

    @Test
    void refusesSettingsThatCannotWork() {
        assertThatThrownBy(() -> serve(Options.of(project).with(Option.HEADERS, Map.of("X: y", "z"))))
                .hasMessageContaining("no header name");
        assertThatThrownBy(() -> serve(Options.of(project).with(Option.PROXY, Map.of("/a", "http://localhost:99999"))))
                .hasMessageContaining("proxy is invalid");
        assertThatThrownBy(() -> new BackendProxy(
                                Map.of("/", "http://localhost:8080"), Map.of(), Runnable::run, (a, b) -> {})
                        .refuseLoop(8080))
                .hasMessageContaining("the dev server itself");
    }
}
