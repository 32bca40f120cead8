package dev.biu.frontend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.io.TextFile;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A stale site is worse than a slow one. */
class ScriptCacheTest extends FrontEndTestCase {
    private static final String RANDOM = "emit(String(Math.random()));";

    /**
     * Reads in every way that biu has to account for. What goes through {@code unseen} stands for native code, which no
     * observer sees.
     */
    private static final String READS_ALL = """
            const unseen = (file) => cp.execFileSync(process.execPath, ["-p", `fs.existsSync('${file}') && fs.readFileSync('${file}', 'utf8')`],
                { env: {}, encoding: "utf8" });
            const seen = (file) => (fs.existsSync(file) ? fs.readFileSync(file, "utf8") : null);
            const up = String.fromCharCode(46, 46, 47);
            emit(JSON.stringify([
              fs.readdirSync("src").map((name) => [name, seen(`src/${name}`)]),
              unseen("../shared/n.js"),
              seen(up + "RELEASE"),
              fs.readdirSync(up + "themes"),
              seen("node_modules/kit.js"),
              seen("made.txt"),
              process.env[["sta", "ge"].join("")],
              Object.entries({ ...process.env }).filter(([name]) => name.startsWith(["VI", "TE"].join(""))),
            ]));
            """;

    private static final List<String> FILES = List.of(
            "frontend/src/a.js",
            "frontend/src/b.js",
            "shared/n.js",
            "RELEASE",
            "themes/dark.css",
            "themes/light.css",
            "frontend/node_modules/kit.js",
            "README.md",
            "src/main/java/Shop.java");
    private static final List<String> VARIABLES = List.of("stage", "VITE_API", "SHELL_VALUE", "UNRELATED");

    @Test
    void afterRandomEditsTheCacheGivesWhatARunGives() throws IOException {
        Random random = new Random(Long.getLong("cache.seed", 20270102));
        String command = "echo \"$SHELL_VALUE\" > made.txt && node build.mjs";
        TestSite cached = script(site, command, READS_ALL);
        TestSite plain = script(project("plain"), command, READS_ALL).with(Option.BUILD_CACHE, false);
        List<String> steps = new ArrayList<>();
        int reused = 0;
        for (TestSite each : List.of(cached, plain)) {
            write(each, "frontend/src/main.js", "", "themes/plain.css", "", "pom.xml", "")
                    .build();
            Files.createDirectories(each.root.resolve("frontend/node_modules"));
        }
        for (int round = Integer.getInteger("cache.rounds", 26); round > 0; round--) {
            int choice = round % (FILES.size() + VARIABLES.size());
            int[] edits = {choice, random.nextInt(3 * (FILES.size() + VARIABLES.size()))};
            // Few values, so that earlier states come back.
            String value = List.of("one", "two", "").get(random.nextInt(3));
            boolean cleans = random.nextBoolean();
            for (int edit : edits) {
                steps.add(edit + "=" + value);
                edit(cached, edit, value);
                edit(plain, edit, value);
            }
            reused += ran(cleans ? cached.clean() : cached) ? 0 : 1;
            assertThat(ran(plain.clean())).isTrue();
            assertThat(cached.snapshot()).as("after %s", steps).isEqualTo(plain.snapshot());
        }
        assertThat(reused).isGreaterThan(3);
    }

    private static void edit(TestSite project, int choice, String value) throws IOException {
        if (choice < FILES.size() && value.isEmpty()) {
            Files.deleteIfExists(project.root.resolve(FILES.get(choice)));
        } else if (choice < FILES.size()) {
            write(project, FILES.get(choice), value);
        } else if (choice < FILES.size() + VARIABLES.size()) {
            project.variables.compute(
                    VARIABLES.get(choice - FILES.size()), (name, old) -> value.isEmpty() ? null : value);
        }
    }

    /** The script reads none of these, as Node.js reads none of the files that a native bundler opens. */
    @Test
    void whatAnOutsideFileNamesBesideItCounts() {
        write(
                        script("emit('1');"),
                        "frontend/src/CodeBlock.js",
                        "import '../../my lib/a.js';",
                        "my lib/a.js",
                        "import './parts/b'; import './c.scss';",
                        "my lib/c.scss",
                        "@use 'ink'; a { background: url(img/d.svg) }",
                        "tsconfig.json",
                        "{\"compilerOptions\": {\"paths\": {\"@e\": [\"libs/e.ts\"]}}}",
                        "my lib/parts/b.js",
                        "",
                        "my lib/img/d.svg",
                        "",
                        "libs/e.ts",
                        "")
                .build();

        for (String file : List.of("my lib/parts/b.js", "my lib/_ink.scss", "my lib/img/d.svg", "libs/e.ts")) {
            assertThat(ran(write(site, file, "2"))).as(file).isTrue();
        }
        assertThat(ran(write(site, "my lib/unused.js", "2"))).isFalse();
    }

