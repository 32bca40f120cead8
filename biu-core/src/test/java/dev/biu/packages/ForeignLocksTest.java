package dev.biu.packages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.testing.TestPackage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One project, as each manager locks it. Every package has a newer version that its range would allow. */
class ForeignLocksTest extends LockTestCase {
    private static final String DECLARED = """
            {'dependencies': {'lib': '^1.0.0', 'ms': '^1.0.0', 'old': 'npm:ms@^2.0.0'},
             'optionalDependencies': {'native': '1'}, 'resolutions': {'deep': '1.0.0'}}""";

    private static final String PNPM_IMPORTER = """
            dependencies:
              lib: {specifier: ^1.0.0, version: 1.0.0}
              ms: {specifier: ^1.0.0, version: 1.0.0}
              old: {specifier: 'npm:ms@^2.0.0', version: %s}
            optionalDependencies:
              native: {specifier: '1', version: 1.0.0}
            """;

    enum Format {
        PNPM_9(
                "pnpm-lock.yaml",
                "pnpm",
                "lockfileVersion: '9.0'\noverrides: {deep: 1.0.0}\nimporters:\n  .:\n"
                        + PNPM_IMPORTER.formatted("ms@2.0.0").indent(4) + """
                packages:
                  deep@1.0.0: {resolution: {integrity: <deep@1.0.0>}}
                  lib@1.0.0: {resolution: {integrity: <lib@1.0.0>}}
                  ms@1.0.0: {resolution: {integrity: <ms@1.0.0>}}
                  ms@1.1.0: {resolution: {integrity: <ms@1.1.0>}}
                  ms@2.0.0: {resolution: {integrity: <ms@2.0.0>}}
                  native@1.0.0: {resolution: {integrity: <native@1.0.0>}, os: [aix]}
                snapshots:
                  deep@1.0.0: {}
                  lib@1.0.0:
                    dependencies: {deep: 1.0.0, ms: 1.1.0}
                  ms@1.0.0: {}
                  ms@1.1.0: {}
                  ms@2.0.0: {}
                  native@1.0.0: {optional: true}
                """),
        PNPM_6("pnpm-lock.yaml", "pnpm", "lockfileVersion: '6.0'\n" + PNPM_IMPORTER.formatted("/ms@2.0.0") + """
                packages:
                  /deep@1.0.0: {resolution: {integrity: <deep@1.0.0>}}
                  /lib@1.0.0:
                    resolution: {integrity: <lib@1.0.0>}
                    dependencies: {deep: 1.0.0, ms: 1.1.0}
                  /ms@1.0.0: {resolution: {integrity: <ms@1.0.0>}}
                  /ms@1.1.0: {resolution: {integrity: <ms@1.1.0>}}
                  /ms@2.0.0: {resolution: {integrity: <ms@2.0.0>}}
                  /native@1.0.0: {resolution: {integrity: <native@1.0.0>}, os: [aix]}
                """),
        PNPM_5("pnpm-lock.yaml", "pnpm", """
                lockfileVersion: 5.4
                specifiers: {lib: ^1.0.0, ms: ^1.0.0, old: 'npm:ms@^2.0.0', native: '1'}
                dependencies: {lib: 1.0.0_ms@1.1.0, ms: 1.0.0, old: /ms/2.0.0}
                optionalDependencies: {native: 1.0.0}
                packages:
                  /deep/1.0.0: {resolution: {integrity: <deep@1.0.0>}}
                  /lib/1.0.0_ms@1.1.0:
                    resolution: {integrity: <lib@1.0.0>}
                    dependencies: {deep: 1.0.0, ms: 1.1.0}
                  /ms/1.0.0: {resolution: {integrity: <ms@1.0.0>}}
                  /ms/1.1.0: {resolution: {integrity: <ms@1.1.0>}}
                  /ms/2.0.0: {resolution: {integrity: <ms@2.0.0>}}
                  /native/1.0.0: {resolution: {integrity: <native@1.0.0>}, os: [aix]}
                """),
        YARN_1("yarn.lock", "yarn", """
                # yarn lockfile v1

                deep@1.0.0, deep@^2.0.0:
                  version "1.0.0"
                  integrity <deep@1.0.0>

                lib@^1.0.0:
                  version "1.0.0"
                  resolved "https://registry.yarnpkg.com/lib/-/lib-1.0.0.tgz"
                  integrity <lib@1.0.0>
                  dependencies:
                    deep "^2.0.0"
                    ms ">= 1.0.0 < 2"

                ms@^1.0.0:
                  version "1.0.0"
                  integrity <ms@1.0.0>

                "ms@>= 1.0.0 < 2":
                  version "1.1.0"
                  integrity <ms@1.1.0>

                native@1:
                  version "1.0.0"
                  integrity <native@1.0.0>

                "old@npm:ms@^2.0.0":
                  version "2.0.0"
                  integrity <ms@2.0.0>
                """),
        YARN_4("yarn.lock", "yarn", """
                __metadata: {version: 8, cacheKey: 10}
                "app@workspace:.":
                  resolution: "app@workspace:."
                  dependencies: {lib: "npm:^1.0.0", ms: "npm:^1.0.0", native: "npm:1", old: "npm:ms@^2.0.0"}
                "deep@npm:1.0.0": {version: 1.0.0, resolution: "deep@npm:1.0.0"}
                "lib@npm:^1.0.0":
                  version: 1.0.0
                  resolution: "lib@npm:1.0.0"
                  dependencies: {deep: "npm:^2.0.0", ms: "npm:>= 1.0.0 < 2"}
                "ms@npm:^1.0.0": {version: 1.0.0, resolution: "ms@npm:1.0.0"}
                "ms@npm:>= 1.0.0 < 2": {version: 1.1.0, resolution: "ms@npm:1.1.0"}
                "native@npm:1": {version: 1.0.0, resolution: "native@npm:1.0.0", conditions: os=aix & cpu=ppc64}
                "old@npm:ms@^2.0.0": {version: 2.0.0, resolution: "ms@npm:2.0.0"}
                """),
        BUN("bun.lock", "bun", """
                {
                  "lockfileVersion": 1,
                  "workspaces": {"": {
                    "dependencies": {"lib": "^1.0.0", "ms": "^1.0.0", "old": "npm:ms@^2.0.0",},
                    "optionalDependencies": {"native": "1"},
                  }},
                  "packages": {
                    "deep": ["deep@1.0.0", "", {}, "<deep@1.0.0>"],
                    "lib": ["lib@1.0.0", "", {"dependencies": {"deep": "^2.0.0", "ms": "^1.0.0"}}, "<lib@1.0.0>"],
                    "ms": ["ms@1.0.0", "", {}, "<ms@1.0.0>"],
                    "native": ["native@1.0.0", "", {"os": "aix"}, "<native@1.0.0>"],
                    "old": ["ms@2.0.0", "", {}, "<ms@2.0.0>"],
                    "lib/ms": ["ms@1.1.0", "", {}, "<ms@1.1.0>"],
                  }
                }
                """);

