package dev.biu.build;

import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.io.Json;
import dev.biu.testing.TestSite;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the build script of a package.json tells Vite. */
class BuildScriptTest extends SiteTestCase {

    @BeforeEach
    void writeProject() {
        site.write("../index.html", page(modules("/src/main.ts")))
                .write("main.ts", "window.result = 1")
                .write("../vite.config.js", "export default { base: './' }");
    }

    private TestSite script(String version, String command) {
        return site.write(
                "../package.json",
                "{\"name\": \"shop\", \"version\": \"%s\", \"scripts\": {\"build\": %s}}"
                        .formatted(version, Json.quote(command)));
    }

    @Test
    void theConfigAndEnvFilesSeeWhatNpmSets() {
        script("1.2.3", "vite build")
                .write("../.env", "VITE_VERSION=$npm_package_version")
                .write("../vite.config.js", """
                        const { npm_package_name: name, npm_package_version: version, npm_lifecycle_event: script } = process.env;
                        export default { base: './', define: { ABOUT: [name, version, script] } };""")
                .write("main.ts", "window.result = [import.meta.env.VITE_VERSION, ...ABOUT]")
                .build()
                .shows("['1.2.3','shop','1.2.3','build']");

        script("1.2.4", "vite build").build().shows("['1.2.4','shop','1.2.4','build']");
    }

    @Test
    void variablesReachViteAsTheShellWouldPassThem() {
        site.variables.put("STAGE", "qa");
        script("2.0.0", """
                        VITE_A=no tsc && export VITE_B=b; cross-env VITE_C="$STAGE & $npm_package_version" VITE_D='$STAGE' vite build""").write("main.ts", """
                        const env = import.meta.env;
                        window.result = [env.VITE_A ?? 0, env.VITE_B, env.VITE_C, env.VITE_D];""").build().shows("[0,'b','qa & 2.0.0','$STAGE']");
    }

    @Test
    void aScriptThatItRunsCountsToo() {
        site.write("../package.json", """
                        {"scripts": {"build": "npm run check && npm run web:prod --", "check": "npm run build", "other": "vite build -m no",
                          "web:prod": "run-s clean bundle", "bundle": "vite build --mode shop"}}""")
                .write("main.ts", "window.result = import.meta.env.MODE")
                .build()
                .shows("'shop'");
    }

    @Test
    void withoutABuildScriptTheOneForProductionCountsOrElseTheOnlyOne() {
        String scripts = """
                {"scripts": {"build:dev": "vite build --mode dev",
                  "build:prod": "node --max_old_space_size=8192 ./node_modules/vite/bin/vite.js build --mode prod"}}""";
        site.write("../package.json", scripts)
                .write("main.ts", "window.result = import.meta.env.MODE")
                .build()
                .shows("'prod'");

        site.write("../package.json", scripts.replace("build:prod", "stage"))
                .build()
                .shows("'dev'");

        assertThat(site.write("../package.json", scripts.replace("build:prod", "build:qa"))
                        .warnings())
                .contains("follows none of build:dev, build:qa");
        site.with(Option.DEFINE, Map.of("import.meta.env.MODE", "\"qa\""))
                .build()
                .shows("'qa'");
    }

    @Test
    void itsSourceMapsApplyUnlessThePomSaysNo() {
        assertThat(script("1.0.0", "vite build --sourcemap false").build().outputs())
                .doesNotContain("assets/main-#.js.map");
        assertThat(script("1.0.0", "vite build --emptyOutDir --sourcemap")
                        .build()
                        .outputs())
                .contains("assets/main-#.js.map");
        assertThat(site.with(Option.SOURCE_MAPS, false).build().outputs()).doesNotContain("assets/main-#.js.map");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "node sitemap.js",
                "cp dist/index.html dist/404.html",
                "npx --yes storybook build",
                "pnpm -r build",
                "echo shop.example > dist/CNAME",
                "node -e \"a(); b() && c()\"",
                "npm run build --workspace=icons",
                "pnpm --filter icons build"
            })
    void aCommandThatMayAddToTheSiteIsNamed(String command) {
        String warning = "package.json: biu does not run \"" + command + "\" of the build script.";

        assertThat(script("1.0.0", "tsc && vite build && " + command).warnings())
                .contains(warning)
                .containsOnlyOnce("does not run");
        assertThat(script("1.0.0", "TOKEN='top secret' " + command + "; vite build")
                        .warnings())
                .contains(warning)
                .doesNotContain("secret");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "vue-tsc -b && npx vite build 2>&1",
                "npm ci && rimraf dist && (yarn eslint . || true) && cross-env A='b && c' vite build",
                "./node_modules/.bin/tsc; pnpm exec vite build; echo 'src -> dist'",
                "vite build && rm -rf ../static && mkdir -p ../static && cp -r dist/* ../static",
                "vite build && shx mv ./dist ../target/classes/static"
            })
    void checksAndMovingTheSiteAreSilent(String command) {
        assertThat(script("1.0.0", command).build().logText()).doesNotContain("WARNING");
    }

    @Test
    void commandsAreFoundInEveryScriptThatNpmWouldRun() {
        site.write("../package.json", """
                {"scripts": {"prebuild": "node icons.js", "build": "run-p type-check \\"build:* {@}\\" --", "type-check": "tsc",
                  "build:shop": "vite build -m shop", "build:admin": "vite build -m admin", "build:admin:old": "gulp",
                  "postbuild": "npm run index", "index": "pagefind", "deploy": "gh-pages -d dist"}}""").write("main.ts", "window.result = import.meta.env.MODE");

        assertThat(site.warnings().lines().filter(line -> line.contains("does not run")))
                .map(line -> line.substring(line.indexOf('"')))
                .containsExactlyInAnyOrder(
                        "\"node icons.js\" of the prebuild script.",
                        "\"vite build -m admin\" of the build:admin script.",
                        "\"pagefind\" of the index script.");
    }

    @Test
    void whatIsNotFollowedIsNamed() {
        script("1.0.0", "VITE_SHA=$(git rev-parse HEAD) vite build -c other.js --target es2018 && vite build -m admin");

        assertThat(site.warnings())
                .contains(
                        "package.json: biu does not honour the command that sets VITE_SHA in the build script.",
                        "honour -c in",
                        "honour --target in",
                        "honour the further \"vite build -m admin\" in");
        assertThat(site.set(Option.VITE_CONFIG, "vite.config.js").warnings()).doesNotContain("honour -c");
    }
}
