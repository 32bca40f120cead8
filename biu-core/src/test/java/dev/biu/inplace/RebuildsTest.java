package dev.biu.inplace;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.page;
import static dev.biu.testing.TestSite.stylesheet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.BuildResult;
import dev.biu.api.DevSession;
import dev.biu.api.Option;
import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds without clean, where biu itself fills the output folders. */
class RebuildsTest extends AppTestCase {
    private static final String TEMPLATE = stylesheet("/a.css") + "<script src=\"/a.js\"></script>";

    @BeforeEach
    void addFiles() {
        write("templates/a.html", TEMPLATE, "static/a.js", SCRIPT, "static/a.svg", image(1));
        write("static/a.css", "p {\n  background: url(a.svg);\n}\n");
    }

    @Test
    void anUnchangedBuildWritesNothing() {
        site.build();

        assertThat(site.tryBuild().outputs()).hasSize(4).noneMatch(BuildResult.Output::changed);
    }

    @Test
    void editsReachEveryVersionThatCoversThem() throws IOException {
        site.build();
        String before = built("templates/a.html");

        write("static/a.svg", image(2));
        site.build();

        assertThat(built("templates/a.html").split("<script")[0]).isNotEqualTo(before.split("<script")[0]);
        assertThat(built("templates/a.html").split("<script")[1]).isEqualTo(before.split("<script")[1]);
        assertSameAsCleanBuild();
    }

    @Test
    void aDeletedFileLeavesNothingBehind() throws IOException {
        site.build()
                .delete("main/resources/static/a.js")
                .delete("main/resources/static/a.css")
                .build();

        assertThat(built("templates/a.html")).isEqualTo(TEMPLATE);
        assertSameAsCleanBuild();
    }

    @Test
    void serveShowsEditsAndKeepsTheOutputCurrent() {
        String color = "getComputedStyle(document.querySelector('p')).color";
        write(
                "static/index.html",
                page(stylesheet("b.css"), "<p>x</p><script src=b.js></script><script type=module src=c.ts></script>"));
        write(
                "static/b.css",
                "p { color: rgb(1, 1, 1) }",
                "static/b.js",
                "window.b = 1;",
                "static/c.ts",
                "window.c = 1 as number;");
        write("static/secret.jsp", "<% %>", "static/WEB-INF/web.xml", "<web-app/>");

        try (DevSession session = Biu.serve(site.options().with(Option.PORT, 0), site);
                Tab tab = Browser.open(session.url().orElseThrow().toString())) {
            assertThat(site.logText()).doesNotContain("ERROR");
            tab.expect("[b, c, " + color + "]", "[1, 1, \"rgb(1, 1, 1)\"]");
            tab.evaluate("window.kept = true");
            write("static/b.css", "p { color: rgb(2, 2, 2) }");
            tab.expect("[window.kept, " + color + "]", "[true, \"rgb(2, 2, 2)\"]");
            write("static/b.js", "window.b = 2;");
            tab.expect("b", "2");
            write("static/c.ts", "window.c = 2 as number;");
            tab.expect("c", "2");
            assertThat(built("static/b.js")).isEqualTo("window.b = 2;");
            assertThat(
                            tab.evaluate(
                                    "Promise.all(['secret.jsp', 'WEB-INF/web.xml'].map((url) => fetch(url).then((reply) => reply.status)))"))
                    .isEqualTo(List.of(404, 404));
        }
    }

    @Test
    void serveGivesOutOnlyKnownTypesFromInsideTheProject(@TempDir Path outside) throws IOException {
        List<String> copies =
                List.of("a.jsp.bak", "a.jsp~", "a.jsp.orig", "a.jsp.1", "a.jsp_old", "#a.jsp#", "a.inc", "a");
        copies.forEach(name -> write("static/" + name, "<% secret %>"));
        write("static/index.html", page("x"), "static/a.md", "text");
        Path served = site.options().get(Option.IN_PLACE).folders().get(0).source();
        Files.createSymbolicLink(served.resolve("out.txt"), Files.writeString(outside.resolve("a.txt"), "secret"));
        Files.createSymbolicLink(served.resolve("out"), outside);
        Files.createSymbolicLink(served.resolve("in.js"), served.resolve("a.js"));

        try (DevSession session = Biu.serve(site.options().with(Option.PORT, 0), site);
                Tab tab = Browser.open(session.url().orElseThrow().toString())) {
            String text = "name => fetch(encodeURI(name).replaceAll('#', '%23')).then(reply => reply.text())";
            assertThat(Stream.concat(copies.stream(), Stream.of("out.txt", "out/a.txt")))
                    .allSatisfy(name -> assertThat(tab.page().evaluate(text, name))
                            .asString()
                            .doesNotContain("secret"));
            assertThat(tab.page().evaluate(text, "a.md")).isEqualTo("text");
            assertThat(tab.page().evaluate(text, "in.js")).isEqualTo(SCRIPT);
        }
    }

    @Test
    void serveSaysWhatToRunForTemplatesNamesEachSaveAndShowsSyntaxErrors() {
        String overlay =
                "document.querySelector('biu-overlay')?.shadowRoot.querySelector('.place').textContent.replace(/.*static/, '')";
        try (DevSession session = Biu.serve(site.options().with(Option.PORT, 0), site, "Run the server.");
                Tab tab = Browser.open(session.url().orElseThrow().toString())) {
            assertThat(site.logText()).contains("Run the server.");
            assertThat(tab.evaluate("document.body.textContent")).asString().contains("Run the server.");
            tab.clearFaults();
            site.log.clear();

            write("static/a.css", "p { content: \"a\n }");
            tab.expect(overlay, "\"/a.css:1:14\"");
            write("static/a.css", "p { color: red }");
            tab.expect(overlay, "undefined");

            assertThat(site.log)
                    .filteredOn(line -> line.startsWith("INFO"))
                    .singleElement()
                    .asString()
                    .matches("INFO Updated \\S*static/a.css");
        }
    }
}
