package dev.biu.maven;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.DevSession;
import dev.biu.api.Option;
import dev.biu.api.Options;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Map;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.Tomcat;
import org.apache.catalina.valves.RemoteIpValve;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The dev server's proxy, in front of a Tomcat that trusts forwarded headers as Spring Boot's does. */
class TomcatProxyTest {
    private final Tomcat tomcat = new Tomcat();

    @TempDir
    Path directory;

    @BeforeEach
    void startTomcat() throws LifecycleException {
        tomcat.setSilent(true);
        tomcat.setBaseDir(directory.resolve("tomcat").toString());
        tomcat.setPort(0);
        tomcat.getConnector().setProperty("address", "127.0.0.1");
        RemoteIpValve valve = new RemoteIpValve();
        valve.setHostHeader("X-Forwarded-Host");
        valve.setPortHeader("X-Forwarded-Port");
        tomcat.getEngine().getPipeline().addValve(valve);
        StandardContext shop = (StandardContext) tomcat.addContext("/shop", null);
        shop.setUseRelativeRedirects(false);
        shop.setClearReferencesThreadLocals(false);
        shop.setClearReferencesRmiTargets(false);
        Tomcat.addServlet(shop, "login", new Login()).addMapping("/v1/*");
        tomcat.start();
    }

    @AfterEach
    void stopTomcat() throws LifecycleException {
        tomcat.stop();
        tomcat.destroy();
    }

    @ParameterizedTest
    @CsvSource({"/, /shop, /v1", "/api, /shop, /api/v1", "/api, /shop/v1, /api", "/shop, '', /shop/v1"})
    void aLoginRedirectsToTheDevServerAndKeepsItsSession(String prefix, String base, String path) throws Exception {
        String backend = "http://127.0.0.1:" + tomcat.getConnector().getLocalPort() + base;
        Options options = Options.of(directory).with(Option.PORT, 0).with(Option.PROXY, Map.of(prefix, backend));
        HttpClient browser =
                HttpClient.newBuilder().cookieHandler(new CookieManager()).build();
        try (DevSession session = Biu.serve(options, (level, line) -> {})) {
            URI server = session.url().orElseThrow();

            String location = get(browser, server.resolve(path + "/login"))
                    .headers()
                    .firstValue("Location")
                    .orElseThrow();

            assertThat(location).isEqualTo(server.resolve(path + "/account").toString());
            assertThat(get(browser, URI.create(location)).body()).isEqualTo("known");
        }
    }

    private static HttpResponse<String> get(HttpClient browser, URI url) throws IOException, InterruptedException {
        return browser.send(HttpRequest.newBuilder(url).build(), HttpResponse.BodyHandlers.ofString());
    }

    private static final class Login extends HttpServlet {
        private static final long serialVersionUID = 1;

        @Override
        protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
            if (request.getPathInfo().equals("/login")) {
                request.getSession();
                response.sendRedirect("/shop/v1/account");
            } else {
                response.getWriter().print(request.getSession(false) == null ? "unknown" : "known");
            }
        }
    }
}
