package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static dev.biu.testing.TestSite.stylesheet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosticsTest extends SiteTestCase {

    @Test
    void allErrorsComeTogetherEachWithItsPlace() {
        site.write(
                        "index.html",
                        page(
                                stylesheet("a.scss") + stylesheet("b.css"),
                                modules("a.ts", "gone.ts") + "<script src=c.js></script>"))
                .write("a.ts", "const é = 'a.svg'; let b = ;")
                .write("a.svg", image(1))
                .write("c.js", "\nvar = 1")
                .write("a.scss", "@use 'part';")
                .write("_part.scss", "p {\n  color: $missing;\n}")
                .write("b.css", "\n@import './nope.css';");
        assertThat(site.errors())
                .contains("""
                        ERROR src/a.ts:1:28: Unexpected ";"
                        ERROR   1 | const é = 'a.svg'; let b = ;
                        ERROR     |                            ^""")
                .contains(
                        "src/c.js:2:5: ",
                        "src/_part.scss:2:10: Undefined variable",
                        "src/b.css:2:9: Cannot resolve the import \"./nope.css\"")
                .contains("src/index.html:8:70: Cannot find \"gone.ts\".");
    }

    @Test
    void aMissingFileThatTheBackEndMayServeIsAWarning() {
        site.write("index.html", page("<img src=img/logo.svg><script src=main.js></script><img src=/avatar/7>"))
                .write("img/Logo.svg", image(1))
                .write("main.ts", "");
        assertThat(site.warnings())
                .contains(
                        "WARNING src/index.html:8:10: Cannot find \"img/logo.svg\"",
                        "There is img/Logo.svg, which differs only in letter case.")
                .contains("Did you mean main.ts?")
                .doesNotContain("Cannot find \"/avatar");
        assertThat(site.text("index.html")).contains("src=img/logo.svg");
        assertThat(site.with(Option.FAIL_ON_WARNING, true).errors()).contains("2 warnings, and failOnWarning is set");
    }

    @Test
    void importsThatDoNotResolveSayWhy() {
        site.write("../tsconfig.json", "{ \"compilerOptions\": { \"paths\": { \"app/*\": [\"./src/*\"] } } }")
                .write("../node_modules/here/index.js", "")
                .write("index.html", page(modules("a.ts") + "<script type=module>\n import 'here/nope'</script>"))
                .write("a.ts", "import './Util.ts';\nimport 'app/gone';\nimport 'node:fs';\nimport './model.glb'")
                .write("util.ts", "")
                .write("model.glb", "");
        assertThat(site.errors())
                .contains(
                        "src/a.ts:1:8: This import differs from the file's name in letter case", "Use \"src/util.ts\"")
                .contains(
                        "src/a.ts:2:8: Cannot resolve the import \"app/gone\"",
                        "part of Node.js",
                        "Add its extension to assetExtensions")
                .contains(
                        "src/index.html:9:9: Cannot resolve the import \"here/nope\"", "The package here is installed")
                .doesNotContain("package app");
    }

    @Test
    void aNamedFolderMustExist() {
        assertThat(site.with(Option.SOURCE_DIRECTORY, Path.of("web")).errors())
                .contains("web does not exist", "sourceDirectory");
    }

    @ParameterizedTest
    @ValueSource(strings = {".", "..", "src", "static"})
    void theOutputMustNotHoldTheInputs(String output) {
        site.write("index.html", page("")).with(Option.OUTPUT_DIRECTORY, Path.of(output));
        assertThat(site.errors()).contains("a build could overwrite your files");
    }

    @ParameterizedTest
    @ValueSource(strings = {"index.html", "a.ts", "a.css", "a.js", "a.scss"})
    void aTextSourceOverTheLimitIsRefused(String name) throws IOException {
        site.write(
                "index.html",
                page(stylesheet("a.css") + stylesheet("a.scss"), modules("a.ts") + "<script src=a.js></script>"));
        List.of("a.ts", "a.css", "a.js", "a.scss").forEach(other -> site.write(other, ""));
        try (RandomAccessFile file = new RandomAccessFile(site.source(name).toFile(), "rw")) {
            file.setLength((64L << 20) + 1);
        }
        assertThat(site.errors()).contains(name + ": This file is over the limit of 64 MiB");
    }

    @Test
    void markupNestedTooDeeplyIsRefusedButLongListsAreNot() {
        site.write(
                        "index.html",
                        "<div>".repeat(10_000) + "</div>".repeat(10_000) + "<ul>" + "<li><p>x".repeat(12_000)
                                + "<table>" + "<tr><td>x".repeat(12_000))
                .build();
        assertThat(site.write("index.html", "<div>".repeat(10_001)).errors())
                .contains("index.html:1:50001: The markup is nested deeper than the limit of 10,000");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<img src=../../outside/secret.svg>",
                "<script type=module>import s from '../../outside/secret.svg?raw'; console.log(s)</script>",
                "<script type=module src=a.ts></script>",
                "<link rel=stylesheet href=a.css>",
                "<link rel=stylesheet href=a.scss>"
            })
    void nothingFromOutsideTheProjectIsPublishedUnlessAllowed(String markup) {
        site.write("index.html", markup)
                .write("a.ts", "import data from '../../outside/secret.json'; console.log(data)")
                .write("a.css", "@import '../../outside/secret.css';")
                .write("a.scss", "@use '../../outside/secret';")
                .write("../../outside/secret.svg", image(1))
                .write("../../outside/secret.json", "1")
                .write("../../outside/secret.css", "p { top: 0 }");
        assertThat(site.errors()).contains("which is outside the project", "allowedDirectories");
        site.with(Option.ALLOWED_DIRECTORIES, List.of(Path.of("../outside"))).build();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void linksAreFollowedInsideTheProjectAlone() throws IOException {
        site.write("index.html", page("<img src=shared/a.svg>" + modules("shared/a.ts")))
                .write("../shared/a.svg", image(1))
                .write("../shared/a.ts", "import 'linked'; document.title = 'shared/a.svg'")
                .write("../../workspace/index.js", "window.result = 1")
                .write("../static/a.txt", "");
        Files.createSymbolicLink(site.source("shared"), site.root.resolve("shared"));
        Files.createSymbolicLink(site.source("loop"), site.source(""));
        Files.createSymbolicLink(
                Files.createDirectory(site.root.resolve("node_modules")).resolve("linked"),
                temporary.resolve("workspace"));
        site.build().shows("1");
        Files.createSymbolicLink(site.root.resolve("static/leak.txt"), temporary.resolve("workspace/index.js"));
        assertThat(site.errors()).contains("static/leak.txt: This would publish");
    }

    @Test
    void bothPackagesOfTheSvgCompilerAreAskedForAtOnce() {
        site.write("index.html", page(modules("main.js")))
                .write("main.js", "import Icon from './a.svg?react'; window.icon = Icon;")
                .write("a.svg", "<svg/>");
        assertThat(site.errors()).contains("@svgr/core is not installed", "@svgr/plugin-jsx is not installed");
    }

    @Test
    void anAliasThatAPackageNeedsNamesTheWayToInstallOne() {
        site.write("index.html", TestSite.page(TestSite.modules("a.ts")))
                .write("a.ts", "import 'lib'")
                .write("../tsconfig.json", "{\"compilerOptions\": {\"paths\": {\"react\": [\"./compat.js\"]}}}")
                .write("../node_modules/lib/index.js", "import 'react'");

        assertThat(site.errors()).contains("node_modules/lib/index.js:1:8", "do not apply inside packages");
        site.write("../node_modules/preact/index.js", "");
        assertThat(site.errors()).contains("\"react\": \"npm:@preact/compat\"");
    }

    @Test
    void anEvalThatReadsARenamedNameIsRefused() {
        site.write("index.html", TestSite.page(TestSite.modules("a.js")))
                .write(
                        "a.js",
                        "const rate = 2;\nexport const parse = (json) => eval('(' + json + ').rate');\neval('rate + 1')");

        assertThat(site.errors()).contains("a.js:3:1", "This eval reads rate").doesNotContain("ERROR src/a.js:2:");
    }
}
