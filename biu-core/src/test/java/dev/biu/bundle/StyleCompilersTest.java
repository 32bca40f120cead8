package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.page;
import static dev.biu.testing.TestSite.stylesheet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.pipeline.Pipeline;
import dev.biu.testing.TestSite;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Less, PostCSS, Tailwind 3 and SVGR. */
class StyleCompilersTest extends CompilerTestCase {

    @Test
    void lessFollowsImportsAndMovesTheirUrls() {
        site.write("index.html", page(stylesheet("a.less") + "<link rel=\"stylesheet/less\" href=\"raw.less\">", ""))
                .write("a.less", "@import './parts/ink'; @import '~theme'; p { .ink(@n); }")
                .write("parts/ink.less", ".ink(@n) { order: @n; background: url(b.svg) }")
                .write("parts/b.svg", image(1))
                .write("raw.less", "@left: for-the-browser;")
                .write("../node_modules/theme/package.json", "{\"less\": \"main.less\"}")
                .write("../node_modules/theme/main.less", "@n: 7;")
                .build();
        assertThat(TestSite.withoutHashes(site.text("a-#.css"))).contains("order:7", "url(parts/b-#.svg)");
        assertThat(site.text("raw.less")).isEqualTo("@left: for-the-browser;");

        site.write("parts/ink.less", ".ink(@n) { order: @n }\nb { order: @nope }");
        assertThat(site.errors()).contains("src/parts/ink.less:2:12: variable @nope is undefined");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            postcss.config.ts  | import prefix from "autoprefixer"; export default { plugins: [prefix()] as object[] };
            postcss.config.cjs | module.exports = () => ({ plugins: [require("autoprefixer")] });
            .postcssrc         | { "plugins": { "autoprefixer": {}, "cssnano": false } }
            package.json       | { "postcss": { "plugins": ["autoprefixer"] } }
            """)
    void aNewPostCssConfigurationAppliesToImportedFilesToo(String file, String text) {
        site.write("main.js", "import './a.css';")
                .write("../.browserslistrc", "firefox 60")
                .write("a.css", "@import './parts/b.css' layer(low) print; a { order: 1 }")
                .write(
                        "parts/b.css",
                        "@import url(https://example.org/c.css); b { user-select: none; mask: url(b.svg) }")
                .write("parts/b.svg", image(1))
                .build();

        site.write("../" + file, text).build();

        assertThat(TestSite.withoutHashes(site.text("main-#.css")))
                .startsWith("@import")
                .contains("@media print{@layer low{b{-moz-user-select:none", "url(parts/b-#.svg)");
    }

    @Test
    void theCacheFollowsTheVariablesAndFilesThatAConfigurationReadsByItself() {
        site.keepResultsIn(site.root.resolve(".results"))
                .write("main.js", "import './a.css';")
                .write("a.css", "a { order: 1 }")
                .write("../order.txt", "2")
                .write("../postcss.config.cjs", """
                        const order = require('node:fs').readFileSync(__dirname + '/order.txt', 'utf8') + (process.env.DIGIT ?? '');
                        module.exports = { plugins: [{ postcssPlugin: 'own', Once: (root) => root.walkDecls((each) => { each.value = order; }) }] };
                        """)
                .build();
        assertThat(site.clean().build().logText()).contains("from the build cache");
        site.variables.put("DIGIT", "5");
        assertThat(site.build().text("main-#.css")).contains("order:25");
        assertThat(site.write("../order.txt", "3").clean().build().text("main-#.css"))
                .contains("order:35");
    }

    @ParameterizedTest
    @CsvSource({
        "OTHER, 'Number(Object.hasOwn(process.env, `SHOP`))'",
        "SHOP, structuredClone({ all: [process.env] }).all[0].SHOP"
    })
    void aVariableCountsHoweverItIsRead(String first, String order) {
        withOrder("", order).variables.put(first, "0");
        site.build();
        assertThat(site.text("main-#.css")).contains("order:0");

        site.variables.put("SHOP", "1");

        assertThat(site.clean().build().text("main-#.css")).contains("order:1");
    }

    @Test
    void listingTheVariablesReadsNoValue() {
        site.variables.put("JOB_NUMBER", "1");
        withOrder("", "Object.keys(process.env).length").build();
        site.variables.put("JOB_NUMBER", "2");

        assertThat(site.clean().build().logText()).contains("from the build cache");
    }

    @Test
    void aPluginMayLoadANativeAddonAndMakeFunctionsFromText() {
        withOrder(
                        "import { parseSync } from 'oxc-parser';",
                        "new Function('tree', 'return tree.body.length')(parseSync('a.js', 'let a; let b; a = b').program)")
                .build();

        assertThat(site.text("main-#.css")).contains("order:3");
    }

    @ParameterizedTest
    @CsvSource({"commonjs, made(), named", "module, made.default(), made.named"})
    void aConfigurationSeesCommonJsPackagesAsItsKindOfModuleDoes(String type, String call, String named) {
        site.write("../package.json", "{\"type\": \"" + type + "\"}")
                .write("../node_modules/old/index.js", """
                        Object.defineProperty(exports, '__esModule', { value: true });
                        exports.default = () => 'plugin';
                        Object.defineProperty(exports, 'optional', { enumerable: true, get: () => require('absent') });
                        for (const name of ['named']) exports[name] = 'computed';""")
                .write("../node_modules/tools/package.json", "{\"version\": \"1.2.3\"}")
                .write("../node_modules/tools/pick.js", "module.exports = () => 'file'")
                .write("../node_modules/tools/deep/index.js", "exports.where = 'folder'");

        withOrder("""
                import made, { named } from 'old';
                import pick from 'tools/pick';
                import { where } from 'tools/deep';
                import manifest from 'tools/package.json';""", "`'${[%s, %s, pick(), where, manifest.version]}'`".formatted(call, named))
                .build();

        assertThat(site.text("main-#.css")).contains("plugin,computed,file,folder,1.2.3");
    }

    /** Writes a configuration whose plugin sets each declaration to what an expression gives. */
    private TestSite withOrder(String imports, String expression) {
        return site.keepResultsIn(site.root.resolve(".results"))
                .write("main.js", "import './a.css';")
                .write("a.css", "a { order: 9 }")
                .write("../postcss.config.ts", """
                        %s
                        const order = String(%s);
                        export default { plugins: [{ postcssPlugin: 'own', Once: (root) => root.walkDecls((each) => { each.value = order; }) }] };
                        """.formatted(imports, expression));
    }

    @Test
    void aConfigurationWhosePluginIsNotInstalledGetsAWarning() {
        site.write("main.js", "import './a.css';")
                .write("a.css", "a { order: 1 }")
                .write("../postcss.config.js", "module.exports = { plugins: [require('postcss-absent')] };");

        assertThat(site.warnings())
                .contains("postcss.config.js: PostCSS did not run, because the package postcss-absent");
        assertThat(site.text("main-#.css")).contains("order:1");
    }

    @Test
    void tailwind3SeesComponentsAndEditsOfItsTheme() {
        String theme =
                "export default { content: ['./src/**/*.{vue,html}'], theme: { colors: { brand: '#010203' } } };";
        site.write(
                        "main.js",
                        "import './a.css'; import { createApp } from 'vue'; import A from './A.vue'; createApp(A).mount(app);")
                .write("../tailwind.config.js", theme)
                .write("a.css", "@import 'tailwindcss/utilities';")
                .write(
                        "A.vue",
                        "<template><p class=text-brand /></template><style scoped>p { @apply order-2 }</style>");
        try (Pipeline pipeline = new Pipeline(site.options(), site)) {
            assertThat(pipeline.run(Set.of()).result().diagnostics()).isEmpty();
            site.shows("index.html", "[style('p'), style('p', 'order')]", "['rgb(1, 2, 3)', '2']");

            site.write("../tailwind.config.js", theme.replace("010203", "040506"));
            pipeline.run(Set.of());
            assertThat(site.text("main-#.css")).contains("4 5 6");
        }
        site.build()
                .write("parts/New.vue", "<template><p class=order-9 /></template>")
                .build();
        assertThat(site.text("main-#.css")).contains(".order-9");

        site.write("A.vue", "<template><p /></template>\n<style lang=scss>\np {\n  @apply nope;\n}</style>");
        assertThat(site.errors()).contains("src/A.vue:4:3: The `nope` class does not exist");
    }

    @Test
    void aConstantThatChangesWithEachBuildDoesNotRunTheCompilersAgain() {
        site.keepResultsIn(site.root.resolve(".results"))
                .write("main.js", "import './a.css'; window.built = BUILT;")
                .write("a.css", "a { order: 1 }")
                .with(Option.DEFINE, Map.of("BUILT", "1"))
                .write("../postcss.config.cjs", "module.exports = { plugins: [() => console.log('PostCSS ran')] }");
        String script = site.build().text("main-#.js");
        assertThat(site.logText()).contains("PostCSS ran");

        site.with(Option.DEFINE, Map.of("BUILT", "2")).clean().build();

        assertThat(site.logText()).doesNotContain("PostCSS ran");
        assertThat(site.text("main-#.js")).isNotEqualTo(script);
    }

    @Test
    void aPluginThatNodeHasLoadedIsLoadedAgainInTheBuildAfterItsEdit() {
        String plugin =
                "module.exports = { postcssPlugin: 'own', Once: (root) => root.walkDecls((each) => { each.value = '2'; }) }";
        site.write("main.js", "import './a.css';")
                .write("a.css", "a { order: 1 }")
                .write("../.postcssrc", "{ \"plugins\": [\"./own.cjs\"] }")
                .write("../own.cjs", plugin);
        try (Pipeline pipeline = new Pipeline(site.options(), site)) {
            pipeline.run(Set.of());
            assertThat(site.text("main-#.css")).contains("order:2");

            site.write("../own.cjs", plugin.replace("'2'", "'33'"));
            pipeline.run(Set.of());

            assertThat(site.text("main-#.css")).contains("order:33");
        }
    }

    @Test
    void aPictureIsAReactComponentWithTheQueryAndAUrlWithout() {
        site.write("main.js", """
                        import { createElement } from "react"; import { createRoot } from "react-dom/client";
                        import Icon from "./a.svg?react"; import url from "./a.svg";
                        createRoot(app).render(createElement(Icon, { "data-url": url }));
                        """)
                .write("a.svg", image(6))
                .build()
                .shows(
                        "index.html",
                        "[app.firstChild.getAttribute('width'), app.firstChild.dataset.url.endsWith('.svg')]",
                        "['6', true]");
    }
}
