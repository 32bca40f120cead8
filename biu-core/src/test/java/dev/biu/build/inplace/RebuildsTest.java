package dev.biu.build.inplace;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.page;
import static dev.biu.testing.TestSite.stylesheet;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.BuildResult;
import dev.biu.api.DevSession;
import dev.biu.api.InPlace;
import dev.biu.api.InPlace.Filtering;
import dev.biu.api.Option;
import dev.biu.api.TemplateDirectory;
import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Builds without clean, in folders that the build tool and other plugins write to as well. */
class RebuildsTest extends AppTestCase {

    private static final String TEMPLATE = stylesheet("/a.css") + "<script src=\"/a.js\"></script>";

    @BeforeEach
    void addFiles() {
        write("templates/a.html", TEMPLATE, "static/a.js", SCRIPT, "static/a.svg", image(1));
        write("static/a.css", "p {\n  background: url(a.svg);\n}\n");
    }

    /** As the current resources plugin does in every build. */
    private void copyResources() throws IOException {
        try (Stream<Path> all = Files.walk(resources)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                Path copy = classes.resolve(resources.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy, REPLACE_EXISTING);
            }
        }
    }

    @Test
    void anUnchangedBuildNeedsNoEngineAndRestoresWhatWasCopiedOver() throws IOException {
        site.build();
        Map<String, String> first = snapshot();
        assertThat(site.tryBuild().outputs()).hasSize(3).noneMatch(BuildResult.Output::changed);

        copyResources();
        site.variables.put("BIU_CACHE", site.root.resolve("no-engines").toString());
        site.refuseDownloads();
        site.build();
        assertThat(snapshot()).isEqualTo(first);

        // Minified files are kept by content, so an edit to a template or a new checkout needs none either.
        write("templates/a.html", TEMPLATE + "<p>", "static/a.js", SCRIPT);
        site.build();
        assertThat(built("static/a.js")).isEqualTo(first.get("static/a.js"));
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
    void turningItOffPutsTheSourcesBack() {
        site.build();
        InPlace.Part copies =
                new InPlace.Part(List.of(), List.of(), List.of(copy(List.of(), List.of(), Filtering.NONE)));
        site.with(Option.IN_PLACE, new InPlace(copies, List.of())).build();

        assertThat(built("static/a.js")).isEqualTo(SCRIPT);
        assertThat(built("templates/a.html")).isEqualTo(TEMPLATE);
    }

    @Test
    void anOutputIsNeverOlderThanItsSource() throws IOException {
        site.build();
        FileTime later = FileTime.from(Instant.now().plusSeconds(3600));
        Files.setLastModifiedTime(resources.resolve("static/a.js"), later);
        site.build();

        assertThat(Files.getLastModifiedTime(classes.resolve("static/a.js"))).isGreaterThanOrEqualTo(later);
    }

    @Test
    void whatTheBuildToolLeavesOutIsNotPublished() throws IOException {
        write("static/private/keys.js", SCRIPT, "static/.env.js", SCRIPT, "static/WEB-INF/server.js", SCRIPT);
        site.build();
        packageWith(
                copy(List.of(), List.of("static/private/"), Filtering.NONE),
                new InPlace.Copy(
                        resources.resolve("static/private"),
                        classes.resolve("server"),
                        List.of(),
                        List.of(),
                        Filtering.NONE));
        site.build();

        assertThat(snapshot()).containsOnlyKeys("templates/a.html", "static/a.js", "static/a.css", "static/a.svg");
    }

    @Test
    void whatAnotherPluginMadeOfAFileStays() throws IOException {
        Files.setLastModifiedTime(resources.resolve("static/a.js"), FileTime.fromMillis(0));
        site.write("../target/classes/static/a.js", "var replaced   = 1;").build();

        assertThat(built("static/a.js")).isEqualTo("var replaced   = 1;");
    }

    @Test
    void filteredFilesKeepTheirValues() throws IOException {
        packageWith(copy(List.of(), List.of(), Filtering.EARLIER));
        copyResources();
        site.write("../target/classes/static/a.js", "var release   = 1;")
                .write("../target/classes/templates/a.html", "release 1" + TEMPLATE)
                .build();
        String first = built("templates/a.html");

        assertThat(built("static/a.js")).isEqualTo("var release   = 1;");
        assertThat(masked("templates/a.html")).isEqualTo("release 1" + TEMPLATE.replace("s\"", "s?v=#\""));
        site.build();
        assertThat(built("templates/a.html")).isEqualTo(first);
        site.write("../target/classes/static/a.js", "var release   = 2;").build();
        assertThat(built("templates/a.html")).isNotEqualTo(first).hasSameSizeAs(first);
    }

    @Test
    void modulesAgreeWithoutWaitingForEachOther() throws IOException {
        TestSite views = new TestSite(site.root.resolve("views"));
        TemplateDirectory templates =
                new TemplateDirectory(views.source("main/templates"), views.root.resolve("target/templates"));
        InPlace.Part files = site.options().get(Option.IN_PLACE).own();
        String checked = "<script src=\"/b.js\" integrity=\"${hash}\"></script>";
        write("static/b.js", SCRIPT);
        views.write("main/templates/a.html", TEMPLATE)
                .write("main/templates/b.html", checked)
                .with(Option.TEMPLATE_DIRECTORIES, List.of(templates))
                .with(Option.IN_PLACE, new InPlace(InPlace.NONE.own(), List.of(files)))
                .build();
        assertThat(classes).doesNotExist();

        site.with(
                        Option.IN_PLACE,
                        new InPlace(files, List.of(new InPlace.Part(List.of(), List.of(templates), List.of()))))
                .build();

        assertThat(templates.output().resolve("a.html")).hasContent(built("templates/a.html"));
        assertThat(masked("templates/a.html")).isEqualTo(TEMPLATE.replace("s\"", "s?v=#\""));
        assertThat(built("static/b.js")).isEqualTo(SCRIPT);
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
        write("static/secret.jsp", "<% %>");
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
            assertThat(tab.evaluate("fetch('secret.jsp').then((response) => response.status)"))
                    .isEqualTo(404);
        }
    }
}
