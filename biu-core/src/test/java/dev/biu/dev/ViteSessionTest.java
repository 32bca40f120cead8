package dev.biu.dev;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.biu.api.Biu;
import dev.biu.api.BuildResult;
import dev.biu.api.DevSession;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ViteSessionTest {

    private static final String OVERLAY = "document.querySelector('biu-overlay')?.shadowRoot";

    @TempDir
    Path directory;

    @Test
    void servesByTheConfigAndFollowsItsChanges() throws Exception {
        HttpServer backEnd = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        backEnd.createContext("/", exchange -> {
            byte[] path = exchange.getRequestURI().getPath().getBytes(StandardCharsets.UTF_8);
            exchange.sendResponseHeaders(200, path.length);
            exchange.getResponseBody().write(path);
            exchange.close();
        });
        backEnd.start();
        LiveProject project = new LiveProject(directory);
        String config = """
                const target = 'http://127.0.0.1:%d';
                export default ({ command }) => ({ base: '/shop/', define: { WORD: JSON.stringify(command + 1) },
                  server: { proxy: { '/api': { target, rewrite: (path) => path.replace(/^\\/api/, '') }, '^/auth/.*': target } } });
                """.formatted(backEnd.getAddress().getPort());
        project.write("frontend/vite.config.js", config);
        project.write("frontend/.env.development", "VITE_N=1");
        project.write("frontend/index.html", "<script type=module src=/src/main.js></script>");
        project.write("frontend/src/main.js", """
                const get = async (url) => (await fetch(url)).text();
                document.title = [WORD, import.meta.env.VITE_N, await get('/api/a'), await get('/auth/b')].join();""");
        try (DevSession session = project.serve();
                Tab tab = Browser.open(session.url().orElseThrow().toString())) {
            assertThat(session.url().orElseThrow()).hasPath("/shop/");
            tab.expect("document.title", "\"serve1,1,/a,/auth/b\"");
            project.write("frontend/.env.development", "VITE_N=2");
            tab.expect("document.title", "\"serve1,2,/a,/auth/b\"");
            project.write("frontend/vite.config.js", "export default {");
            tab.expect(OVERLAY + "?.textContent.includes('vite.config.js')", "true");
            project.write("frontend/vite.config.js", config.replace("+ 1", "+ 2"));
            tab.expect("document.title", "\"serve2,2,/a,/auth/b\"");
            assertThat(project.log).noneMatch(line -> line.contains("Restart"));

            project.write("frontend/vite.config.js", config.replace("'/api'", "'/rest'"));
            LiveProject.await(
                    () -> project.log.contains("WARNING The project's setup changed proxy. Restart to apply that."));
        } finally {
            backEnd.stop(0);
        }
    }

    @Test
    void theProxyOfCreateReactAppIsNamedUntilBiuHasItsOwn() throws IOException {
        LiveProject project = new LiveProject(directory);
        project.write(
                "frontend/package.json",
                "{\"proxy\": \"http://127.0.0.1:9\", \"dependencies\": {\"react-scripts\": \"5.0.1\"}}");
        project.write("frontend/public/index.html", "<p>Hello");
        project.write("frontend/src/index.js", "document.title = 'a';");
        Options options = project.options().with(Option.DEPENDS, "none");

        Biu.serve(options, project).close();
        assertThat(String.join("\n", project.log))
                .contains("package.json: biu does not honour", "/api=http://127.0.0.1:9.");

        project.log.clear();
        Biu.serve(options.withText(Option.PROXY, "/api=http://127.0.0.1:9"), project)
                .close();
        assertThat(Biu.bundle(options, project).succeeded()).isTrue();
        assertThat(project.log).noneMatch(line -> line.startsWith("WARNING"));
    }

    @Test
    void aTypeErrorIsShownOverThePageThatWasBuiltAllTheSame() throws IOException {
        LiveProject project = new LiveProject(directory);
        project.write("src/index.html", "<script type=module src=main.ts></script>");
        project.write("src/main.ts", "document.title = 'one';");
        try (DevSession session = Biu.serve(project.options().with(Option.TYPE_CHECK, true), project);
                Tab tab = Browser.open(session.url().orElseThrow().toString())) {
            project.write("src/main.ts", "document.title = 2;");
            tab.expect("[document.title, " + OVERLAY + "?.textContent.includes('not assignable')]", "[\"2\",true]");
            assertThat(project.builds).allMatch(BuildResult::succeeded);
            project.write("src/main.ts", "document.title = 'three';");
            tab.expect("[document.title, !" + OVERLAY + "]", "[\"three\",true]");
        }
    }
}
