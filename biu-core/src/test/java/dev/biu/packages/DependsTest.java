package dev.biu.packages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.biu.api.Biu;
import dev.biu.api.Option;
import dev.biu.testing.TestPackage;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole builds, with the real compilers, in each mode of the parameter depends. */
class DependsTest extends BuildTestCase {

    @BeforeEach
    void importTwoPackages() {
        registry.publish("a@1.2.0", "inner@1.0.0")
                .publish(TestPackage.of("@s/b@2.0.0")
                        .needs("inner", "1")
                        .file("sub.js", "export { default } from 'inner';"));
        script("import a from 'a';\nimport b from '@s/b/sub.js';\nconsole.log(a, b);");
    }

    @Test
    void aBuildMachineGoesOnWithTheLockFileThatTheSameBuildHasStarted() {
        registry.publish("first@1.0.0", "second@1.0.0");
        environment.put("CI", "true");
        Packages packages = packages();
        packages.prepare();

        assertThat(packages.settle(List.of(), imports("first"))).isTrue();
        assertThat(packages.settle(List.of(), imports("second"))).isTrue();
    }

    @Test
    void aBuildMachineDoesNotChangeALockFile() {
        registry.publish("first@1.0.0", "second@1.0.0");
        environment.put("CI", "true");
        assertThat(build("first")).isTrue();

        assertThat(refusal(() -> build("second"))).contains("second", "the variable CI");

        environment.put("CI", "false");
        assertThat(build("second")).isTrue();
    }

    @Test
    void autoInstallsRecordsAndThenNeedsNoNetwork() {
        assertThat(bundle()).contains("a@1.2.0", "inner@1.0.0");
        assertThat(declared("package.json")).containsOnly(entry("@s/b", "^2.0.0"), entry("a", "^1.2.0"));
        assertThat(log).contains("Installed a@1.2.0", "Installed @s/b@2.0.0");

        registry.forgetRequests();
        delete("target");
        assertThat(bundle()).contains("a@1.2.0");
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void autoReportsAnUnknownPackageOnceBesideOtherErrors() {
        script("import 'a';\nimport 'nope';\nimport './gone';");

        assertThat(failure())
                .hasSize(2)
                .anyMatch(error -> error.startsWith("src/main.ts:2:8: The package nope was not found"))
                .anyMatch(error -> error.startsWith("src/main.ts:3:8"));
        assertThat(project.resolve("package.json")).doesNotExist();
    }

    @Test
    void confirmInstallsAfterAYes() {
        depends("confirm");
        answer = Optional.of(true);

        assertThat(bundle()).contains("a@1.2.0");
        assertThat(questions).containsExactly("Install @s/b, a?");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void confirmRecordsAfterANoOrWithNobodyToAsk(boolean terminal) {
        depends("confirm");
        answer = terminal ? Optional.of(false) : Optional.empty();

        assertThat(failure()).hasSize(2).allMatch(error -> error.contains("is not installed"));
        assertThat(declared("package.json")).containsOnlyKeys("@s/b", "a");
        assertThat(installed()).isEmpty();

        answer = Optional.of(true);
        assertThat(bundle()).contains("a@1.2.0");
        assertThat(questions).containsExactly("Install @s/b, a?", "Install @s/b, a?");
    }

    @ParameterizedTest
    @CsvSource({"json, package.json", "deps/web.json, deps/web.json"})
    void jsonRecordsWhatIsInstalledAndWhatIsNot(String mode, String file) {
        depends(mode);
        preinstall("node_modules/a", "a", "1.0.0");
        write(file, "{\"dependencies\": {\"old\": \"1\"}}");

        assertThat(failure()).singleElement().asString().contains("The package @s/b is not installed");
        assertThat(declared(file)).containsOnly(entry("@s/b", "^2.0.0"), entry("a", "^1.0.0"), entry("old", "1"));
        assertThat(installed()).containsExactly("a@1.0.0");
        assertThat(project.resolve("package-lock.json")).doesNotExist();
    }

    @Test
    void aListIsExtendedByABuildThatSucceeds() {
        bundle();
        depends("deps.txt");
        write("deps.txt", "old,1\r\na,0.1");
        bundle();
        bundle();

        assertThat(read("deps.txt")).isEqualTo("old,1\r\na,0.1\r\n@s/b,2.0.0\r\n");
    }

    @Test
    void frozenBuildsAFreshCloneAndRefusesANewImport() {
        bundle();
        registry.publish("a@1.3.0", "c@1.0.0");
        delete("node_modules");
        depends("frozen");
        assertThat(bundle()).contains("a@1.2.0");

        script("import 'c';");
        assertThat(failure()).singleElement().asString().contains("The package c is not installed", "frozen");
    }

    @Test
    void noneRefusesWhatIsImportedOrDeclaredAndAbsent() {
        depends("none");
        assertThat(failure()).hasSize(2).allMatch(error -> error.contains("depends=none"));

        script("");
        declare("'a': '1'");
        assertThat(failure()).singleElement().asString().startsWith("package.json:1:19: The package a is declared");
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void recordingNeitherInstallsNorBuilds() {
        declare("'declared': '1'");
        assertThat(Biu.recordDependencies(options, host).diagnostics()).isEmpty();

        assertThat(declared("package.json"))
                .containsOnly(entry("@s/b", "^2.0.0"), entry("a", "^1.2.0"), entry("declared", "1"));
        assertThat(project.resolve("node_modules")).doesNotExist();
        assertThat(options.get(Option.OUTPUT_DIRECTORY)).doesNotExist();
    }

    @Test
    void recordingWorksOffline() {
        offline = true;
        script("import 'never-fetched';");
        depends("deps.txt");
        assertThat(Biu.recordDependencies(options, host).succeeded()).isTrue();

        assertThat(read("deps.txt")).isEqualTo("never-fetched,latest\n");
    }

    @Test
    void aSourceFolderOutsideTheProjectFindsItsPackages() {
        List.of("index.html", "main.ts").forEach(file -> write("../web/" + file, read("src/" + file)));
        options = options.with(Option.SOURCE_DIRECTORY, home.resolve("web")).with(Option.ROOT_DIRECTORY, home);

        assertThat(bundle()).contains("a@1.2.0");
        assertThat(bundle()).contains("a@1.2.0");
    }
}
