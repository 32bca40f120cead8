package dev.biu.bundle;

import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What sources that were written for other bundlers count on, and that needs no config. */
class ConventionsTest extends SiteTestCase {

    @BeforeEach
    void writePage() {
        site.write("index.html", page("<p>%VITE_SHOP% %SECRET% 5%VITE_NONE%</p>" + modules("main.ts")));
    }

    @Test
    void onlyPrefixedVariablesReachScriptsAndPages() {
        site.write("../.env", "VITE_SHOP=Hill tea\nVITE_OPEN=true\nREACT_APP_N=7\nSECRET=hidden")
                .write("main.ts", """
                        const all = import.meta.env;
                        window.result = [all.VITE_OPEN, process.env.REACT_APP_N, document.querySelector('p').innerText];""")
                .build()
                .shows("['true','7','Hill tea %SECRET% 5%VITE_NONE%']");
        assertThat(site.snapshot().toString()).doesNotContain("hidden");

        site.variables.put("VITE_OPEN", "false");
        site.write("../.env.production", "REACT_APP_N=8")
                .build()
                .shows("['false','8','Hill tea %SECRET% 5%VITE_NONE%']");
    }

    @Test
    void globsImportLazilyOrAtOnce() {
        site.write("main.ts", """
                        const lazy = import.meta.glob<() => void>(['./views/**/*.{ts,js}', '!**/draft.ts'], { import: 'default' });
                        const texts = import.meta.glob('/help/[a-b].md', { eager: true, query: '?raw', import: 'default' });
                        const whole = import.meta.glob('../shared/*.ts', { eager: true });
                        const names = Object.keys(import.meta.glob('./*.md', { base: './help' }));
                        window.result = [Object.keys(lazy), await lazy['./views/a/b.ts'](), texts, whole['../shared/n.ts'].n, names];""")
                .write("views/a/b.ts", "export default 'lazy text'")
                .write("views/draft.ts", "export default 0")
                .write("help/a.md", "# A")
                .write("help/c.md", "# C")
                .write("../shared/n.ts", "export const n = 3")
                .build()
                .shows("[['./views/a/b.ts'],'lazy text',{'/help/a.md':'# A'},3,['./a.md','./c.md']]");
        assertThat(site.text("main-#.js")).doesNotContain("lazy text");

        site.write("views/home.js", "export default 1")
                .build()
                .shows("index.html", "window.result?.[0]", "['./views/a/b.ts','./views/home.js']");
    }

    @Test
    void aGlobMayStartWithAnAliasOfTheTsconfig() {
        site.write("../tsconfig.json", "{\"compilerOptions\": {\"paths\": {\"@/*\": [\"./src/*\"]}}}")
                .write(
                        "main.ts",
                        "window.result = Object.values(import.meta.glob('@/views/*.ts', { eager: true, import: 'default' }));")
                .write("views/a.ts", "export default 'one'")
                .build()
                .shows("['one']");
    }

    @Test
    void anOldTargetKeepsAssetUrlsAndLazyChunks() {
        site.with(Option.TARGET, List.of("es2015"))
                .write("a.txt", "text")
                .write("later.ts", "export default new URL('./a.txt', import.meta.url).href")
                .write("main.ts", """
                        import('./later').then((url) => fetch(url.default)).then((reply) => reply.text())
                            .then((text) => window.result = text);""")
                .build()
                .shows("'text'");
    }

    @Test
    void aProjectRootIsBuiltAsItIsWhateverItsViteConfigSays() {
        site.with(Option.SOURCE_DIRECTORY, site.root.resolve("ui"))
                .write("../ui/package.json", "{\"scripts\": {\"build\": \"vite build --mode staging\"}}")
                .write("../ui/vite.config.js", "throw new Error('never run')")
                .write("../ui/.env.staging", "VITE_STAGE=staging")
                .write("../ui/.env.production", "VITE_STAGE=production")
                .write("../ui/index.html", page(modules("./src/main.ts")))
                .write("../ui/src/main.ts", "window.result = import.meta.env.VITE_STAGE;")
                .write("../ui/screenshot.svg", "<svg/>")
                .set(Option.BUILD_SCRIPT, "false")
                .build()
                .shows("'production'");

        assertThat(site.outputs()).hasSize(2);
    }

    @Test
    void aGlobThatIsComputedIsAnErrorAtItsPlace() {
        site.write("main.ts", "const p = './*.ts';\nimport.meta.glob(p);\nimport.meta.glob('views/*.ts');");

        assertThat(site.errors())
                .contains(
                        "main.ts:2:1: import.meta.glob must be called with literals", "main.ts:3:1", "starts with ./");
    }

    @Test
    void aJsFileMayHoldJsx() {
        site.write("../jsconfig.json", "{\"compilerOptions\": {\"jsxFactory\": \"h\"}}")
                .write("main.ts", "import './view.js'")
                .write(
                        "view.js",
                        "const h = (tag, _, text) => tag + text; window.result = [<b>it's</b>.length, 1 < 2];")
                .build()
                .shows("[5,true]");
    }

    @Test
    void preservedJsxNeverBringsReactIntoAVueProject() {
        site.write("../tsconfig.json", "{\"compilerOptions\": {\"jsx\": \"preserve\"}}")
                .write("../node_modules/vue/index.js", "export const h = 1")
                .write("main.ts", "import './view'")
                .write("view.tsx", "window.result = <p />");

        assertThat(site.errors()).contains("view.tsx", "uses vue, not React").doesNotContain("package react");
    }

    @Test
    void theFolderPublicOfAFrontEndIsServedFromTheRoot() {
        site.write("../package.json", "{\"scripts\": {\"build\": \"vite build\"}}")
                .write("../vite.config.js", "export default {}")
                .write("../index.html", page(modules("./src/main.ts") + "<img src=public/logo.svg>"))
                .write(
                        "main.ts",
                        "window.result = [await (await fetch('data/a.json')).json(), await document.images[0].decode() ?? 2]")
                .write("../public/data/a.json", "1")
                .write("../public/logo.svg", "<svg xmlns='http://www.w3.org/2000/svg' width='1' height='1'/>")
                .set(Option.BUILD_SCRIPT, "false")
                .build()
                .shows("[1,2]");
    }

    @Test
    void aModuleFindsNoRequireAndAnEmptyEnvironmentUnlessThePageHasOne() {
        site.write("index.html", page(modules("main.js")))
                .write("../node_modules/old/index.js", "module.exports = () => process.env.DEBUG ?? 'off'")
                .write("main.js", """
                        import debug from 'old';
                        const before = [typeof require === 'function', typeof process, process.env.REACT_APP_N ?? 0, debug()];
                        window.process = { env: { DEBUG: 'on' } };
                        window.result = [...before, debug()];""")
                .build()
                .shows("[false,'undefined',0,'off','on']");
    }
}
