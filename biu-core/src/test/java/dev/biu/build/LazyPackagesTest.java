package dev.biu.build;

import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class LazyPackagesTest {
    private static final String PACKAGE = "../node_modules/tools/";

    @TempDir
    Path temporary;

    private TestSite site;

    @BeforeEach
    void writeSite() throws IOException {
        site = new TestSite(Files.createDirectory(temporary.toRealPath().resolve("site")))
                .keepResultsIn(temporary.resolve("results"))
                .write("index.html", page(modules("main.js")))
                .write("main.js", "import { open } from 'tools'; window.open1 = open;")
                .write(PACKAGE + "package.json", "{\"name\": \"tools\", \"type\": \"module\"}")
                .write(PACKAGE + "index.js", "export const open = () => import('./panel.js');")
                .write(PACKAGE + "panel.js", "export default 'the panel';");
        // The real esbuild, with a copy of what it is asked.
        site.wrapEsbuild(
                temporary.resolve("esbuild"), "tee -a '" + temporary.resolve("requests") + "' | \"$esbuild\" \"$@\"");
    }

    @Test
    void theNextBuildBundlesOnce() throws IOException {
        assertThat(bundlings()).isEqualTo(2);

        site.write("main.js", "import { open } from 'tools'; window.open2 = open;");

        assertThat(bundlings()).isEqualTo(1);
        assertThat(site.outputs()).hasSize(3);
        assertSameAsWithoutTheCache();
    }

    @Test
    void aPackageThatNoLongerImportsLazilyIsBuiltAsIfItNeverHad() throws IOException {
        bundlings();

        site.write(PACKAGE + "index.js", "export const open = () => false && import('./panel.js');");

        assertThat(bundlings()).isEqualTo(1);
        assertThat(site.outputs()).hasSize(2);
        assertSameAsWithoutTheCache();
    }

    @Test
    void aGuessThatTheBundleDoesNotBearOutIsTakenBack() throws IOException {
        bundlings();

        site.write("main.js", "new Worker('worker.js', { type: 'module' });")
                .write("worker.js", "import { open } from 'tools'; self.open1 = open;");

        int withGuess = bundlings();

        assertSameAsWithoutTheCache();
        assertThat(withGuess).isGreaterThan(bundlings());
    }

    @Test
    void aTypeInACommentIsNoLazyImport() throws IOException {
        site.write("main.js", "/** @type {import('tools').Panel} */ export const panel = window.panel;");

        assertThat(bundlings()).isEqualTo(1);
    }

    private void assertSameAsWithoutTheCache() {
        Map<String, String> guessed = site.snapshot();
        assertThat(site.with(Option.BUILD_CACHE, false).clean().build().snapshot())
                .isEqualTo(guessed);
    }

    private int bundlings() throws IOException {
        Files.deleteIfExists(temporary.resolve("requests"));
        site.clean().build();
        return Files.readString(temporary.resolve("requests"), ISO_8859_1).split("--metafile", -1).length - 1;
    }
}
