package dev.biu.inplace;

import static dev.biu.testing.TestSite.modules;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.BuildResult;
import dev.biu.api.InPlace;
import dev.biu.api.InPlace.Copying;
import dev.biu.api.InPlace.Folder;
import dev.biu.api.Option;
import dev.biu.api.Packaging;
import dev.biu.io.Digests;
import dev.biu.output.Content;
import dev.biu.output.Originals;
import dev.biu.source.Layout;
import dev.biu.source.Workers;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The input is what the build tool has put into the output folders, and each change can be taken back. */
class PackagedFilesTest extends AppTestCase {
    private static final String TEMPLATE = "<p>LOCAL</p><script src=\"/a.js\"></script>" + modules("/app.ts");

    @BeforeEach
    void addFiles() {
        write("templates/a.html", TEMPLATE, "static/a.js", SCRIPT);
        site.write("main/frontend/app.ts", "console.log(1 as number)");
        copy("templates/a.html", TEMPLATE);
        copy("static/a.js", SCRIPT);
        inPlace(Copying.DONE, InPlace.Neighbours.NONE);
    }

    private void inPlace(Copying state, InPlace.Neighbours neighbours) {
        Map<Path, Copying> copying = Map.of(
                classes.resolve("static"),
                state,
                classes.resolve("templates"),
                state,
                classes.resolve("META-INF/resources"),
                state);
        site.with(Option.IN_PLACE, new InPlace(List.of(served()), copying, neighbours, false, Optional.empty()));
    }

    private void copy(String path, String text) {
        site.write("../target/classes/" + path, text);
    }

    private BuildResult improve(List<Path> dependencies, Packaging.Mount... mounts) {
        Set<Path> bundled = Set.of(site.options().get(Option.OUTPUT_DIRECTORY));
        Packaging packaging = new Packaging(
                List.of(mounts),
                dependencies,
                path -> path.endsWith(".map"),
                false,
                Map.of(),
                Instant.EPOCH,
                bundled,
                true,
                false,
                new Packaging.Served(classes, Optional.empty(), List.of()));
        return Biu.improve(List.of(site.options()), packaging, site);
    }

    private void buildAndImprove() {
        site.build();
        assertThat(improve(List.of()).diagnostics()).isEmpty();
    }

    @Test
    void testsGetLinksAndOnlyThePackageIsMinified() {
        site.build();
        assertThat(masked("templates/a.html")).isEqualTo(TEMPLATE.replace("app.ts", "app-#.js"));
        assertThat(built("static/a.js")).isEqualTo(SCRIPT);

        improve(List.of());
        assertThat(masked("templates/a.html")).contains("a.js?v=#", "app-#.js");
        assertThat(built("static/a.js")).startsWith("function total(prices){");
    }

    @Test
    void aTemplateThatAnotherPluginMakesIsLinkedAsItNowIs() {
        for (String text : List.of("<p>one</p>", "<p>two</p>")) {
            copy("templates/made.html", text + modules("/app.ts"));

            site.build();

            assertThat(masked("templates/made.html")).contains(text, "app-#.js");
        }
    }

    @Test
    void restoringGivesTheBuildToolItsOwnBytesAndTimes() throws IOException {
        FileTime old = FileTime.fromMillis(1_000_000_000_000L);
        Files.setLastModifiedTime(classes.resolve("static/a.js"), old);
        Map<String, String> own = snapshot();
        site.set(Option.PRECOMPRESS, "gzip");
        buildAndImprove();

        Biu.reset(site.options(), Instant.now());
        Biu.removeSites(site.options(), true, true);

        assertThat(snapshot()).isEqualTo(own);
        assertThat(Files.getLastModifiedTime(classes.resolve("static/a.js"))).isEqualTo(old);
    }

