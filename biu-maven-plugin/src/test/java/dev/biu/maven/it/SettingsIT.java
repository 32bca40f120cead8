package dev.biu.maven.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonatype.plexus.components.cipher.DefaultPlexusCipher;

/** A real Maven reaches a registry on loopback with the proxy and the encrypted passwords of a settings.xml. */
class SettingsIT {

    private static final String PASSWORD = "made-up-password";
    private static final String LOGIN =
            "Basic " + Base64.getEncoder().encodeToString(("ann:" + PASSWORD).getBytes(UTF_8));

    private final DefaultPlexusCipher cipher = new DefaultPlexusCipher();
    private final List<HttpServer> servers = new ArrayList<>();
    private final List<String> proxied = new CopyOnWriteArrayList<>();

    @TempDir
    Path project;

    @AfterEach
    void stopServers() {
        servers.forEach(server -> server.stop(0));
    }

    @Test
    void logsInToARegistryThatIsExemptFromTheProxy() throws Exception {
        String registry = "127.0.0.1:" + start(exchange -> answer(exchange, "Authorization", 401));

        recordDeps(
                registry,
                "<servers><server><id>" + registry + "</id>" + login() + "</server></servers>" + proxy("127.0.0.1"));

        assertThat(proxied).isEmpty();
    }

    @Test
    void logsInToTheProxy() throws Exception {
        String registry = "127.0.0.1:" + start(exchange -> refuse(exchange, 403));

        recordDeps(registry, proxy("other.test"));

        assertThat(proxied).containsOnly("http://" + registry + "/in-house");
    }

    private String proxy(String nonProxyHosts) throws Exception {
        int port = start(exchange -> {
            proxied.add(exchange.getRequestURI().toString());
            exchange.getResponseHeaders().set("Proxy-Authenticate", "Basic realm=\"company\"");
            answer(exchange, "Proxy-Authorization", 407);
        });
        return "<proxies><proxy><id>company</id><host>127.0.0.1</host><port>" + port + "</port>" + login()
                + "<nonProxyHosts>" + nonProxyHosts + "</nonProxyHosts></proxy></proxies>";
    }

    private String login() throws Exception {
        return "<username>ann</username><password>" + cipher.encryptAndDecorate(PASSWORD, "master") + "</password>";
    }

    private void recordDeps(String registry, String settings) throws Exception {
        Files.copy(Built.project("record-deps").resolve("pom.xml"), project.resolve("pom.xml"));
        Files.writeString(project.resolve(".npmrc"), "registry=http://" + registry + "/\n");
        Files.writeString(
                Files.createDirectory(project.resolve("src")).resolve("index.html"),
                "<script type=module>import 'in-house';</script>");
        Files.writeString(project.resolve("settings.xml"), "<settings>" + settings + "</settings>");
        Path security = Files.writeString(
                project.resolve("security.xml"),
                "<settingsSecurity><master>" + cipher.encryptAndDecorate("master", "settings.security")
                        + "</master></settingsSecurity>");

        String log = Program.maven(
                        project, "-X", "--settings=settings.xml", "-Dsettings.security=" + security, "biu:record-deps")
                .succeed();

        assertThat(project.resolve("packages.txt")).content().matches("in-house,\\^?3\\.1\\.4\\s*");
        assertThat(log).doesNotContain(PASSWORD, LOGIN);
    }

    private int start(HttpHandler handler) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", handler);
        server.start();
        servers.add(server);
        return server.getAddress().getPort();
    }

    private static void answer(HttpExchange exchange, String loginHeader, int refusal) throws IOException {
        if (!LOGIN.equals(exchange.getRequestHeaders().getFirst(loginHeader))) {
            refuse(exchange, refusal);
            return;
        }
        try (exchange) {
            byte[] body =
                    """
                    {"name": "in-house", "dist-tags": {"latest": "3.1.4"}, "versions": {"3.1.4":
                      {"name": "in-house", "version": "3.1.4", "dist": {"tarball": "http://%s/in-house.tgz"}}}}
                    """.formatted(exchange.getRequestHeaders().getFirst("Host")).getBytes(UTF_8);
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private static void refuse(HttpExchange exchange, int status) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(status, -1);
        }
    }
}
