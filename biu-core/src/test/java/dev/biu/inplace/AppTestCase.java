package dev.biu.inplace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.InPlace;
import dev.biu.api.InPlace.Folder;
import dev.biu.api.Option;
import dev.biu.api.TemplateDirectory;
import dev.biu.source.SitePaths;
import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an application with its files in {@code static} and its templates in {@code templates}. */
abstract class AppTestCase {

    static final String SCRIPT =
            "// adds up\nfunction total(prices) {\n  return prices.reduce(function (sum, price) { return sum + price; }, 0);\n}\n";

    TestSite site;
    Path resources;
    Path classes;

    @BeforeEach
    void createApplication(@TempDir Path temporary) throws IOException {
        site = new TestSite(Files.createDirectory(temporary.toRealPath().resolve("my C# shop (1)")));
        resources = site.root.resolve("src/main/resources");
        classes = site.root.resolve("target/classes");
        Files.createDirectories(resources.resolve("templates"));
        site.with(Option.SOURCE_DIRECTORY, Files.createDirectories(site.root.resolve("src/main/frontend")))
                .with(Option.OUTPUT_DIRECTORY, classes.resolve("META-INF/resources"))
                .with(
                        Option.TEMPLATE_DIRECTORIES,
                        List.of(new TemplateDirectory(resources.resolve("templates"), classes.resolve("templates"))));
        site.with(Option.IN_PLACE, InPlace.of(List.of(served())));
    }

    final Folder served() {
        return new Folder(resources.resolve("static"), classes.resolve("static"));
    }

    /** Writes files below the resource folder: each path is followed by its text. */
    final void write(String... pathsAndTexts) {
        for (int i = 0; i < pathsAndTexts.length; i += 2) {
            site.write("main/resources/" + pathsAndTexts[i], pathsAndTexts[i + 1]);
        }
    }

    final String built(String path) {
        try {
            return Files.readString(classes.resolve(path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns an output with each version written as {@code v=#}, and each hash in a name as {@code -#}. */
    final String masked(String path) {
        return TestSite.withoutHashes(built(path)).replaceAll("v=(?!\\d{8}&)[a-z0-9]{8}\\b", "v=#");
    }

    /** Returns all that would be packaged. */
    final Map<String, String> snapshot() throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(classes)) {
            all.filter(Files::isRegularFile)
                    .map(file -> SitePaths.between(classes, file))
                    .forEach(path -> files.put(path, built(path)));
        }
        return files;
    }

    final void assertSameAsCleanBuild() throws IOException {
        Map<String, String> incremental = snapshot();
        try (Stream<Path> all = Files.walk(site.root.resolve("target"))) {
            all.sorted(Comparator.reverseOrder())
                    .forEach(file -> assertThat(file.toFile().delete()).isTrue());
        }
        site.build();
        assertThat(incremental).isEqualTo(snapshot());
    }

    /** Opens a page below a context path, and waits until {@code window.result} has this JSON. */
    final void shows(String page, String json) {
        try (Tab tab = Browser.open(classes.resolve("static"), "/shop/", "/shop/" + page)) {
            tab.expect("window.result", json.replace('\'', '"'));
        }
    }
}
