package dev.biu.build;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.source.SitePaths;
import dev.biu.testing.TestSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plugins that need more than to change the text of a script. */
class VitePluginsTest extends CompilerTestCase {

    private TestSite config(String imports, String plugins) {
        return site.write(
                "../vite.config.js",
                imports + "\nexport default { root: 'src', base: './', plugins: [" + plugins + "] };");
    }

    @Test
    void unoCssSeesPagesComponentsAndLazyChunks() {
        config("import uno from '@unocss/vite'; import vue from '@vitejs/plugin-vue';", "vue(), uno()")
                .write(
                        "../uno.config.js",
                        "import wind from '@unocss/preset-wind3'; export default { presets: [wind()] }")
                .write(
                        "index.html",
                        page("<b class='order-1'></b><div id=app></div><script>" + STYLE + "</script>"
                                + modules("main.js")))
                .write("App.vue", "<template><p class=\"order-2\">x</p></template>")
                .write("later.jsx", "document.body.insertAdjacentHTML('beforeend', '<i class=\"order-3\"></i>')")
                .write("main.js", """
                        import 'virtual:uno.css'; import { createApp } from 'vue'; import App from './App.vue';
                        createApp(App).mount('#app');
                        import('./later.jsx').then(() => window.result = ['b', 'p', 'i'].map((tag) => style(tag, 'order')));""")
                .build()
                .shows("['1','2','3']");

        site.write("App.vue", "<template><p class=\"order-7\">x</p></template>")
                .build()
                .shows("['1','7','3']");
        assertThat(site.text("assets/main-#.css")).doesNotContain("order-2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pre    | .vue  | false
            pre    | .less | false
            normal | .less | false
            normal | .less | true
            """)
    void aUrlResolvesFromTheFileThatWroteItThoughAPluginGivesNoMap(String enforce, String ending, boolean maps) {
        config("import vue from '@vitejs/plugin-vue';", """
                        vue(), { name: 'banner', enforce: '%s',
                          transform: (code, id) => id.endsWith('%s') ? '\\n\\n\\n' + code.replace(/;\\s+/g, ';') : null }""".formatted(enforce, ending))
                .with(Option.SOURCE_MAPS, maps)
                .write("main.js", "import App from './App.vue'; window.app = App;")
                .write("App.vue", """
                        <template><p>x</p></template>
                        <style lang="less" scoped>
                        @import './theme/ink.less';
                        p { order: 2; background: url(a.svg); }
                        b { background: url(gone.svg); }
                        </style>""")
                .write("theme/ink.less", "i { order: 1; background: url(a.svg); }")
                .write("theme/a.svg", image(1))
                .write("a.svg", image(2));

        assertThat(site.warnings()).contains("src/App.vue:5:21: Cannot find \"gone.svg\"");
        assertThat(site.text("assets/main-#.css"))
                .containsSubsequence("order:1", nameOfImage(1), "order:2", nameOfImage(2));
    }

    private String nameOfImage(int width) {
        return site.snapshot().entrySet().stream()
                .filter(file -> file.getValue().equals(image(width)))
                .map(file -> SitePaths.fileName(file.getKey()))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aSuppliedStylesheetIsCompiledAndKeepsItsPlaceInTheCascade() {
        config("const ids = { 'virtual:theme.scss': '\\0theme.scss' };", """
                        { name: 'theme', resolveId: (id) => ids[id],
                          load: (id) => id === '\\0theme.scss' ? '$n: 2; #app { order: $n; z-index: $n; background: url(/a.svg) }' : null }""")
                .write("a.svg", image(3))
                .write("before.css", "#app { order: 1 }")
                .write("after.css", "#app { z-index: 3 }")
                .write("main.js", """
                        import './before.css'; import 'virtual:theme.scss'; import './after.css';
                        window.result = [style('#app', 'order'), style('#app', 'zIndex')];""")
                .build()
                .shows("['2','3']");

        assertThat(site.text("assets/main-#.css"))
                .contains(site.path("assets/a-#.svg").substring("assets/".length()));
    }

    @Test
    void aPluginsStylesheetIsLoadedOnceAndAfterTheScriptsOfWorkersAndOfOtherPages() {
        config("const seen = new Set();", """
                        { name: 'census', resolveId: (id) => id === 'virtual:census.css' ? '\\0census.css' : null,
                          transform(code, id) {
                            code.match(/mark-\\w+/g)?.forEach((name) => seen.add(name));
                            return id.endsWith('.js') ? `${code};` : null;
                          },
                          load(id) {
                            if (id !== '\\0census.css') return null;
                            console.log('census taken');
                            return `.${[...seen].sort().join(',.')} { order: 1 }`;
                          } },
                        { name: 'pages', config: () => ({
                          resolve: { alias: { '@': import.meta.dirname + '/src' } },
                          build: { rollupOptions: { input: ['src/index.html', 'src/other.html'] } } }) }""")
                .write("main.js", "import 'virtual:census.css'; window.open = () => import('@/lazy.js');")
                .write(
                        "lazy.js",
                        "new Worker(new URL('./worker.js', import.meta.url), { type: 'module', name: 'mark-lazy' });")
                .write("worker.js", "import word from '@/deep.js'; postMessage(word);")
                .write("deep.js", "export default 'mark-worker';")
                .write("other.html", page(modules("other.js")))
                .write("other.js", "document.body.className = 'mark-other';")
                .build();

        assertThat(site.text("assets/main-#.css")).contains(".mark-lazy,.mark-other,.mark-worker{");
        // This build expects chunks from its first round, which knows of no worker yet.
        site.write("deep.js", "export default 'mark-thread';").build();
        assertThat(site.text("assets/main-#.css")).contains(".mark-lazy,.mark-other,.mark-thread{");
        assertThat(site.logText()).containsOnlyOnce("census taken");
    }

    @Test
    void pluginsMayReplaceAndChangeTheStylesheetsOfAPackage() {
        config("import path from 'node:path';", """
                        { name: 'theme', enforce: 'pre',
                          resolveId: (id, importer) => id === './button.css' ? '\\0themed:' + path.join(importer, '../button.scss') : null,
                          load: (id) => id.startsWith('\\0themed:') ? `@use ${JSON.stringify(id.slice(8))} with ($n: 2);` : null },
                        { name: 'layers', transform: (code, id) => id.endsWith('kit/card.css') ? `@layer kit { ${code} }` : null }""")
                .write("../node_modules/kit/package.json", """
                        {"exports": {".": "./index.js", "./more.css": {"import": "./dist/more.css"}}}""")
                .write("../node_modules/kit/index.js", "import './button.css'; import './card.css';")
                .write("../node_modules/kit/button.css", "#app { order: 1 }")
                .write("../node_modules/kit/button.scss", "$n: 1 !default; #app { order: $n }")
                .write("../node_modules/kit/card.css", "#app { z-index: 1 }")
                .write("../node_modules/kit/dist/more.css", "#app { flex-grow: 4 }")
                .write("own.scss", "@use 'kit/more.css'; div { z-index: 3 }")
                .write("main.js", """
                        import './own.scss'; import 'kit';
                        window.result = ['order', 'zIndex', 'flexGrow'].map((name) => style('#app', name));""")
                .build()
                .shows("['2','3','4']");
    }

    @Test
    void laterPluginsSeeAVueComponentWithoutItsTypes() {
        config("import vue from '@vitejs/plugin-vue';", """
                        vue(), { name: 'tags', transform: (code) => code.replace(/const (\\w+) = _resolveComponent\\("Big"\\);/, 'const $1 = "h1";') }""")
                .write(
                        "App.vue",
                        "<script setup lang=ts>const n: number = 1</script><template><Big>{{ n }}</Big></template>")
                .write(
                        "main.js",
                        "import { createApp } from 'vue'; import App from './App.vue'; createApp(App).mount('#app')")
                .build()
                .shows("index.html", "document.querySelector('h1').innerText", "'1'");
    }

    @Test
    void eachOfManyTypeScriptModulesReachesALaterPluginAsTheEarlierOnesLeftIt() {
        config("", """
                { name: 'early', enforce: 'pre', transform: (code, id) => id.endsWith('7.ts') ? code.replace('plain', 'early') : null },
                { name: 'late', transform: (code) => code.replace(/const word = "(\\w+)"/, 'const word = "$1 late"') }""");
        for (int number = 0; number < 9; number++) {
            String next =
                    number < 8 ? "import next from './m%d.ts';".formatted(number + 1) : "const next: string[] = [];";
            site.write(
                    "m" + number + ".ts",
                    next + "const word: string = 'plain'; export default [word + %d, ...next];".formatted(number));
        }

        site.write("main.js", "import words from './m0.ts'; window.result = words.slice(5)")
                .build()
                .shows("['plain late5','plain late6','early late7','plain late8']");
    }

    @Test
    void markdownIsAComponentWhereVuesPluginTakesIt() {
        config("import vue from '@vitejs/plugin-vue';", """
                        vue({ include: [/\\.vue$/, /\\.md$/] }),
                        { name: 'markdown', enforce: 'pre', transform: (code, id) => id.endsWith('.md')
                          ? `<template><h1>${code.slice(2)}</h1></template><style scoped>h1 { order: 5 }</style>` : null }""")
                .write("page.md", "# {{ 1 + 1 }}")
                .write("main.js", """
                        import { createApp } from 'vue'; import text from './page.md?raw';
                        createApp((await import('./page.md')).default).mount('#app');
                        window.result = [document.querySelector('h1').innerText, style('h1', 'order'), text];""")
                .build()
                .shows("['2','5','# {{ 1 + 1 }}']");
    }

    @Test
    void aStylesheetThatNoPluginLoadsIsAnError() {
        config("", "{ name: 'half', resolveId: (id) => id === 'virtual:a.css' ? id : null }")
                .write("main.js", "import 'virtual:a.css'");

        assertThat(site.errors()).contains("resolved an import to virtual:a.css, but none loads it");
    }

    @Test
    void pluginsSeeTheJsxAndTheStylesOfAVueComponent() {
        config("import vue from '@vitejs/plugin-vue'; import jsx from '@vitejs/plugin-vue-jsx';", """
                        vue(), jsx(),
                        { name: 'four', transform: (code, id) => id.includes('type=style') ? code.replace('FOUR', '4') : null }""")
                .write("App.vue", """
                        <script lang="jsx">export default { render: () => <p v-show={false}>tea</p> }</script>
                        <style>p { order: FOUR }</style>""")
                .write("main.js", """
                        import { createApp } from 'vue'; import App from './App.vue';
                        createApp(App).mount('#app');
                        window.result = [style('p', 'display'), style('p', 'order')];""")
                .build()
                .shows("['none','4']");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "There an addon looks for Node's functions in node.exe.")
    void aPluginMayLoadANativeAddonAndMakeFunctionsFromText() {
        config("import { parseSync } from 'oxc-parser';", """
                        { name: 'count', transform: (code, id) => id.endsWith('main.js')
                          ? code.replace('COUNT', new Function('tree', 'return tree.body.length')(parseSync(id, code).program)) : null }""")
                .write("main.js", "let a; let b; window.result = COUNT")
                .build()
                .shows("3");
    }

    @Test
    void thePwaPluginAddsNoTagsForFilesThatAreNotMade() {
        config("", """
                { name: 'vite-plugin-pwa:build', apply: 'build', generateBundle() {},
                  transformIndexHtml: () => [{ tag: 'script', attrs: { src: '/registerSW.js' } }] }""").write("main.js", "window.result = 1");

        assertThat(site.warnings()).contains("vite-plugin-pwa cannot run: the site gets no service worker");
        assertThat(site.text("index.html")).doesNotContain("registerSW");
    }
}
