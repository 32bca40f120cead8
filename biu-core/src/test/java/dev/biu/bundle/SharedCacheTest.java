package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static dev.biu.testing.TestSite.stylesheet;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.InPlace;
import dev.biu.api.Option;
import dev.biu.source.Layout;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The results in the per-user cache, which outlast a clean and serve other checkouts. */
class SharedCacheTest extends SiteTestCase {

    static final String REUSED = "from the build cache";

    private TestSite checkout(String folder) {
        return new TestSite(temporary.resolve(folder))
                .keepResultsIn(temporary.resolve("results"))
                .write("index.html", page(stylesheet("site.scss"), modules("a.ts") + "<img src=pic.svg>"))
                .write("site.scss", "@use 'theme'; @debug 'compiling'; p { top: theme.$n }")
                .write("_theme.scss", "$n: 1px;")
                .write("a.ts", "import p from 'pkg'; console.log(p, import.meta.env.VITE_NAME)")
                .write("pic.svg", image(1))
                .write("../.env", "VITE_NAME=first")
                .write("../node_modules/pkg/index.js", "export default 'installed'");
    }

    /** With an empty cache of engines that may not be filled, starting any engine fails the build. */
    private TestSite withoutEngines(TestSite project) {
        project.variables.put("BIU_CACHE", temporary.resolve("no engines").toString());
        project.refuseDownloads();
        return project;
    }

    @Test
    void afterACleanAndInAnotherCloneNoEngineStartsAndWarningsNameTheirOwnFiles() {
        TestSite first = checkout("first").write("two.html", page("<img src=gone.png>"));
        first.warnings();
        Map<String, String> built = first.snapshot();
        assertThat(withoutEngines(first).clean().warnings()).contains(REUSED, "gone.png", "gzip");
        assertThat(first.snapshot()).isEqualTo(built);
        assertThat(first.warnings()).contains("Up to date");

        first.write("pic.svg", image(2));
        TestSite clone = withoutEngines(checkout("a/deeper/clone")).write("two.html", page("<img src=gone.png>"));
        assertThat(clone.tryBuild().diagnostics())
                .singleElement()
                .satisfies(warning ->
                        assertThat(warning.location().file()).isEqualTo(Layout.real(clone.source("two.html"))));
        assertThat(clone.snapshot()).isEqualTo(built);
    }

    @Test
    void aLargeSiteComesBackWhole() {
        String text = IntStream.range(0, 400_000).mapToObj(Integer::toString).collect(Collectors.joining("é"));
        TestSite project = checkout("large").write("a.ts", "console.log('" + text + "')");
        Map<String, String> built = project.build().snapshot();

        assertThat(withoutEngines(project).clean().build().logText()).contains(REUSED);
        assertThat(project.snapshot().equals(built)).isTrue();
        assertThat(project.bytes("a-#.js").length).isGreaterThan(2 << 20);
    }

    @Test
    void aCloneThatDiffersInAnythingGetsItsOwnSite() {
        checkout("first").build();
        assertThat(checkout("b").write("../.env", "VITE_NAME=other").build().text("a-#.js"))
                .contains("other");
        assertThat(checkout("c")
                        .write("../.env.local", "VITE_NAME=local")
                        .build()
                        .text("a-#.js"))
                .contains("local");
        assertThat(checkout("d")
                        .write("../node_modules/pkg/index.js", "export default 'was-mended'")
                        .build()
                        .text("a-#.js"))
                .contains("was-mended");
        assertThat(checkout("e")
                        .write("../node_modules/pkg/index.ts", "export default 'typed'")
                        .write("../node_modules/pkg/package.json", "{\"main\":\"index.ts\"}")
                        .build()
                        .text("a-#.js"))
                .contains("typed");
        TestSite variable = checkout("f");
        variable.variables.put("VITE_NAME", "from-the-shell");
        assertThat(variable.build().text("a-#.js")).contains("from-the-shell");
    }

    @Test
    void aFileAboveADeeperCloneIsSeen() {
        String code = "console.log(<p/>)";
        checkout("first")
                .write("a.tsx", code)
                .write("index.html", page(modules("a.tsx")))
                .write("../node_modules/react/jsx-runtime.js", "export const jsx = 1")
                .build();
        TestSite clone = checkout("above/" + "a/".repeat(temporary.getNameCount() + 2) + "clone");
        clone.write("a.tsx", code)
                .write("index.html", page(modules("a.tsx")))
                .write("../node_modules/react/jsx-runtime.js", "export const jsx = 1");
        clone.write(
                temporary.resolve("above/tsconfig.json").toString(),
                "{ \"compilerOptions\": { \"jsx\": \"react\", \"jsxFactory\": \"fromAbove\" } }");
        assertThat(clone.build().text("a-#.js")).contains("fromAbove");
    }

    @Test
    void sassIsReusedInAnotherCloneWithItsSourceMapAndFollowsThatClonesPartials() {
        checkout("first").with(Option.SOURCE_MAPS, true).build();
        TestSite clone = checkout("second").with(Option.SOURCE_MAPS, true).write("a.ts", "console.log(1)");
        assertThat(clone.build().logText()).doesNotContain("compiling", REUSED);
        TestSite alone = checkout("third").with(Option.SOURCE_MAPS, true).write("a.ts", "console.log(1)");
        assertThat(alone.with(Option.BUILD_CACHE, false).build().logText()).contains("compiling");
        assertThat(clone.snapshot()).isEqualTo(alone.snapshot());
        assertThat(clone.write("_theme.scss", "$n: 7px;").build().text("site-#.css"))
                .contains("7px");
    }

