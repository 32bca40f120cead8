package dev.biu.packages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.testing.TestPackage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherManagersTest extends PackageTestCase {

    @BeforeEach
    void publish() {
        registry.publish("a@1.0.0", "a@1.1.0", "@s/x@1.0.0", "@s/x@1.1.0", "b@1.0.0");
        declare("'a': '^1.0.0'");
    }

    @Test
    void whatIsInstalledIsUsedAsItIs() {
        preinstall("node_modules/a", "a", "1.0.0");
        preinstall("node_modules/undeclared", "undeclared", "1.0.0");
        Map<String, String> before = snapshot();
        prepare();

        assertThat(packages().settle(imports("a", "undeclared"), List.of())).isFalse();
        assertThat(snapshot()).isEqualTo(before);
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void addsToWhatNpmInstalledAndReplacesOnlyAVersionOutsideItsRange() {
        preinstall("node_modules/a", "a", "1.0.0");
        write(
                "node_modules/.package-lock.json",
                "{\"packages\": {\"node_modules/a\": {\"version\": \"1.0.0\", \"integrity\": \"sha1-x\"}}}");
        build("b");
        assertThat(read("node_modules/a/index.js")).contains("preinstalled");
        assertThat(locked("a")).containsEntry("integrity", "sha1-x");

        declare("'a': '^1.1.0'");
        prepare();
        assertThat(installed()).containsExactly("a@1.1.0");
    }

    @ParameterizedTest
    @CsvSource({"node_modules/.modules.yaml, pnpm", "node_modules/.yarn-integrity, yarn", "bun.lockb, bun"})
    void aNewPackageGoesBesideTheFolderOfAnotherManager(String trace, String manager) {
        registry.publish(TestPackage.of("plugin@1.0.0").peer("a", "1").needs("b", "1"));
        write(trace, "");
        preinstall("node_modules/a", "a", "1.0.0");
        Map<String, String> before = snapshot();

        assertThat(build("plugin")).isTrue();
        registry.forgetRequests();
        Path aside = prepare().roots().get(0);
        assertThat(aside.resolve("plugin/index.js")).exists();
        assertThat(aside.resolve("b")).exists();
        assertThat(aside.resolve("a")).doesNotExist();
        assertThat(registry.requests()).isEmpty();
        assertThat(log).anyMatch(line -> line.contains(manager + " install"));
        declare("'a': '^1.0.0'");
        assertThat(snapshot()).isEqualTo(before);
    }

    @Test
    void aVersionThatAnotherManagerInstalledStaysWithAWarning() {
        write("node_modules/.modules.yaml", "");
        preinstall("node_modules/a", "a", "0.9.0");

        assertThat(prepare().warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.format(project))
                        .contains("asks for a@^1.0.0, but a@0.9.0 is installed", "pnpm install"));
        assertThat(installed()).containsExactly("a@0.9.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            yarn.lock      | `a@^1.0.0:~  version "1.0.0"~~"@s/x@1", "@s/x@^1":~  version "1.0.0"~`
            deno.lock      | `{"npm": {~  "a@1.0.0": {},~  "@s/x@1.0.0": {}}}`
            """)
    void anotherLockFileGivesTheVersionsAndGetsNoSecond(String file, String text) {
        declare("'a': '^1.0.0', '@s/x': '1'");
        write(file, text.replace('~', '\n'));
        build("b");
        assertThat(installed()).containsExactly("@s/x@1.0.0", "a@1.0.0", "b@1.0.0");

        registry.forgetRequests();
        delete("../cache");
        prepare();
        assertThat(registry.requests()).isEmpty();

        write(file, read(file).replaceAll("(?<!\\^)1\\.0\\.0", "1.1.0"));
        prepare();
        assertThat(installed()).containsExactly("@s/x@1.1.0", "a@1.1.0", "b@1.0.0");
        assertThat(project.resolve("package-lock.json")).doesNotExist();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkedWorkingCopyIsNeverReplaced() throws IOException {
        prepare();
        preinstall("checkout", "a", "9.0.0");
        delete("node_modules/a");
        Files.createSymbolicLink(project.resolve("node_modules/a"), project.resolve("checkout"));
        build("b");

        assertThat(project.resolve("node_modules/a")).isSymbolicLink();
        assertThat(read("checkout/index.js")).contains("preinstalled");
    }

    @Test
    void aWorkspaceAboveTheTopLevelProjectIsLeftToItsManager() {
        write("../package.json", "{\"workspaces\": [\"my*\"]}");
        write("../yarn.lock", "");
        assertThat(refusal(this::prepare)).contains("Cannot install a", "workspace", "yarn install");

        preinstall("../node_modules/a", "a", "1.0.0");
        prepare();
        assertThat(snapshot()).containsOnlyKeys("", "package.json");
        assertThat(registry.requests()).isEmpty();
    }
}
