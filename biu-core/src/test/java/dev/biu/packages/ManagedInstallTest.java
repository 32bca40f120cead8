package dev.biu.packages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.packages.manager.PackageManager;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When a manager runs, with npm as the example. */
class ManagedInstallTest extends ManagerTestCase {

    @BeforeEach
    void needNpm() {
        registry.publish("a@1.0.0", "b@1.0.0");
        packageJson("{'dependencies': {'a': '1'}, 'scripts': {'postinstall': 'echo ran>> runs'}}");
    }

    @Test
    void theBundlersPackagesAreInstalledOnceAndNoneIsAdded() {
        prepare();
        prepare();

        assertThat(read("runs").lines()).hasSize(1);
        assertThat(manager().installedAt().orElseThrow()).isBeforeOrEqualTo(Instant.now());
        assertThat(refusal(() -> build("b"))).contains("npm add b", "the script postinstall");

        delete("node_modules/a");
        prepare();
        assertThat(installed()).containsExactly("a@1.0.0");
    }

    @Test
    void modulesOfOneWorkspaceShareAnInstall() {
        packageJson("{'workspaces': ['one', 'two'], 'scripts': {'postinstall': 'echo ran>> runs'}}");
        List<String> modules = List.of("one", "two");
        modules.forEach(name -> write(name + "/package.json", "{\"name\": \"" + name + "\"}"));

        List<CompletableFuture<Boolean>> builds = modules.stream()
                .map(name -> PackageManager.of(
                        options.with(Option.ENVIRONMENT_VARIABLES, Map.of("APP", name)), host, project.resolve(name)))
                .map(manager -> CompletableFuture.supplyAsync(manager::install, task -> new Thread(task).start()))
                .toList();

        assertThat(builds).extracting(CompletableFuture::join).containsExactlyInAnyOrder(true, false);
        assertThat(read("runs").lines()).hasSize(1);
    }

    @Test
    void whatAKilledInstallLeftIsNotTrusted() {
        preinstall("node_modules/a", "a", "1.0.0");
        write("node_modules/.biu-install", "");

        prepare();

        assertThat(read("node_modules/a/index.js")).contains("a@1.0.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "frozen", "confirm"})
    void aModeThatMayNotInstallTakesWhatIsThere(String mode) {
        depends(mode);
        assertThat(refusal(this::prepare)).contains("a is declared, but not installed", "depends=" + mode);

        preinstall("node_modules/a", "a", "1.0.0");
        prepare();
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void aFailureShowsWhatTheManagerSaid() {
        packageJson("{'dependencies': {'absent': '1'}, 'scripts': {'prepare': 'echo'}}");

        assertThat(refusal(this::prepare)).contains("Installing with npm", "404", "absent");
    }
}
