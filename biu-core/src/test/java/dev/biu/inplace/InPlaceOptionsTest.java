package dev.biu.inplace;

import static dev.biu.testing.TestSite.page;
import static dev.biu.testing.TestSite.stylesheet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.MinifyOptions;
import dev.biu.api.Option;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The parameters that apply to files in place, and the warnings about them. */
class InPlaceOptionsTest extends AppTestCase {
    @BeforeEach
    void addFiles() {
        write("static/index.html", page(stylesheet("a.css"), "<p>x</p><script src=\"js/a.js\"></script>"));
        write("static/js/a.js", SCRIPT + "window.result = [total([1, 2]), getComputedStyle(document.body).top];");
        write("static/a.css", "body {\n  position: relative;\n  top: 7px;\n}\n");
    }

    @Test
    void integrityIsThatOfTheFinalBytes() {
        site.with(Option.INTEGRITY, true).with(Option.SOURCE_MAPS, true).build();

        assertThat(built("static/index.html").split("integrity=\"sha384-")).hasSize(3);
        shows("index.html", "[3, '7px']");
    }

    @Test
    void sourceMapsLeadToTheFilesAsWritten() {
        site.with(Option.SOURCE_MAPS, true).build();

        assertThat(built("static/js/a.js")).endsWith("\n//# sourceMappingURL=a.js.map");
        assertThat(built("static/js/a.js.map")).contains("adds up", "\"a.js\"");
        assertThat(built("static/a.css")).endsWith("/*# sourceMappingURL=a.css.map */");
        assertThat(built("static/a.css.map")).contains("top: 7px");
    }

    @Test
    void compressedCopiesHoldTheFinalBytes() throws IOException {
        write("templates/a.html", "<p>private</p>");
        site.set(Option.PRECOMPRESS, "gzip").build();

        for (String path : List.of("static/index.html", "static/js/a.js", "static/a.css")) {
            try (InputStream in = new GZIPInputStream(Files.newInputStream(classes.resolve(path + ".gz")))) {
                assertThat(in).hasContent(built(path));
            }
        }
        assertThat(classes.resolve("templates/a.html.gz")).doesNotExist();
    }

    @Test
    void onlyTheOptionClassicRenamesAndNeedsAnEngine() {
        String cache =
                site.variables.put("BIU_CACHE", site.root.resolve("no-engines").toString());
        site.build();
        assertThat(built("static/js/a.js")).contains("prices");
        assertThat(site.root.resolve("no-engines/engines")).doesNotExist();

        site.variables.compute("BIU_CACHE", (name, value) -> cache);
        site.with(Option.MINIFY_OPTIONS, MinifyOptions.DEFAULT.with(MinifyOptions.Step.CLASSIC, true))
                .build();
        assertThat(built("static/js/a.js")).doesNotContain("prices");
        shows("index.html", "[3, '7px']");
    }

    @Test
    void aParameterWithoutEffectIsAWarning() {
        assertThat(site.set(Option.HASH_QUERY, "true")
                        .set(Option.TARGET, "es2015")
                        .warnings())
                .contains("hashQuery has no effect", "target has no effect");
    }

    @Test
    void aNearMatchShowsThatAReferenceIsDead() throws IOException {
        Path jar = site.root.resolve("kit.jar");
        try (FileSystem zip = FileSystems.newFileSystem(jar, Map.of("create", "true"))) {
            Files.createDirectories(zip.getPath("META-INF/resources/webjars/kit/2.0.0"));
        }
        write("static/js/new.ts", "", "static/img/logo.svg", "", "templates/a.html", """
                <script th:src="@{/js/A.js}"></script>
                <script src="/js/new.js"></script><script src="/js/a.ts"></script>
                <img src="/img/logo.png"><script src="/webjars/kit/1.0.0/kit.js"></script>
                <script src="/from/a/controller.js"></script><script src="/webjars/kit/2.0.0/kit.js"></script>
                """);

        String warnings = site.with(Option.WEB_JARS, List.of(jar)).warnings();

        assertThat(warnings)
                .contains("templates/a.html:1:19: Cannot find \"/js/A.js\"", "There is js/a.js")
                .contains("Did you mean js/new.ts?", "Did you mean js/a.js?", "Did you mean img/logo.svg?")
                .contains("version 2.0.0 of the WebJar kit");
        assertThat(warnings.split("Cannot find")).hasSize(6);
    }
}
