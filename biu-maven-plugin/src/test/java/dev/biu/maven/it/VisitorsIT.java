package dev.biu.maven.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.maven.it.Visitor.Reply;
import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds what visitors get from each kind of server, below a context path and beside its security rules. */
@ParameterizedClass
@ValueSource(
        strings = {"boot2", "boot4", "flux2", "flux4", "quarkus", "tomcat9", "tomcat11", "jetty-ee8", "jetty-ee10"})
class VisitorsIT {
    private static final String ENCODING = "Accept-Encoding";
    private static final String BOTH = "gzip, deflate, br";
    private static final String CONTROL = "Cache-Control";
    private static final String YEAR = "max-age=31536000, immutable";
    private static final String JQUERY = "/webjars/jquery/3.7.1/jquery.js";
    private static final String LOGIN = "Basic " + Base64.getEncoder().encodeToString("ann:secret".getBytes(UTF_8));

    @TempDir
    static Path project;

    private static Program application;
    private static Visitor visitor;

    @Parameter
    String server;

    @BeforeAll
    static void build() throws Exception {
        Path web = Built.checkOut("visitors", project).resolve("web");
        String bulk = IntStream.range(0, 2000)
                .mapToObj(i -> "function price" + i + "(net) {\n  return net + " + i + ";\n}\n")
                .collect(Collectors.joining());
        Files.writeString(web.resolve("js/shop.js"), bulk + "$('p').text('ran');");
        Files.writeString(web.resolve("staff/wages.js"), bulk.replace("price", "wage"));
        Files.writeString(web.resolve("js/café [menu].js"), bulk.replace("price", "dish"));
        Files.writeString(web.resolve("js/.draft.js"), bulk);
        Files.createDirectory(web.resolve("img"));
        ImageIO.write(photo(), "jpg", web.resolve("img/photo.jpg").toFile());
        ImageIO.write(photo(), "png", web.resolve("img/logo-header01.png").toFile());
        for (String folder : List.of(
                "boot2/src/main/resources/static",
                "boot4/src/main/resources/static",
                "flux2/src/main/resources/static",
                "flux4/src/main/resources/static",
                "quarkus/src/main/resources/META-INF/resources",
                "war/src/main/webapp")) {
            Built.copy(web, project.resolve(folder));
        }
        Program.maven(project, "package", "-Dquarkus.analytics.disabled=true").succeed();
    }

    private static BufferedImage photo() {
        BufferedImage image = new BufferedImage(600, 400, BufferedImage.TYPE_INT_RGB);
        Random noise = new Random(1);
        for (int x = 0; x < image.getWidth(); x++) {
            for (int y = 0; y < image.getHeight(); y++) {
                image.setRGB(
                        x, y, (x / 3 + noise.nextInt(4)) << 16 | (y / 2 + noise.nextInt(4)) << 8 | noise.nextInt(4));
            }
        }
        return image;
    }

    @BeforeParameterizedClassInvocation
    static void start(String server) throws Exception {
        Path jars = project.resolve("containers/" + server + "/target");
        application = switch (server) {
            case "boot2", "boot4", "flux2", "flux4" ->
                Program.java(project.resolve(server + "/target/" + server + "-1.jar"));
            case "quarkus" -> Program.java(project.resolve("quarkus/target/quarkus-app/quarkus-run.jar"));
            default ->
                Program.java(
                        jars,
                        List.of(
                                "-cp",
                                "dependency/*",
                                server.startsWith("tomcat") ? "../../RunTomcat.java" : "../../RunJetty.java",
                                project.resolve("war/target/war-1.war").toString(),
                                server.replace("jetty-", "")));
        };
        visitor = new Visitor("http://127.0.0.1:"
                + application.await("(?i)(?:started on port\\D*|Listening on: http://[\\d.]+:)(\\d+)\\s") + "/shop");
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        application.close();
    }

    @Test
    void thePageWorksAndASecondVisitFetchesNoBody() {
        try (Tab tab = Browser.open(visitor.base() + "/")) {
            tab.expect(Built.PROBE, Built.RAN_AND_STYLED);
            tab.expect("[document.images[0].naturalWidth, document.images[0].naturalHeight]", "[600, 400]");
            tab.page().navigate("about:blank");
            tab.page().navigate(visitor.base() + "/");
            // Chromium counts 300 bytes for a 304.
            tab.expect(
                    "performance.getEntries().filter(each => each.transferSize > 0).map(each => each.name.split('/').pop() + ' ' + each.transferSize)",
                    "[\" 300\", \"photo.jpg 300\"]");
        }
    }

