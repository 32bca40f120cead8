package dev.biu.dev.serve;

import static dev.biu.dev.serve.Sites.file;
import static dev.biu.dev.serve.Sites.page;
import static dev.biu.dev.serve.Sites.serve;
import static dev.biu.dev.serve.Sites.site;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.biu.api.Diagnostic;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.output.OutputFile;
import dev.biu.output.OutputFile.Kind;
import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The client in Chromium, in the situations that need no real build. */
class ReloadClientTest {

    private static final Options OPTIONS = Options.of(Path.of(""));
    private static final String OVERLAY = "document.querySelector('biu-overlay')?.shadowRoot";

    @Test
    void reloadsMoreTabsThanABrowserHasConnections() {
        try (DevServer server = serve(OPTIONS, titled("one"));
                Tab tab = Browser.open(server.url().toString())) {
            List<Page> others =
                    Stream.generate(tab.page().context()::newPage).limit(7).toList();
            others.forEach(page -> page.navigate(server.url().toString()));
            server.show(site(titled("two")));
            tab.expect("document.title", "\"two\"");
            others.forEach(page -> page.waitForFunction("document.title === 'two'"));
        }
    }

    @Test
    void reloadsWhenTheServerComesBack() {
        DevServer first = serve(OPTIONS, titled("one"));
        try (Tab tab = Browser.open(first.url().toString())) {
            first.close();
            try (DevServer second =
                    DevServer.open(OPTIONS.with(Option.PORT, first.url().getPort()), (a, b) -> {})) {
                second.show(site(titled("two")));
                tab.expect("document.title", "\"two\"");
            }
        } finally {
            first.close();
        }
    }

    @Test
    void swapsAnUnhashedStylesheetInPlaceButReloadsForAnImportedOne() {
        OutputFile page = page("index.html", "<!doctype html><link id=theme rel=stylesheet href=a.css><p>");
        OutputFile imported = file("b.css", Kind.COPY, "p { order: 1 }");
        OutputFile edited = file("a.css", Kind.COPY, "@import 'b.css'; p { z-index: 2 }");
        try (DevServer server = serve(OPTIONS, page, imported, file("a.css", Kind.COPY, "@import 'b.css';"));
                Tab tab = Browser.open(server.url().toString())) {
            tab.evaluate("void (window.kept = theme)");
            awaitConnection(server, tab);
            server.show(site(page, imported, edited));
            String style = "getComputedStyle(document.querySelector('p'))";
            tab.expect("[" + style + ".zIndex, window.kept === theme, document.styleSheets.length]", "[\"2\",true,1]");

            server.show(site(page, file("b.css", Kind.COPY, "p { order: 2 }"), edited));
            tab.expect("[" + style + ".order, 'kept' in window]", "[\"2\",false]");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "default-src 'none'; script-src 'nonce-own' 'strict-dynamic'",
                "default-src 'unsafe-inline'",
                "script-src 'none'; script-src-elem 'nonce-own', connect-src https://example.invalid"
            })
    void passesAPolicyThatStillHoldsForThePage(String policy) throws IOException {
        AtomicReference<String> title = new AtomicReference<>("one");
        HttpServer backend = backend(exchange -> {
            exchange.getResponseHeaders().add("Content-Security-Policy", policy);
            return "<title>" + title.get() + "</title><script nonce=own>ran = true</script>";
        });
        try (DevServer server = inFrontOf(backend);
                Tab tab = Browser.open(server.url() + "page")) {
            title.set("two");
            server.show(site(titled("any")));
            tab.expect(
                    "[document.title, ran, await fetch('page').then(() => 'sent', () => 'refused')]",
                    "[\"two\",true,\"refused\"]");
        } finally {
            backend.stop(0);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "css/a.css;jsessionid=1F, true",
        "css/a-0123456789abcdef0123456789abcdef.css, true",
        "jakarta.faces.resource/a.css.xhtml?ln=css, false"
    })
    void showsAStylesheetWhoseUrlTheServerHasRewritten(String url, boolean swaps) {
        OutputFile page = page("index.html", "<!doctype html><link rel=stylesheet href='" + url + "'><p>");
        try (DevServer server = serve(OPTIONS, page, file("css/a.css", Kind.COPY, "p { order: 1 }"));
                Tab tab = Browser.open(server.url().toString())) {
            tab.clearFaults();
            tab.evaluate("window.kept = true");
            awaitConnection(server, tab);
            server.show(site(page, file("css/a.css", Kind.COPY, "p { order: 2 }")));
            tab.page()
                    .waitForFunction(
                            swaps
                                    ? "window.kept && getComputedStyle(document.querySelector('p')).order === '2'"
                                    : "!window.kept");
        }
    }