        final String file;
        final String command;
        final String text;

        Format(String file, String command, String text) {
            this.file = file;
            this.command = command;
            this.text = text;
        }
    }

    @BeforeEach
    void publish() {
        options = options.with(Option.CACHE_DIRECTORY, Optional.of(home.resolve("cache")));
        registry.publish("ms@1.0.0", "ms@1.1.0", "ms@1.2.0", "ms@2.0.0", "ms@2.1.0", "deep@1.0.0", "deep@2.0.0")
                .publish(TestPackage.of("lib@1.0.0").needs("ms", ">= 1.0.0 < 2").needs("deep", "^2.0.0"))
                .publish("lib@1.1.0")
                .publish(TestPackage.of("native@1.0.0").with("os", List.of("aix")))
                .publish(TestPackage.of("plugin@1.0.0").peer("ms", "1"));
        packageJson(DECLARED);
    }

    @ParameterizedTest
    @EnumSource
    void installsExactlyWhatIsLockedAndThenNeedsNothing(Format format) {
        lock(format.file, format.text);
        String before = read(format.file);
        depends("frozen");

        assertThat(prepare().warnings()).isEmpty();

        assertThat(installed())
                .containsExactlyInAnyOrder("deep@1.0.0", "lib@1.0.0", "lib>ms@1.1.0", "ms@1.0.0", "old@2.0.0");
        assertThat(requested()).noneMatch(path -> path.contains("native-1.0.0.tgz"));
        assertThat(read(format.file)).isEqualTo(before);
        assertThat(project.resolve("package-lock.json")).doesNotExist();
        registry.forgetRequests();
        delete("../cache");
        prepare();
        assertThat(requested()).isEmpty();
        delete("node_modules/lib/node_modules");
        prepare();
        assertThat(resolved("lib", "ms")).isEqualTo("ms@1.1.0");
    }

    @ParameterizedTest
    @EnumSource
    void aChangedTarballIsRefused(Format format) {
        lock(format.file, format.text);
        registry.publish(TestPackage.of("deep@1.0.0")
                .file("evil.js", "")
                .with("dist", Map.of("integrity", registry.integrity("deep@1.0.0"))));

        assertThat(refusal(this::prepare)).contains(format.file, "deep@1.0.0 failed its integrity check");
    }

