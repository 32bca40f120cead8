package dev.biu.runtime.jakarta;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.io.Digests;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.catalina.Context;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the filter against what applications do to a response. */
class StaticFilesFilterTest extends OnTomcat {
    @Test
    void aFileIsKnownAtAnyPrefixAndAsTheFallbackOfARoute() throws Exception {
        start(route("/(assets|orders)/.*", (request, response) -> {
            String file = request.getServletPath().startsWith("/orders")
                    ? "index.html"
                    : request.getServletPath().replace("/assets/", "");
            response.setDateHeader("Last-Modified", 0);
            Files.copy(webapp.resolve(file), response.getOutputStream());
        }));

        for (String path : List.of("/assets/small.js", "/assets/large.js", "/orders/42")) {
            HttpResponse<byte[]> reply = get(path, "Accept", "text/html");
            assertThat(header(reply, "Content-Encoding")).as(path).isEqualTo("gzip");
            assertThat(get(path, "Accept", "text/html", "If-None-Match", header(reply, "ETag"))
                            .statusCode())
                    .isEqualTo(304);
        }
        assertThat(text(get("/assets/large.js"))).isEqualTo(LARGE);
        assertThat(header(get("/empty.css"), "ETag")).startsWith("\"biu-");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void otherBytesUnderAFilesNamePassAsTheyAre(boolean hasLength) throws Exception {
        Map<String, String> bodies = Map.of(
                "/same-size/small.js", SMALL.replace('1', '2'),
                "/longer/small.js", SMALL + "more",
                "/shorter/small.js", SMALL.substring(1),
                "/other-start/large.js", "m" + LARGE.substring(1),
                "/other-end/large.js", LARGE.substring(0, LARGE.length() - 1) + "!");
        start(route("/.+/.+", (request, response) -> {
            byte[] body = bodies.get(request.getServletPath()).getBytes(UTF_8);
            if (hasLength) {
                response.setContentLength(body.length);
            }
            new ByteArrayInputStream(body).transferTo(response.getOutputStream());
        }));

        for (Map.Entry<String, String> body : bodies.entrySet()) {
            HttpResponse<byte[]> reply = get(body.getKey() + "?a=1");
            assertThat(text(reply)).as(body.getKey()).isEqualTo(body.getValue());
            assertThat(header(reply, "ETag") + header(reply, "Cache-Control")).isEmpty();
        }
    }

    @Test
    void aFileIsKnownUnderTheNameOfSpringsContentStrategy() throws Exception {
        String path = "/small-ae688107b1ceecbfb29fe7156d283361.js";
        start(route(path, (request, response) -> Files.copy(webapp.resolve("small.js"), response.getOutputStream())));

        HttpResponse<byte[]> reply = get(path);

        assertThat(header(reply, "Content-Encoding")).isEqualTo("gzip");
        assertThat(text(reply)).isEqualTo(SMALL);
    }

    @Test
    void aRouteIsNotConfirmedByTheDateOfItsFileButADynamicPageIs() throws Exception {
        String fixed = "Thu, 01 Jan 2026 00:00:00 GMT";
        String other = "Fri, 02 Jan 2026 00:00:00 GMT";
        start(route("/orders/.*|/news", (request, response) -> {
            String date = request.getServletPath().equals("/news") ? other : fixed;
            response.setHeader("Last-Modified", date);
            if (date.equals(request.getHeader("If-Modified-Since"))) {
                response.setStatus(304);
            } else {
                Files.copy(webapp.resolve("index.html"), response.getOutputStream());
            }
        }));
        get("/orders/1", "Accept", "text/html");

        assertThat(text(get("/orders/2", "Accept", "text/html", "If-Modified-Since", fixed)))
                .contains(SMALL);
        assertThat(get("/news", "Accept", "text/html", "If-Modified-Since", other)
                        .statusCode())
                .isEqualTo(304);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void withSpringSecurityAFileIsPrivateBeforeItsHeadersShow(boolean hasSecurity) throws Exception {
        if (hasSecurity) {
            Path folder = Files.createDirectories(webapp.resolve("WEB-INF/classes/org/springframework/security/web"));
            Files.createFile(folder.resolve("FilterChainProxy.class"));
        }
        start(route(
                "/webjars/.*", (request, response) -> response.getOutputStream().write(SMALL.getBytes(UTF_8))));

        assertThat(header(get("/webjars/clock/1.0.0/clock.js"), "Cache-Control"))
                .isEqualTo((hasSecurity ? "private, " : "") + "max-age=31536000, immutable");
    }

    @Test
    void theFirstRequestForARouteIsNotConfirmedByTheDateOfThePackage() throws Exception {
        for (String file : List.of("index.html", "META-INF/biu/files.txt")) {
            Files.setLastModifiedTime(webapp.resolve(file), FileTime.from(Instant.parse("2026-01-01T00:00:00Z")));
        }
        start(route(
                "/orders/.*",
                (request, response) ->
                        request.getRequestDispatcher("/index.html").forward(request, response)));

        assertThat(text(get("/orders/1", "Accept", "text/html", "If-Modified-Since", "Thu, 01 Jan 2026 00:00:00 GMT")))
                .contains(SMALL);
    }

    @Test
    void anAnswerThatSetsACookieIsPrivateAlsoOnA304() throws Exception {
        start((request, response, chain) -> {
            if (request.getParameter("new") != null) {
                ((HttpServletRequest) request).getSession();
            }
            chain.doFilter(request, response);
        });

        assertThat(header(get("/small.js?new"), "Cache-Control")).isEqualTo("private, no-cache");
        HttpResponse<byte[]> open = get("/small.js");
        assertThat(header(open, "Cache-Control")).isEqualTo("no-cache");
        assertThat(header(get("/small.js?new", "If-None-Match", header(open, "ETag")), "Cache-Control"))
                .isEqualTo("private, no-cache");
    }

    @Test
    void anEditPastTheFirstBytesReachesThoseWhoHaveTheFile() throws Exception {
        String edited = LARGE.substring(0, LARGE.length() - 1) + "!";
        Files.writeString(webapp.resolve("large.js"), edited);
        start((request, response, chain) -> {
            ((HttpServletResponse) response).setHeader("Access-Control-Allow-Origin", "*");
            chain.doFilter(request, response);
        });
        String tag = header(
                CLIENT.send(
                        request("/large.js")
                                .setHeader("Accept-Encoding", "identity")
                                .build(),
                        HttpResponse.BodyHandlers.ofByteArray()),
                "ETag");

        HttpResponse<byte[]> again = get("/large.js", "If-None-Match", tag);

        assertThat(text(again)).isEqualTo(edited);
        assertThat(header(again.previousResponse().orElseThrow(), "Access-Control-Allow-Origin"))
                .isEqualTo("*");
    }

    @Test
    void aDownloadIsNotResumedFromAnEditedFile() throws Exception {
        Files.writeString(webapp.resolve("small.js"), SMALL + "more");
        start();
        get("/small.js");
        String tag = "\"biu-" + Digests.sha256(SMALL).substring(0, 20) + "\"";

        assertThat(get("/small.js", "Range", "bytes=5-", "If-Range", tag).statusCode())
                .isEqualTo(200);
        assertThat(get("/small.js", "Range", "bytes=5-", "If-Match", tag).statusCode())
                .isEqualTo(412);
    }

    @Test
    void theApplicationMayCompressAFileThatHasNoCopy() throws Exception {
        start(route(
                "/empty.css", (request, response) -> response.setHeader("Seen", request.getHeader("Accept-Encoding"))));

        assertThat(header(get("/empty.css"), "Seen")).isEqualTo("gzip");
    }

    @Test
    void theListOfEachJarCounts() throws Exception {
        Path other = Files.createDirectories(webapp.resolve("WEB-INF/classes/META-INF"));
        Files.move(webapp.resolve("META-INF/biu"), other.resolve("biu"));
        Files.writeString(
                Files.createDirectory(webapp.resolve("META-INF/biu")).resolve("files.txt"), "biu files 1 0\n");
        start();

        assertThat(header(get("/small.js"), "Content-Encoding")).isEqualTo("gzip");
    }

    @Test
    void aWebJarsPageDoesNotHaveEveryPageWatched() throws Exception {
        Files.delete(webapp.resolve("index.html"));
        Files.writeString(root.resolve("clock/META-INF/resources/webjars/clock/1.0.0/index.html"), SMALL);
        list();
        start(route("/orders", (request, response) -> response.getWriter().print(response instanceof WatchedResponse)));

        assertThat(text(get("/orders", "Accept", "text/html"))).isEqualTo("false");
    }

    @Test
    void anEmptyVersionIsNone() throws Exception {
        start();

        assertThat(header(get("/small.js?v="), "Cache-Control")).isEqualTo("no-cache");
    }

    @Test
    void aFileThatWasEditedOnTheServerKeepsTheServersOwn304() throws Exception {
        Files.writeString(webapp.resolve("small.js"), SMALL.replace('1', '2'));
        start();

        HttpResponse<byte[]> reply = get("/small.js");

        assertThat(text(reply)).contains("2");
        assertThat(get("/small.js", "If-None-Match", header(reply, "ETag")).statusCode())
                .isEqualTo(304);
    }

    @Test
    void aPolicyOfTheApplicationStaysAlsoOnA304() throws Exception {
        start((request, response, chain) -> {
            ((HttpServletResponse) response).setHeader("Cache-Control", "max-age=60");
            ((HttpServletResponse) response).addHeader("Vary", "Origin");
            ((HttpServletResponse) response).addHeader("Set-Cookie", "a=1");
            ((HttpServletResponse) response).addHeader("Set-Cookie", "b=2");
            chain.doFilter(request, response);
        });

        HttpResponse<byte[]> first = get("/small.js");
        HttpResponse<byte[]> again = get("/small.js", "If-None-Match", header(first, "ETag"));

        assertThat(header(first, "Content-Encoding")).isEqualTo("gzip");
        assertThat(again.statusCode()).isEqualTo(304);
        for (HttpResponse<byte[]> reply : List.of(first, again)) {
            assertThat(header(reply, "Cache-Control")).isEqualTo("max-age=60");
            assertThat(header(reply, "Vary")).isEqualTo("Origin, Accept-Encoding");
            assertThat(reply.headers().allValues("Set-Cookie")).containsExactly("a=1", "b=2");
        }
    }

    @Test
    void aFilterFurtherOutThatReadsTheBodyGetsTheFileItself() throws Exception {
        Context context = context();
        context.addServletContainerInitializer(
                (unused, servlets) -> servlets.addFilter("outer", (Filter) (request, response, chain) ->
                                chain.doFilter(request, new HttpServletResponseWrapper((HttpServletResponse) response) {
                                    @Override
                                    public ServletOutputStream getOutputStream() throws IOException {
                                        return getResponse().getOutputStream();
                                    }
                                }))
                        .addMappingForUrlPatterns(null, false, "/*"),
                null);
        start(context);

        assertThat(get("/small.js").body()).asString().isEqualTo(SMALL);
    }

    @Test
    void aStreamIsNotHeldBack() throws Exception {
        CompletableFuture<AsyncContext> open = new CompletableFuture<>();
        start(route("/", (request, response) -> {
            response.getOutputStream().write('a');
            AsyncContext async = request.startAsync(request, response);
            response.getOutputStream().write('b');
            response.flushBuffer();
            open.complete(async);
        }));

        try (InputStream body = CLIENT.send(request("/").build(), HttpResponse.BodyHandlers.ofInputStream())
                .body()) {
            assertThat(body.readNBytes(2)).asString().isEqualTo("ab");
            open.get().complete();
        }
    }

    @Test
    void anErrorAfterTheFirstBytesIsSentAsOne() throws Exception {
        start(route("/small.js", (request, response) -> {
            response.getOutputStream().write(SMALL.getBytes(UTF_8));
            response.sendError(403);
        }));

        HttpResponse<byte[]> reply = get("/small.js");

        assertThat(reply.statusCode()).isEqualTo(403);
        assertThat(text(reply) + header(reply, "ETag")).doesNotContain("small = 1", "biu");
    }

    @ParameterizedTest
    @ValueSource(strings = {"missing", "empty", "cut", "edited", "newer"})
    void aBadListLeavesTheServerAsItWasWithOneLine(String fault) throws Exception {
        Path list = webapp.resolve("META-INF/biu/files.txt");
        String text = Files.readString(list);
        Files.writeString(
                list,
                switch (fault) {
                    case "cut" -> text.substring(0, text.lastIndexOf("\n/") + 1);
                    case "edited" -> text.replace("small", "smell");
                    case "newer" -> text.replace("biu files 1", "biu files 2");
                    default -> "";
                });
        if (fault.equals("missing")) {
            Files.delete(list);
        }
        start();

        HttpResponse<byte[]> reply = get("/small.js");

        assertThat(reply.body()).asString().isEqualTo(SMALL);
        assertThat(header(reply, "ETag")).startsWith("W/");
        assertThat(log).singleElement().asString().contains("META-INF/biu/files.txt");
    }

    @Test
    void aDamagedCopyIsNotSent() throws Exception {
        try (Stream<Path> copies = Files.list(webapp.resolve("META-INF/biu/copies"))) {
            for (Path copy : copies.toList()) {
                Files.writeString(copy, "damaged");
            }
        }
        start();

        assertThat(get("/large.js").body()).asString().isEqualTo(LARGE);
        assertThat(get("/large.js").body()).asString().isEqualTo(LARGE);
        assertThat(log).singleElement().asString().contains("damaged");
    }
}