    @Test
    void textIsCompressedAsTheClientAccepts() throws Exception {
        for (String path : List.of("/js/shop.js", JQUERY, "/js/caf%C3%A9%20%5Bmenu%5D.js")) {
            Reply plain = visitor.get(path);
            assertThat(plain.header("Content-Encoding")).isEmpty();
            assertThat(plain.header("Vary")).containsIgnoringCase(ENCODING);
            Map<String, String> codings =
                    Map.of(BOTH, "br", "gzip", "gzip", "br;q=0, *", "gzip", "zstd", "", "gzip;q=0.0", "");
            for (Map.Entry<String, String> coding : codings.entrySet()) {
                Reply reply = visitor.get(path, ENCODING, coding.getKey());
                assertThat(reply.header("Content-Encoding"))
                        .as(path + " for " + coding.getKey())
                        .isEqualTo(coding.getValue());
                assertThat(reply.text()).isEqualTo(plain.text());
                assertThat(reply.header("Content-Type"))
                        .isEqualTo(plain.header("Content-Type"))
                        .contains("javascript");
                assertThat(reply.header("Vary")).containsIgnoringCase(ENCODING);
                assertThat(reply.header("ETag").equals(plain.header("ETag")))
                        .isEqualTo(coding.getValue().isEmpty());
            }
        }
    }

    @Test
    void aServerThatOffersHttp2CompressesOnlyOnce() throws Exception {
        Reply reply = new Visitor(visitor.base(), HttpClient.Version.HTTP_2).get("/js/shop.js", ENCODING, "gzip");
        assertThat(reply.header("Content-Encoding")).isEqualTo("gzip");
        assertThat(reply.text()).isEqualTo(visitor.get("/js/shop.js").text());
        Reply browser = new Visitor(visitor.base(), HttpClient.Version.HTTP_2).get("/js/shop.js", ENCODING, BOTH);
        assertThat(browser.sent())
                .isEqualTo(visitor.get("/js/shop.js", ENCODING, BOTH).sent());
    }

    @Test
    void onlyWhatThisBuildHasVersionedIsKeptForAYear() throws Exception {
        for (String path : List.of("/" + url("/", "js/shop"), JQUERY, "/" + url("/widgets.html", "widgets/clock"))) {
            Reply reply = visitor.get(path);
            assertThat(reply.header(CONTROL)).as(path).endsWith(YEAR);
            assertThat(reply.header("Expires") + reply.header("Pragma")).isEmpty();
        }
        for (String path : List.of(
                "/",
                "/index.html",
                "/js/shop.js",
                "/js/shop.js?v=notreal1",
                "/img/logo-header01.png",
                "/widgets.html")) {
            Reply reply = visitor.get(path);
            assertThat(reply.header(CONTROL)).as(path).isEqualTo(revalidated());
            assertThat(reply.header("ETag")).startsWith("\"biu-");
            assertThat(reply.header("Last-Modified")).isEmpty();
        }
        for (String path :
                List.of("/js/gone-k3f9a2xq.js", "/elsewhere/" + url("/", "js/shop"), "/META-INF/biu/files.txt")) {
            Reply reply = visitor.get(path, ENCODING, BOTH);
            assertThat(reply.status()).as(path).isEqualTo(404);
            assertThat(reply.header(CONTROL) + reply.header("ETag")).doesNotContain("immutable", "biu");
        }
    }

    @Test
    void onlyTheContentDecidesOnA304() throws Exception {
        for (String path : List.of("/", "/js/shop.js", JQUERY, "/img/logo-header01.png")) {
            Reply first = visitor.get(path, ENCODING, BOTH);
            Reply again = visitor.get(path, ENCODING, BOTH, "If-None-Match", "\"other\", W/" + first.header("ETag"));
            assertThat(again.status()).as(path).isEqualTo(304);
            for (String name : List.of("ETag", CONTROL)) {
                assertThat(again.header(name)).as(path + " " + name).isEqualTo(first.header(name));
            }
            assertThat(again.header("Last-Modified")).isEmpty();
            String future = "Fri, 01 Jan 2100 00:00:00 GMT";
            assertThat(visitor.get(path, "If-Modified-Since", future).status())
                    .as(path)
                    .isEqualTo(200);
            assertThat(visitor.get(path, "If-None-Match", "\"biu-0\"", "If-Modified-Since", future)
                            .status())
                    .isEqualTo(200);
            assertThat(visitor.get(path, ENCODING, BOTH, "If-Match", first.header("ETag"))
                            .status())
                    .isEqualTo(200);
            assertThat(visitor.get(path, "If-Match", "\"biu-0\"").status()).isEqualTo(412);
        }
    }

    @Test
    void headHasTheHeadersOfGet() throws Exception {
        for (String path : List.of("/js/shop.js", JQUERY, "/img/photo.jpg", "/index.html")) {
            for (String coding : List.of(BOTH, "identity")) {
                Reply get = visitor.get(path, ENCODING, coding);
                Reply head = visitor.ask("HEAD", path, ENCODING, coding);
                for (String name : List.of("ETag", CONTROL, "Content-Encoding")) {
                    // Quarkus, where it compresses, spells out that a file has no coding.
                    assertThat(head.header(name).replace("identity", ""))
                            .as(path + " " + name)
                            .isEqualTo(get.header(name));
                }
                assertThat(head.header("Content-Length")).as(path).isIn("", Integer.toString(get.sent().length));
            }
        }
    }