    @Test
    void whatIsNotPackagedIsNeitherPublishedNorBundled() throws IOException {
        write("static/keys.js", SCRIPT, "templates/debug.html", modules("/debug.ts"));
        site.write("main/frontend/debug.ts", "console.log(2)");

        buildAndImprove();

        assertThat(snapshot().keySet()).hasSize(3).noneMatch(path -> path.contains("debug") || path.contains("keys"));
    }

    @Test
    void aFileThatIsReplacedLateIsTheInput() {
        site.write("main/frontend/live.ts", "console.log(3)").build();
        copy("templates/a.html", "LIVE" + modules("/live.ts", "/env.ts"));
        write(
                "static/env.ts",
                "import './ink.scss'; window.api = 'local';",
                "static/ink.scss",
                "@use 'brand'; p { color: brand.$ink }");
        write("static/_brand.scss", "$ink: gray;");
        copy("static/env.ts", "import './ink.scss'; window.api = 'live';");
        copy("static/_brand.scss", "$ink: teal;");

        assertThat(improve(List.of()).diagnostics()).isEmpty();

        assertThat(masked("templates/a.html"))
                .startsWith("LIVE" + modules("/live-#.js"))
                .endsWith(modules("/env-#.js"));
        assertThat(built("static/" + built("templates/a.html").replaceAll(".*/(env-\\w{8}\\.css).*", "$1")))
                .contains("teal");
        assertThat(built("static/" + built("templates/a.html").replaceAll(".*/(env-\\w{8}\\.js).*", "$1")))
                .contains("live");
        assertThat(site.outputs()).containsExactly("live-#.js");
    }

    @Test
    void anotherPluginsEditOfALinkedTemplateStaysAndTheLinkIsRenewed() {
        site.build();
        copy("templates/a.html", built("templates/a.html").replace("LOCAL", "LIVE"));

        site.write("main/frontend/app.ts", "console.log(4)");
        buildAndImprove();
        assertThat(built("templates/a.html")).contains("LIVE", site.path("app-#.js"));

        Biu.restore(site.options());
        assertThat(built("templates/a.html")).isEqualTo(TEMPLATE.replace("LOCAL", "LIVE"));
    }

    @Test
    void aFolderOfBiuGoesThoughAnotherPluginHasEmptiedIt() throws IOException {
        Path added = Layout.real(classes).resolve("META-INF/biu/list.txt");
        try (Workers workers = new Workers()) {
            List<Originals.Change> changes = List.of(Originals.Change.of(added, Content.of(new byte[1])));
            Originals.write(Layout.of(site.options()), changes, file -> true, workers);
        }
        Files.delete(added);

        Biu.restore(site.options());

        assertThat(added.getParent()).doesNotExist();
    }

    @Test
    void theCopyOfADeletedTemplateDoesNotFailTheBuild() {
        buildAndImprove();

        site.delete("main/resources/templates/a.html")
                .delete("main/frontend/app.ts")
                .write("main/frontend/a.svg", "<svg/>");
        buildAndImprove();

        assertThat(masked("templates/a.html")).contains("a.js?v=#", "app.ts");
    }

    @Test
    void theBuildToolsFileKeepsItsPathAndTwoPagesAreAnError() {
        site.write("main/frontend/settings.json", "\"local\"");
        copy("META-INF/resources/settings.json", "\"live\"");
        buildAndImprove();
        assertThat(built("META-INF/resources/settings.json")).isEqualTo("\"live\"");

        copy("META-INF/resources/index.html", "<p>theirs");
        assertThat(site.write("main/frontend/index.html", "<p>ours").errors())
                .contains("Two files claim the output index.html");
        assertThat(built("META-INF/resources/index.html")).isEqualTo("<p>theirs");
    }

    @Test
    void aCopyAheadOfTheBuildToolIsOlderThanItsSource() throws IOException {
        site.clean();
        inPlace(Copying.PENDING, InPlace.Neighbours.NONE);

        site.build();

        assertThat(masked("templates/a.html")).contains("app-#.js");
        assertThat(Files.getLastModifiedTime(classes.resolve("templates/a.html")))
                .isLessThan(Files.getLastModifiedTime(resources.resolve("templates/a.html")));
    }

