package dev.biu.packages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.Option;
import dev.biu.testing.TestPackage;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which imports of a whole build count as packages. */
class DetectionTest extends BuildTestCase {

    @Test
    void onlyRealImportsOfPackagesAreRecorded() {
        registry.publish(
                "plain@1.0.0",
                "lazy@1.0.0",
                "required@1.0.0",
                "passed-on@1.0.0",
                "inline@1.0.0",
                "in-worker@1.0.0",
                "in-chunk@1.0.0",
                "in-css@1.0.0",
                "in-sass@1.0.0",
                "@in/sass@1.0.0",
                "react@19.0.0");
        packageJson("{'imports': {'#local': './src/lib/local.ts'}}");
        write("tsconfig.json", "{\"compilerOptions\": {\"baseUrl\": \"src\", \"paths\": {\"@app/*\": [\"lib/*\"]}}}");
        options = options.with(Option.EXTERNAL, List.of("left-alone", "node:fs"));
        write("src/index.html", """
                <script type="importmap">{"imports": {"mapped": "https://cdn.test/m.js"}}</script>
                <link rel="stylesheet" href="plain.css"><link rel="stylesheet" href="site.scss">
                <link rel="stylesheet" href="other.scss">
                <script type="module" src="main.ts"></script>
                <script type="module">import "inline";</script>
                """);
        write("src/main.ts", """
                // import "commented";
                import type { T } from "types-only";
                import { U } from "unused-type";
                import "plain/sub.js";
                import "https://cdn.test/url.js";
                import "mapped";
                import "left-alone";
                import "node:fs";
                import "#local";
                import "@app/aliased";
                import "lib/based";
                import "./view.tsx";
                export * from "passed-on";
                console.log('import "quoted"', import("lazy"), import("./chunk.ts"), require("required"));
                new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
                """);
        List.of("local", "aliased", "based").forEach(name -> write("src/lib/" + name + ".ts", ""));
        write("src/view.tsx", "console.log(<p />);");
        write("src/chunk.ts", "import 'in-chunk';");
        write("src/worker.ts", "import 'in-worker';");
        write("src/unused.ts", "import 'unreached';");
        write("src/plain.css", "@import 'in-css/a.css'; @import 'beside.css';");
        write("src/beside.css", "");
        write("src/site.scss", "@use 'sass:math'; @use 'partial'; @use 'in-sass/scss/a'; @use 'pkg:@in/sass';");
        write("src/other.scss", "@use 'in-sass/scss/b';");
        write("src/_partial.scss", "");

        assertThat(Biu.recordDependencies(options, host).diagnostics()).isEmpty();
        assertThat(declared("package.json"))
                .containsOnlyKeys(
                        "plain",
                        "lazy",
                        "required",
                        "passed-on",
                        "inline",
                        "in-worker",
                        "in-chunk",
                        "in-css",
                        "in-sass",
                        "@in/sass",
                        "react");
    }

    @ParameterizedTest
    @CsvSource({
        "@app/gone, Cannot resolve",
        "#gone, Cannot resolve",
        "@/gone, Cannot resolve",
        "node:fs, Node.js",
        "fs, Node.js",
        "present/gone, Cannot resolve"
    })
    void anImportThatIsNoAbsentPackageFailsWithoutAskingTheRegistry(String specifier, String message) {
        write("tsconfig.json", "{\"compilerOptions\": {\"paths\": {\"@app/*\": [\"./src/*\"]}}}");
        preinstall("node_modules/present", "present", "1.0.0");
        script("import '" + specifier + "';");

        assertThat(failure())
                .singleElement()
                .asString()
                .startsWith("src/main.ts:1:8")
                .contains(message);
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void aDeclaredPolyfillMayHaveTheNameOfANodeModule() {
        registry.publish("buffer@6.0.0");
        declare("'buffer': '6'");
        script("import b from 'buffer'; console.log(b);");

        assertThat(bundle()).contains("buffer@6.0.0");
    }

    @Test
    void sassInstallsEachPackageThatItUses() {
        registry.publish(TestPackage.of("one@1.0.0").file("scss/_a.scss", ".one { top: 1px }"))
                .publish(TestPackage.of("two@1.0.0").with("sass", "b.scss").file("b.scss", ".two { top: 2px }"));
        stylesheet("@use 'one/scss/a'; @use '~two' as two;");

        assertThat(bundle()).contains(".one{top:1px}", ".two{top:2px}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"variables", "unknown"})
    void aMisspeltPartialLeavesNoPackageBehind(String partial) {
        registry.publish("variables@1.0.0");
        stylesheet("@use '" + partial + "';");
        Map<String, String> before = snapshot();

        assertThat(failure())
                .singleElement()
                .asString()
                .startsWith("src/site.scss:1:1: Cannot find the stylesheet or folder \"" + partial);
        assertThat(snapshot()).isEqualTo(before);
    }

    @Test
    void webJarsServeScriptsAndSassAndWinOverNodeModules() {
        webJar(
                "ui",
                "resources/_static/ui/1.0.0/package.json",
                "{'name': '@s/ui', 'exports': {'.': './ui.js', './*': './*'}}",
                "resources/_static/ui/1.0.0/ui.js",
                "export { default } from 'base';",
                "resources/_static/ui/1.0.0/scss/_ui.scss",
                ".ui { top: 1px }");
        webJar(
                "base",
                "resources/webjars/base/2.0.0/js/base.js",
                "module.exports = 'from Maven';",
                "resources/webjars/base/2.0.0/scss/base.scss",
                ".base { top: 2px }");
        preinstall("node_modules/base", "base", "1.0.0");
        write("node_modules/base/scss/base.scss", ".preinstalled { top: 3px }");
        write("src/site.scss", "@use '@s/ui/scss/ui'; @use 'base/scss/base';");
        script("import ui from '@s/ui'; import base from 'base'; import './site.scss'; console.log(ui, base);");

        assertThat(bundle())
                .contains("from Maven", ".ui{top:1px}", ".base{top:2px}")
                .doesNotContain("preinstalled");
        assertThat(registry.requests()).isEmpty();
        assertThat(project.resolve("package.json")).doesNotExist();
    }

    @Test
    void aPackageFromNpmFindsItsPeerInAWebJar() {
        webJar("base", "resources/webjars/base/1.0.0/base.js", "export default 'from Maven';");
        registry.publish("base@1.0.0")
                .publish(TestPackage.of("plugin@1.0.0")
                        .peer("base", "1")
                        .file("index.js", "export { default } from 'base';"));
        script("import value from 'plugin'; console.log(value);");

        assertThat(bundle()).contains("from Maven");
    }
}