    @Test
    void neverSendsAFormAgain() throws IOException {
        AtomicInteger orders = new AtomicInteger();
        HttpServer backend = backend(exchange -> exchange.getRequestMethod().equals("POST")
                ? "<title>order " + orders.incrementAndGet() + "</title>"
                : "<form method=post><button>Buy</button></form>");
        try (DevServer server = inFrontOf(backend);
                Tab tab = Browser.open(server.url() + "page")) {
            tab.page().click("button");
            tab.expect("document.title", "\"order 1\"");
            server.show(site(titled("any")));
            tab.expect(OVERLAY + ".querySelector('h1').textContent", "\"This page is out of date\"");
            assertThat(orders).hasValue(1);
        } finally {
            backend.stop(0);
        }
    }

    @Test
    void showsALongListOfErrorsUnderAStrictPolicyAndHidesItOnEscape() {
        Options strict = OPTIONS.with(Option.HEADERS, Map.of("Content-Security-Policy", "default-src 'self'"));
        try (DevServer server = serve(strict, titled("one"));
                Tab tab = Browser.open(server.url().toString())) {
            server.showErrors(Collections.nCopies(60, Diagnostic.error("long ".repeat(400))));
            tab.expect(OVERLAY + ".querySelector('h1').textContent", "\"The build has 60 errors\"");
            tab.expect("getComputedStyle(" + OVERLAY + ".querySelector('dialog')).borderTopWidth", "\"6px\"");
            assertThat(tab.evaluate("document.scripts.length")).isEqualTo(0);
            tab.page().keyboard().press("Escape");
            tab.expect("!" + OVERLAY, "true");
        }
    }

    @Test
    void passesWebSocketsThroughTheProxy() {
        // A second dev server is the back end: its own socket greets with its state.
        try (DevServer backend = serve(OPTIONS);
                DevServer server =
                        serve(OPTIONS.with(Option.PROXY, Map.of("/live", backend.url() + "@biu")), titled("one"));
                Tab tab = Browser.open(server.url().toString())) {
            backend.showErrors(List.of(Diagnostic.error("from behind")));
            tab.evaluate("""
                    const socket = new WebSocket(`ws://${location.host}/live/socket`);
                    socket.onmessage = event => { window.said = JSON.parse(event.data).errors[0].message; socket.close(4001); };
                    void (socket.onclose = event => window.echoed = event.code)""");
            tab.expect("[said, echoed]", "[\"from behind\",4001]");
        }
    }

    private static HttpServer backend(Function<HttpExchange, String> pages) throws IOException {
        HttpServer backend = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        backend.createContext("/page", exchange -> {
            try (exchange) {
                byte[] page = ("<!doctype html>" + pages.apply(exchange)).getBytes(UTF_8);
                exchange.getResponseHeaders().add("Content-Type", "text/html");
                exchange.sendResponseHeaders(200, page.length);
                exchange.getResponseBody().write(page);
            }
        });
        backend.start();
        return backend;
    }

    private static DevServer inFrontOf(HttpServer backend) {
        return serve(OPTIONS.with(
                Option.PROXY,
                Map.of("/", "http://127.0.0.1:" + backend.getAddress().getPort())));
    }

    /** A page that connects after a change can only reload. */
    private static void awaitConnection(DevServer server, Tab tab) {
        server.showErrors(List.of(Diagnostic.error("any")));
        tab.expect("!!" + OVERLAY, "true");
    }

    private static OutputFile titled(String title) {
        return page("index.html", "<!doctype html><title>" + title + "</title>");
    }
}
