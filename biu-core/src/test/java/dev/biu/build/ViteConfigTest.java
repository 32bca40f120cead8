package dev.biu.build;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.testing.TestSite;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ViteConfigTest extends SiteTestCase {

    private static final String TEXT = "document.querySelector('p').innerText";

    @BeforeEach
    void writeProject() {
        site.write("../index.html", page("<p>x</p>" + modules("/src/main.ts"))).write("main.ts", "window.result = 1");
    }

    private TestSite config(String text) {
        return site.write("../vite.config.ts", text);
    }

    @Test
    void settingsApplyAndThePomWins() {
        config("""
                import { defineConfig, loadEnv } from 'vite';
                import react from '@vitejs/plugin-react';
                import { sources } from './tools/paths';
                export default defineConfig(async ({ mode }) => ({
                  base: '/shop/', publicDir: 'files', envDir: 'env', envPrefix: 'APP_', plugins: [react()],
                  define: { PORT: loadEnv(mode, 'env', '').PORT, FLAGS: { a: true }, WHO: '"config"' },
                  resolve: { alias: [{ find: '@', replacement: sources }, { find: /^~(.+)/, replacement: '/src/lib/$1' }] },
                }));""")
                .write(
                        "../tools/paths.ts",
                        "import path from 'node:path'; export const sources = path.join(__dirname, '../src');")
                .write("../package.json", "{\"scripts\": {\"build\": \"tsc && vite build --mode staging\"}}")
                .write("../env/.env.staging", "PORT=81\nAPP_NAME=tea\nVITE_NAME=no")
                .write("../tsconfig.json", "{\"compilerOptions\": {\"experimentalDecorators\": true}}")
                .write("../index.html", page("<p>%APP_NAME% %MODE%</p><img src=/logo.svg>" + modules("/src/main.ts")))
                .write("../files/logo.svg", image(9))
                .write("../coverage/report.html", page("private"))
                .write("lib/n.ts", "export let n; class A { @((...all) => void (n = all.length)) m() {} }")
                .write("lib/a.txt", "text")
                .write("lib/a.svg", image(4))
                .write("lib/b.css", "p { color: rgb(1, 2, 3); background: url('@/lib/a.svg') }")
                .write("a.css", "@import '@/lib/b.css';")
                .write("main.ts", """
                        import { n } from '~n'; import text from '@/lib/a.txt?raw'; import './a.css';
                        const env = import.meta.env;
                        onload = () => window.result = [n, text, PORT, FLAGS.a, WHO, env.BASE_URL, env.VITE_NAME ?? 0,
                          document.images[0].naturalWidth, Object.keys(import.meta.glob('@/lib/*.ts'))];""")
                .set(Option.DEFINE, "WHO=pom")
                .build()
                .shows("[3,'text',81,true,'pom','/shop/',0,9,['/src/lib/n.ts']]")
                .shows("index.html", "[" + TEXT + "," + COLOR + "]", "['tea staging','rgb(1, 2, 3)']");

        assertThat(site.outputs())
                .containsExactly("assets/a-#.svg", "assets/main-#.css", "assets/main-#.js", "index.html", "logo.svg");
    }

    @Test
    void findsTheProjectAndFollowsItsRootAndInputs() {
        site.write("main/webui/vite.config.js", """
                        import path from 'path';
                        export default { root: 'app', base: './',
                          build: { rollupOptions: { input: { a: path.resolve(process.cwd(), 'app/admin/a.html') } } } };""")
                .write("main/webui/app/admin/a.html", page(modules("/a.ts")))
                .write("main/webui/app/a.ts", "window.result = 2")
                .write("main/webui/app/deploy.json", "{}")
                .build()
                .shows("admin/a.html", "window.result", "2");

        assertThat(site.outputs()).containsExactly("admin/a.html", "assets/a-#.js");
    }

    @Test
    void theConfigRunsAgainOnlyWhenWhatItReadHasChanged() throws IOException {
        config("""
                import fs from 'node:fs';
                console.log('evaluated');
                export default { base: './', define: { N: fs.readFileSync('n.txt', 'utf8') + process.env.DIGIT } };""").write("../n.txt", "1").write("main.ts", "window.result = N");
        site.variables.put("DIGIT", "2");
        assertThat(site.build().logText()).contains("evaluated");

        site.variables.put("UNREAD", "x");
        assertThat(site.build().logText()).contains("Up to date").doesNotContain("evaluated");
        assertThat(site.write("main.ts", "window.result = N + 1").build().logText())
                .doesNotContain("evaluated");
        site.shows("13");

        site.variables.put("DIGIT", "3");
        site.build().shows("14");
        site.write("../n.txt", "2").build().shows("24");
    }

    @Test
    void pluginsRunInVitesOrder() {
        config("""
                import fs from 'node:fs';
                const mark = (name, more) => ({ name, ...more,
                  transform: (code, id) => id.endsWith('order.ts') ? code.replace('|', name + (code.includes(': string') ? '+' : '-') + '|') : null });
                let root;
                export default { plugins: [
                  mark('c', { enforce: 'post' }), [false, Promise.resolve(mark('b'))], mark('a', { enforce: 'pre' }), mark('no', { apply: 'serve' }),
                  { name: 'own',
                    config: () => ({ define: { ADDED: '5' } }),
                    configResolved(config) { root = config.root },
                    buildStart() { fs.writeFileSync(root + '/src/made.ts', 'export default 6') },
                    resolveId: (id) => id === 'virtual:a' ? '\\0a' : null,
                    async load(id) {
                      if (id === '\\0a') return 'export { default } from "/src/made"; export const page = () => import("' + root + '/src/order.ts?lines")';
                      if (id.endsWith('?lines')) return 'export default ' + JSON.stringify((await this.resolve('./made', id)).id.slice(root.length));
                    },
                    transform: { filter: { id: '**/*.menu' }, handler: (code) => 'export default ' + JSON.stringify(code.split(',')) },
                    transformIndexHtml: (html) => ({ html: html.replace('<p>x', '<p>y'), tags: [{ tag: 'meta', attrs: { name: 'a', content: '"><' } }] }),
                  } ] };""")
                .write("order.ts", "export const order: string = '|';")
                .write("day.menu", "tea,cake")
                .write("main.ts", """
                        import { order } from './order'; import made, { page } from 'virtual:a'; import menu from './day.menu';
                        window.result = [order, ADDED, made, (await page()).default, menu, document.querySelector('p').innerText,
                          document.querySelector('meta[name=a]').content.length];""")
                .set(Option.SOURCE_MAPS, "true")
                .build()
                .showsAt("/", "index.html", "window.result", "['a+b-c-|',5,6,'/src/made.ts',['tea','cake'],'y',3]");

        assertThat(site.text("assets/main-#.js")).doesNotContain(site.root.toString());
    }

    @Test
    void aDefaultImportOfCommonJsIsWhatTheProjectsViteGives() {
        config("export default { base: './' }")
                .write("../package.json", "{\"type\": \"module\"}")
                .write("../node_modules/vite/package.json", "{\"name\": \"vite\", \"version\": \"6.1.0\"}")
                .write("../node_modules/chart/package.json", "{}")
                .write("../node_modules/chart/index.js", "exports.__esModule = true; exports.default = () => 1")
                .write("main.ts", "import chart from 'chart'; window.result = typeof chart")
                .build()
                .shows("'function'");

        site.write("../node_modules/vite/package.json", "{\"name\": \"vite\", \"version\": \"8.0.0\"}")
                .write("main.ts", "import chart from 'chart'; window.result = typeof chart.default")
                .build()
                .shows("'function'");
    }

    @Test
    void theFileOfAPackageIsTheOneThatViteTakes() {
        config("export default { base: './' }")
                .write("../package.json", "{\"dependencies\": {\"open\": \"1\", \"dual\": \"1\", \"modern\": \"1\"}}")
                .write("../node_modules/open/package.json", "{\"exports\": {\"./addons/*\": \"./lib/*\"}}")
                .write("../node_modules/open/lib/a.js", "export default 'completed'")
                .write("../node_modules/dual/package.json", "{\"browser\": \"umd.js\", \"module\": \"es.js\"}")
                .write("../node_modules/dual/umd.js", "module.exports = 'browser'")
                .write("../node_modules/dual/es.js", "export default 'module'")
                .write("../node_modules/modern/package.json", "{\"browser\": \"web.js\", \"module\": \"es.js\"}")
                .write("../node_modules/modern/web.js", "export default 'browser'")
                .write("../node_modules/modern/es.js", "export default 'module'")
                .write("main.ts", """
                        import a from 'open/addons/a'; import b from 'dual'; import c from 'modern';
                        window.result = [a, b, c];""")
                .build()
                .shows("['completed','module','browser']");
    }

    @Test
    void anOlderVueKeepsItsBuildForBrowsersWhenAPackageRequiresIt() {
        config("export default { base: './' }")
                .write("../package.json", "{\"dependencies\": {\"vue\": \"3.3.4\"}}")
                .write(
                        "../node_modules/vue/package.json",
                        "{\"exports\": {\"import\": \"./es.js\", \"require\": \"./cjs.js\"}}")
                .write("../node_modules/vue/es.js", "export * from '@vue/runtime-dom'")
                .write("../node_modules/vue/cjs.js", "exports.build = require('@vue/runtime-dom').build")
                .write("../node_modules/@vue/runtime-dom/package.json", "{\"main\": \"cjs.js\", \"module\": \"es.js\"}")
                .write("../node_modules/@vue/runtime-dom/es.js", "export const build = 'browser'")
                .write("../node_modules/@vue/runtime-dom/cjs.js", "exports.build = 'server'")
                .write("../node_modules/drag/index.js", "exports.seen = require('vue').build")
                .write(
                        "main.ts",
                        "import { build } from 'vue'; import { seen } from 'drag'; window.result = [build, seen]")
                .build()
                .shows("['browser','browser']");
    }

    @ParameterizedTest
    @CsvSource({"/ui, /ui, /ui/", "/ui/, /ui/, /ui/", "ui, /ui, /ui/", "'', ./, ./", "./dist/, /, /"})
    void codeAndPagesSeeTheBaseAsViteResolvesIt(String base, String seen, String prefix) {
        config("export default { base: '" + base + "' }")
                .write("../index.html", page("<p title=[%BASE_URL%]></p>" + modules("/src/main.ts")))
                .write("main.ts", "window.result = [import.meta.env.BASE_URL]")
                .build();

        assertThat(site.text("index.html")).contains("[" + seen + "]", "\"" + prefix + "assets/main-");
        assertThat(site.text("assets/main-#.js")).contains("[\"" + seen + "\"]");

        site.set(Option.PUBLIC_PATH, "/pom").build();

        assertThat(site.text("index.html")).contains("[/pom/]");
        assertThat(site.text("assets/main-#.js")).contains("[\"/pom/\"]");
    }

    @ParameterizedTest
    @CsvSource({"commonjs, made(), named", "module, made.default(), made.named"})
    void theConfigSeesCommonJsPackagesAsItsKindOfModuleDoesUnderVite(String type, String call, String named) {
        site.write("../package.json", "{\"type\": \"" + type + "\"}")
                .write("../node_modules/vite-plugin-old/index.js", """
                        Object.defineProperty(exports, '__esModule', { value: true });
                        exports.default = () => ({ name: 'old', transform: (code) => code.replace('FROM', 'plugin') });
                        Object.defineProperty(exports, 'optional', { enumerable: true, get: () => require('absent') });
                        for (const name of ['named']) exports[name] = 'computed';""")
                .write("../node_modules/tools/package.json", "{\"version\": \"1.2.3\"}")
                .write("../node_modules/tools/pick.js", "module.exports = () => 'file'")
                .write("../node_modules/tools/deep/index.js", "exports.where = 'folder'")
                .write("main.ts", "window.result = ['FROM', ...SEEN]");

        config("""
                import made, { named } from 'vite-plugin-old';
                import pick from 'tools/pick';
                import { where } from 'tools/deep';
                import manifest from 'tools/package.json';
                export default { base: './', plugins: [%s], define: { SEEN: [%s, pick(), where, manifest.version] } };
                """.formatted(call, named)).build().shows("['plugin','computed','file','folder','1.2.3']");
    }

    @Test
    void aPublicFileIsAlsoFoundByItsPathOnDisk() {
        config("export default { base: './' }")
                .write("../public/dot.svg", image(7))
                .write(
                        "../index.html",
                        page("<img src=/public/dot.svg><img src=public/dot.svg>" + modules("/src/main.ts")))
                .write("a.css", "a { background: url(../public/dot.svg) } b { background: url(/public/dot.svg) }")
                .write("main.ts", """
                        import './a.css';
                        import fromRoot from '/public/dot.svg';
                        import relative from '../public/dot.svg';
                        for (const src of [fromRoot, relative]) document.body.append(Object.assign(new Image(), { src }));
                        """)
                .build()
                .shows("index.html", "[...document.images].map(image => image.naturalWidth)", "[7,7,7,7]");

        assertThat(site.text("assets/main-#.css")).contains("url(../dot.svg)").doesNotContain("public");
    }

    @Test
    void aPageTakesThePlaceOfAPublicFileOfItsName() {
        config("export default { base: './' }")
                .write("../public/index.html", "%PUBLIC_URL%")
                .build()
                .shows("1");
    }

    @Test
    void pureCallsGoThoughTheListAlsoHoldsAStatement() {
        config("export default { esbuild: { pure: ['console.log', 'debugger'] } }")
                .write("main.ts", "console.log('gone'); console.warn('stays')")
                .build();

        assertThat(site.text("assets/main-#.js")).contains("stays").doesNotContain("gone");
    }

    @Test
    void aPluginCanAskWhatAnAliasAloneMakesOfAPath() {
        config("""
                let config;
                export default { base: './', resolve: { alias: { '@': '/place' } }, plugins: [{
                  name: 'asks',
                  configResolved(resolved) { config = resolved },
                  async transform() {
                    const resolve = config.createResolver();
                    const found = [await resolve('@/${any}.json', '', true), await resolve('@scope/a', '', true)];
                    return `window.result = ${JSON.stringify([...found, config.resolve.extensions.includes('.ts')])}`;
                  },
                }] }""").build().shows("['/place/${any}.json',null,true]");
    }

    @Test
    void aPackageGetsEmptyModulesForNodesAndForOptionalPeers() {
        config("export default { base: './' }")
                .write("../node_modules/both/package.json", """
                        {"name": "both", "peerDependenciesMeta": {"canvas": {"optional": true}}}""")
                .write("../node_modules/both/index.js", """
                        const path = require('path'), fs = require('node:fs/promises');
                        exports.draw = () => require('canvas');
                        exports.where = path.join || fs.open ? 'server' : 'browser';""")
                .write("main.ts", "import { where } from 'both'; window.result = where");

        assertThat(site.warnings())
                .contains(
                        "both/index.js: \"path\" is a module of Node.js, so this package gets an empty one.",
                        "\"canvas\" is an optional module that is not installed");
        site.shows("'browser'");

        site.write("../node_modules/canvas/index.js", "exports.a = 'real canvas'");
        assertThat(site.warnings()).doesNotContain("optional module");
        assertThat(site.text("assets/main-#.js")).contains("real canvas");

        site.write("../node_modules/both/index.js", "exports.where = require('needed')");
        assertThat(site.errors()).contains("Cannot resolve the import \"needed\"");
        assertThat(site.write("main.ts", "import 'node:fs'").errors()).contains("part of Node.js");
    }

    @Test
    void sassLooksInTheConfigsFolderAfterThePackages() {
        config("export default { base: './' }")
                .write("styles/_a.scss", "$n: 1;")
                .write("../theme/_b.scss", "$n: 9;")
                .write("../node_modules/theme/package.json", "{}")
                .write("../node_modules/theme/_b.scss", "$n: 2;")
                .write("a.scss", "@use 'src/styles/a'; @use 'theme/b'; p { color: rgb(a.$n, b.$n, 3) }")
                .write("main.ts", "import './a.scss'")
                .build()
                .shows("index.html", COLOR, "'rgb(1, 2, 3)'");
    }

    @Test
    void anOldTargetKeepsAssetUrlsAndLazyChunks() {
        config("export default { base: './', build: { target: 'es2015' } }")
                .write("a.txt", "text")
                .write("later.ts", "export default new URL('./a.txt', import.meta.url).href")
                .write("main.ts", """
                        import('./later').then((url) => fetch(url.default)).then((reply) => reply.text())
                          .then((text) => window.result = text);""")
                .build()
                .shows("'text'");
    }

    @Test
    void aClassicScriptIsThePublicFileWhereASourceHasItsPath() {
        config("export default { base: './', root: 'src', publicDir: '../public' }")
                .write("index.html", page("<script src=settings.js></script>"))
                .write("settings.js", "window.result = 'source'")
                .write("../public/settings.js", "window.result = 'public'")
                .build()
                .shows("'public'");
    }

    @Test
    void aVirtualModuleBringsStylesAndLazyChunks() {
        config("""
                const modules = { 'virtual:routes': 'import "/src/a.css"; export default () => import("virtual:page")',
                  'virtual:page': 'export { default } from "/src/page"' };
                export default { base: './', plugins: [{ name: 'pages', resolveId: (id) => modules[id] && id, load: (id) => modules[id] }] };""")
                .write("a.css", "p { color: rgb(1, 2, 3) }")
                .write("b.css", "p { order: 4 }")
                .write("page.ts", "import './b.css'; export default 'lazy text'")
                .write("main.ts", "import open from 'virtual:routes'; window.result = (await open()).default")
                .build()
                .shows(
                        "index.html",
                        "[window.result, " + COLOR + ", " + COLOR.replace("color", "order") + "]",
                        "['lazy text','rgb(1, 2, 3)','4']");

        assertThat(site.text("assets/main-#.js")).doesNotContain("lazy text");
    }

    @Test
    void whatIsNotHonouredIsNamed() {
        config("""
                import absent from 'vite-plugin-absent';
                import react from '@vitejs/plugin-react';
                import { createServer } from 'vite';
                export default {
                  build: { rollupOptions: { output: { manualChunks: { a: ['b'] } } } },
                  plugins: [absent(), react({ babel: { plugins: ['x'] } }), { name: 'late', generateBundle() {} },
                    { name: 'needy', buildStart: () => createServer() }] };""");

        assertThat(site.warnings())
                .contains(
                        "vite.config.ts: biu does not honour build.rollupOptions.output.manualChunks.",
                        "babel of @vitejs/plugin-react",
                        "vite-plugin-absent cannot run",
                        "late has the hook generateBundle",
                        "needy cannot run: it uses Vite's createServer");
        assertThat(site.warnings()).contains("Up to date", "manualChunks", "needy");
    }

    @Test
    void faultsHaveTheirPlace() {
        config("const a = 1;\nthrow new Error('no licence key');");
        assertThat(site.errors()).contains("vite.config.ts:2:7", "no licence key");

        config("export default { resolve: { alias: { lib: '/src/lib' } } }").write("main.ts", "\nimport 'lib/gone'");
        assertThat(site.errors()).contains("main.ts:2:9", "resolve.alias").doesNotContain("package lib");

        config("export default { envPrefix: '' }");
        assertThat(site.errors()).contains("would publish every environment variable");

        site.set(Option.VITE_CONFIG, "other.config.js");
        assertThat(site.errors()).contains("other.config.js: This Vite config does not exist");
    }

    @Test
    void aConfigThatIsNotAboutTheSiteLeavesItAlone() {
        config("export default { test: {} }").delete("../index.html").write("index.html", page(modules("main.ts")));
        assertThat(site.warnings()).contains("This Vite config is not used");
        site.shows("1");

        config("broken(").set(Option.VITE_CONFIG, "false").build().shows("1");
    }

    @Test
    void aProjectWithoutAConfigHasVitesDefaults() {
        site.write("../package.json", "{\"scripts\": {\"build\": \"vite build\"}}")
                .write("../public/a.txt", "a")
                .write("../b.txt", "b")
                .build();

        assertThat(site.outputs()).containsExactly("a.txt", "assets/main-#.js", "index.html");
    }

    @Test
    void createReactAppKeepsItsLayout() {
        site.write(
                        "../frontend/package.json",
                        "{\"homepage\": \"https://example.org/shop\", \"dependencies\": {\"react-scripts\": \"5.0.1\"}}")
                .write(
                        "../frontend/node_modules/react-scripts/package.json",
                        "{\"name\": \"react-scripts\", \"version\": \"5.0.1\"}")
                .write("../frontend/jsconfig.json", "{\"compilerOptions\": {\"baseUrl\": \"src\"}}")
                .write("../frontend/.env", "REACT_APP_NAME=tea")
                .write(
                        "../frontend/public/index.html",
                        page("<p>%REACT_APP_NAME%</p><img src=\"%PUBLIC_URL%/logo.svg\">"))
                .write("../frontend/public/logo.svg", image(9))
                .write("../frontend/src/lib/n.js", "export default 4")
                .write("../frontend/src/index.js", """
                        import n from 'lib/n';
                        onload = () => window.result = [n, process.env.PUBLIC_URL, process.env.REACT_APP_NONE ?? 0,
                          document.images[0].naturalWidth, document.querySelector('p').innerText];""")
                .build()
                .shows("[4,'/shop',0,9,'tea']");

        assertThat(site.outputs())
                .containsExactly(
                        "index.html",
                        "logo.svg",
                        "static/js/index." + site.paths().get(2).split("\\.", -1)[1] + ".js");
    }

    @Test
    void createReactAppNamesTheCommandsThatAreNotRun() {
        site.write("../frontend/package.json", """
                        {"dependencies": {"react-scripts": "5.0.1"},
                          "scripts": {"build": "react-scripts build && react-snap", "postbuild": "move build ..\\\\webapp"}}""")
                .write(
                        "../frontend/node_modules/react-scripts/package.json",
                        "{\"name\": \"react-scripts\", \"version\": \"5.0.1\"}")
                .write("../frontend/public/index.html", page("shop"))
                .write("../frontend/src/index.js", "window.result = 1");

        assertThat(site.warnings())
                .contains("frontend/package.json: biu does not run \"react-snap\" of the build script.")
                .containsOnlyOnce("does not run");
    }

    @Test
    void aSiteInTheUsualFolderWinsOverAViteProjectBesideIt() {
        site.write("main/frontend/own.html", page("own"))
                .write("../frontend/vite.config.js", "export default {}")
                .write("../frontend/index.html", page("other"))
                .build();

        assertThat(site.outputs()).containsExactly("own.html");
    }

    @Test
    void frameworksWithABuildOfTheirOwnAreRefused() {
        site.write("../package.json", "{\"dependencies\": {\"@angular/core\": \"20\"}}")
                .write("../angular.json", "{}");
        assertThat(site.errors()).contains("made with Angular, which biu cannot build");

        site.delete("../package.json");
        config("import { sveltekit } from '@sveltejs/kit/vite'; export default { plugins: [sveltekit()] }");
        assertThat(site.errors()).contains("made with SvelteKit");
    }
}
