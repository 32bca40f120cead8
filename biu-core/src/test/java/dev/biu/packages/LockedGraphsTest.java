package dev.biu.packages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.testing.TestPackage;
import dev.biu.testing.TestRegistry;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shapes that only some lock files have. */
class LockedGraphsTest extends LockTestCase {
    @BeforeEach
    void publish() {
        registry.publish("a@1.0.0", "a@2.0.0", "b@1.0.0", "b@2.0.0", "c@1.0.0");
    }

    @Test
    void aPeerIsTheVeryCopyOfItsDependent() {
        registry.publish(TestPackage.of("plugin@1.0.0").peer("a", "*"));
        declare("'a': '1', 'b': '1'");
        for (String text : List.of("""
                a@1:
                  version "1.0.0"
                a@2:
                  version "2.0.0"
                b@1:
                  version "1.0.0"
                  dependencies:
                    a "2"
                    plugin "1"
                plugin@1:
                  version "1.0.0"
                """, """
                __metadata: {version: 6}
                "a@npm:1": {version: 1.0.0, resolution: "a@npm:1.0.0"}
                "a@npm:2": {version: 2.0.0, resolution: "a@npm:2.0.0"}
                "b@npm:1": {version: 1.0.0, resolution: "b@npm:1.0.0", dependencies: {a: 2, plugin: 1}}
                "plugin@npm:1": {version: 1.0.0, resolution: "plugin@npm:1.0.0", peerDependencies: {a: "*"}}
                """)) {
            write("yarn.lock", text);
            prepare();

            assertThat(resolved("b", "a")).isEqualTo("a@2.0.0");
            assertThat(folder("", "b", "plugin", "a")).isEqualTo(folder("", "b", "a"));
        }
    }

    @Test
    void yarnAppliesAResolutionOnlyBelowItsParentAndItsExtensions() {
        packageJson("{'dependencies': {'b': '1', 'c': '1'}, 'resolutions': {'b/a': '1.0.0'}}");
        write(".yarnrc.yml", "packageExtensions:\n  c@*: {dependencies: {b: '2'}}");
        write("yarn.lock", """
                __metadata: {version: 8}
                "a@npm:1.0.0": {version: 1.0.0, resolution: "a@npm:1.0.0"}
                "a@npm:2": {version: 2.0.0, resolution: "a@npm:2.0.0"}
                "b@npm:1": {version: 1.0.0, resolution: "b@npm:1.0.0", dependencies: {a: "npm:2"}}
                "b@npm:2": {version: 2.0.0, resolution: "b@npm:2.0.0"}
                "c@npm:1": {version: 1.0.0, resolution: "c@npm:1.0.0", dependencies: {a: "npm:2"}}
                """);
        prepare();

        assertThat(List.of(resolved("b", "a"), resolved("c", "a"), resolved("c", "b")))
                .containsExactly("a@1.0.0", "a@2.0.0", "b@2.0.0");
    }

    @Test
    void yarnsChecksumOfItsOwnArchiveIsChecked() {
        declare("'a': '1'");
        // Yarn 4.18.1 wrote this checksum for the test package.
        String lock = """
                __metadata: {version: 8, cacheKey: 10c0}
                "a@npm:1": {version: 1.0.0, resolution: "a@npm:1.0.0", checksum: 10c0/c9465b5e7c932c7ab1a726b9d6e4050617ad7d0664cf88c11c20b066f8866d86652d1fbc77cb9ea3a1bc9424d3729c0b21db9539be98ced4778787cb4d52d6a2}
                """;
        write("yarn.lock", lock.replace("10c0/", "10c0/0"));
        assertThat(refusal(this::prepare)).contains("a@1.0.0 failed its integrity check");

        write("yarn.lock", lock);
        prepare();
        assertThat(installed()).containsExactly("a@1.0.0");
        assertThat(requested()).allMatch(path -> path.endsWith(".tgz"));
    }

    @Test
    void aGapInTheLockOfYarn1IsFilledUnlessFrozen() {
        declare("'b': '1'");
        write(
                "yarn.lock",
                "b@1:\n  version \"1.0.0\"\n  dependencies:\n    a \"1\"\n  optionalDependencies:\n    c \"1\"\n");
        prepare();

        assertThat(installed()).containsExactly("a@1.0.0", "b@1.0.0", "c@1.0.0");
        assertThat(log).anyMatch(line -> line.contains("yarn.lock does not lock a,"));
        depends("frozen");
        assertThat(refusal(this::prepare)).contains("no entry for a@1", "yarn install");
    }

