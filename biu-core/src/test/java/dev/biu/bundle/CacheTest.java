package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static dev.biu.testing.TestSite.stylesheet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.BuildResult;
import dev.biu.api.Option;
import dev.biu.pipeline.Pipeline;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CacheTest extends SiteTestCase {

    private static final String GONE = "";

    /** The forms that each file takes in turn; it starts with the first. Some appear only to shadow another. */
    private static final Map<String, List<String>> FORMS = new TreeMap<>(Map.ofEntries(
            Map.entry(
                    "index.html",
                    List.of(
                            page(stylesheet("site.scss"), modules("a.ts")),
                            page(modules("a.ts", "b.ts")),
                            page("<p class=x>a  b<!-- util.js -->" + modules("b.ts") + "<script src=a.ts></script>"))),
            Map.entry("two.html", List.of(GONE, page(modules("b.ts")), page("<img src=pic.svg>"))),
            Map.entry(
                    "a.ts",
                    List.of(
                            "import { u } from './util'; import p from 'pkg'; console.log(u, p, import.meta.env.VITE_NAME)",
                            "import './x.css'; import('./util').then(console.log)",
                            "console.log('pic.svg', import.meta.env.VITE_NAME)")),
            Map.entry(
                    "b.ts",
                    List.of(
                            "import { u } from './util'; u.push(1)",
                            "import { u } from '@/util'; console.log(u)",
                            "let = ;")),
            Map.entry("util.js", List.of("export const u = [1]", "export const u = [2]")),
            Map.entry("util.ts", List.of(GONE, "export const u = [3]")),
            Map.entry("x.css", List.of(".x { top: 0 }", ".x { white-space: pre }")),
            Map.entry(
                    "site.scss",
                    List.of(
                            "@use 'theme'; p { top: theme.$n }",
                            "@use 'theme'; p { left: theme.$n; background: url(pic.svg) }")),
            Map.entry("theme/_index.scss", List.of("$n: 1px;", "$n: 2px;")),
            Map.entry("_theme.scss", List.of(GONE, "$n: 3px;")),
            Map.entry("pic.svg", List.of(image(1), image(2), GONE)),
            Map.entry("../.env", List.of("VITE_NAME=one", "VITE_NAME=two", GONE)),
            Map.entry("../static/s.txt", List.of("1", "2", GONE)),
            Map.entry(
                    "../tsconfig.json",
                    List.of("{ \"compilerOptions\": { \"paths\": { \"@/*\": [\"./src/*\"] } } }", GONE)),
            Map.entry("../node_modules/pkg/index.js", List.of("export default 1", "export default 2")),
            Map.entry("../node_modules/pkg/other.js", List.of("export default 3")),
            Map.entry("../node_modules/pkg/package.json", List.of(GONE, "{ \"main\": \"other.js\" }")),
            Map.entry("node_modules/pkg/index.js", List.of(GONE, "export default 4"))));

    private static void put(TestSite site, String path, String text) {
        var unused = text.equals(GONE) ? site.delete(path) : site.write(path, text);
    }

    private TestSite start(TestSite project) {
        FORMS.forEach((path, forms) -> put(project, path, forms.get(0)));
        return project;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void afterAnyEditsCleansAndMovesACachedAndAWarmBuildEqualACleanOne(int seed) throws IOException {
        Random random = new Random(seed);
        Map<String, String> state = new TreeMap<>();
        FORMS.forEach((path, forms) -> state.put(path, forms.get(0)));
        TestSite watched = start(new TestSite(temporary.resolve("watched")));
        Path results = temporary.resolve("results");
        TestSite cached = start(site).keepResultsIn(results);
        // Only a development build keeps esbuild's contexts.
        boolean development = seed % 2 == 0;
        site.with(Option.DEVELOPMENT, development);
        try (Pipeline warm =
                new Pipeline(watched.with(Option.DEVELOPMENT, development).options(), watched)) {
            for (int step = 0; step < Integer.getInteger("edits", 30); step++) {
                String path = List.copyOf(FORMS.keySet()).get(random.nextInt(FORMS.size()));
                state.put(
                        path, FORMS.get(path).get(random.nextInt(FORMS.get(path).size())));
                put(cached, path, state.get(path));
                switch (random.nextInt(4)) {
                    case 0 -> cached.clean();
                    case 1 ->
                        cached = moved(cached, "deeper/".repeat(step % 3) + "moved" + step)
                                .with(Option.DEVELOPMENT, development);
                    default -> {}
                }
                put(watched, path, state.get(path));
                TestSite clean = new TestSite(temporary.resolve("clean" + step)).with(Option.DEVELOPMENT, development);
                clean.with(Option.BUILD_CACHE, false);
                state.forEach((name, text) -> put(clean, name, text));
                boolean succeeds = clean.tryBuild().succeeded();
                assertThat(cached.tryBuild().succeeded())
                        .as("cached, step %d, %s", step, path)
                        .isEqualTo(succeeds);
                assertThat(warm.run(Set.of()).result().succeeded())
                        .as("warm, step %d, %s", step, path)
                        .isEqualTo(succeeds);
                if (succeeds) {
                    assertThat(cached.snapshot())
                            .as("cached, step %d, %s", step, path)
                            .isEqualTo(clean.snapshot());
                    assertThat(watched.snapshot())
                            .as("warm, step %d, %s", step, path)
                            .isEqualTo(clean.snapshot());
                }
            }
        }
    }

    private TestSite moved(TestSite project, String folder) throws IOException {
        Path root = temporary.resolve(folder);
        Files.createDirectories(root.getParent());
        return new TestSite(Files.move(project.root, root)).keepResultsIn(temporary.resolve("results"));
    }

    /** Points biu at an empty cache of engines that it may not fill, so that starting any engine fails the build. */
    private void withdrawEngines() {
        site.variables.put("BIU_CACHE", temporary.resolve("no engines").toString());
        site.refuseDownloads();
    }

    @Test
    void anUnchangedOrOnlyTouchedProjectStartsNoEngineAndRepeatsItsWarnings() throws IOException {
        start(site).write("two.html", page("<img src=gone.png>")).warnings();
        withdrawEngines();
        Files.setLastModifiedTime(site.source("a.ts"), FileTime.fromMillis(0));
        BuildResult result = site.tryBuild();
        assertThat(site.logText()).contains("gone.png", "Up to date");
        assertThat(result.outputs()).isNotEmpty().noneMatch(BuildResult.Output::changed);
        assertThat(site.write("a.ts", "1").errors()).contains("esbuild");
    }

    @Test
    void aChangedScriptDoesNotRunSassAgain() {
        start(site).write("site.scss", "@debug 'compiling'; p { top: 0 }").build();
        assertThat(site.logText()).contains("compiling");
        assertThat(site.write("a.ts", "console.log(5)").build().logText())
                .contains("Built")
                .doesNotContain("compiling");
    }

    @Test
    void aPackageThatAppearsInAnEmptyFolderNearerToItsImporterIsSeen() {
        start(site).write("node_modules/pkg/README", "").build();
        assertThat(site.write("node_modules/pkg/index.js", "export default 'nearer'")
                        .build()
                        .text("a-#.js"))
                .contains("nearer");
    }

    @Test
    void anEditThatKeepsSizeAndTimeIsSeen() throws IOException {
        start(site).build();
        FileTime time = Files.getLastModifiedTime(site.source("util.js"));
        Files.setLastModifiedTime(site.write("util.js", "export const u = [7]").source("util.js"), time);
        assertThat(site.build().text("a-#.js")).contains("[7]");
    }

    @Test
    void optionsTheEnvironmentAndTheOutputsAreAllPartOfTheKey() throws IOException {
        start(site).write("a.glb", "").build();
        assertThat(site.with(Option.MINIFY, false).build().text("a-#.js")).contains("\n//");
        site.variables.put("BIU_ASSETS_EXTS", "glb");
        assertThat(site.build().outputs()).contains("a.glb");
        Files.delete(site.output().resolve("a.glb"));
        assertThat(site.build().outputs()).contains("a.glb");
    }

    @Test
    void aDamagedCacheIsDropped() throws IOException {
        Map<String, String> good =
                start(site).with(Option.BUILD_CACHE, false).build().snapshot();
        try (Stream<Path> files = Files.list(site.root.resolve("target/biu/cache"))) {
            for (Path file : files.toList()) {
                byte[] bytes = Files.readAllBytes(file);
                bytes[bytes.length / 2] ^= 1;
                Files.write(file, bytes);
            }
        }
        assertThat(site.build().logText()).contains("Built");
        assertThat(site.snapshot()).isEqualTo(good);
    }

    @Test
    void changesOutsideTheSourcesThatSteerEsbuildAreSeen() {
        site.write("index.html", page(modules("a.ts")))
                .write("a.ts", "import '@/b'; import '../lib/c'; import './sub/d'")
                .write("sub/d.tsx", "console.log(<i/>)")
                .write("sub/tsconfig.json", "{\"extends\": \"../../base/jsx.json\"}")
                .write("../base/jsx.json", "{\"compilerOptions\": {\"jsx\": \"react\", \"jsxFactory\": \"before\"}}")
                .write(
                        "../tsconfig.json",
                        "{\"compilerOptions\": {\"paths\": {\"@/*\": [\"./own/*\", \"./stock/*\"]}}}")
                .write("../own/other.ts", "")
                .write("../stock/b.ts", "console.log('stock')")
                .write("../lib/c/index.ts", "console.log('folder')")
                .build();

        assertThat(site.write("../own/b.ts", "console.log('own')").build().text("a-#.js"))
                .contains("own");
        assertThat(site.write("../lib/c.ts", "console.log('file')").build().text("a-#.js"))
                .contains("file");
        site.write("../base/jsx.json", "{\"compilerOptions\": {\"jsx\": \"react\", \"jsxFactory\": \"after\"}}");
        assertThat(site.build().text("a-#.js")).contains("after");
    }

    @Test
    void aPackageThatAppearsInAScopeIsSeen() {
        site.write("index.html", page(modules("a.ts")))
                .write("a.ts", "import 'lib'")
                .write("../node_modules/lib/index.js", "try { require('@s/optional') } catch {} require('@s/b')")
                .write("../node_modules/lib/node_modules/@s/other/index.js", "")
                .write("../node_modules/@s/b/index.js", "console.log('far')")
                .build();

        site.write("../node_modules/@s/optional/index.js", "console.log('added')");
        assertThat(site.build().text("a-#.js")).contains("added");
        site.write("../node_modules/lib/node_modules/@s/b/index.js", "console.log('near')");
        assertThat(site.build().text("a-#.js")).contains("near");
    }
}
