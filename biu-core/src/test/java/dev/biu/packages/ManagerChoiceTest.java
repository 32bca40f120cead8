package dev.biu.packages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.io.Digests;
import dev.biu.packages.manager.PackageManager;
import dev.biu.testing.TestPackage;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which manager, in which version. The registry offers stand-ins that do nothing. */
class ManagerChoiceTest extends ManagerTestCase {

    @BeforeEach
    void publish() {
        options = options.with(Option.CACHE_DIRECTORY, Optional.of(home.resolve("cache")));
        Stream.of("pnpm@8.15.0", "pnpm@9.1.0", "pnpm@10.1.0", "pnpm@11.1.0", "yarn@1.22.22", "npm@8.0.0")
                .forEach(registry::publish);
        Stream.of("3.8.7", "4.13.0", "4.19.0").forEach(version -> registry.publish("@yarnpkg/cli-dist@" + version));
        registry.publish(TestPackage.of("pnpm@11.2.0").with("engines", Map.of("node", ">=999")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            pnpm-lock.yaml | lockfileVersion: '6.0'~importers:        |                                   | pnpm 8.15.0
            pnpm-lock.yaml | lockfileVersion: '9.0'~importers:        |                                   | pnpm 10.1.0
            pnpm-lock.yaml | ---~lockfileVersion: '9.0'~importers:    |                                   | pnpm 11.1.0
            pnpm-lock.yaml | lockfileVersion: '9.0'~importers:        | 'engines': {'pnpm': '8 - 9'}      | pnpm 9.1.0
            yarn.lock      | `# yarn lockfile v1`                     | 'engines': {'yarn': '>=1'}        | yarn 1.22.22
            yarn.lock      | `__metadata:~  version: 6`               |                                   | yarn 3.8.7
            yarn.lock      | `__metadata:~  version: 8`               |                                   | yarn 4.13.0
            yarn.lock      | `# yarn lockfile v1`                     | 'packageManager': 'pnpm@9.1.0'    | pnpm 9.1.0
            other          | x | 'devEngines': {'packageManager': {'name': 'pnpm', 'version': '^8'}}      | pnpm 8.15.0
            other          | x                                        | 'volta': {'npm': '8.0.0'}         | npm 8.0.0
            """)
    void followsWhatTheProjectSaysAndThenNeedsNoRegistry(
            String file, String text, @Nullable String fields, String chosen) {
        write(file, text.replace("~", "\r\n"));
        packageJson("{" + Objects.requireNonNullElse(fields, "") + "}");

        assertThat(manager().describe()).startsWith(chosen + " on Node.js ");

        registry.forgetRequests();
        assertThat(manager().describe()).startsWith(chosen);
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void comesFromTheRegistryInYarnsOwnSettings() {
        environment.put("npm_config_registry", registry.url() + "elsewhere/");
        write("yarn.lock", "__metadata:\n  version: 10\n");
        write(".yarnrc.yml", "npmRegistryServer: " + registry.url());

        assertThat(manager().describe()).startsWith("yarn 4.19.0");
    }

    @Test
    void comesFromNpmsRegistryWhereYarnsLacksIt() {
        write("yarn.lock", "# yarn lockfile v1");
        environment.remove("npm_config_registry");
        write("../.npmrc", "registry=" + registry.url());
        write(".yarnrc", "registry \"" + registry.url() + "private/\"");

        assertThat(manager().describe()).startsWith("yarn 1.22.22");
        assertThat(registry.requests().get(0).path()).isEqualTo("/private/yarn");
    }

    @Test
    void theYarnThatIsCommittedIsUsed() {
        write("yarn.lock", "");
        write(".yarnrc.yml", "yarnPath: .yarn/releases/yarn-3.6.4.cjs");
        assertThat(errors(() -> manager().describe())).contains("yarnPath", "Commit that file");

        write(".yarn/releases/yarn-3.6.4.cjs", "console.log(process.argv.slice(2).join())");

        assertThat(run("build", "--mode")).containsExactly("run,build,--mode");
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void theHashInPackageManagerIsChecked() {
        String hash = Digests.sha256(TestPackage.of("pnpm@9.1.0").tarball());
        packageJson("{'packageManager': 'pnpm@9.1.0+sha256." + hash + "'}");
        assertThat(manager().describe()).startsWith("pnpm 9.1.0");

        packageJson("{'packageManager': 'pnpm@9.1.0+sha256.00'}");
        assertThat(refusal(() -> manager().describe())).contains("package.json:1", "digest", hash);
    }

    @Test
    void twoLockFilesAreAnErrorWithoutTheField() {
        packageJson("{}");
        write("yarn.lock", "");
        write("package-lock.json", "{}");

        assertThat(refusal(this::prepare)).contains("package-lock.json and yarn.lock", "packageManager");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            package.json      | {'scripts': {'postinstall': 'x'}}                       | the script postinstall
            package.json      | {'dependencies': {'x': 'me/x#main'}}                    | the package x
            package.json      | {'devDependencies': {'x': 'x.tgz'}}                     | the package x
            package.json      | {'overrides': {'a': {'x': 'file:x'}}}                   | the package x
            ../package.json   | {'workspaces': ['my*']}                                 | workspaces
            package-lock.json | {'packages': {'node_modules/x': {'resolved': 'git+ssh:'}}} | Git package
            bun.lockb         | x                                                       | bun
            .npmrc            | install-strategy=nested                                 | install-strategy
            .npmrc            | before=last year                                        | before
            ../.npmrc         | a-new-setting=1                                         | a-new-setting
            .npmrc            | fund=false~@s:registry=x~before=2020-01-01~save-exact   |
            package.json      | {'scripts': {'build': 'x'}, 'dependencies': {'x': 'npm:@s/x@1'}} |
            """)
    void onlyAPlainProjectIsLeftToBiu(String file, String text, @Nullable String reason) {
        packageJson("{}");
        write(file, text.replace('\'', '"').replace('~', '\n'));

        if (reason == null) {
            assertThat(manager().whyNeeded()).isEmpty();
        } else {
            assertThat(manager().whyNeeded().orElse("")).contains(reason);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pnpm-lock.yaml", ".npmrc", "ui/package.json", "fixes/a.patch", "lib/a.js", "setup.mjs"})
    void theStateFollowsEachInputAndNoOtherFile(String file) {
        packageJson("{'packageManager': 'pnpm@9.1.0', 'scripts': {'prepare': 'node setup.mjs'},"
                + " 'dependencies': {'lib': 'file:lib'}, 'pnpm': {'patchedDependencies': {'a': 'fixes/a.patch'}}}");
        write("pnpm-workspace.yaml", "packages: [ui]");
        String before = manager().state();

        write("ui/main.js", "");
        write("../.npmrc", "//host/:_authToken=new");
        assertThat(manager().state()).isEqualTo(before);

        write(file, "{}");
        assertThat(manager().state()).isNotEqualTo(before);
        assertThat(manager().inputs()).contains(project.resolve(file));
    }

    @Test
    void theStateIsTheSameInAnotherCloneButNotWithOtherVariables() {
        packageJson("{}");
        write("../clone/package.json", "{}");
        String state = manager().state();

        assertThat(PackageManager.of(options, host, home.resolve("clone")).state())
                .isEqualTo(state);
        options = options.with(Option.ENVIRONMENT_VARIABLES, Map.of("A", "1"));
        assertThat(manager().state()).isNotEqualTo(state);
    }
}
