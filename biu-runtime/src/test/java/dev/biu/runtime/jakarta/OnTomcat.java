package dev.biu.runtime.jakarta;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.Options;
import dev.biu.api.Packaging;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.apache.catalina.Context;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.servlets.DefaultServlet;
import org.apache.catalina.startup.Tomcat;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A web application on Tomcat, with a list that biu has made. */
abstract class OnTomcat {
    static final String SMALL = "small = 1;".repeat(100);
    static final String LARGE =
            IntStream.range(0, 60_000).mapToObj(i -> "n" + i + ";").collect(Collectors.joining());
    static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NORMAL)
            .build();
    private static final Logger LOGGER = Logger.getLogger("dev.biu.runtime");

    @TempDir
    Path root;

    Path webapp;
    final Tomcat tomcat = new Tomcat();
    final List<String> log = new CopyOnWriteArrayList<>();

    interface Route {
        void answer(HttpServletRequest request, HttpServletResponse response) throws IOException, ServletException;
    }

    @BeforeEach
    void build() throws IOException {
        webapp = Files.createDirectories(root.toRealPath().resolve("target/app"));
        Files.writeString(webapp.resolve("small.js"), SMALL);
        Files.writeString(webapp.resolve("large.js"), LARGE);
        Files.writeString(webapp.resolve("index.html"), "<p>" + SMALL);
        Files.writeString(webapp.resolve("empty.css"), "");

        Files.writeString(
                Files.createDirectories(root.resolve("clock/META-INF/resources/webjars/clock/1.0.0"))
                        .resolve("clock.js"),
                SMALL);
        list();
        LOGGER.setFilter(entry -> !log.add(entry.getMessage()));
    }

    void list() {
        Packaging.Served served = new Packaging.Served(
                root.resolve("target/classes"),
                Optional.of(webapp),
                List.of(new Packaging.Library("clock", root.resolve("clock"), Optional.of("1.0.0"))));
        Packaging packaging = new Packaging(
                List.of(), List.of(), path -> false, false, Map.of(), Instant.EPOCH, Set.of(), true, true, served);
        assertThat(Biu.improve(List.of(Options.of(root)), packaging, (level, line) -> {})
                        .diagnostics())
                .isEmpty();
    }

    @AfterEach
    void stop() throws Exception {
        LOGGER.setFilter(null);
        tomcat.stop();
        tomcat.destroy();
    }

    static Filter route(String regex, Route route) {
        return (request, response, chain) -> {
            if (((HttpServletRequest) request).getServletPath().matches(regex)) {
                route.answer((HttpServletRequest) request, (HttpServletResponse) response);
            } else {
                chain.doFilter(request, response);
            }
        };
    }

    Context context() {
        tomcat.setSilent(true);
        tomcat.setBaseDir(root.resolve("tomcat").toString());
        tomcat.setPort(0);
        tomcat.getConnector().setProperty("address", "127.0.0.1");
        StandardContext context = (StandardContext) tomcat.addContext("/shop", webapp.toString());
        context.setClearReferencesThreadLocals(false);
        context.setClearReferencesRmiTargets(false);
        Tomcat.addServlet(context, "default", new DefaultServlet());
        context.addServletMappingDecoded("/", "default");
        return context;
    }

    void start(Filter... filters) throws Exception {
        start(context(), filters);
    }

    void start(Context context, Filter... filters) throws Exception {
        context.addServletContainerInitializer(new FilterInstaller(), null);
        for (Filter filter : filters) {
            context.addServletContainerInitializer(
                    (unused, servlets) -> {
                        var own = servlets.addFilter("own", filter);
                        own.setAsyncSupported(true);
                        own.addMappingForUrlPatterns(null, true, "/*");
                    },
                    null);
        }
        tomcat.start();
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(
                        URI.create("http://127.0.0.1:" + tomcat.getConnector().getLocalPort() + "/shop" + path))
                .timeout(Duration.ofMinutes(1))
                .header("Accept-Encoding", "gzip");
    }

    HttpResponse<byte[]> get(String path, String... headers) throws IOException, InterruptedException {
        return CLIENT.send(
                (headers.length == 0 ? request(path) : request(path).headers(headers)).build(),
                HttpResponse.BodyHandlers.ofByteArray());
    }

    HttpResponse<byte[]> head(String path) throws IOException, InterruptedException {
        return CLIENT.send(
                request(path)
                        .header("Accept", "text/html")
                        .method("HEAD", HttpRequest.BodyPublishers.noBody())
                        .build(),
                HttpResponse.BodyHandlers.ofByteArray());
    }

    static String header(HttpResponse<byte[]> reply, String name) {
        return String.join(", ", reply.headers().allValues(name));
    }

    static String text(HttpResponse<byte[]> reply) throws IOException {
        InputStream sent = new ByteArrayInputStream(reply.body());
        return new String(
                (header(reply, "Content-Encoding").isEmpty() ? sent : new GZIPInputStream(sent)).readAllBytes(), UTF_8);
    }
}
