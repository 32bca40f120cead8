package dev.biu.packages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.io.Json;
import dev.biu.testing.TestPackage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WebJarsTest extends PackageTestCase {

    @Test
    void findsPackagesByTheirNpmNames() throws IOException {
        webJar(
                "scoped",
                "resources/_static/core/2.0.0/package.json",
                "{'name': '@lit/core', 'version': '2.0.0'}",
                "resources/_static/core/2.0.0/sub/package.json",
                "{'name': 'inner'}");
        webJar(
                "composite",
                "resources/_static/at/ui/a/1/package.json",
                "{'name': '@ui/a'}",
                "resources/_static/at/ui/b/1/package.json",
                "{'name': '@ui/b'}");
        webJar(
                "npm",
                "resources/webjars/popperjs__core/2.1/package.json",
                "{'name': '@popperjs/core'}",
                "maven/org.webjars.npm/x/pom.xml",
                "<groupId>org.webjars.npm</groupId>");
        webJar("classic", "resources/webjars/momentjs/2.9.0/moment.js", "now");
        Packages.Prepared prepared = prepare();
        Path root = prepared.roots().get(0);

        assertThat(prepared.mavenNames())
                .containsOnly("@lit/core", "@ui/a", "@ui/b", "@popperjs/core", "moment", "momentjs");
        assertThat(root.resolve("@lit/core/sub/package.json")).exists();
        assertThat(root.resolve("moment/moment.js")).hasContent("now");
        assertThat(Json.object(Json.parse(Files.readString(root.resolve("moment/package.json")))))
                .containsEntry("main", "dist/moment.js");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void unpacksWhatMvnpmKeepsInAnInnerArchive(boolean compressed) throws IOException {
        ByteArrayOutputStream more = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(compressed ? new GZIPOutputStream(more) : more)) {
            tar.putArchiveEntry(new TarArchiveEntry("resources/_static/a/1.0.0/scss/_a.scss"));
            tar.closeArchiveEntry();
        }
        webJar(
                "a",
                Map.of(
                        ".more.tgz",
                        more.toByteArray(),
                        "resources/_static/a/1.0.0/package.json",
                        "{\"name\": \"a\"}".getBytes(UTF_8)));

        assertThat(prepare().roots().get(0).resolve("a/scss/_a.scss")).exists();
    }

    @Test
    void unpacksAgainOnlyWhenTheJarsChange() throws IOException {
        webJar("a", "resources/webjars/a/1.0.0/a.js", "one");
        Path file = prepare().roots().get(0).resolve("a/a.js");
        Files.writeString(file, "marked");
        prepare();
        assertThat(file).hasContent("marked");

        webJar("a2", "resources/webjars/a/2.0.0/a.js", "two");
        assertThat(prepare().warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).contains("holds a 2.0.0, but version 1.0.0"));
        assertThat(file).hasContent("one");
    }

    @Test
    void whatMavenProvidesIsNeitherInstalledNorRecorded() {
        webJar("a", "resources/webjars/a/1.0.0/a.js", "");
        declare("'a': '1'");
        prepare();
        declare("");
        packages().record(imports("a"), List.of());
        assertThat(registry.requests()).isEmpty();
        assertThat(json("package.json")).containsEntry("dependencies", Map.of());

        registry.publish("a@1.0.0").publish(TestPackage.of("plugin@1.0.0").peer("a", "1"));
        build("plugin");
        assertThat(installed()).containsExactly("plugin@1.0.0");
        assertThat(locked("a")).containsEntry("version", "1.0.0");
    }

    @Test
    void aDamagedJarOrAnEntryOutsideIsRefused() throws IOException {
        Path jar = webJar("a", "resources/../../../../../escaped", "");
        assertThat(refusal(this::prepare)).contains("a.jar holds an entry that would land outside");

        Files.writeString(jar, "not a zip");
        assertThat(refusal(this::prepare)).contains("a.jar: Cannot unpack this jar");
    }
}