    @Test
    void aRangeIsOfTheFilesOwnBytes() throws Exception {
        Reply whole = visitor.get("/js/shop.js");
        Reply range =
                visitor.get("/js/shop.js", ENCODING, BOTH, "Range", "bytes=5-14", "If-Range", whole.header("ETag"));
        assertThat(range.status()).isEqualTo(206);
        assertThat(range.text()).isEqualTo(whole.text().substring(5, 15));
        assertThat(range.header("ETag")).isEqualTo(whole.header("ETag"));
        assertThat(range.header(CONTROL)).isEqualTo(revalidated());

        String packed = visitor.get("/js/shop.js", ENCODING, BOTH).header("ETag");
        Reply resumed = visitor.get("/js/shop.js", ENCODING, BOTH, "Range", "bytes=5-", "If-Range", packed);
        assertThat(resumed.status()).isEqualTo(200);
        assertThat(resumed.text()).isEqualTo(whole.text());
    }

    @Test
    void aProtectedFileAndItsCopyStayProtected() throws Exception {
        String path = "/staff/"
                + found(visitor.get("/staff/index.html", "Authorization", LOGIN).text(), "wages");
        Reply signedIn = visitor.get(path, ENCODING, BOTH, "Authorization", LOGIN);
        assertThat(signedIn.header("Content-Encoding")).isEqualTo("br");
        assertThat(signedIn.header(CONTROL)).isEqualTo("private, " + YEAR);

        for (String method : List.of("GET", "HEAD")) {
            Reply refused = visitor.ask(method, path, ENCODING, BOTH, "If-None-Match", signedIn.header("ETag"));
            assertThat(refused.status()).isEqualTo(401);
            assertThat(refused.header(CONTROL) + refused.header("ETag")).doesNotContain("immutable", "biu");
        }
        assertThat(visitor.get("/js/.draft.js", ENCODING, BOTH).status())
                .isEqualTo(visitor.get("/js/.draft.js").status());
        String copy = signedIn.header("ETag").replaceAll("\"(biu-)?", "");
        assertThat(visitor.get("/META-INF/biu/copies/" + copy).status()).isEqualTo(404);
        // On Quarkus alone, biu sends a copy that the server has not sent first.
        List<String> odd =
                List.of("/staff%2Fwages.js", "/js/../staff/wages.js", "/staff//wages.js", "/staff;a/wages.js");
        for (String other : server.equals("quarkus") ? odd : List.of("/wages.js", "/staff/wages.js.br")) {
            assertThat(visitor.get(other, ENCODING, BOTH).header("ETag"))
                    .as(other)
                    .doesNotContain("biu");
        }
    }

    @Test
    void aPictureComesAsWebpOnlyWhereItIsLoadedAsOne() throws Exception {
        for (String path : List.of("/img/photo.jpg", "/img/logo-header01.png")) {
            Reply picture = visitor.get(path, "Accept", "image/avif,image/webp,image/*,*/*;q=0.8");
            assertThat(picture.header("Content-Type")).isEqualTo("image/webp");
            assertThat(picture.text().substring(0, 16)).startsWith("RIFF").contains("WEBP");
            for (String accept : List.of("*/*", "image/png,image/*", "text/html,image/webp,*/*;q=0.8")) {
                Reply file = visitor.get(path, "Accept", accept);
                assertThat(project.resolve("web" + path)).hasBinaryContent(file.sent());
                assertThat(file.header("Vary")).containsPattern("(?i)accept(,|$)");
            }
        }
    }

    @Test
    void aRouteAtTheUrlOfAFileIsLeftAlone() throws Exception {
        Reply reply = visitor.get("/js/settings.js", ENCODING, BOTH);
        boolean hasRoute = server.matches("boot.|flux.|quarkus");
        assertThat(reply.text()).contains(Boolean.toString(hasRoute));
        assertThat(reply.header("ETag").isEmpty()).isEqualTo(hasRoute);
        Reply page = visitor.get("/orders", "Accept", "text/html", ENCODING, BOTH);
        assertThat(page.status()).isEqualTo(hasRoute ? 200 : 404);
        assertThat(page.header("ETag") + page.header("Content-Encoding")).isEmpty();
    }

    /** Only a servlet container shows which files its security rules cover. */
    private String revalidated() {
        return server.matches("boot.|flux.|quarkus") ? "private, no-cache" : "no-cache";
    }

    private static String url(String page, String start) throws IOException {
        return found(visitor.get(page).text(), start);
    }

    private static String found(String html, String start) {
        return Pattern.compile(start + "[^\"]*")
                .matcher(html)
                .results()
                .findFirst()
                .orElseThrow()
                .group();
    }
}