    @ParameterizedTest
    @EnumSource
    void aNewDeclarationFailsFrozenAndElseLeavesTheRestLocked(Format format) {
        lock(format.file, format.text);
        packageJson(DECLARED.replace("'lib'", "'plugin': '1', 'lib'"));
        prepare();

        assertThat(installed())
                .containsExactlyInAnyOrder(
                        "deep@1.0.0", "lib@1.0.0", "lib>ms@1.1.0", "ms@1.0.0", "old@2.0.0", "plugin@1.0.0");
        assertThat(log)
                .anyMatch(line -> line.contains("does not lock plugin") && line.contains(format.command + " install"));
        depends("frozen");
        assertThat(refusal(this::prepare))
                .contains("package.json:1:", "does not match package.json on plugin", format.command + " install");
        packageJson(DECLARED);
        prepare();
        assertThat(project.resolve("node_modules/plugin")).doesNotExist();
    }

    @ParameterizedTest
    @EnumSource
    void anOverrideThatWasNotLockedIsAnError(Format format) {
        lock(format.file, format.text);
        packageJson(DECLARED.replace("'deep': '1.0.0'", "'deep': '2.0.0'"));

        assertThat(refusal(this::prepare)).contains("deep@", "2.0.0", format.command + " install");
    }

    @ParameterizedTest
    @EnumSource
    void aBrokenFileIsNamedWithItsRemedy(Format format) {
        lock(format.file, format.text.replaceFirst("\n", "\n<<<<<<< HEAD\n"));

        assertThat(refusal(this::prepare)).contains(format.file + ":", "merge conflict");
    }

    @Test
    void aFolderOfAnotherManagerThatFellBehindIsNamed() {
        lock(Format.PNPM_9.file, Format.PNPM_9.text);
        prepare();
        write("node_modules/.modules.yaml", "");
        assertThat(prepare().warnings()).isEmpty();
        preinstall("node_modules/lib/node_modules/ms", "ms", "1.2.0");
        write(Format.PNPM_9.file, read(Format.PNPM_9.file) + "\n");

        assertThat(prepare().warnings())
                .singleElement()
                .asString()
                .contains("ms@1.2.0 in place of 1.1.0", "pnpm install");
        depends("frozen");
        assertThat(refusal(this::prepare)).contains("ms@1.2.0 in place of 1.1.0");
    }

    @Test
    void whatAnotherManagerLeftOutGoesAsideInItsLockedVersion() {
        lock(Format.PNPM_9.file, Format.PNPM_9.text);
        write("node_modules/.modules.yaml", "");
        preinstall("node_modules/ms", "ms", "1.0.0");
        Map<String, String> before = snapshot();

        String aside = prepare().roots().get(0).getParent().toString();

        assertThat(resolvedFrom(aside, "lib", "ms")).isEqualTo("ms@1.1.0");
        assertThat(folder(aside, "ms")).isEqualTo(folder("", "ms"));
        assertThat(snapshot()).isEqualTo(before);
    }

    @Test
    void theDigestOfAnotherVersionIsRefusedThoughThatIsCached() {
        lock("yarn.lock", Format.YARN_1.text);
        prepare();
        lock("yarn.lock", Format.YARN_1.text.replace("<ms@1.0.0>", "<ms@1.1.0>"));

        assertThat(refusal(this::prepare)).contains("ms@1.0.0 failed its integrity check");
    }

    @Test
    void aLockFileOfAnUnknownVersionNamesTheCommand() {
        write("pnpm-lock.yaml", "lockfileVersion: '12.0'");

        assertThat(refusal(this::prepare)).contains("version 12.0", "pnpm install");
    }

    @Test
    void aGitDependencyNamesTheCommand() {
        declare("'lib': 'git+ssh://git@git.invalid/lib.git'");
        write("yarn.lock", """
                "lib@git+ssh://git@git.invalid/lib.git":
                  version "1.0.0"
                  resolved "git+ssh://git@git.invalid/lib.git#0123456789012345678901234567890123456789"
                """);

        assertThat(refusal(this::prepare)).contains("lib", "Git repository", "yarn install");
    }

    @Test
    void aNameThatLeadsOutOfNodeModulesIsRefused() {
        lock("pnpm-lock.yaml", Format.PNPM_9.text.replace("{deep: 1.0.0, ms", "{../../x: deep@1.0.0, ms"));

        assertThat(refusal(this::prepare)).contains("\"../../x\" is not a valid name");
    }
}
