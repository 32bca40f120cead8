package dev.biu.packages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Host;
import dev.biu.api.Option;
import dev.biu.net.TestProxy;
import dev.biu.packages.project.LockFiles;
import dev.biu.testing.TestPackage;
import dev.biu.testing.TestRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each manager is called in its own way, so each goes through the life of a project once. */
class RealManagersTest extends ManagerTestCase {

    private static final String SHOW =
            "console.log(JSON.stringify([require('a'), require('@s/tool'), ...process.argv.slice(2), process.env.OWN]))";

    @AutoClose
    final TestRegistry scoped = new TestRegistry();

    @ParameterizedTest
    @ValueSource(strings = {"npm", "pnpm@10.34.11", "pnpm@12.31.0", "yarn@1.22.22", "yarn@4.19.0", "bun@1.5.0"})
    void installsWithMavensLoginsFollowsItsLockAndRunsScripts(String name) {
        String command = name.replaceFirst("@.*", "");
        registry.publish(commonJs("a@1.0.0")).publish(commonJs("b@1.0.0")).require("Basic bWU6cHc=");
        servers.put(registry.url(), new Host.Credentials("me", "pw"));
        scoped.publish(commonJs("@s/tool@1.0.0")).require("Bearer t0ken");
        servers.put(scoped.url(), new Host.Credentials("", "t0ken"));
        // No manager looks into the folder of Maven's top-level project.
        options = options.with(Option.ROOT_DIRECTORY, home).with(Option.ENVIRONMENT_VARIABLES, Map.of("OWN", "$x"));
        environment.putAll(Map.of(
                "NODE_ENV",
                "production",
                "npm_config_userconfig",
                home.resolve("user/.npmrc").toString()));
        write("../.npmrc", "@s:registry=" + scoped.url());
        write("show.cjs", SHOW);
        keptWith(
                name,
                "'dependencies': {'a': '^1.0.0'}, 'devDependencies': {'@s/tool': '1.0.0'},"
                        + " 'scripts': {'show': 'node show.cjs', 'nested': '" + command + " run show'}");

        assertThat(manager().install()).isTrue();
        String state = manager().state();
        assertThat(run("show", "--mode", "a \"b\" $c"))
                .contains("[\"a@1.0.0\",\"@s/tool@1.0.0\",\"--mode\",\"a \\\"b\\\" $c\",\"$x\"]");
        assertThat(manager().install()).isFalse();

        registry.publish(commonJs("a@1.1.0"));
        Path lock = LockFiles.byManager(project).get(command);
        String locked = read(lock.toString());
        delete("node_modules");
        assertThat(manager().installedAt()).isEmpty();
        assertThat(manager().state()).isEqualTo(state);
        assertThat(manager().install()).isTrue();
        assertThat(run("nested")).contains("[\"a@1.0.0\",\"@s/tool@1.0.0\",\"$x\"]");

        write("package.json", read("package.json").replaceFirst("\"a\":", "\"b\": \"1.0.0\", \"a\":"));
        assertThat(errors(manager()::install)).contains("does not match package.json", command + " install");
        assertThat(read(lock.toString())).isEqualTo(locked);
        assertThat(log).noneMatch(line -> line.contains("t0ken") || line.contains("bWU6cHc"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"npm", "pnpm@10.34.11", "pnpm@12.31.0", "yarn@1.22.22", "yarn@4.19.0", "bun@1.5.0"})
    void goesThroughMavensProxy(String name) throws IOException {
        registry.publish("a@1.0.0");
        keptWith(name, "'dependencies': {'a': '1.0.0'}");
        try (TestProxy gate = new TestProxy("Basic bWU6cEB3")) {
            proxy = Optional.of(new Host.Proxy("127.0.0.1", gate.port(), new Host.Credentials("me", "p@w")));

            prepare();

            assertThat(gate.requests()).isNotEmpty();
        }
        // Yarn, too, makes the folder that biu's bundler needs.
        assertThat(project.resolve("node_modules/a/index.js")).exists();
    }

    @Test
    void blankLinesDoNotPutYarnsLockFileOutOfDate() {
        registry.publish("a@1.0.0");
        keptWith("yarn@4.19.0", "'dependencies': {'a': '1.0.0'}");
        prepare();
        String compact = read("yarn.lock").replaceAll("\\R+", "\r\n");
        write("yarn.lock", compact);

        assertThat(manager().install()).isTrue();

        assertThat(read("yarn.lock")).isEqualTo(compact);
    }

    @Test
    void yarnsOfflineMirrorIsNotShadowedByItsSharedCache() {
        registry.publish("a@1.0.0");
        keptWith("yarn@1.22.22", "'dependencies': {'a': '1.0.0'}");
        environment.remove("YARN_CACHE_FOLDER");
        environment.put("XDG_CACHE_HOME", home.resolve("shared").toString());
        write(".yarnrc", "yarn-offline-mirror \"./mirror\"\n");

        prepare();

        assertThat(project.resolve("mirror/a-1.0.0.tgz")).exists();
        assertThat(home.resolve("shared/yarn/v6")).doesNotExist();
    }

    @Test
    void theLockFileThatNpmStartsServesTheNextClone() {
        registry.publish("shared@1.0.0", "shared@2.0.0")
                .publish(TestPackage.of("a@1.0.0").needs("shared", "latest"));
        keptWith("npm", "'dependencies': {'a': '1.0.0', 'shared': '1.0.0'}");
        write(".npmrc", "omit-lockfile-registry-resolved=true");
        assertThat(manager().install()).isTrue();

        delete("node_modules");

        assertThat(manager().install()).isTrue();
    }

    private static TestPackage commonJs(String id) {
        return TestPackage.of(id).file("index.js", "module.exports = '" + id + "'");
    }
}
