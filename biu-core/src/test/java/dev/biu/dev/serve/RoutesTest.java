package dev.biu.dev.serve;

import static dev.biu.dev.serve.Reply.NAVIGATION;
import static dev.biu.dev.serve.Reply.get;
import static dev.biu.dev.serve.Sites.file;
import static dev.biu.dev.serve.Sites.page;
import static dev.biu.dev.serve.Sites.serve;
import static dev.biu.dev.serve.Sites.site;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Digests;
import dev.biu.output.Content;
import dev.biu.output.OutputFile;
import dev.biu.output.OutputFile.Kind;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutesTest {

    @TempDir
    Path project;

    @ParameterizedTest
    @CsvSource({
        "/, 200, home",
        "/?a=b.c, 200, home",
        "/about, 200, about",
        "/about/, 200, about",
        "/about.html, 200, about",
        "/docs, 200, docs",
        "/docs/, 200, docs",
        "/old, 200, old",
        "/users/j.doe/edit, 200, home",
        "/CNAME, 200, name",
        "/caf%C3%A9%20+.txt, 200, menu",
        "/100%.txt, 200, all",
        "/missing.js, 404, Not found",
        "/deep/about.html, 404, Not found"
    })
    void findsTheFileOfAPath(String target, int status, String text) throws IOException {
        try (DevServer server = serve(
                Options.of(project),
                page("index.html", "home"),
                page("about.html", "about"),
                page("docs/index.html", "docs"),
                page("old.htm", "old"),
                file("CNAME", Kind.COPY, "name"),
                file("100%.txt", Kind.COPY, "all"),
                file("café +.txt", Kind.COPY, "menu"))) {
            Reply reply = get(server, target);
            assertThat(reply.status()).isEqualTo(status);
            assertThat(reply.body()).contains(text);
        }
    }

    @Test
    void sendsABrowserToTheFolderOfAnIndexPage() throws IOException {
        try (DevServer server = serve(Options.of(project), page("docs/index.html", "docs"))) {
            assertThat(get(server, "/docs?q=1", NAVIGATION).header("Location")).isEqualTo("/docs/?q=1");
            assertThat(get(server, "/docs/", NAVIGATION).status()).isEqualTo(200);
            assertThat(get(server, "/route").status()).isEqualTo(404);
        }
    }

    @Test
    void anchorsOnlyTheUrlsOfOutputsOnADeepRoute() throws IOException {
        String html = """
                <script type=module src="js/a-1.js?x#y"></script><link href=./a-2.css>
                <img alt="a b.png" src='a%20b.png' srcset="a%20b.png 1x,other.png 2x" style="background:url(a%20b.png)">
                <script type=module>import "./js/a-1.js"; fetch("./api/items")</script>
                <a href="index.html">src="js/a-1.js"</a><a href="#top"></a><a href="next"></a>""";
        try (DevServer server = serve(
                Options.of(project),
                page("index.html", html),
                file("js/a-1.js", Kind.SCRIPT, ""),
                file("a-2.css", Kind.STYLESHEET, ""),
                file("a b.png", Kind.ASSET, ""))) {
            assertThat(get(server, "/shallow").body()).isEqualTo(html);
            assertThat(get(server, "/users/42").body()).isEqualTo("""
                <script type=module src="/js/a-1.js?x#y"></script><link href=/a-2.css>
                <img alt="a b.png" src='/a%20b.png' srcset="/a%20b.png 1x,other.png 2x" style="background:url(/a%20b.png)">
                <script type=module>import "/js/a-1.js"; fetch("./api/items")</script>
                <a href="index.html">src="js/a-1.js"</a><a href="#top"></a><a href="next"></a>""");

            assertThat(get(server, "/users/a%20b.png").status()).isEqualTo(404);
            assertThat(get(server, "/users/a%20b.png", "Referer: http://localhost/users/42?tab=a/b")
                            .header("Location"))
                    .isEqualTo("/a%20b.png");
        }
    }

    @Test
    void servesBelowThePublicPath() throws IOException {
        Options options = Options.of(project).with(Option.PUBLIC_PATH, Optional.of("/shop"));
        try (DevServer server = serve(options, page("index.html", "home"), file("a.js", Kind.SCRIPT, "script"))) {
            assertThat(server.url().getPath()).isEqualTo("/shop/");
            assertThat(get(server, "/").header("Location")).isEqualTo("/shop/");
            assertThat(get(server, "/shop").header("Location")).isEqualTo("/shop/");
            assertThat(get(server, "/shop/a.js").body()).isEqualTo("script");
            assertThat(get(server, "/shop/cart/1").body()).isEqualTo("home");
            assertThat(get(server, "/a.js").status()).isEqualTo(404);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a.js, SCRIPT, text/javascript; charset=utf-8",
        "a.css, STYLESHEET, text/css; charset=utf-8",
        "a.mjs, COPY, text/javascript",
        "a.js.map, SOURCE_MAP, application/json",
        "a.wasm, ASSET, application/wasm",
        "A.SVG, ASSET, image/svg+xml",
        "a.woff2, ASSET, font/woff2",
        "a.txt, COPY, text/plain; charset=utf-8",
        "a.html, COPY, text/html; charset=utf-8",
        "a.unheard-of, COPY, application/octet-stream"
    })
    void namesTheContentType(String name, Kind kind, String type) throws IOException {
        try (DevServer server = serve(Options.of(project), file(name, kind, "x"))) {
            assertThat(get(server, "/" + name).header("Content-Type")).isEqualTo(type);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "bytes=2-4, 206, 234, bytes 2-4/10",
        "bytes=7-, 206, 789, bytes 7-9/10",
        "bytes=-2, 206, 89, bytes 8-9/10",
        "bytes=-20, 206, 0123456789, bytes 0-9/10",
        "bytes=8-99, 206, 89, bytes 8-9/10",
        "bytes=10-, 416, '', bytes */10",
        "bytes=-, 200, 0123456789, ''",
        "'bytes=0-1,4-5', 200, 0123456789, ''"
    })
    void answersRanges(String range, int status, String body, String contentRange) throws IOException {
        try (DevServer server = serve(Options.of(project), file("a.mp4", Kind.ASSET, "0123456789"))) {
            Reply reply = get(server, "/a.mp4", "Range: " + range);
            assertThat(reply.status()).isEqualTo(status);
            assertThat(reply.body()).isEqualTo(body);
            assertThat(reply.header("Content-Range")).isEqualTo(contentRange);
        }
    }

    @Test
    void answersHeadAndConditionalRequests() throws IOException {
        try (DevServer server = serve(Options.of(project), file("a.txt", Kind.COPY, "one"))) {
            Reply head = Reply.to(server, "HEAD /a.txt");
            assertThat(head.body()).isEmpty();
            assertThat(head.header("Content-Length")).isEqualTo("3");
            String tag = head.header("ETag");
            assertThat(get(server, "/a.txt", "If-None-Match: " + tag).status()).isEqualTo(304);

            server.show(site(file("a.txt", Kind.COPY, "two")));
            assertThat(get(server, "/a.txt", "If-None-Match: " + tag).body()).isEqualTo("two");
            assertThat(get(server, "/a.txt", "Range: bytes=1-", "If-Range: " + tag)
                            .body())
                    .isEqualTo("two");
        }
    }

    @Test
    void answersSeveralRequestsOnOneConnection() throws IOException {
        try (DevServer server = serve(Options.of(project), file("a.txt", Kind.COPY, "one"));
                Socket socket = Reply.connect(server)) {
            String request = "GET /a.txt HTTP/1.1\r\nHost: localhost\r\n";
            socket.getOutputStream().write((request + "\r\n" + request + "Connection: close\r\n\r\n").getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .matches("(?s)(HTTP/1.1 200 OK.*?\r\n\r\none){2}");
        }
    }

    @Test
    void addsHeadersAndAnswersPreflights() throws IOException {
        Options options = Options.of(project)
                .with(Option.HEADERS, Map.of("Access-Control-Allow-Origin", "*", "cache-control", "no-store"));
        try (DevServer server = serve(options, file("a.txt", Kind.COPY, "one"))) {
            assertThat(get(server, "/a.txt").headers("Cache-Control")).containsExactly("no-store");
            Reply preflight = Reply.to(server, "OPTIONS /a.txt");
            assertThat(preflight.status()).isEqualTo(204);
            assertThat(preflight.header("Access-Control-Allow-Origin")).isEqualTo("*");
            assertThat(Reply.to(server, "POST /a.txt").status()).isEqualTo(405);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<!-- <head> --><!DOCTYPE html><HTML lang='a>b'><head><base href=/x/>"
                        + "|<!-- <head> --><!DOCTYPE html><HTML lang='a>b'><head><client><base href=/x/>",
                "<!doctype html><header>é</header>|<!doctype html><client><header>é</header>",
                "\uFEFF<p>fragment|\uFEFF<client><p>fragment"
            })
    void addsTheClientAtTheStartOfTheHead(String page, String served) throws IOException {
        try (DevServer server = serve(Options.of(project), page("index.html", page))) {
            assertThat(get(server, "/", NAVIGATION).body()).isEqualTo(served);
        }
    }

    @Test
    void keepsTheEncodingOfAPage() throws IOException {
        Charset legacy = Charset.forName("windows-1251");
        byte[] russian = "<html><meta charset=windows-1251>Привет".getBytes(legacy);
        byte[] wide = "\uFEFF<html>Привет".getBytes(UTF_16LE);
        try (DevServer server = serve(
                Options.of(project),
                new OutputFile("a.html", "a", Kind.PAGE, Content.of(russian)),
                new OutputFile("b.html", "b", Kind.PAGE, Content.of(wide)))) {
            Reply reply = get(server, "/a");
            assertThat(reply.header("Content-Type")).isEqualTo("text/html; charset=windows-1251");
            assertThat(new String(reply.bytes(), legacy)).contains("/@biu/").endsWith("Привет");
            assertThat(new String(get(server, "/b").bytes(), UTF_16LE))
                    .startsWith("\uFEFF<html><script")
                    .endsWith("</script>Привет");
        }
    }

    @Test
    void neverServesACopiedFileThatChangedSinceTheBuild() throws IOException {
        Path source = Files.writeString(project.resolve("a.txt"), "built");
        Path copy = Files.createDirectories(project.resolve("target/dist")).resolve("a.txt");
        Files.copy(source, copy);
        Content content = new Content.OnDisk(source, 5, Digests.sha256(source));
        try (DevServer server = serve(Options.of(project), new OutputFile("a.txt", "a", Kind.COPY, content))) {
            Files.writeString(source, "half-");
            assertThat(get(server, "/a.txt").body()).isEqualTo("built");
            Files.delete(copy);
            assertThat(get(server, "/a.txt").status()).isEqualTo(503);
        }
    }

    @Test
    void keepsTheFilesOfAPageThatWasLoadingDuringABuild() throws IOException {
        try (DevServer server =
                serve(Options.of(project), file("a-1.js", Kind.SCRIPT, "one"), file("gone.txt", Kind.COPY, ""))) {
            server.show(site(file("a-2.js", Kind.SCRIPT, "two")));
            assertThat(get(server, "/a-1.js").body()).isEqualTo("one");
            assertThat(get(server, "/gone.txt").status()).isEqualTo(404);
            server.show(site(file("a-3.js", Kind.SCRIPT, "three")));
            assertThat(get(server, "/a-1.js").status()).isEqualTo(404);
        }
    }
}
