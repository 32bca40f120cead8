package dev.biu.runtime.jakarta;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.List;
import org.apache.catalina.Context;
import org.apache.catalina.startup.Tomcat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the filter against forwards and includes, which the container runs behind its wrappers. */
class DispatchTest extends OnTomcat {
    @Test
    void aPageGoesOnAfterAnIncludedFile() throws Exception {
        start(route("/orders", (request, response) -> {
            request.getRequestDispatcher("/index.html").include(request, response);
            response.getOutputStream().write("<footer>".getBytes(UTF_8));
        }));

        assertThat(text(get("/orders", "Accept", "text/html"))).isEqualTo("<p>" + SMALL + "<footer>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/orders", "/small.js"})
    void whatIsWrittenAfterAForwardArrives(String path) throws Exception {
        Context context = context();
        Tomcat.addServlet(context, "view", new HttpServlet() {
            @Override
            protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
                response.getOutputStream().write("No orders".getBytes(UTF_8));
            }
        });
        context.addServletMappingDecoded("/view", "view");
        start(
                context,
                route(
                        path,
                        (request, response) ->
                                request.getRequestDispatcher("/view").forward(request, response)));

        assertThat(text(get(path, "Accept", "text/html"))).isEqualTo("No orders");
    }

    @Test
    void aContainerThatClosesTheWriterAfterAForwardAddsNoCharset() throws Exception {
        Context context = context();
        context.setSuspendWrappedResponseAfterForward(false);
        context.addMimeMapping("js", "text/javascript");
        start(
                context,
                route(
                        "/small.js",
                        (request, response) ->
                                request.getRequestDispatcher("/small.js").forward(request, response)));

        assertThat(header(head("/small.js"), "Content-Type")).isEqualTo("text/javascript");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/orders/42", "/small.js", "/large.js"})
    void aForwardedFileHasTheSameHeadersOnHeadAndOnA304(String path) throws Exception {
        Files.setLastModifiedTime(
                webapp.resolve("index.html"), Files.getLastModifiedTime(webapp.resolve("META-INF/biu/files.txt")));
        start(route(
                path,
                (request, response) -> request.getRequestDispatcher(path.endsWith(".js") ? path : "/index.html")
                        .forward(request, response)));

        HttpResponse<byte[]> head = head(path);
        HttpResponse<byte[]> first = get(path, "Accept", "text/html");
        HttpResponse<byte[]> again = get(path, "Accept", "text/html", "If-None-Match", header(first, "ETag"));

        assertThat(header(head, "Content-Length")).isEqualTo(Integer.toString(first.body().length));
        assertThat(again.statusCode()).isEqualTo(304);
        for (HttpResponse<byte[]> reply : List.of(head, again)) {
            assertThat(header(reply, "ETag")).isEqualTo(header(first, "ETag")).contains("biu");
            assertThat(header(reply, "Cache-Control") + header(reply, "Last-Modified"))
                    .isEqualTo("no-cache");
        }
    }
}
