package dev.biu.build;

import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.io.Json;
import dev.biu.testing.TestSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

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
    void itsSourceMapsApplyUnlessThePomSaysNo() {
        assertThat(script("1.0.0", "vite build --sourcemap false").build().outputs())
                .doesNotContain("assets/main-#.js.map");
        assertThat(script("1.0.0", "vite build --emptyOutDir --sourcemap")
                        .build()
                        .outputs())
                .contains("assets/main-#.js.map");
        assertThat(site.with(Option.SOURCE_MAPS, false).build().outputs()).doesNotContain("assets/main-#.js.map");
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
