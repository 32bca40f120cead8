package dev.biu.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class SvelteTest extends CompilerTestCase {
    private static final String MAIN =
            "import { mount } from 'svelte'; import App from './App.svelte'; mount(App, { target: app });";
    private static final String CONFIG = """
            import { vitePreprocess } from "@sveltejs/vite-plugin-svelte";
            const shout = { markup: ({ content }) => ({ code: content.replace("QUIET", "loud!") }) };
            export default { preprocess: [vitePreprocess(), shout] };
            """;

    @Test
    void aComponentWithoutCodeLeavesNoPathOfThisMachineInTheSourceMap() {
        site.write("main.js", MAIN)
                .write("App.svelte", "<p>text</p>")
                .with(Option.SOURCE_MAPS, true)
                .build();

        assertThat(site.text("main-#.js.map")).contains("App.svelte").doesNotContain("sourceMappingURL=data:");
    }

    @Test
    void componentsRunWithPreprocessorsModulesAndPackages() {
        site.write("main.js", MAIN)
                .write("../svelte.config.js", CONFIG)
                .write("../node_modules/badge/package.json", "{\"exports\": {\".\": {\"svelte\": \"./Badge.svelte\"}}}")
                .write(
                        "../node_modules/badge/Badge.svelte",
                        "<b>badge</b><style lang=less>@n: 5; b { order: @n }</style>")
                .write("count.svelte.ts", "export const count: { n: number } = $state({ n: 1 });")
                .write("_ink.scss", "$ink: rgb(1, 2, 3);")
                .write("App.svelte", """
                        <script lang="ts">
                          import Badge from "badge";
                          import { count } from "./count.svelte";
                          setTimeout((): number => count.n++);
                        </script>
                        <p>{count.n} QUIET</p><Badge />
                        <style lang="scss">@use "ink"; p { color: ink.$ink }</style>
                        """)
                .build()
                .shows(
                        "index.html",
                        "[app.textContent, style('p'), style('b', 'order')]",
                        "['2 loud!badge', 'rgb(1, 2, 3)', '5']");

        site.write("_ink.scss", "$ink: #456;").build();
        assertThat(site.text("main-#.css")).contains("#456");
    }

    @Test
    void errorsAndWarningsPointIntoTheComponent() {
        site.write("main.js", "import './A.svelte'; import './B.svelte'; import './C.svelte'; import './d.svelte.ts';")
                .write("../svelte.config.js", CONFIG)
                .write("A.svelte", "<style lang=scss>\n\n\n$a: 1;\n</style>\n<p>{1 +}</p>")
                .write("B.svelte", "<p>x</p>\n<style lang=scss>\np { color: $nope }</style>")
                .write("C.svelte", "\n<img src=\"https://example.org/a.png\">")
                .write("d.svelte.ts", "\nconst = 1;");

        assertThat(site.errors())
                .contains("A.svelte:6:8: Unexpected token")
                .contains("B.svelte:3:12: Undefined variable")
                .contains("C.svelte:2:1: `<img>` element should have an alt attribute")
                .contains("d.svelte.ts:2:7: Expected identifier");
    }

    @Test
    void postCssRunsOnceAndBeforeSvelteScopes() {
        site.write("main.js", MAIN)
                .write("../postcss.config.cjs", """
                        module.exports = { plugins: [{ postcssPlugin: "own", Once(root) {
                          root.walkRules((rule) => { rule.selector = rule.selector.replace("%title", ".card-title"); });
                          root.walkDecls("order", (each) => { each.value = String(2 * each.value); });
                        } }] };
                        """)
                .write("parts/b.css", "p { order: 3; background: url(b.svg) }")
                .write("parts/b.svg", TestSite.image(1))
                .write("Inner.svelte", "<b>y</b><style lang=scss>$n: 4; b { order: $n }</style>")
                .write("App.svelte", """
                        <script>import Inner from "./Inner.svelte";</script>
                        <p class="card-title">x</p><Inner />
                        <style lang="postcss">@import "./parts/b.css"; %title { color: rgb(4, 4, 4) }</style>
                        """)
                .build()
                .shows(
                        "index.html",
                        "[style('p'), style('p', 'order'), style('b', 'order')]",
                        "['rgb(4, 4, 4)', '6', '8']");
        assertThat(site.text("main-#.css")).contains(site.path("parts/b-#.svg"));

        site.write("App.svelte", "<p>x</p>\n<style>\np { color: red\n</style>");
        assertThat(site.errors()).contains("App.svelte:3:1: Unclosed block");
    }

    @Test
    void version4TakesTypeScriptWithoutAConfiguration() throws IOException {
        Files.createSymbolicLink(
                Files.createDirectory(site.root.resolve("node_modules")).resolve("svelte"),
                site.root.resolveSibling("node_modules/svelte4"));
        site.write("main.js", "import App from './App.svelte'; new App({ target: app });")
                .write("App.svelte", "<script lang=\"ts\">let n: number = 4</script><p>{n}</p>")
                .build()
                .shows("index.html", "app.innerText", "'4'");
    }
}
