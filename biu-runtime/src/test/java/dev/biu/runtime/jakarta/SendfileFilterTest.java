package dev.biu.runtime.jakarta;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.catalina.Context;
import org.apache.catalina.Wrapper;
import org.apache.catalina.webresources.StandardRoot;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Holds that Tomcat sends a large file without copying it, and that nothing else about the answer changes. */
class SendfileFilterTest extends OnTomcat {
    private final BlockingQueue<Boolean> usedSendfile = new LinkedBlockingQueue<>();
    private Context context;
    private Path picture;

    @BeforeEach
    void addPicture() throws IOException {
        picture = Files.writeString(webapp.resolve("large.gif"), LARGE);
        Files.setLastModifiedTime(picture, FileTime.from(Instant.EPOCH.plusSeconds(1)));
        list();
        context = context();
        context.setResources(new StandardRoot(context));
        context.getResources().setCachingAllowed(false);
    }

    @Test
    void aFileThatWasSeenOnceGoesWithoutCopying() throws Exception {
        start(context, guard());

        HttpResponse<byte[]> seen = get("/large.gif");
        assertThat(usedSendfile.take()).isFalse();
        HttpResponse<byte[]> unseen = get("/large.gif");
        assertThat(usedSendfile.take()).isTrue();

        assertThat(text(unseen)).isEqualTo(LARGE);
        assertThat(header(unseen, "ETag")).contains("biu");
        for (String name : List.of("ETag", "Cache-Control", "Last-Modified", "Content-Type", "Content-Length")) {
            assertThat(header(unseen, name)).isEqualTo(header(seen, name));
        }
        assertThat(get("/large.gif", "If-Modified-Since", "Fri, 01 Jan 2100 00:00:00 GMT")
                        .statusCode())
                .isEqualTo(200);
        assertThat(get("/large.gif?refuse").statusCode()).isEqualTo(403);
    }

    @Test
    void aFileThatIsEditedOrDeletedAfterThatIsTheServers() throws Exception {
        start(context, guard());
        get("/large.gif");
        String edited = "m" + LARGE.substring(1);
        Files.writeString(picture, edited);

        for (HttpResponse<byte[]> reply : List.of(get("/large.gif"), get("/large.gif"))) {
            assertThat(text(reply)).isEqualTo(edited);
            assertThat(header(reply, "ETag")).startsWith("W/");
        }
        Files.writeString(picture, LARGE);
        assertThat(header(get("/large.gif"), "ETag")).contains("biu");
        Files.delete(picture);
        HttpResponse<byte[]> gone = get("/large.gif");
        assertThat(gone.statusCode() + header(gone, "ETag") + header(gone, "Cache-Control"))
                .isEqualTo("404");
    }

    @Test
    void aTomcatThatCopiesAllFilesIsWatchedAgain() throws Exception {
        ((Wrapper) context.findChild("default")).addInitParameter("sendfileSize", "-1");
        start(context, guard());
        get("/large.gif");
        get("/large.gif");
        usedSendfile.take();
        usedSendfile.take();

        assertThat(List.of(get("/large.gif"), get("/large.gif")))
                .allMatch(reply -> header(reply, "ETag").contains("biu"));
    }

    private Filter guard() {
        return (request, response, chain) -> {
            if (request.getParameter("refuse") != null) {
                ((HttpServletResponse) response).sendError(403);
            } else {
                chain.doFilter(request, response);
                usedSendfile.add(request.getAttribute("org.apache.tomcat.sendfile.filename") != null);
            }
        };
    }
}
