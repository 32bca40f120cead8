package dev.biu.dev;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.biu.api.Biu;
import dev.biu.api.DevSession;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.TemplateDirectory;
import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real files, the real pipeline, the real server and a real browser. */
class ServeInChromiumTest {

    private static final String OVERLAY = "document.querySelector('biu-overlay')?.shadowRoot";
    private static final String ORDER = "getComputedStyle(document.body).order";
    private static final String PAGE = """
            <!doctype html>
            <html><head><link rel="stylesheet" href="css/site.scss"><script type="module" src="js/main.ts"></script>
            </head><body></body></html>""";

    @TempDir
    Path directory;

    private LiveProject project;

    @BeforeEach
    void writeSite() throws IOException {
        project = new LiveProject(directory);
        project.write("src/index.html", PAGE);
        project.write("src/css/site.scss", "@use '../../shared/theme'; body { order: theme.$order }");
        project.write("shared/_theme.scss", "$order: 1;");
        project.write(
                "src/js/main.ts", "import './main.css'; import { title } from './title'; document.title = title;");
        project.write("src/js/main.css", "body { z-index: 1 }");
        project.write("src/js/title.ts", "export const title: string = 'one';");
    }

    @Test
    void swapsStylesAndReloadsForTheRest() throws IOException {
        try (DevSession session = Biu.serve(project.options().with(Option.INTEGRITY, true), project);
                Tab tab = open(session, "")) {
            tab.expect("[document.title, " + ORDER + "]", "[\"one\",\"1\"]");
            markPage(tab);

            project.write("shared/_theme.scss", "$order: 2;");
            tab.expect("[" + ORDER + ", window.marked]", "[\"2\",true]");
            project.write("src/js/main.css", "body { z-index: 2 }");
            tab.expect("[getComputedStyle(document.body).zIndex, window.marked]", "[\"2\",true]");

            Path saved = project.write("src/js/title.ts.tmp", "export const title = 'two';");
            Files.move(saved, directory.resolve("src/js/title.ts"), StandardCopyOption.ATOMIC_MOVE);
            tab.expect("[document.title, " + ORDER + ", window.marked]", "[\"two\",\"2\",null]");
            project.write("src/index.html", PAGE.replace("<body>", "<body>text"));
            tab.expect("document.body.innerText", "\"text\"");
            assertThat(project.output("index.html")).contains("text").doesNotContain("@biu");
        }
    }

    @Test
    void showsAnErrorAsTextOverTheLastGoodSiteUntilItIsMended() throws IOException {
        try (DevSession session = project.serve();
                Tab tab = open(session, "")) {
            String source = "export const title = '<img src=x onerror=\"window.ran=1\">' +;";
            project.write("src/js/title.ts", source);
            tab.expect(
                    OVERLAY + ".querySelector('.place').textContent.replaceAll('\\\\', '/')",
                    "\"src/js/title.ts:1:60\"");
            assertThat((String) tab.evaluate(OVERLAY + ".querySelector('pre').textContent"))
                    .contains(source);
            assertThat(project.log).anyMatch(line -> line.startsWith("ERROR") && line.contains("title.ts:1:60"));

            tab.page().reload();
            tab.expect("[document.title, " + OVERLAY + ".querySelectorAll('img').length]", "[\"one\",0]");
            project.write("src/js/title.ts", "export const title: string = 'one';");
            tab.expect("!" + OVERLAY, "true");
        }
    }

    @Test
    void recoversFromAFailedFirstBuild() throws IOException {
        project.write("shared/_theme.scss", "$order: ;");
        try (DevSession session = project.serve();
                Tab tab = open(session, "")) {
            tab.expect(OVERLAY + ".textContent.includes('_theme.scss')", "true");
            project.write("shared/_theme.scss", "$order: 3;");
            tab.expect("[document.title, " + ORDER + ", !" + OVERLAY + "]", "[\"one\",\"3\",true]");
        }
    }

    @Test
    void followsTheTsconfigOutsideTheSources() throws IOException {
        project.write("src/js/main.ts", "import { title } from '@/title'; document.title = title;");
        project.write("lib/title.ts", "export const title = 'from lib';");
        String tsconfig = "{\"compilerOptions\": {\"paths\": {\"@/*\": [\"./src/js/*\"]}}}";
        project.write("tsconfig.json", tsconfig);
        try (DevSession session = Biu.serve(project.options().with(Option.DEPENDS, "none"), project);
                Tab tab = open(session, "")) {
            tab.expect("document.title", "\"one\"");
            project.write("tsconfig.json", tsconfig.replace("src/js", "lib"));
            tab.expect("document.title", "\"from lib\"");
            project.write("lib/title.ts", "export const title = 'edited';");
            tab.expect("document.title", "\"edited\"");
        }
    }

    @Test
    void loadsTheFallbackPageFromADeepRoute() throws IOException {
        project.write("src/index.html", PAGE.replace("<body>", """
                <body><a href="#top">top</a><img src="img/a.svg">
                <script type="module">import { runs } from "./js/count.ts"; window.inline = runs;</script>"""));
        project.write("src/img/a.svg", "<svg xmlns='http://www.w3.org/2000/svg' width='7' height='7'/>");
        project.write("src/js/count.ts", "export const runs = (window.runs = (window.runs ?? 0) + 1);");
        project.write("src/js/main.ts", """
                import "./count.ts";
                import("./title").then(({ title }) => (document.title = title));
                document.body.append(Object.assign(new Image(), { src: "img/" + location.pathname.at(-1) + ".svg" }));""");
        try (DevSession session = project.serve();
                Tab tab = open(session, "users/7/a")) {
            tab.expect(
                    "[document.title, runs, inline, [...document.images].map(image => image.naturalWidth), document.links[0].pathname]",
                    "[\"one\",1,1,[7,7],\"/users/7/a\"]");
            markPage(tab);
            project.write("shared/_theme.scss", "$order: 2;");
            tab.expect("[" + ORDER + ", window.marked]", "[\"2\",true]");
        }
    }

