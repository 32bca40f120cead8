package dev.biu.packages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.BuildResult;
import dev.biu.io.Json;
import dev.biu.testing.TestPackage;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** biu runs none of the project's scripts, and says so where the site shows the lack. */
class SkippedScriptsTest extends BuildTestCase {
    private static final String CODE = "const rate = 19;\nconsole.log(rate);\nconsole.log('debug');\n";
    private static final String NEW_RATE = """
            @@ -1,2 +1,2 @@
            -const rate = 19;
            +const rate = 21;
             console.log(rate);
            """;

    @BeforeEach
    void publish() {
        registry.publish(TestPackage.of("tax@1.0.0").file("index.js", CODE).file("cli.js", CODE));
        script("import 'tax/index.js';");
    }

    private void scripts(String name, String command) {
        write("package.json", """
                {
                  "dependencies": {"tax": "1.0.0"},
                  "scripts": {"%s": %s}
                }""".formatted(name, Json.quote(command)));
    }

    private static String patch(String file, String hunks) {
        return "diff --git a/%1$s b/%1$s\nindex 1..2 100644\n--- a/%1$s\n+++ b/%1$s\n"
                        .formatted("node_modules/tax/" + file)
                + hunks;
    }

    private List<String> warnings() {
        BuildResult result = Biu.bundle(options, host);
        assertThat(result.succeeded()).isTrue();
        return result.diagnostics().stream()
                .map(each -> each.format(project).replace('\\', '/'))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void aFileWithoutItsPatchGetsAWarningUntilItIsPatched(String lineEnd) {
        scripts("postinstall", "patch-package");
        bundle();
        write("patches/tax+1.0.0.patch", patch("index.js", NEW_RATE).replace("\n", lineEnd));

        assertThat(warnings())
                .singleElement()
                .asString()
                .contains("patches/tax+1.0.0.patch", "node_modules/tax/index.js without this patch");

        write("node_modules/tax/index.js", CODE.replace("19", "21"));
        assertThat(bundle()).contains("21").doesNotContain("19");
    }

    @Test
    void aPatchThatOnlyCutsOffTheLastLineIsMissedToo() {
        scripts("prepare", "husky && patch-package --patch-dir=fixes");
        write("fixes/tax+1.0.0.patch", patch("cli.js", NEW_RATE) + patch("index.js", """
                @@ -2,2 +2 @@
                 console.log(rate);
                -console.log('debug');
                """));

        assertThat(warnings()).singleElement().asString().contains("fixes/tax+1.0.0.patch", "tax/index.js");

        write("node_modules/tax/index.js", CODE.replace("console.log('debug');\n", ""));
        assertThat(bundle()).doesNotContain("debug");
    }

    @Test
    void patchesThatDoNotConcernTheSiteAreSilent() {
        scripts("postinstall", "patch-package");
        write("patches/tax+1.0.0.patch", patch("cli.js", NEW_RATE));
        write("patches/cut+1.0.0.patch", "+++ b/\0\n@@ -1,9 +1,9 @@\n-x");
        assertThat(bundle()).contains("19");

        scripts("lint", "eslint .");
        write("patches/tax+1.0.0.patch", patch("index.js", NEW_RATE));
        assertThat(bundle()).contains("19");
    }

    @ParameterizedTest
    @ValueSource(strings = {"import './icons.css';", "import './theme.scss';"})
    void aMissingFileNamesTheScriptThatMayMakeIt(String code) {
        scripts("postinstall", "husky install; node make-icons.js");
        write("src/theme.scss", "@use './icons';");
        script(code);

        assertThat(failure())
                .hasSize(2)
                .anySatisfy(
                        text -> assertThat(text).contains("package.json:3:", "does not run the postinstall script"));

        write("src/icons.css", "p { top: 0 }");
        bundle();
    }

    @Test
    void otherFaultsAndScriptsForGitAreNotConnected() {
        scripts("prebuild", "node make-icons.js");
        script("const = 1");
        assertThat(failure()).singleElement().asString().contains("main.ts:1");

        scripts("prepare", "husky");
        script("import './icons.css';");
        assertThat(failure()).singleElement().asString().contains("Cannot resolve");
    }
}