    @Test
    void anArchiveIsImprovedFromItsOwnEntries() throws IOException {
        site.with(Option.SOURCE_MAPS, true).build();
        Path jar = zip("app.jar", "templates/a.html", TEMPLATE, "static/a.js", "var   live;", "z.txt", "last");

        assertThat(improve(List.of(), new Packaging.Mount(classes, jar)).diagnostics())
                .isEmpty();

        try (java.util.zip.ZipFile result = new java.util.zip.ZipFile(jar.toFile())) {
            assertThat(result.stream().map(entry -> TestSite.withoutHashes(entry.getName())))
                    .containsExactly(
                            "templates/a.html",
                            "static/a.js",
                            "z.txt",
                            "META-INF/",
                            "META-INF/resources/",
                            "META-INF/resources/app-#.js");
            assertThat(result.stream().map(ZipEntry::getTime).distinct()).hasSize(1);
            assertThat(new String(
                            result.getInputStream(result.getEntry("static/a.js"))
                                    .readAllBytes(),
                            UTF_8))
                    .startsWith("var live;");
        }
    }

    @Test
    void anotherModulesFileIsVersionedByItsJarAndKeptForItsTemplates() throws IOException {
        Path other = site.root.resolve("other");
        site.write("../other/static/lib.js", "var source;")
                .write("../other/templates/b.html", "<script src=\"/a.js\" integrity=\"${hash}\"></script>");
        copy("templates/a.html", "<script src=\"/lib.js\"></script>");
        inPlace(
                Copying.DONE,
                new InPlace.Neighbours(
                        List.of(new Folder(other.resolve("static"), classes.resolve("static"))),
                        List.of(other.resolve("templates")),
                        false));
        buildAndImprove();
        assertThat(built("templates/a.html")).doesNotContain("v=");
        assertThat(built("static/a.js")).isEqualTo(SCRIPT);

        improve(List.of(zip("one.jar", "static/lib.js", "var one;")));
        String first = built("templates/a.html");
        improve(List.of(zip("two.jar", "static/lib.js", "var two;")));

        assertThat(first).contains("lib.js?v=").isNotEqualTo(built("templates/a.html"));
    }

    /** The lists are as release 04a3f04 wrote them, with its changes still in the classes folder. */
    @Test
    void filesOfAnEarlierReleaseGiveWayToTheirSources() throws IOException {
        String linked = "<script src=/app-00000000.js></script>";
        copy("static/a.js", "function total(){}");
        copy("static/old-00000000.js", "1");
        copy("templates/a.html", linked);
        String id = Layout.of(site.options()).id();
        site.write("../target/biu/in-place-" + id + ".txt", """
                        biu outputs 1
                        copy 5f3c:18 18:1:0 target/classes/static/a.js
                        copy 9d1e:1 1:1:0 target/classes/static/old-00000000.js
                        """)
                .write(
                        "../target/biu/outputs-" + id + ".txt",
                        "biu outputs 1\ncopy " + Digests.sha256(linked) + " 1:1:1 target/classes/templates/a.html\n");

        site.build();

        assertThat(built("static/a.js")).isEqualTo(SCRIPT);
        assertThat(masked("templates/a.html")).isEqualTo(TEMPLATE.replace("app.ts", "app-#.js"));
        assertThat(classes.resolve("static/old-00000000.js")).doesNotExist();
    }

    private Path zip(String name, String... pathsAndTexts) throws IOException {
        Path file = site.root.resolve(name);
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
            for (int i = 0; i < pathsAndTexts.length; i += 2) {
                ZipEntry entry = new ZipEntry(pathsAndTexts[i]);
                entry.setTime(1_600_000_000_000L);
                out.putNextEntry(entry);
                out.write(pathsAndTexts[i + 1].getBytes(UTF_8));
            }
        }
        return file;
    }
}
