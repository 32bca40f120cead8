package dev.biu.packages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.io.Json;
import dev.biu.testing.TestPackage;
import dev.biu.testing.TestRegistry;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LockFileTest extends PackageTestCase {

    @BeforeEach
    void installOnce() {
        registry.publish("b@1.0.0")
                .publish(TestPackage.of("a@1.0.0").needs("b", "^1.0.0").with("license", "MIT"));
        packageJson("{'name': 'site', 'dependencies': {'a': '^1.0.0'}}");
        prepare();
        registry.publish("a@1.1.0", "a@2.0.0", "b@1.1.0", "c@1.0.0").forgetRequests();
    }

    @Test
    void isLaidOutAsNpmDoes() {
        assertThat(read("package-lock.json")
                        .replaceAll("sha512-[^\"]+", "DIGEST")
                        .replace(registry.url(), "URL/"))
                .isEqualTo("""
                        {
                          "name": "site",
                          "lockfileVersion": 3,
                          "requires": true,
                          "packages": {
                            "": {
                              "name": "site",
                              "dependencies": {
                                "a": "^1.0.0"
                              }
                            },
                            "node_modules/a": {
                              "version": "1.0.0",
                              "resolved": "URL/a/-/a-1.0.0.tgz",
                              "integrity": "DIGEST",
                              "license": "MIT",
                              "dependencies": {
                                "b": "^1.0.0"
                              }
                            },
                            "node_modules/b": {
                              "version": "1.0.0",
                              "resolved": "URL/b/-/b-1.0.0.tgz",
                              "integrity": "DIGEST"
                            }
                          }
                        }
                        """);
    }

    @Test
    void withEverythingInstalledNothingIsAskedOrWritten() {
        Map<String, String> before = snapshot();
        build();
        delete("../cache");
        build();

        assertThat(registry.requests()).isEmpty();
        assertThat(snapshot()).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "frozen"})
    void aFreshCloneGetsExactlyWhatIsLocked(String mode) {
        Map<String, String> before = snapshot();
        List.of("node_modules", "target", "../cache").forEach(this::delete);
        depends(mode);
        prepare();

        assertThat(snapshot()).isEqualTo(before);
        assertThat(registry.requests()).allMatch(request -> request.path().endsWith(".tgz"));
    }

    @Test
    void restoresAPackageThatWasDeletedOrIsOfAnotherVersion() {
        delete("node_modules/b");
        prepare();
        assertThat(installed()).containsExactly("a@1.0.0", "b@1.0.0");

        preinstall("node_modules/b", "b", "1.1.0");
        preinstall("node_modules/a/node_modules/b", "b", "0.1.0");
        prepare();
        assertThat(installed()).containsExactly("a@1.0.0", "b@1.0.0");
    }

    @Test
    void aPackageThatMisstatesItsVersionIsInstalledOnce() {
        registry.publish(TestPackage.of("odd@1.0.0").file("package.json", "{\"version\": \"1.0.1\"}"));
        build("odd");
        delete("../cache");
        registry.forgetRequests();
        prepare();

        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void anEditOfPackageJsonChangesOnlyWhatItMust() {
        declare("'a': '1', 'c': '1'");
        prepare();
        assertThat(installed()).containsExactly("a@1.0.0", "b@1.0.0", "c@1.0.0");

        preinstall("node_modules/mine", "mine", "0.1.0");
        declare("'a': '2'");
        prepare();
        assertThat(installed()).containsExactly("a@2.0.0", "mine@0.1.0");
        assertThat(Json.object(json("package-lock.json").get("packages"))).containsOnlyKeys("", "node_modules/a");
    }

    @Test
    void followsAChangeToATagOrAnotherPackage() {
        declare("'a': 'latest'");
        prepare();
        assertThat(installed()).containsExactly("a@2.0.0");

        declare("'a': 'npm:c@1'");
        prepare();
        assertThat(read("node_modules/a/index.js")).contains("c@1.0.0");

        declare("'a': '1.0.0'");
        prepare();
        assertThat(read("node_modules/a/index.js")).contains("a@1.0.0");
    }

    @Test
    void staysAtVersionTwoWithItsOlderSection() {
        write(
                "package-lock.json",
                read("package-lock.json")
                        .replace("Version\": 3", "Version\": 2")
                        .replace("\n", "\r\n"));
        build("c");

        assertThat(json("package-lock.json")).containsEntry("lockfileVersion", 2);
        Map<String, Object> legacy = Json.object(json("package-lock.json").get("dependencies"));
        assertThat(legacy).containsOnlyKeys("a", "b", "c");
        assertThat(Json.object(legacy.get("a")))
                .containsEntry("version", "1.0.0")
                .containsEntry("requires", Map.of("b", "^1.0.0"));
        assertThat(read("package-lock.json")).endsWith("}\r\n");
    }

    @Test
    void keepsTheVersionsOfVersionOne() {
        delete("node_modules");
        write(
                "package-lock.json",
                "{\"lockfileVersion\": 1, \"dependencies\": {\"a\": {\"version\": \"1.0.0\"}, \"b\": {\"version\": \"1.0.0\"}}}");
        prepare();

        assertThat(installed()).containsExactly("a@1.0.0", "b@1.0.0");
        assertThat(json("package-lock.json")).containsEntry("lockfileVersion", 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\"resolved\": \"https://registry.npmjs.org/$1\","})
    void anAddressThatIsAbsentOrOnNpmjsMeansTheConfiguredRegistry(String address) {
        String lock = read("package-lock.json").replaceAll("\"resolved\": \"http://[^/]+/([^\"]+)\",", address);
        write("package-lock.json", lock);
        List.of("node_modules", "../cache").forEach(this::delete);
        prepare();

        assertThat(registry.requests())
                .extracting(TestRegistry.Request::path)
                .containsExactlyInAnyOrder("/a/-/a-1.0.0.tgz", "/b/-/b-1.0.0.tgz");
        assertThat(read("package-lock.json")).isEqualTo(lock);
    }

    @Test
    void followsNpmsSettingsForAddressesAndRanges() {
        write(".npmrc", "omit-lockfile-registry-resolved=true\nsave-exact=true");
        build("c");

        assertThat(locked("c")).containsOnlyKeys("version", "integrity");
        assertThat(read("package.json")).contains("\"c\": \"1.0.0\"");
    }

    @Test
    void frozenRefusesAnyMismatch() {
        depends("frozen");
        assertThat(refusal(() -> build("c")))
                .contains("src/main.ts:1:8: The package c is not installed", "depends=frozen");
        declare("'a': '^2', 'c': '1'");
        assertThat(refusal(this::prepare))
                .contains("does not match package.json on a", "does not match package.json on c");
        declare("");
        assertThat(refusal(this::prepare)).contains("does not match package.json on a");
        declare("'c': '1'");
        delete("package-lock.json");
        assertThat(refusal(this::prepare)).contains("there is no package-lock.json");
        assertThat(registry.requests()).isEmpty();
    }

    @Test
    void offlineTheCacheServesWithOrWithoutALockFile() {
        offline = true;
        delete("node_modules");
        prepare();
        assertThat(installed()).containsExactly("a@1.0.0", "b@1.0.0");

        List.of("node_modules", "package-lock.json").forEach(this::delete);
        prepare();
        assertThat(installed()).containsExactly("a@1.0.0", "b@1.0.0");
        assertThat(refusal(() -> build("c"))).contains("Cannot download c", "the build is offline");
        assertThat(registry.requests()).isEmpty();
    }
}