    @Test
    void anOldYarnLockHasItsDigestInTheAddress() {
        declare("'a': '1'");
        write(
                "yarn.lock",
                "a@1:\n  version \"1.0.0\"\n  resolved \"" + registry.url() + "a/-/a-1.0.0.tgz#" + "0".repeat(40)
                        + "\"\n");

        assertThat(refusal(this::prepare)).contains("failed its integrity check", "sha1-");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            pnpm | pnpm-lock.yaml | `{lockfileVersion: 9.0, importers: {.: {dependencies: {a: {specifier: 1, version: 1.0.0(patch_hash=x)}}}}, snapshots: {a@1.0.0(patch_hash=x): {}}}`
            bun  | bun.lock       | `{"workspaces": {"": {"dependencies": {"a": "1"}}}, "patchedDependencies": {"a@1.0.0": "a.patch"}, "packages": {"a": ["a@1.0.0", "", {}, ""]}}`
            yarn | yarn.lock      | `__metadata: {version: 8}~"a@npm:1": {version: 1.0.0, resolution: "a@patch:a@npm%3A1.0.0#./a.patch::version=1.0.0&hash=1"}`
            """)
    void aPatchIsAnErrorOnceTheSiteUsesItsPackage(String command, String file, String text) {
        declare("'a': '1'");
        write(file, text.replace('~', '\n'));
        script("console.log(1)");
        assertThat(bundle()).contains("console.log(1)");

        script("import a from 'a'; console.log(a)");
        assertThat(failure()).singleElement().asString().contains(file, "a@1.0.0", "patch", command + " install");

        delete("node_modules/a");
        preinstall("node_modules/a", "a", "1.0.0");
        assertThat(bundle()).contains("preinstalled");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            .yarnrc             | yarn.lock      | `"@corp:registry" "URL"~--frozen-lockfile true`                                  | ``
            .yarnrc             | yarn.lock      | `registry "URL"`                                                                 | ``
            .yarnrc.yml         | yarn.lock      | `npmScopes:~  corp: {npmRegistryServer: "URL", npmAuthToken: "${TOKEN:-none}"}`  | Bearer secret
            .yarnrc.yml         | yarn.lock      | `npmRegistryServer: URL~npmRegistries:~  "URL": {npmAuthIdent: "u:p"}`           | Basic dTpw
            bunfig.toml         | bun.lock       | `[install.scopes] # ours~corp = { token = "$TOKEN", url = "URL" }`               | Bearer secret
            bunfig.toml         | bun.lock       | `[install]~registry = 'URL'`                                                     | ``
            pnpm-workspace.yaml | pnpm-lock.yaml | `registries: {"@corp": "URL"}`                                                   | ``
            """)
    void theRegistryOfTheManagersOwnSettingsIsAskedAndNoOther(String file, String lock, String text, String login) {
        try (TestRegistry own = new TestRegistry().publish("@corp/x@1.0.0").require(login)) {
            write("../.npmrc", "registry=" + environment.remove("npm_config_registry"));
            environment.put("TOKEN", "secret");
            declare("'@corp/x': '1'");
            write(lock, "");
            write(file, text.replace("URL", own.url()).replace('~', '\n'));
            prepare();

            assertThat(installed()).containsExactly("@corp/x@1.0.0");
            assertThat(requested()).isEmpty();
        }
    }