    @Test
    void anotherCloneGetsTheResultWithoutAnInstall() {
        String first = built(script(RANDOM).build());
        TestSite clone = script(project("deeper/clone"), "node build.mjs", RANDOM);
        write(
                clone,
                "frontend/package-lock.json",
                TextFile.read(site.root.resolve("frontend/package-lock.json"), UTF_8)
                        .text());
        clone.variables.putAll(Map.of("BUILD_NUMBER", "7", "UNRELATED", "x"));

        assertThat(built(clone.build())).isEqualTo(first);
        assertThat(clone.logText()).doesNotContain("Installing");
    }

    @Test
    void aResultThatNamesItsFolderServesNoOther() {
        String code = "emit(process.cwd());";
        script(code).build();

        assertThat(built(script(project("clone"), "node build.mjs", code).build()))
                .endsWith("clone/frontend");
    }

    @Test
    void whatGitAnswersCounts() throws Exception {
        script("emit(cp.execSync('git rev-parse --abbrev-ref HEAD', { encoding: 'utf8' }));");
        git("init", "-q", "-b", "one");
        git(
                "-c",
                "user.name=Test",
                "-c",
                "user.email=test@example.org",
                "commit",
                "-q",
                "--allow-empty",
                "-m",
                "Start");
        site.build();
        assertThat(ran(site)).isFalse();

        git("checkout", "-q", "-b", "two");

        assertThat(built(site.build())).isEqualTo("two\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hostname && node build.mjs | | it runs hostname
            node build.mjs | cp.spawnSync('hostname'); | it runs hostname
            NODE_OPTIONS=--no-warnings node build.mjs | | it replaces NODE_OPTIONS
            node build.mjs | await fetch('http://127.0.0.1:59999/').catch(() => {}); | it connects to 127.0.0.1:59999
            node build.mjs | fs.writeFileSync('count.txt', fs.readFileSync('count.txt') + '1'); | count.txt changed while it ran
            """)
    void whatCannotBeAccountedForRunsAgain(String command, String code, String reason) {
        write(script(site, command, Objects.toString(code, "") + RANDOM), "frontend/count.txt", "");
        List<String> debug = new CopyOnWriteArrayList<>();

        Biu.bundle(site.options(), new Host() {
            @Override
            public void log(Level level, String line) {
                debug.add(line);
            }

            @Override
            public Map<String, String> environment() {
                return site.environment();
            }
        });

        assertThat(debug).anyMatch(line -> line.contains("will run again") && line.contains(reason));
        assertThat(ran(site)).isTrue();
    }

    @Test
    void aProcessWithVariablesOfItsOwnIsWatchedToo() {
        script("cp.execFileSync(process.execPath, ['child.mjs'], { env: { NODE_OPTIONS: '--no-warnings' } });");
        write(
                site,
                "frontend/child.mjs",
                "import fs from 'node:fs'; import { emit } from './emit.mjs'; emit(fs.readFileSync(atob('%s'), 'utf8'));"
                        .formatted(Base64.getEncoder().encodeToString("../motto.txt".getBytes(UTF_8))),
                "motto.txt",
                "1");
        assertThat(ran(site)).isTrue();
        assertThat(ran(site)).isFalse();

        assertThat(built(write(site, "motto.txt", "2").build())).isEqualTo("2");
    }

    @Test
    void anOlderSiteThatTheScriptRemovesIsNoInput() {
        script("fs.rmSync('dist', { recursive: true }); emit('1');");

        assertThat(ran(write(site, "frontend/dist/old.js", "0"))).isTrue();
        assertThat(ran(site)).isFalse();
        assertThat(ran(write(site, "frontend/dist/old.js", "0"))).isTrue();
    }

    @Test
    void theSitesOwnFolderDoesNotCountInAListing() {
        script("emit('1', '../web/site'); fs.readdirSync(atob('Li4vd2Vi'));");

        assertThat(ran(site)).isTrue();
        assertThat(ran(site)).isFalse();
    }

    private void git(String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of("git"));
        command.addAll(List.of(arguments));
        assertThat(new ProcessBuilder(command)
                        .directory(site.root.toFile())
                        .start()
                        .waitFor())
                .isZero();
    }
}
