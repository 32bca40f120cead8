package dev.biu.maven.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each run goal is the whole dev loop, with no flag for biu. */
class DevLoopIT {

    private static final String URL = "Local: +(\\S+)\\R";
    private static final String COLOR = "getComputedStyle(document.querySelector('p')).color";
    private static final String OVERLAY =
            "document.querySelector('biu-overlay')?.shadowRoot.querySelector('.place').textContent ?? ''";

    @TempDir
    Path project;

    @Test
    void springBootWithALoginAProfileDevtoolsAndALibraryModule() throws Exception {
        Built.checkOut("dev-loop", project);
        Path resources = project.resolve("app/src/main/resources");
        try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
                Program maven = Program.maven(
                        project,
                        "package",
                        "spring-boot:run",
                        "-pl",
                        "app",
                        "-Dbiu.port=" + busy.getLocalPort(),
                        "-Dspring-boot.run.profiles=shop",
                        "-Dspring-boot.run.arguments=--server.port=0");
                Tab tab = Browser.open(maven.await(URL))) {
            String url = maven.await(URL);
            assertThat(url).endsWith("/shop/").doesNotContain(":" + busy.getLocalPort());
            assertThat(Built.get(url + "plain.js").body()).as("without a login").doesNotContain("var plain");
            logIn(tab);
            assertThat(tab.page().url()).startsWith(url);

            assertHotUpdates(tab, project.resolve("app/src/main/frontend/app.css"), "#010203", "app.ts");
            Built.replace(project.resolve("library/src/main/resources/static/footer.css"), "#040506", "#070809");
            tab.expect(
                    "[getComputedStyle(document.querySelector('footer')).color, window.kept]",
                    "[\"rgb(7, 8, 9)\", true]");
            Built.replace(project.resolve("library/src/main/resources/templates/footer.html"), "first", "second");
            tab.expect("document.querySelector('footer').textContent", "\"second footer\"");

            Built.replace(resources.resolve("static/plain.js"), "\"first\"", "= 1");
            tab.expect(OVERLAY, "\"src/main/resources/static/plain.js:2:13\"");
            Built.replace(resources.resolve("static/plain.js"), "= 1", "\"second\"");
            tab.expect("[" + OVERLAY + ", plain]", "[\"\", \"second\"]");

            for (String page : List.of("letter.ftlh", "note.mustache", "index.html")) {
                tab.page().navigate(url + page.replaceFirst("(index)?\\..*", ""));
                Built.replace(resources.resolve("templates").resolve(page), "first", "second");
                tab.expect("document.title", "\"second title\"");
            }
            assertThat(maven.await("(?s)Updated src/main/resources/templates/note.mustache\\R(.*)index.html\\R"))
                    .isEqualTo("[INFO] Updated src/main/resources/templates/");

            // Devtools restarts the application, which then has another port and no sessions.
            Files.writeString(project.resolve("app/target/classes/restart.txt"), "now");
            logIn(tab);
            tab.expect("document.querySelector('p').textContent", "\"edited\"");

            Files.delete(resources.resolve("templates/note.mustache"));
            maven.await("(?s)index.html\\R.*(Updated) src/main/resources/templates/note.mustache");
            assertThat(Built.files(project.resolve("app/target"))).noneMatch(name -> name.endsWith("note.mustache"));
            assertEndsOnSignal(maven);
        }
        Map<String, String> jar = Archive.entries(project.resolve("app/target/dev-loop-app-1.jar"));
        assertThat(jar.get("BOOT-INF/classes/static/plain.js")).startsWith("var plain=\"first\"");
        assertThat(jar.keySet()).noneMatch(name -> name.endsWith(".map"));
        assertThat(Built.files(project.resolve("app").resolve(Built.SITE))).containsExactly("app-#.css", "app-#.js");
    }

    @Test
    void jettyBelowAContextPath() throws Exception {
        Built.checkOut("war-jsp", project);
        Built.replace(
                project.resolve("pom.xml"),
                "<httpConnector>",
                "<webApp><contextPath>/shop</contextPath></webApp><httpConnector>");
        acceptUpdates("src/main/frontend/js/app.ts");
        try (Program maven = Program.maven(project, "jetty:run");
                Tab tab = Browser.open(maven.await(URL) + "orders/42")) {
            assertHotUpdates(tab, project.resolve("src/main/frontend/css/app.scss"), "rgb(1, 2, 3)", "../js/app.ts");
            for (int rows = 3; rows <= 4; rows++) {
                Built.replace(
                        project.resolve("src/main/webapp/WEB-INF/views/order.jsp"),
                        "end=\"" + (rows - 1),
                        "end=\"" + rows);
                tab.expect("document.querySelector('table').rows.length", "" + rows);
            }
            tab.expect("document.querySelector('p').textContent", "\"edited\"");
            assertEndsOnSignal(maven);
        }
    }

    @Test
    void quarkusBelowARootPathAndThePackageAfterIt() throws Exception {
        Built.checkOut("quarkus", project);
        Path template = project.resolve("src/main/resources/templates/Orders/Order.html");
        Built.replace(template, "=\"/", "=\"../");
        acceptUpdates("src/main/frontend/app.ts");
        try (Program maven = Program.recentMaven(
                        project,
                        "quarkus:dev",
                        "-Ddebug=false",
                        "-Dquarkus.arc.exclude-types=io.quarkus.qute.runtime.debug.*",
                        "-Dquarkus.analytics.disabled=true",
                        "-Dquarkus.http.root-path=/shop");
                Tab tab = Browser.open(maven.await(URL) + "orders/42")) {
            assertHotUpdates(tab, project.resolve("src/main/frontend/app.css"), "rgb(1, 2, 3)", "app.ts");
            tab.page().reload();
            tab.expect("document.querySelector('p').textContent", "\"edited\"");
            for (String title : List.of("Order 1 ", "Order 2 ")) {
                TestSite.save(template, Files.readString(template).replaceFirst("Order [^{]*", title));
                tab.expect(
                        "[document.title, document.querySelector('p').textContent]",
                        "[\"" + title + "42\", \"edited\"]");
            }
            assertEndsOnSignal(maven);
        }
        Program.maven(project, "compile", "jar:jar").succeed();
        Map<String, String> jar = Archive.entries(project.resolve("target/quarkus-1.jar"));
        assertThat(jar.keySet()).noneMatch(name -> name.endsWith(".map"));
        assertThat(jar.get("META-INF/resources/print.css")).startsWith("p{margin:0");
        assertThat(jar.values()).noneMatch(text -> text.contains("__biuHot"));
    }

    /** A style and a module change with no reload, and an error in the module shows and clears. */
    private static void assertHotUpdates(Tab tab, Path style, String color, String scriptBesideIt) throws IOException {
        Path script = style.resolveSibling(scriptBesideIt).normalize();
        tab.expect(Built.PROBE, Built.RAN_AND_STYLED);
        tab.expect(
                "fetch(document.querySelector('[type=module]').src + '.map').then(map => map.json()).then(map => map.version)",
                "3");
        tab.evaluate("window.kept = true");
        // The error comes first, to prove that the page is connected. One that connects late can only reload.
        Built.replace(script, "\"ran\"", "= 'ran'");
        tab.expect("/app\\.ts:1:/.test(" + OVERLAY + ")", "true");
        Built.replace(script, "= 'ran'", "\"edited\"");
        tab.expect(
                "[document.querySelector('p').textContent, window.kept, " + OVERLAY + "]", "[\"edited\", true, \"\"]");
        Built.replace(style, color, "#030201");
        tab.expect("[" + COLOR + ", window.kept]", "[\"rgb(3, 2, 1)\", true]");
    }

    private void acceptUpdates(String script) throws IOException {
        Files.writeString(
                project.resolve(script), "import.meta.hot?.accept();\nexport {};\n", StandardOpenOption.APPEND);
    }

    private static void logIn(Tab tab) {
        tab.page().fill("[name=username]", "ann");
        tab.page().fill("[name=password]", "secret");
        tab.page().click("button");
        tab.expect("document.querySelector('footer') != null", "true");
    }

    private static void assertEndsOnSignal(Program maven) {
        List<ProcessHandle> family = Stream.concat(
                        Stream.of(maven.process().toHandle()), maven.process().descendants())
                .toList();
        maven.process().destroy();
        assertThat(family).allSatisfy(process -> assertThat(process.onExit()).succeedsWithin(60, TimeUnit.SECONDS));
    }
}
