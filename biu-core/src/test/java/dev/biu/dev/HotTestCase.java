package dev.biu.dev;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.DevSession;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Json;
import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** Serves a project that lies below the real frameworks, with a page open that counts its own loads. */
abstract class HotTestCase {
    static final String OVERLAY = "document.querySelector('biu-overlay')?.shadowRoot.textContent";
    static final String PAGE = """
            <!doctype html><html><head><script>
            sessionStorage.loads = window.loads = Number(sessionStorage.loads ?? 0) + 1;
            window.style = (selector, name) => getComputedStyle(document.querySelector(selector))[name];
            </script></head><body><div id=app></div><script type="module" src="/MAIN"></script></body></html>""";

    private static final Path HOME = Path.of("target/frameworks").toAbsolutePath();
    private static final String PACKAGES = """
            { "dependencies": { "react": "19.3.1", "react-dom": "19.3.1", "preact": "11.3.0", "vue": "3.5.48",
              "svelte": "5.61.1", "tailwindcss": "3.4.19" } }""";

    Path directory;
    LiveProject project;
    Options options;
    Tab tab;
    private DevSession session;

    @BeforeAll
    static synchronized void install() {
        new TestSite(HOME)
                .with(Option.DEPENDS, "auto")
                .write("../package.json", PACKAGES)
                .write("index.html", TestSite.page(TestSite.modules("a.js")))
                .write("a.js", "import 'react';")
                .build();
    }

    @BeforeEach
    void createProject() throws IOException {
        directory = Files.createTempDirectory(HOME, "my site (1) ").toRealPath();
        project = new LiveProject(directory);
        options = project.options().with(Option.DEPENDS, "none");
    }

    @AfterEach
    void stop() {
        if (tab != null) {
            tab.close();
        }
        if (session != null) {
            session.close();
        }
    }

    void write(String name, String text) throws IOException {
        project.write("src/" + name, text);
    }

    void edit(String name, String from, String to) throws IOException {
        String text = Files.readString(directory.resolve("src").resolve(name));
        assertThat(text).contains(from);
        write(name, text.replace(from, to));
    }

    void open(String main, String expectedText) throws IOException {
        write("index.html", PAGE.replace("MAIN", main));
        visit("");
        shows(expectedText, 1);
    }

    /** Returns once the page is connected: one that connects after two changes reloads. */
    void visit(String path) {
        session = Biu.serve(options, project);
        assertThat(project.log).noneMatch(line -> line.startsWith("ERROR"));
        tab = Browser.open("about:blank");
        AtomicBoolean greeted = new AtomicBoolean();
        tab.page().onWebSocket(socket -> socket.onFrameReceived(frame -> greeted.set(true)));
        tab.page().navigate(session.url().orElseThrow().resolve(path).toString());
        tab.page().waitForCondition(greeted::get);
    }

    void shows(String text, int loads) {
        tab.expect("[app.textContent, loads]", "[" + Json.quote(text) + "," + loads + "]");
    }

    void click(String selector) {
        tab.evaluate("document.querySelector('" + selector + "').click()");
    }

    /** Waits for the whole build behind the edits, and for the page to have heard of it. */
    void settle() {
        tab.evaluate("""
                (async () => {
                  await fetch("/", { headers: { Accept: "text/html" } });
                  const socket = new WebSocket(`ws://${location.host}/@biu/socket`);
                  await new Promise((heard) => (socket.onmessage = heard));
                  socket.close();
                })()""");
    }

    /** Holds the page against one that is loaded anew. */
    void reloadShows(String text) {
        tab.page().reload();
        tab.expect("app.textContent", Json.quote(text));
    }
}
