package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static dev.biu.testing.TestSite.stylesheet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.BuildResult;
import dev.biu.api.Option;
import dev.biu.io.Digests;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputTest extends SiteTestCase {

    private static TestSite small(TestSite site) {
        return site.write("index.html", page(stylesheet("a.scss"), modules("main.ts", "other.ts")))
                .write(
                        "main.ts",
                        "import s from './b.module.css'; import t from './a.svg?raw'; import './state'; import('./late'); console.log(s, t)")
                .write("other.ts", "import './state'; import './state??'")
                .write("state.ts", "console.log('state')")
                .write("late.ts", "import url from './a.svg'; console.log(url)")
                .write("a.scss", "p { background: url(a.svg) }")
                .write("b.module.css", ".b { top: 0 }")
                .write("a.svg", image(1));
    }

    @Test
    void aChangedImageRenamesAllThatLeadsToItAndNothingElse() {
        List<String> before = small(site).build().paths();
        List<String> after = site.write("a.svg", image(2)).build().paths();
        assertThat(after.stream().filter(before::contains).map(TestSite::withoutHashes))
                .containsExactly("index.html", "main-#.css", "other-#.js", "state-#.js");
        assertThat(after).hasSameSizeAs(before);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theSameSourcesGiveTheSameBytesInAnyFolder(boolean development) {
        Map<String, String> here =
                small(site).with(Option.DEVELOPMENT, development).build().snapshot();
        TestSite elsewhere =
                small(new TestSite(temporary.resolve("else/where"))).with(Option.DEVELOPMENT, development);
        assertThat(elsewhere.build().snapshot()).isEqualTo(here);
        assertThat(here.toString()).doesNotContain(temporary.getFileName().toString());
    }

    @Test
    void onlyAssetsAndStaticFilesArePublishedWithoutAReference() {
        site.write("index.html", page("<link rel=icon href=favicon.ico>", ""));
        List.of(
                        "favicon.ico",
                        "robots.txt",
                        "a.glb",
                        "Drafts/b.png",
                        ".env",
                        ".git/a.png",
                        "node_modules/x/a.png",
                        "package.json",
                        "tsconfig.app.json",
                        "unused.ts",
                        "unused.css",
                        "notes.md",
                        "../static/.well-known/a",
                        "../static/raw.ts")
                .forEach(name -> site.write(name, "x"));
        site.write("package.json", "{}");
        site.variables.putAll(Map.of("BIU_EXCLUDED", "^drafts/", "BIU_ASSETS_EXTS", ".GLB; obj"));
        assertThat(site.build().outputs())
                .containsExactly(".well-known/a", "a.glb", "favicon.ico", "index.html", "raw.ts", "robots.txt");
        assertThat(site.logText())
                .contains("2 unused scripts and stylesheets", "Built 6 files into target/dist")
                .containsPattern("index.html +\\d+ B +gzip +\\d+ B");
    }

    @Test
    void staleFilesGoButNotThoseOfOthers() throws IOException {
        site.write("index.html", page(modules("js/main.ts")))
                .write("js/main.ts", "1")
                .write("../static/taken.txt", "ours")
                .build();
        Files.writeString(site.output().resolve("theirs.txt"), "theirs");
        Files.writeString(site.output().resolve("taken.txt"), "now theirs");
        site.write("index.html", page("")).delete("../static/taken.txt").build();
        assertThat(site.outputs()).containsExactly("index.html", "taken.txt", "theirs.txt");
        assertThat(site.output().resolve("js")).doesNotExist();
    }

    @Test
    void aListOfOutputsInTheFirstFormatIsHonoured() throws IOException {
        site.write("index.html", page(""))
                .write("../target/dist/old 100%.js", "old")
                .write("../target/dist/copy.txt", "copy");
        Files.createDirectories(site.root.resolve("target/biu"));
        Files.writeString(
                site.root.resolve("target/biu/outputs-"
                        + Digests.sha256("src\ntarget/dist").substring(0, 8) + ".txt"),
                "biu outputs 1\nbuilt 00 3:1 target/dist/old 100%25.js\ncopy " + Digests.sha256("copy")
                        + " 4:1 target/dist/copy.txt\nbuilt 00 1:1 src/index.html\n");
        assertThat(site.build().outputs()).containsExactly("index.html");
        assertThat(site.source("index.html")).exists();
    }

    @Test
    void aFileCanBecomeAFolderAndBack() throws IOException {
        site.write("../static/docs", "file")
                .build()
                .delete("../static/docs")
                .write("../static/docs/a.txt", "a")
                .build();
        assertThat(site.outputs()).containsExactly("docs/a.txt");
        site.delete("../static/docs/a.txt")
                .delete("../static/docs")
                .write("../static/docs", "file")
                .build();
        assertThat(site.outputs()).containsExactly("docs");
    }

    @Test
    void onlyChangedOrDamagedFilesAreWritten() throws IOException {
        small(site).build();
        Files.writeString(site.output().resolve(site.path("a-#.svg")), image(7));
        BuildResult result = site.write("index.html", page(stylesheet("a.scss"), modules("main.ts", "other.ts") + "!"))
                .tryBuild();
        assertThat(result.outputs().stream()
                        .filter(BuildResult.Output::changed)
                        .map(output -> TestSite.withoutHashes(
                                output.file().getFileName().toString())))
                .containsExactly("a-#.svg", "index.html");
    }

    @Test
    void aFailedBuildOrWriteLeavesTheLastSiteWhole() throws IOException {
        Map<String, String> good = small(site).build().snapshot();
        site.write("a.svg", image(2)).write("late.ts", "import './gone'").errors();
        assertThat(site.snapshot()).isEqualTo(good);
        Files.createDirectories(site.output().resolve("new.txt"));
        assertThat(site.write("late.ts", "").write("../static/new.txt", "").errors())
                .contains("new.txt: Cannot write this output: a folder is in the way");
        assertThat(site.snapshot()).isEqualTo(good);
    }

    @Test
    void twoFilesCannotClaimOnePath() {
        site.write("index.html", page("")).write("../static/index.html", "other");
        assertThat(site.errors())
                .contains("static/index.html: Two files claim the output index.html: this one and src/index.html");
    }

    @Test
    void aProjectWithoutSourcesSaysSoInOneLine() {
        site.write("site/site.xml", "<site/>").build();
        assertThat(site.log).singleElement().asString().startsWith("INFO Nothing to bundle: no pages in src.");
        assertThat(site.root.resolve("target")).doesNotExist();
    }

    @Test
    void theProjectFolderCanBeTheSourceFolder() {
        site.write("../index.html", page("<img src=/logo.svg>" + modules("/src/main.ts")))
                .write("main.ts", "console.log(1)")
                .write("../public/logo.svg", image(1))
                .write("../pom.xml", "<project/>")
                .with(Option.SOURCE_DIRECTORY, Path.of("."))
                .with(Option.STATIC_DIRECTORY, Path.of("public"))
                .build();
        assertThat(site.write("main.ts", "console.log(2)").build().outputs())
                .containsExactly("index.html", "logo.svg", "src/main-#.js");
    }
}
