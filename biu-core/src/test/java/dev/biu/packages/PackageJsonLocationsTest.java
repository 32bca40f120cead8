package dev.biu.packages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.io.Json;
import dev.biu.testing.TestPackage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PackageJsonLocationsTest extends PackageTestCase {

    @BeforeEach
    void publish() {
        registry.publish("a@1.0.0", "b@1.0.0");
    }

    @Test
    void aPackageJsonAmongTheSourcesCountsOnceOneOfItsPackagesIsImported() {
        write("src/package.json", "{\"dependencies\": {\"a\": \"1\"}}");
        assertThat(build()).isFalse();
        assertThat(registry.requests()).isEmpty();

        assertThat(build("a")).isTrue();
        assertThat(build("b")).isTrue();
        assertThat(Json.object(json("src/package.json").get("dependencies"))).containsOnlyKeys("a", "b");
        assertThat(project.resolve("src/node_modules/a")).exists();
        assertThat(project.resolve("package.json")).doesNotExist();
        assertThat(packages().inputs())
                .contains(project.resolve("src/package-lock.json"), project.resolve("package.json"));
    }

    @Test
    void modulesShareThePackageJsonOfTheirTopLevelProject() {
        write("../package.json", "{\"dependencies\": {\"a\": \"1\"}}");
        options = options.with(Option.ROOT_DIRECTORY, home);
        build("b");

        assertThat(Json.object(json("../package.json").get("dependencies"))).containsOnlyKeys("a", "b");
        assertThat(home.resolve("node_modules/a")).exists();
        assertThat(snapshot()).containsOnlyKeys("");
    }

    @Test
    void nothingAboveTheTopLevelProjectIsWritten() {
        write("../package.json", "{}");
        build("a");

        assertThat(read("../package.json")).isEqualTo("{}");
        assertThat(read("package.json")).isEqualTo("{\n  \"dependencies\": {\n    \"a\": \"^1.0.0\"\n  }\n}\n");
    }

    @Test
    void aNewPackageComesInTheVersionThatItsPeersAllow() {
        registry.publish("a@2.0.0")
                .publish(TestPackage.of("a-dom@1.0.0").peer("a", "1"))
                .publish(TestPackage.of("a-dom@2.0.0").peer("a", "2"));
        declare("'a': '1'");
        build("a-dom");

        assertThat(installed()).containsExactlyInAnyOrder("a@1.0.0", "a-dom@1.0.0");
    }
}