    @Test
    void worksBelowAPublicPathWithHashesInQueries() throws IOException {
        Options options = project.options()
                .with(Option.PUBLIC_PATH, Optional.of("/shop/"))
                .with(Option.HASH_QUERY, true);
        try (DevSession session = Biu.serve(options, project);
                Tab tab = open(session, "/")) {
            tab.expect("[location.pathname, document.title]", "[\"/shop/\",\"one\"]");
            markPage(tab);
            project.write("shared/_theme.scss", "$order: 2;");
            tab.expect("[" + ORDER + ", window.marked]", "[\"2\",true]");
        }
    }

    @Test
    void keepsAServerRenderedPageUpToDateAndWaitsForItsBackEnd() throws IOException {
        String template = PAGE.replace("=\"css/", "=\"/css/").replace("=\"js/", "=\"/js/");
        project.write("templates/orders.html", template);
        HttpServer backend = render(0);
        int port = backend.getAddress().getPort();
        Options options = project.options()
                .with(Option.PROXY, Map.of("/", "http://localhost:" + port))
                .with(
                        Option.TEMPLATE_DIRECTORIES,
                        List.of(new TemplateDirectory(directory.resolve("templates"), directory.resolve("target/t"))));
        try (DevSession session = Biu.serve(options, project);
                Tab tab = open(session, "orders")) {
            tab.expect("document.title", "\"one\"");
            markPage(tab);
            project.write("shared/_theme.scss", "$order: 2;");
            tab.expect("[" + ORDER + ", window.marked]", "[\"2\",true]");
            project.write("templates/orders.html", template.replace("<body>", "<body>orders"));
            tab.expect("document.body.innerText", "\"orders\"");

            backend.stop(0);
            tab.page().reload();
            tab.expect("document.title", "\"The back end is down\"");
            backend = render(port);
            tab.expect("document.body.innerText", "\"orders\"");
        } finally {
            backend.stop(0);
        }
    }

    /** A restart of the back end does that, and so does an IDE. */
    @Test
    void showsEditsAfterAnotherBuildHasReplacedTheTemplates() throws IOException {
        project.write(
                "templates/orders.html", PAGE.replace("=\"css/", "=\"/css/").replace("=\"js/", "=\"/js/"));
        HttpServer backend = render(0);
        Options options = project.options()
                .with(
                        Option.PROXY,
                        Map.of("/", "http://localhost:" + backend.getAddress().getPort()))
                .with(
                        Option.TEMPLATE_DIRECTORIES,
                        List.of(new TemplateDirectory(directory.resolve("templates"), directory.resolve("target/t"))));
        try (DevSession session = Biu.serve(options, project);
                Tab tab = open(session, "orders")) {
            assertThat(Biu.bundle(options, project).succeeded()).isTrue();
            markPage(tab);
            project.write("src/js/title.ts", "export const title: string = 'two';");
            tab.expect("document.title", "\"two\"");

            assertThat(Biu.bundle(options, project).succeeded()).isTrue();
            markPage(tab);
            project.write("shared/_theme.scss", "$order: 2;");
            tab.expect(ORDER, "\"2\"");

            markPage(tab);
            project.write("shared/_theme.scss", "$order: 3;");
            tab.expect("[" + ORDER + ", window.marked]", "[\"3\",true]");
        } finally {
            backend.stop(0);
        }
    }

    /** Stands for an application that reads its template for each request, and serves the site. */
    private HttpServer render(int port) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        server.createContext("/orders", exchange -> {
            try (exchange) {
                exchange.getResponseHeaders().add("Content-Type", "text/html");
                if (exchange.getRequestMethod().equals("HEAD")) {
                    exchange.sendResponseHeaders(200, -1);
                    return;
                }
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody()
                        .write(Files.readString(directory.resolve("target/t/orders.html"))
                                .getBytes(UTF_8));
            }
        });
        server.createContext("/", exchange -> {
            try (exchange) {
                String path = exchange.getRequestURI().getPath();
                exchange.getResponseHeaders()
                        .add("Content-Type", path.endsWith(".js") ? "text/javascript" : "text/css");
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody()
                        .write(project.output(path.substring(1)).getBytes(UTF_8));
            }
        });
        server.start();
        return server;
    }

    /** Leaves a mark that a reload wipes, once the page is connected: one that connects after a change reloads. */
    private static void markPage(Tab tab) {
        AtomicBoolean greeted = new AtomicBoolean();
        tab.page().onWebSocket(socket -> socket.onFrameReceived(frame -> greeted.set(true)));
        tab.page().reload();
        tab.page().waitForCondition(greeted::get);
        tab.evaluate("window.marked = true");
    }

    private static Tab open(DevSession session, String path) {
        return Browser.open(session.url().orElseThrow().resolve(path).toString());
    }
}