    @Test
    void anEarlierStateComesBack() {
        TestSite project = checkout("first").build();
        project.write("_theme.scss", "$n: 2px;").build();
        assertThat(withoutEngines(project)
                        .write("_theme.scss", "$n: 1px;")
                        .build()
                        .text("site-#.css"))
                .contains("1px");
    }

    @Test
    void theFilesOfAWebJarOutlastAClean() throws IOException {
        Path jar = webJar("first");
        TestSite project = checkout("first")
                .with(Option.WEB_JARS, List.of(jar))
                .write("a.ts", "import 'icons/icons.css'; import name from 'icons'; console.log(name)");
        Map<String, String> built = project.build().snapshot();
        assertThat(project.clean().build().logText()).contains(REUSED);
        assertThat(project.snapshot()).isEqualTo(built);
        webJar("other");
        assertThat(project.clean().build().text("a-#.js")).contains("other");
    }

    private Path webJar(String exported) throws IOException {
        Path jar = temporary.resolve("icons.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (Map.Entry<String, String> file : Map.of(
                            "package.json",
                            "{ \"name\": \"icons\", \"version\": \"1.0.0\" }",
                            "index.js",
                            "export default '" + exported + "'",
                            "icons.css",
                            "i { background: url(i.svg) }",
                            "i.svg",
                            image(3))
                    .entrySet()) {
                out.putNextEntry(new JarEntry("META-INF/resources/webjars/icons/1.0.0/" + file.getKey()));
                out.write(file.getValue().getBytes(UTF_8));
            }
        }
        return jar;
    }

    @Test
    void filesInPlaceAreReusedAsAWholeAndOneByOne() throws IOException {
        TestSite first = application("first", "one");
        String script = Files.readString(first.build().root.resolve("target/web/lib.js"));
        assertThat(script).doesNotContain("comment");
        TestSite same = withoutEngines(application("same", "one")).build();
        assertThat(same.root.resolve("target/web/index.jsp"))
                .hasSameTextualContentAs(first.root.resolve("target/web/index.jsp"));
        TestSite edited = withoutEngines(application("edited", "two")).build();
        assertThat(edited.root.resolve("target/web/lib.js")).hasContent(script);
        assertThat(edited.root.resolve("target/web/index.jsp")).content().contains("two", "lib.js?v=");
    }

    private TestSite application(String folder, String title) {
        Path root = temporary.resolve(folder);
        return new TestSite(root)
                .keepResultsIn(temporary.resolve("results"))
                .with(
                        Option.IN_PLACE,
                        InPlace.of(List.of(new InPlace.Folder(root.resolve("web"), root.resolve("target/web")))))
                .write("../web/lib.js", "// a comment\nfunction twice(number) {\n  return 2 * number;\n}\n")
                .write("../web/index.jsp", "<h1>" + title + "</h1><script src=\"lib.js\"></script>");
    }

    @Test
    void aPassedTypeCheckHoldsUntilAFileThatItReadChanges() {
        TestSite project = checkout("first").with(Option.TYPE_CHECK, true);
        project.write("a.ts", "const n: Count = 1; console.log(n)")
                .write("types.d.ts", "type Count = number")
                .build();
        // A build that has to set TypeScript up is not kept, since files that it reads appear meanwhile.
        project.clean().build();
        assertThat(project.clean().build().logText()).contains(REUSED);
        assertThat(project.write("types.d.ts", "type Count = string").clean().errors())
                .contains("TS2322");
    }

    @Test
    void eachDamagedEntryCountsAsAbsentAndACacheThatCannotBeWrittenIsNoError() throws IOException {
        TestSite project = checkout("first");
        Map<String, String> good = project.build().snapshot();
        try (Stream<Path> files = Files.list(temporary.resolve("results"))) {
            for (Path file : files.toList()) {
                if (Files.exists(file)) {
                    byte[] bytes = Files.readAllBytes(file);
                    bytes[bytes.length / 2] ^= 1;
                    Files.write(file, bytes);
                    assertThat(project.clean().build().snapshot()).isEqualTo(good);
                }
            }
        }
        project.keepResultsIn(project.source("a.ts"));
        assertThat(project.clean().build().snapshot()).isEqualTo(good);
        assertThat(project.build().logText()).contains("Up to date");
    }

    @Test
    void withoutBuildCacheNothingIsSharedAndAnUnchangedBuildIsStillSpared() {
        TestSite project = checkout("first").with(Option.BUILD_CACHE, false).build();
        assertThat(project.build().logText()).contains("Up to date");
        assertThat(project.clean().build().logText()).contains("compiling");
        assertThat(temporary.resolve("results")).doesNotExist();
    }

    @Test
    void clonesThatBuildAtOnceEachGetTheirOwnSite() {
        IntStream.range(0, 4).parallel().forEach(clone -> {
            TestSite project = checkout("clone" + clone).write("_theme.scss", "$n: " + (clone % 2 + 1) + "px;");
            for (int round = 0; round < 2; round++) {
                assertThat(project.clean().build().text("site-#.css")).contains((clone % 2 + 1) + "px");
            }
        });
    }
}
