package dev.biu.bundle;

import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.MinifyOptions;
import dev.biu.api.Option;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How often esbuild is asked for the same work. Only results are kept between builds, never guesses. */
@DisabledOnOs(OS.WINDOWS)
class RepeatedWorkTest {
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
    void aBuildDoesTheSameWorkWhateverRanBefore() throws IOException {
        int first = bundlings();

        site.write("main.js", "import { open } from 'tools'; window.open2 = open;");

        assertThat(bundlings()).isEqualTo(first);
        assertThat(site.outputs()).hasSize(3);
        assertSameAsWithoutTheCache();
    }

    @Test
    void aPackageThatImportsLazilyCostsAnApplicationWithRoutesNoSecondBundle() throws IOException {
        site.write("main.js", "import { open } from 'tools'; window.routes = [open, () => import('./route')];")
                .write("route.ts", "export default 'the route';");

        assertThat(bundlings()).isEqualTo(1);
        assertThat(site.outputs()).hasSize(4);
        assertThat(site.text("main-#.js")).doesNotContain("the panel", "the route");
    }

    @Test
    void modulesThatShareAPackageOnOnePageAreBundledOnce() throws IOException {
        site.write("index.html", page(modules("main.js", "menu.js")))
                .write("menu.js", "import { open } from 'tools'; window.open2 = open;");

        assertThat(bundlings()).isEqualTo(1);
    }

    @Test
    void aTypeInACommentIsNoLazyImport() throws IOException {
        site.write("main.js", "/** @type {import('tools').Panel} */ export const panel = window.panel;");

        assertThat(bundlings()).isEqualTo(1);
    }

    @Test
    void lazyRoutesBehindAnAliasAreExpected() throws IOException {
        writeAlias()
                .write("main.js", "import { routes } from '@/routes.js'; window.routes = routes;")
                .write("routes.js", "export const routes = [() => import('@/panel.js')];")
                .write("panel.js", "export default 'seen panel';");

        assertThat(bundlings()).isEqualTo(1);
        assertThat(site.text("panel-#.js")).contains("\"seen panel\"");

        site.write("main.js", "window.routes = [];");

        assertThat(site.build().outputs()).noneMatch(file -> file.contains("panel"));
    }

    @Test
    void thatAScriptBehindAnAliasReadsNamesIsExpectedWhileItDoes() throws IOException {
        writeAlias()
                .write("main.js", "import { Shop } from '@/shop.js'; window.shop1 = new Shop();")
                .write("shop.js", "export class Shop { title = this.constructor.name }");
        assertThat(bundlings()).isEqualTo(1);

        site.write("main.js", "import { Shop } from '@/shop.js'; window.shop2 = new Shop();");

        assertThat(bundlings()).isEqualTo(1);
        assertThat(site.text("main-#.js")).contains("\"Shop\"");
        assertSameAsWithoutTheCache();

        site.with(Option.BUILD_CACHE, true).write("shop.js", "export class Shop { title = 'fixed' }");
        bundlings();

        assertThat(site.text("main-#.js")).doesNotContain("\"Shop\"");
        assertSameAsWithoutTheCache();
    }

    @Test
    void theOneOfTwoPagesThatNeedsChunksIsKnownFromTheStart() throws IOException {
        site.write("login.html", page(modules("login.js")))
                .write("login.js", "window.login = 1;")
                .write("main.js", "window.open1 = () => import('./panel.js');")
                .write("panel.js", "export default 'the panel';");

        assertThat(bundlings()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLargeChunkAndALargeClassicScriptAreMinifiedOnce(boolean maps) throws IOException {
        String library = IntStream.range(0, 3000)
                .mapToObj(i -> "window.member" + i + " = function (value) { return value + " + i + "; };\n")
                .collect(Collectors.joining());
        site.with(Option.SOURCE_MAPS, maps)
                .with(Option.MINIFY_OPTIONS, MinifyOptions.DEFAULT.with(MinifyOptions.Step.CLASSIC, true))
                .write("index.html", page("<script src=vendor.js></script>" + modules("main.js")))
                .write("vendor.js", library + "window.classic = 'in the classic script';")
                .write(PACKAGE + "panel.js", library + "export default 'in the chunk';");
        assertThat(requests()).contains("in the classic script", "in the chunk");

        site.write("main.js", "import { open } from 'tools'; window.open2 = open;");

        assertThat(requests()).doesNotContain("in the classic script", "in the chunk");
        assertSameAsWithoutTheCache();

        site.with(Option.BUILD_CACHE, true).write("vendor.js", library + "window.classic = 'in the changed script';");

        assertThat(requests()).contains("in the changed script").doesNotContain("in the chunk");
        assertThat(site.text("vendor-#.js")).contains("in the changed script");
    }

    private TestSite writeAlias() {
        return site.write("../tsconfig.json", "{\"compilerOptions\": {\"paths\": {\"@/*\": [\"./src/*\"]}}}");
    }

    private void assertSameAsWithoutTheCache() {
        Map<String, String> guessed = site.snapshot();
        assertThat(site.with(Option.BUILD_CACHE, false).clean().tryBuild().succeeded())
                .isTrue();
        assertThat(site.snapshot()).isEqualTo(guessed);
    }

    private int bundlings() throws IOException {
        return requests().split("--conditions=module,", -1).length - 1;
    }

    private String requests() throws IOException {
        Files.deleteIfExists(temporary.resolve("requests"));
        assertThat(site.clean().tryBuild().succeeded()).as("%s", site.log).isTrue();
        return Files.readString(temporary.resolve("requests"), ISO_8859_1);
    }
}