    @Test
    void theAddressInTheLockFileIsUsedAndTheNameGoesNowhereElse() {
        try (TestRegistry own = new TestRegistry().publish("private@1.0.0")) {
            packageJson("{'optionalDependencies': {'private': '1'}}");
            write(
                    "yarn.lock",
                    "private@1:\n  version \"1.0.0\"\n  resolved \"" + own.url() + "private/-/private-1.0.0.tgz\"\n");
            prepare();

            assertThat(installed()).containsExactly("private@1.0.0");
            assertThat(requested()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            pnpm-lock.yaml    | workspace:* | `{lockfileVersion: 9.0, importers: {apps/web: {dependencies: {a: {specifier: 1, version: 1.0.0}, ui: {specifier: "workspace:*", version: "link:../../libs/ui"}}}, libs/ui: {dependencies: {a: {specifier: 2, version: 2.0.0}}}}, snapshots: {a@1.0.0: {}, a@2.0.0: {}}}`
            yarn.lock         | ^1.0.0      | `a@1:~  version "1.0.0"~a@2:~  version "2.0.0"`
            yarn.lock         | workspace:^ | `__metadata: {version: 8}~"a@npm:1": {version: 1.0.0, resolution: "a@npm:1.0.0"}~"a@npm:2": {version: 2.0.0, resolution: "a@npm:2.0.0"}~"ui@workspace:^, ui@workspace:libs/ui": {resolution: "ui@workspace:libs/ui"}`
            bun.lock          | workspace:* | `{"workspaces": {"": {}, "apps/web": {"name": "web", "dependencies": {"a": "1", "ui": "workspace:*"}}, "libs/ui": {"name": "ui", "dependencies": {"a": "2"}}}, "packages": {"a": ["a@1.0.0", "", {}, ""], "ui": ["ui@workspace:libs/ui"], "ui/a": ["a@2.0.0", "", {}, ""]}}`
            package-lock.json | *           | `{"packages": {"apps/web": {"dependencies": {"a": "1", "ui": "*"}}, "libs/ui": {"dependencies": {"a": "2"}}, "node_modules/a": {"version": "1.0.0"}, "node_modules/ui": {"link": true, "resolved": "libs/ui"}, "libs/ui/node_modules/a": {"version": "2.0.0"}}}`
            """)
    void aMemberOfAWorkspaceBuildsWithItsSibling(String file, String specifier, String text) {
        registry.publish("a@1.1.0", "a@2.1.0");
        if (file.startsWith("pnpm")) {
            write("pnpm-workspace.yaml", "packages: [apps/*, 'libs/**'] # all");
        } else {
            packageJson("{'workspaces': ['apps/*', './libs/**']}");
        }
        write(file, text.replace('~', '\n'));
        write("libs/ui/package.json", "{\"name\": \"ui\", \"version\": \"1.0.0\", \"dependencies\": {\"a\": \"2\"}}");
        write("libs/ui/index.js", "export { default } from 'a';");
        Path root = project;
        project = root.resolve("apps/web");
        options = Options.of(project)
                .with(Option.ROOT_DIRECTORY, root)
                .with(Option.CACHE_DIRECTORY, options.get(Option.CACHE_DIRECTORY));
        packageJson("{'name': 'web', 'dependencies': {'a': '1', 'ui': '" + specifier + "'}}");
        script("import a from 'a'; import ui from 'ui'; console.log(a, ui)");
        depends("frozen");

        assertThat(bundle()).contains("a@1.0.0", "a@2.0.0");
        assertThat(resolved("ui", "a")).isEqualTo("a@2.0.0");
        write("../../libs/ui/index.js", "export default 'edited';");
        assertThat(bundle()).contains("edited");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            pnpm-lock.yaml    | `{lockfileVersion: 9.0, importers: {.: {dependencies: {lib: {specifier: "file:../lib", version: "file:../lib"}}}}, packages: {"lib@file:../lib": {resolution: {directory: ../lib, type: directory}}}, snapshots: {a@1.0.0: {}, "lib@file:../lib": {dependencies: {a: 1.0.0}}}}`
            yarn.lock         | `a@1:~  version "1.0.0"~"lib@file:../lib":~  version "1.0.0"~  dependencies:~    a "1"`
            package-lock.json | `{"packages": {"": {"dependencies": {"lib": "file:../lib"}}, "../lib": {"dependencies": {"a": "1"}}, "node_modules/a": {"version": "1.0.0"}, "node_modules/lib": {"link": true, "resolved": "../lib"}}}`
            no-lock           | ``
            """)
    void aLocalFolderGetsItsDependenciesAndItsEditsShow(String file, String text) {
        declare("'lib': 'file:../lib'");
        write(file, text.replace('~', '\n'));
        write("../lib/package.json", "{\"name\": \"lib\", \"version\": \"1.0.0\", \"dependencies\": {\"a\": \"1\"}}");
        write("../lib/index.js", "export { default } from 'a';");
        script("import lib from 'lib'; console.log(lib)");

        assertThat(bundle()).contains("a@1.0.0");
        assertThat(log).filteredOn(line -> line.contains("does not lock")).hasSize(text.isEmpty() ? 1 : 0);
        write("../lib/index.js", "export default 'edited';");
        assertThat(bundle()).contains("edited");
        assertThat(home.resolve("lib/node_modules")).doesNotExist();
    }
}
