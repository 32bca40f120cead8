package dev.biu.build.inplace;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.stylesheet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.BuildResult;
import dev.biu.api.Host;
import dev.biu.api.InPlace;
import dev.biu.api.InPlace.Filtering;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.io.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Builds after a clean that do not list the application's folders, and the changes that must make them. */
class PlanCacheTest extends AppTestCase {

    private static final List<String> FILES = List.of("a.js", "b.js", "lib/b.js", "lib/deep/c.js", "a.css", "a.svg");

    @BeforeEach
    void addFiles() {
        site.keepResultsIn(site.root.resolveSibling("results")).with(Option.BUILD_CACHE, true);
        StringBuilder template = new StringBuilder(stylesheet("/a.css"));
        FILES.forEach(file -> template.append("<a href=\"/" + file + "\"></a>"));
        write("templates/a.html", template.toString(), "static/a.js", SCRIPT, "static/a.svg", image(1));
        write("static/a.css", "p {\n  background: url(a.svg);\n}\n");
    }

    @Test
    void givesTheSameFilesAndOutputsAsAScan() throws IOException {
        List<BuildResult.Output> outputs = site.tryBuild().outputs();
        Map<String, String> files = snapshot();
        String summary = site.logText().replaceFirst(" \\(\\d+ ms", "");

        buildUntilTheScanIsSkipped();

        assertThat(site.clean().tryBuild().outputs()).isEqualTo(outputs);
        assertThat(snapshot()).isEqualTo(files).containsKey("static/a.svg");
        assertThat(site.logText().replaceFirst(" \\(\\d+ ms", "")).isEqualTo(summary);
    }

    @Test
    void followsRandomChanges() throws IOException {
        Random random = new Random(18);
        for (int round = 0; round < 25; round++) {
            buildUntilTheScanIsSkipped();
            String name = "static/" + FILES.get(random.nextInt(FILES.size()));
            Path file = resources.resolve(name);
            int change = Files.exists(file) ? random.nextInt(4) : 0;
            if (change == 0) {
                write(name, "/* " + round + " */\n");
            } else if (change == 1) {
                Folders.delete(name.contains("lib") ? file.getParent() : file);
            } else if (change == 2) {
                Files.move(file, resources.resolve("static/b.js"), StandardCopyOption.REPLACE_EXISTING);
            } else {
                // As rsync leaves it: the same size and time, and other bytes.
                FileTime saved = Files.getLastModifiedTime(file);
                Files.writeString(file, Files.readString(file).replace('1', '2').replace("sum", "all"));
                Files.setLastModifiedTime(file, saved);
            }
            assertSameAsWithoutCache();
        }
    }

    @Test
    void anOutputIsAsNewAsASourceThatWasOnlyTouched() throws IOException {
        buildUntilTheScanIsSkipped();
        FileTime later = FileTime.from(Instant.now().plusSeconds(3600));
        Files.setLastModifiedTime(resources.resolve("static/a.js"), later);

        assertThat(skipsTheScan()).isTrue();
        assertThat(Files.getLastModifiedTime(classes.resolve("static/a.js"))).isGreaterThanOrEqualTo(later);
    }

    @Test
    void followsWhatCompiledFilesImportAndTheBundledSite() throws IOException {
        write("templates/b.html", modules("/main.ts", "/site.ts"), "static/main.ts", "import '../shared.ts'");
        write("shared.ts", "console.log('first')");
        site.write("main/frontend/site.ts", "console.log('site')");
        buildUntilTheScanIsSkipped();

        write("shared.ts", "console.log('second')");
        assertSameAsWithoutCache();
        buildUntilTheScanIsSkipped();
        site.write("main/frontend/site.ts", "console.log('a.js' == name)");
        assertSameAsWithoutCache();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void seesAFileBecomeALinkAndALinkComeToLife() throws IOException {
        buildUntilTheScanIsSkipped();
        Path script = resources.resolve("static/a.js");
        Files.createSymbolicLink(script, Files.move(script, site.root.resolve("a.js")));
        assertSameAsWithoutCache();
        assertThat(classes.resolve("static/a.js")).doesNotExist();

        Files.delete(script);
        Files.createSymbolicLink(resources.resolve("static/b.js"), site.root.resolve("b.js"));
        assertThatEveryBuildScans();
        Files.writeString(site.root.resolve("b.js"), SCRIPT);
        assertSameAsWithoutCache();
        assertThat(masked("templates/a.html")).contains("\"/b.js?v=#\"");
    }

    @Test
    void seesAnotherFolderSupplyTheSamePath() throws IOException {
        Path generated = Files.createDirectories(site.root.resolve("generated/static"));
        packageWith(
                copy(List.of(), List.of(), Filtering.NONE),
                new InPlace.Copy(generated.getParent(), classes, List.of(), List.of(), Filtering.NONE));
        assertThatEveryBuildScans();

        Files.writeString(generated.resolve("a.js"), "other");
        assertSameAsWithoutCache();
        assertThat(built("templates/a.html")).contains("\"/a.js\"");
    }

    /** A folder's stamp is trusted only once the clock has moved on from it. */
    private void buildUntilTheScanIsSkipped() {
        Instant end = Instant.now().plusSeconds(30);
        while (!skipsTheScan()) {
            assertThat(Instant.now()).as("every build scans").isBefore(end);
        }
    }

    private void assertThatEveryBuildScans() {
        // Longer than any stamp of a file system with fine times takes to be trusted.
        Instant end = Instant.now().plusMillis(200);
        for (int later = 0; later < 2; later += Instant.now().isAfter(end) ? 1 : 0) {
            assertThat(skipsTheScan()).isFalse();
        }
    }

    private boolean skipsTheScan() {
        List<String> lines = new ArrayList<>();
        BuildResult result = Biu.bundle(site.clean().options(), new Host() {
            @Override
            public synchronized void log(Level level, String line) {
                lines.add(line);
            }

            @Override
            public Map<String, String> environment() {
                return site.environment();
            }
        });
        assertThat(result.diagnostics()).isEmpty();
        return lines.stream().anyMatch(line -> line.contains("not listed again"));
    }

    private void assertSameAsWithoutCache() throws IOException {
        site.clean().build();
        Map<String, String> cached = snapshot();
        site.with(Option.BUILD_CACHE, false).clean().build();
        assertThat(cached).isEqualTo(snapshot());
        site.with(Option.BUILD_CACHE, true);
    }
}
