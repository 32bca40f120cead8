package dev.biu.packages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** A node_modules that biu did not fill. */
class InstalledPackagesTest extends PackageTestCase {

    @BeforeEach
    void publish() {
        registry.publish("a@1.0.0", "a@1.1.0", "b@1.0.0");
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
}
