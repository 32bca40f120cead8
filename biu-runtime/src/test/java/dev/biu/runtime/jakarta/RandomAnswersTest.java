package dev.biu.runtime.jakarta;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.catalina.Context;
import org.eclipse.jetty.ee10.servlet.DefaultServlet;
import org.eclipse.jetty.ee10.servlet.ServletContextHandler;
import org.eclipse.jetty.server.Server;
import org.junit.jupiter.api.Test;

/** Whatever a servlet does, a client must get from it with the filter what it gets without. */
class RandomAnswersTest extends OnTomcat {
    private static final List<String> PATHS = List.of("/orders", "/small.js", "/large.js", "/large.js");
    private static final String WITH_FILTER = "X-Filter";
    private static final Logger SERVLET_ERRORS = Logger.getLogger("org.apache.catalina.core.ContainerBase");

    private final SwitchedFilter filter = new SwitchedFilter();
    private final ServletContainerInitializer application = (unused, context) -> {
        var servlet = context.addServlet("scripted", new ScriptedServlet());
        servlet.addMapping("/orders", "/small.js", "/large.js", "/view");
        servlet.setAsyncSupported(true);
        var switched = context.addFilter("switched", filter);
        switched.addMappingForUrlPatterns(null, false, "/*");
        switched.setAsyncSupported(true);
    };

    private static final class SwitchedFilter implements Filter {
        private FilterConfig config;

        private volatile Filter current;

        @Override
        public void init(FilterConfig given) {
            config = given;
        }

        /** The library leaves a file alone once it has seen a changed one, and would then be tried no more. */
        void renew() throws ServletException {
            config.getServletContext().removeAttribute(StaticFilesFilter.NAME);
            Filter fresh = new StaticFilesFilter();
            fresh.init(config);
            current = fresh;
        }

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            if (((HttpServletRequest) request).getHeader(WITH_FILTER) != null) {
                current.doFilter(request, response, chain);
            } else {
                chain.doFilter(request, response);
            }
        }
    }

    @Test
    void onTomcat() throws Exception {
        Context context = context();
        context.addServletContainerInitializer(application, null);
        SERVLET_ERRORS.setLevel(Level.OFF);
        tomcat.start();
        compare(tomcat.getConnector().getLocalPort());
    }

    @Test
    void onJetty() throws Exception {
        Server jetty = new Server(new InetSocketAddress("127.0.0.1", 0));
        ServletContextHandler context = new ServletContextHandler("/shop");
        context.setBaseResourceAsPath(webapp);
        context.addServlet(DefaultServlet.class, "/");
        context.addServletContainerInitializer(application);
        jetty.setHandler(context);
        jetty.start();
        try {
            compare(jetty.getURI().getPort());
        } finally {
            jetty.stop();
        }
    }

    private void compare(int port) throws Exception {
        Random random = new Random(Long.getLong("seed", 1));
        Map<String, HttpResponse<byte[]>> browserCache = new HashMap<>();
        int compressed = 0;
        int unchanged = 0;
        for (int round = 0; round < Integer.getInteger("answers", 600); round++) {
            if (round % 4 == 0) {
                filter.renew();
            }
            String path = ScriptedServlet.pick(random, PATHS);
            String steps = ScriptedServlet.randomSteps(random);
            HttpRequest.Builder request = HttpRequest.newBuilder(
                            URI.create("http://127.0.0.1:" + port + "/shop" + path))
                    .timeout(Duration.ofMinutes(1))
                    .headers("Accept", "text/html", "Accept-Encoding", "gzip", ScriptedServlet.HEADER, steps);
            HttpResponse<byte[]> expected = send(request);
            HttpResponse<byte[]> kept = browserCache.get(path);
            if (kept != null && random.nextBoolean()) {
                request.header("If-None-Match", header(kept, "ETag"));
            }

            HttpResponse<byte[]> reply = send(request.header(WITH_FILTER, "true"));

            if (reply.statusCode() == 304) {
                unchanged++;

                assertThat(text(kept)).as(steps).isEqualTo(text(expected));
            } else {
                assertThat(summary(reply)).as("%s by %s", path, steps).isEqualTo(summary(expected));
                compressed += header(reply, "Content-Encoding").isEmpty() ? 0 : 1;
                browserCache.put(path, header(reply, "ETag").isEmpty() ? kept : reply);
            }
        }
        assertThat(List.of(compressed, unchanged)).allMatch(count -> count > 5);
    }

    private static HttpResponse<byte[]> send(HttpRequest.Builder request) throws Exception {
        return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    }

    /** The page for an exception shows its stack, or what the servlet had written. */
    private static String summary(HttpResponse<byte[]> reply) throws IOException {
        if (reply.statusCode() == 500) {
            return "500";
        }
        String text = text(reply);
        return List.of(
                        reply.statusCode(),
                        text.length(),
                        text.hashCode(),
                        header(reply, "Content-Type"),
                        header(reply, "Set-Cookie"),
                        header(reply, "X-Own"))
                .toString();
    }
}
