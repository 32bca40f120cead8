package dev.biu.dev;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.biu.api.Biu;
import dev.biu.api.DevSession;
import dev.biu.io.AtomicFiles;
import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A front end with its own Vite, behind an application that has a context path and guards its page. */
class ApplicationLoopTest {

    @TempDir
    Path directory;

    @Test
    void oneUrlHasTheApplicationsRulesAndApiAndVitesHotUpdates() throws Exception {
        LiveProject project = new LiveProject(directory);
        project.write("frontend/package.json", """
                {"type": "module", "scripts": {"build": "vite build", "dev": "API=http://localhost:1 vite"}, "devDependencies": {"vite": "7.1.5"}}""");
        // As webpack's server does, ahead of its own URL.
        project.write("frontend/vite.config.js", """
                console.log('[HPM] Proxy created: /api -> ' + process.env.API);
                export default { base: './', server: { host: '127.0.0.1' } };""");
        project.write("frontend/index.html", "<!doctype html><script type=module src=/main.js></script>");
        String script =
                "window.version = 1; window.answer = await (await fetch('api')).text(); import.meta.hot?.accept();";
        project.write("frontend/main.js", script);
        assertThat(Biu.bundle(project.options(), project).succeeded()).isTrue();
        project.log.clear();

        HttpServer application = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        application.createContext("/shop/", exchange -> answer(exchange, project));
        application.start();
        Path report = directory.resolve("report.properties");
        try (DevSession loop = Biu.serveApplication(List.of(project.options()), report, project)) {
            AtomicFiles.write(
                    report, ("url=http://127.0.0.1:" + application.getAddress().getPort() + "/shop/").getBytes(UTF_8));
            LiveProject.await(() -> loop.url().isPresent());
            try (Tab tab = Browser.open(loop.url().orElseThrow().toString())) {
                tab.expect("document.body.textContent", "\"Log in\"");
                tab.evaluate("document.cookie = 'user=ann'");
                tab.page().reload();
                tab.expect("[version, answer]", "[1, \"from the application\"]");

                tab.evaluate("window.kept = true");
                project.write("frontend/main.js", script.replace("= 1", "= 2"));
                tab.expect("[version, window.kept]", "[2, true]");
            }
            assertThat(project.log)
                    .filteredOn(line -> !line.startsWith("DEBUG") && line.contains("http://"))
                    .containsExactly("INFO   Local:    " + loop.url().orElseThrow());
        } finally {
            application.stop(0);
        }
        LiveProject.await(() -> ProcessHandle.current()
                .descendants()
                .noneMatch(process -> process.info().commandLine().orElse("").contains(directory.toString())));
    }

    private static void answer(HttpExchange exchange, LiveProject project) throws IOException {
        boolean isApi = exchange.getRequestURI().getPath().equals("/shop/api");
        String page =
                exchange.getRequestHeaders().containsKey("Cookie") ? project.output("index.html") : "<p>Log in</p>";
        byte[] body = (isApi ? "from the application" : page).getBytes(UTF_8);
        exchange.getResponseHeaders().add("Content-Type", isApi ? "text/plain" : "text/html");
        exchange.sendResponseHeaders(200, body.length);
        try (exchange) {
            exchange.getResponseBody().write(body);
        }
    }
}
