package dev.biu.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.DevSession;
import dev.biu.api.Option;
import dev.biu.io.Folders;
import dev.biu.io.Json;
import dev.biu.testing.Browser;
import dev.biu.testing.ReportData;
import dev.biu.testing.Tab;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnBuildTest extends FrontEndTestCase {
    @Test
    void aRealViteProjectIsBuiltByItsOwnViteWithOrWithoutAScript() {
        site = new TestSite(temporary.resolve("vite"))
                .with(Option.DEPENDS, "auto")
                .keepResultsIn(temporary.resolve("results"));
        write(
                site,
                "frontend/package.json",
                "{\"type\": \"module\", \"devDependencies\": {\"vite\": \"7.1.5\"}}",
                "frontend/vite.config.js",
                "export default { base: './', define: { ANSWER: 42 } };",
                "frontend/index.html",
                "<script type=module src=/main.js></script>",
                "frontend/main.js",
                "import n from '../shared/n.js'; window.result = [ANSWER, n];",
                "frontend/deploy.json",
                "{}",
                "shared/n.js",
                "export default 1;");

        site.build().shows("[42,1]");
        assertThat(site.paths()).hasSize(2);
        assertThat(ran(site.clean())).isFalse();
        assertThat(new ReportData(site).loads().get("index.html")).hasSize(2).contains("index.html");
        write(site, "shared/n.js", "export default 2;").build().shows("[42,2]");
    }

    @Test
    void theSiteIsCopiedAndNothingStaleStays() {
        script("emit(fs.readFileSync('main.js', 'utf8'));");
        write(site, "frontend/main.js", "1", "frontend/dist/forgotten.js", "0").build();

        write(site, "frontend/main.js", "2").build();

        assertThat(site.outputs()).containsExactly("assets/app-#.js", "index.html");
        assertThat(built(site)).isEqualTo("2");
        assertThat(site.root.resolve("frontend/dist/assets").toFile().list()).hasSize(1);
        assertThat(site.root.resolve("frontend/dist/forgotten.js")).exists();
    }

    @ParameterizedTest
    @CsvSource({
        "dist/shop/browser, dist/shop/3rdpartylicenses.txt",
        ".output/public, .output/server/index.mjs",
        "build, src/generated/api.js",
        "../web-dist, ../notes.txt"
    })
    void theSiteIsFoundAmongAllThatTheScriptWrites(String folder, String other) {
        script("emit('1', '%s'); fs.mkdirSync('%s/..', { recursive: true }); fs.writeFileSync('%2$s', '');"
                .formatted(folder, other)
                .replace(other + "/..", other.substring(0, other.lastIndexOf('/'))));

        assertThat(site.build().outputs()).containsExactly("assets/app-#.js", "index.html");
    }

    @Test
    void aReportInTheBuildFolderIsNoSite() {
        script("emit('1', '../target/dist'); fs.writeFileSync('../target/stats.html', '');")
                .with(Option.PACKAGED_DIRECTORIES, List.of(site.root.resolve("target/dist")));

        assertThat(site.build().logText()).contains("Built 2 files into target/dist");
    }

    @Test
    void aToolsCacheAmongTheTemporaryFilesDoesNotKeepAResultFromBeingReused(@TempDir Path other) {
        String file = Json.quote(other.resolve("compiled.js").toString());
        script("if (!fs.existsSync(%s)) fs.writeFileSync(%1$s, '1'); emit(fs.readFileSync(%1$s, 'utf8'));"
                .formatted(file));

        assertThat(ran(site)).isTrue();
        assertThat(ran(site)).isFalse();
    }

    @Test
    void nuxtsLinkToItsSiteIsNoSecondSite() {
        script("""
                emit('1', '.output/public');
                fs.rmSync('dist', {force: true});
                fs.symlinkSync(fs.realpathSync('.output/public'), 'dist', 'junction');
                """);

        assertThat(built(site.build())).isEqualTo("1");
        assertThat(ran(site.clean())).isFalse();
    }

    @Test
    void twoSitesAskForBuildOutput() {
        script("emit('1', 'shop'); emit('2', 'admin');");
        assertThat(site.errors()).contains("wrote to frontend/admin and frontend/shop", "buildOutput");

        assertThat(built(site.set(Option.BUILD_OUTPUT, "frontend/admin").build()))
                .isEqualTo("2");
    }

    @Test
    void aFolderThatIsPackagedKeepsTheSiteAndGetsItBackAfterAClean() throws IOException {
        Path classes = site.root.resolve("target/classes");
        script("emit(fs.readFileSync('main.js', 'utf8'), '../target/classes/static/admin');");
        write(site, "frontend/main.js", "1")
                .with(Option.PACKAGED_DIRECTORIES, List.of(classes))
                .build();

        assertThat(ran(site.clean())).isFalse();
        write(site, "frontend/main.js", "2").build();

        assertThat(classes.resolve("static/admin/index.html")).exists();
        assertThat(Folders.list(classes.resolve("static/admin/assets")))
                .singleElement()
                .satisfies(file -> assertThat(file).hasContent("2"));
        assertThat(site.output()).doesNotExist();
    }

    @Test
    void copiesOfAnOutputThatIsGoneGoToo() throws IOException {
        script("emit(fs.readFileSync('main.js', 'utf8'));")
                .with(Option.PACKAGED_DIRECTORIES, List.of(site.root.resolve("frontend/dist")));
        Path first = Folders.list(
                        write(site, "frontend/main.js", "1").build().root.resolve("frontend/dist/assets"))
                .get(0);
        Path copy =
                Files.createDirectories(site.root.resolve("target/classes/ui")).resolve(first.getFileName());
        Files.copy(first, copy);

        write(site, "frontend/main.js", "2").build();

        assertThat(copy).doesNotExist();
    }

    @Test
    void aFailureShowsTheOutputAtItsLevelAndLeavesTheLastSite() {
        script("emit('1');").build();

        script("console.error('warning: slow'); console.error('error: a loose thread'); process.exit(3);");

        assertThat(site.errors()).contains("\"build\" failed with exit code 3");
        assertThat(site.log).contains("WARNING warning: slow", "ERROR error: a loose thread");
        assertThat(built(site)).isEqualTo("1");
    }

    @Test
    void argumentsAndVariablesReachTheScriptAsText() {
        script("emit(JSON.stringify([process.argv.slice(2), process.env.RELEASE]));")
                .set(Option.BUILD_SCRIPT, "build --mode \"a; b\"")
                .with(Option.ENVIRONMENT_VARIABLES, Map.of("RELEASE", "$HOME"))
                .set(Option.PRECOMPRESS, "gzip");

        assertThat(built(site.build())).isEqualTo("[[\"--mode\",\"a; b\"],\"$HOME\"]");
        assertThat(site.paths()).contains("index.html.gz");
    }

    @Test
    void whatWouldBePassedOverIsAnError() {
        script("emit('1');");
        assertThat(site.set(Option.BUILD_SCRIPT, "bild").errors()).contains("no script \"bild\"", "build, lint");
        assertThat(site.set(Option.BUILD_SCRIPT, "build")
                        .set(Option.TARGET, "es2015")
                        .errors())
                .contains("target steers biu's bundler");

        TestSite other =
                new TestSite(temporary.resolve("other")).write("index.html", "").write("webpack.config.js", "");
        assertThat(other.errors()).contains("src/webpack.config.js: No package.json declares the bundler");
        assertThat(other.set(Option.BUILD_SCRIPT, "false").build().outputs()).containsExactly("index.html");
    }

    @Test
    void aFrontEndThatAnotherToolBuildsIsLeftToIt() {
        site = write(
                new TestSite(temporary.resolve("other")),
                "frontend/index.html",
                "",
                "frontend/package.json",
                "{\"scripts\": {\"dev\": \"{\\\"\", \"build\": \"exit 1\"}, \"devDependencies\": {\"vite\": \"7\"}}");

        site.with(Option.OTHER_BUILDS, Map.of(site.root.resolve("frontend"), "Quinoa"))
                .build();

        assertThat(site.logText()).contains("frontend is left to Quinoa");
        assertThat(site.output()).doesNotExist();
    }

    @Test
    void aBundlerThatAnotherToolRunsWithoutAScriptIsLeftToIt() {
        site = write(
                new TestSite(temporary.resolve("other")),
                "frontend/index.html",
                "",
                "frontend/webpack.config.js",
                "",
                "frontend/package.json",
                "{\"devDependencies\": {\"webpack\": \"5\"}}");
        Path folder = site.root.resolve("frontend");

        site.with(Option.SOURCE_DIRECTORY, folder)
                .with(Option.OTHER_BUILDS, Map.of(folder, "frontend-maven-plugin"))
                .build();

        assertThat(site.logText()).contains("frontend is left to frontend-maven-plugin");
        assertThat(site.output()).doesNotExist();
    }

    @Test
    void aBundlerThatNoScriptRunsIsNamed() {
        site = write(
                new TestSite(temporary.resolve("other")),
                "package.json",
                "{\"devDependencies\": {\"webpack\": \"5\"}}");

        assertThat(site.build().logText()).contains("front end with a build in", "add a script named build");
    }

    @Test
    void aConfigThatNoScriptRunsFailsIfItIsForTheSite() {
        String manifest = "{\"devDependencies\": {\"webpack\": \"5\"}}";
        site = write(new TestSite(temporary.resolve("other")), "package.json", manifest);
        write(site, "webpack.config.js", "module.exports = {target: 'node', output: {path: 'tools/out'}}")
                .build();

        write(site, "webpack.config.js", "module.exports = {output: {filename: './src/main/resources/static/a.js'}}");
        assertThat(site.errors()).contains("webpack.config.js: The package.json has no script named build");
        site.set(Option.BUILD_SCRIPT, "false").build();

        site = write(
                new TestSite(temporary.resolve("third")),
                "frontend/package.json",
                manifest,
                "frontend/webpack.config.js",
                "");
        assertThat(site.errors()).contains("frontend/webpack.config.js", "buildScript=false");
    }

    @Test
    void aFrontEndElsewhereIsNamed() {
        site = write(
                new TestSite(temporary.resolve("other")),
                "ui/package.json",
                "{\"scripts\": {\"build\": \"ng build\"}, \"dependencies\": {\"@angular/cli\": \"20\"}}");

        assertThat(site.build().logText()).contains("front end with a build in ui", "sourceDirectory");
    }

    @Test
    void aCheckThatHasPassedRunsAgainOnlyAfterAChange() {
        script("emit('1');").set(Option.CHECK_SCRIPTS, "lint");
        write(site, "frontend/main.js", "fine", "frontend/lint.mjs", """
                import fs from "node:fs";
                fs.mkdirSync("coverage", { recursive: true });
                fs.writeFileSync("coverage/report.txt", String(Date.now()));
                process.exit(fs.readFileSync("main.js", "utf8") === "fine" ? 0 : 1);
                """);
        site.build();

        assertThat(Biu.check(site.options(), site).succeeded()).isTrue();
        assertThat(Biu.check(site.options(), site).succeeded()).isTrue();
        assertThat(site.log).last().asString().contains("passed before");
        assertThat(ran(site)).isFalse();
        assertThat(Biu.check(write(site, "frontend/main.js", "loose").options(), site)
                        .succeeded())
                .isFalse();
    }

    @Test
    void serveRunsTheDevScriptAndEndsAllItsProcesses() {
        write(
                site,
                "frontend/package.json",
                "{\"scripts\": {\"build\": \"exit 1\", \"start\": \"node serve.mjs\"}}",
                "frontend/serve.mjs",
                """
                import http from "node:http";
                const server = http.createServer((_, reply) => reply.end("<script>result = " + process.pid + "</script>"));
                server.listen(0, "127.0.0.1", () => console.log(`at http://127.0.0.1:${server.address().port}/`));
                """);
        long pid;
        try (DevSession session = Biu.serve(site.options(), site)) {
            await(() -> session.url().isPresent());
            try (Tab tab = Browser.open(session.url().orElseThrow().toString())) {
                pid = ((Number) tab.evaluate("result")).longValue();
            }
        }
        await(() -> ProcessHandle.of(pid).filter(ProcessHandle::isAlive).isEmpty());
    }

    @Test
    void watchBuildsAgainForASaveAndNotForItsOwnOutput() {
        script(
                site,
                "node build.mjs && hostname",
                "emit(fs.readFileSync('main.js', 'utf8') + '/*' + Math.random() + '*/');");
        write(site, "frontend/main.js", "1").build().log.clear();

        try (DevSession session = Biu.watch(site.options(), site)) {
            for (String text : List.of("2", "3")) {
                long builds = site.log.stream()
                        .filter(line -> line.contains("Built "))
                        .count();
                write(site, "frontend/main.js", text);
                await(() -> site.log.stream()
                                .filter(line -> line.contains("Built "))
                                .count()
                        > builds);
            }
            assertThat(session.url()).isEmpty();
        }
        assertThat(built(site)).startsWith("3");
        assertThat(site.log).filteredOn(line -> line.contains("Running \"")).hasSize(3);
    }

    private static void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime()).isLessThan(deadline);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
        }
    }
}
