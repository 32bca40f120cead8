package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import org.junit.jupiter.api.Test;

class ComputedImportsTest extends SiteTestCase {

    private static final String VIEW = "import { cart } from '%s/cart.js'; export default cart.length";

    @Test
    void everySpellingOfAPathSharesStateWithThePage() {
        site.write("index.html", page(modules("main.ts")))
                .write("main.ts", """
                        import { cart } from './cart.js'; import { routes } from './routes'; import { open } from './lib/router'
                        cart.push('tea'); const name = location.hash || 'a', held = `./views/${name}.js`
                        import('./views/' + name + '.js')
                        class Sheet { import(rows) { return rows } }
                        const all = await Promise.all([
                          import(`./views/${name + '.js'}`), import(`./views/${'deep/b'}`), import(`/views/${name}.js?v=${1}`), import(held),
                          import(new URL(`./views/${name}.js`, import.meta.url).href), import(new URL('./views/a.js', import.meta.url)),
                          import(import.meta.resolve('./views/a.js')), import(name ? './views/a.js' : './cart.js'), open(routes.home)])
                        window.result = new Sheet().import(all.map((view) => view.default).join(''))""")
                .write("routes.ts", "export const routes = { home: '../pages/home.js' }")
                .write("lib/router.ts", "export const open = (path: string) => path ? import(path) : null")
                .write("cart.js", "export const cart = []")
                .write("views/a.js", VIEW.formatted(".."))
                .write("views/deep/b.ts", VIEW.formatted("../.."))
                .write("pages/home.js", VIEW.formatted(".."))
                .build()
                .shows("'111111111'");
    }

    @Test
    void classicAndInlineScriptsGetTheSameInstanceToo() {
        site.write(
                        "index.html",
                        page(modules("main.js") + "<script src=js/old.js></script>"
                                + "<script>var inline = (name) => import('./views/' + name + '.js')</script>"))
                .write(
                        "js/old.js",
                        "var routes = { a: '../views/a.js' }; function old(name) { return import(routes[name]) }")
                .write(
                        "main.js",
                        "import { cart } from './cart.js'; cart.push(1); Promise.all([old('a'), inline('a')]).then((all) => (window.result = all.map((m) => m.default)))")
                .write("cart.js", "export const cart = []")
                .write("views/a.js", VIEW.formatted(".."))
                .build()
                .shows("[1,1]");
    }

    @Test
    void queriesAttributesAndPackagesApplyAndAMissingFileRejects() {
        site.write("index.html", page("<p></p>" + modules("main.js")))
                .write("main.js", WIDTH + """
                        const n = location.hash || 'a', get = async (loading) => (await loading).default;
                        const worker = new (await get(import(`./jobs/${n}.ts?worker`)))(), answer = new Promise((done) => (worker.onmessage = done));
                        await import(`./skins/${n}.css`);
                        window.missing = () => import(`./jobs/${n}x.js`).then(() => 'loaded', () => 'rejected');
                        window.result = [await get(import(`./help/${n}.md?raw`)), await width(await get(import(`./img/${n}.svg?url`))),
                          (await answer).data, await get(import(`./data/${n}.json`, { with: { type: 'json' } })),
                          await get(import(`words/locale/${n}.js`)), getComputedStyle(document.querySelector('p')).top]""")
                .write("help/a.md", "# A")
                .write("img/a.svg", image(2))
                .write("jobs/a.ts", "postMessage(3 as number)")
                .write("data/a.json", "4")
                .write("../node_modules/words/locale/a.js", "export default 5")
                .write("skins/a.css", "p { top: 6px }")
                .write("skins/b.css", "p { top: 7px }")
                .build();

        try (Tab tab = Browser.open(site.output(), "/", "/index.html")) {
            tab.expect("window.result", "[\"# A\",2,3,4,5,\"6px\"]");
            assertThat(tab.evaluate("missing()")).isEqualTo("rejected");
        }
    }

    @Test
    void aPatternOrAUrlMayStartWithAnAlias() {
        site.write("../tsconfig.json", "{ \"compilerOptions\": { \"paths\": { \"@/*\": [\"./src/*\"] } } }")
                .write("index.html", page(modules("app/main.ts")))
                .write("app/main.ts", WIDTH + """
                        const { Site } = await import(`@/sites/${location.hash || 'a'}.config.ts`);
                        window.result = [Site.name, await width(new URL('@/img/a.svg', import.meta.url))]""")
                .write("sites/a.config.ts", "export function Site() {}")
                .write("img/a.svg", image(2))
                .build()
                .shows("['Site',2]");

        assertThat(site.write("app/main.ts", "import(`~/sites/${location.hash}.ts`)")
                        .warnings())
                .contains("main.ts:1:1: Cannot find the folder \"~/sites/\"");
    }

    @Test
    void neighboursThatAreNoBrowserModulesNeitherFailTheBuildNorGetPublished() {
        site.write("index.html", page(modules("js/main.js")))
                .write(
                        "js/main.js",
                        "import(`./${location.hash || 'home'}.js`).then((m) => (window.result = m.default))")
                .write("js/home.js", "export default 'home'")
                .write("js/home.test.js", "import { test } from 'vitest'")
                .write("js/server.js", "import express from 'express'; express()")
                .write("js/sloppy.js", "with (Math) { var n = 010 }")
                .write("js/tools/release.js", "import './files.js'; export const secret = 1")
                .write("js/tools/files.js", "const fs = require('fs'); module.exports = fs")
                .build()
                .shows("'home'");

        assertThat(site.outputs()).containsExactly("index.html", "js/home-#.js", "js/main-#.js", "js/sloppy.js");
    }

    @Test
    void aBrokenViewIsNeverDroppedInSilence() {
        site.write("index.html", page(modules("main.js")))
                .write("main.js", "import(`./views/${location.hash}.js`)")
                .write("views/deep/a.js", "export { a } from './gone.js'");
        assertThat(site.warnings()).contains("main.js:1:", "views/deep/a.js", "the missing ./gone.js");

        assertThat(site.write("views/b.js", "export { b } from './gone.js'").errors())
                .contains("views/b.js:1:");
    }
}
