package dev.biu.bundle;

import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import dev.biu.testing.TestSite;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChunksTest extends SiteTestCase {

    private TestSite main(String code) {
        return site.write("index.html", page("<p>x</p>" + modules("main.ts"))).write("main.ts", code);
    }

    private List<String> scripts() {
        return site.outputs().stream().filter(name -> name.endsWith(".js")).toList();
    }

    @Test
    void whatAnEntryNeedsAtOnceIsTwoFilesAndThePageNamesBoth() {
        StringBuilder main = new StringBuilder();
        for (int i = 0; i < 8; i++) {
            main.append("import { p%d } from './p%1$d'; window.v%1$d = [p%1$d, () => import('./v%1$d')];".formatted(i));
            site.write("p" + i + ".ts", "export const p%d = new Date()".formatted(i))
                    .write("v" + i + ".ts", "export { p%d } from './p%1$d'".formatted(i));
        }
        main(main + "window.result = (await v3[1]()).p3 === p3")
                .with(Option.INTEGRITY, true)
                .build()
                .shows("true");

        assertThat(scripts()).filteredOn(name -> !name.startsWith("v")).containsExactly("main-#.js", "p7-#.js");
        assertThat(site.text("index.html"))
                .contains("<link rel=\"modulepreload\" href=\"" + site.path("p7-#.js") + "\" integrity=\"sha384-");
    }

    @Test
    void aLazyChunkBringsItsStylesBeforeItRunsAndEachFileOnce() {
        main("""
                import './base.css';
                const seen = [COLOR];
                for (const view of [() => import('./a'), () => import('./b')]) seen.push((await view()).default);
                window.result = [...seen, document.querySelectorAll('link[rel=stylesheet]').length]""".replace("COLOR", COLOR))
                .write("a.ts", "import './base.css'; import './shared.css'; import './a.css'; export default " + COLOR)
                .write("b.ts", "import './shared.css'; export default " + COLOR)
                .write("base.css", "p { color: rgb(1, 1, 1) }")
                .write("shared.css", "p { color: rgb(2, 2, 2) }")
                .write("a.css", "p { color: rgb(3, 3, 3) }")
                .build()
                .shows("['rgb(1, 1, 1)','rgb(3, 3, 3)','rgb(3, 3, 3)',3]");
    }

    @Test
    void theNeedsOfALazyChunkAreFetchedBesideIt() {
        main("window.b = () => import('./b'); await import('./a'); window.result = [...document.querySelectorAll('link[rel=modulepreload]')].map((link) => link.href.includes('/shop/shared-'))")
                .write("a.ts", "export { default } from './shared'")
                .write("b.ts", "export { default } from './shared'")
                .write("shared.ts", "export default new Date()")
                .build()
                .shows("[true]");
    }

    @Test
    void aLazyImportOfCommonJsGivesWhatAStaticOneWould() {
        main("const [a, b] = [await import('plain'), await import('compiled')]; window.result = [a.n, a.default.n, b.default, b.n]")
                .write("../node_modules/plain/index.js", "exports.n = 1")
                .write(
                        "../node_modules/compiled/index.js",
                        "exports.__esModule = true; exports.default = 2; exports.n = 3")
                .build()
                .shows("[1,1,2,3]");
    }

    @Test
    void commonJsRunsInItsPlaceAndOnce() {
        main("import './setup'; import * as old2 from 'old'; import { seen } from './after'; window.result = [old2.saw, seen, (await import('./late')).default]")
                .write("setup.ts", "window.log = ['setup']")
                .write(
                        "after.ts",
                        "import * as old2 from 'old'; log.push('after'); export const seen = Object.keys({ old2 })")
                .write("late.ts", "import { saw } from 'old'; export { saw }; export default log")
                .write("../node_modules/old/index.js", "exports.saw = log.push('old')")
                .build()
                .shows("[2,['old2'],['setup','old','after']]");
    }

    @Test
    void packagesImportLazilyFromModulesFromCommonJsAndFromWhatIsRequired() {
        main("import { a } from 'modern'; import { b, c, d } from 'old'; window.result = [(await a()).default, (await b()).default, (await c()).default, d('x')]")
                .write("../node_modules/modern/index.js", "export const a = () => import('./lazy.js')")
                .write("../node_modules/modern/lazy.js", "export default 1")
                .write(
                        "../node_modules/old/index.js",
                        "exports.b = () => import('./two.js'); exports.c = require('./inner.js').c; exports.d = (name) => require('./words/' + name + '.js')")
                .write("../node_modules/old/two.js", "export default 2")
                .write("../node_modules/old/inner.js", "export const c = () => import('./three.js')")
                .write("../node_modules/old/three.js", "export default 3")
                .write("../node_modules/old/words/x.js", "module.exports = 4")
                .build()
                .shows("[1,2,3,4]");

        assertThat(scripts()).anyMatch(name -> name.endsWith("modern/lazy-#.js"));
    }

    @Test
    void ofAPackageWithoutSideEffectsAChunkGetsOnlyWhatItUses() {
        main("import { small } from 'kit'; window.result = [small, (await import('./late')).large]")
                .write("late.ts", "export { large } from 'kit'")
                .write("../node_modules/kit/package.json", "{ \"sideEffects\": false }")
                .write("../node_modules/kit/index.js", "export * from './small.js'; export * from './large.js'")
                .write("../node_modules/kit/small.js", "export const small = String('S')")
                .write("../node_modules/kit/large.js", "export const large = String('a large part')")
                .build()
                .shows("['S','a large part']");

        assertThat(scripts()).containsExactly("late-#.js", "main-#.js");
        assertThat(site.text("main-#.js")).doesNotContain("a large part");
    }

    @Test
    void aRequiredModuleHasItsValuesThroughTheProjectsOwnBarrel() {
        main("import { n } from './all'; window.result = n; window.later = () => import('./late')")
                .write("all.ts", "export { n } from 'kit'")
                .write("late.ts", "export default require('kit/n.js')")
                .write("../node_modules/kit/package.json", "{ \"sideEffects\": false }")
                .write("../node_modules/kit/index.js", "export * from './n.js'")
                .write("../node_modules/kit/n.js", "export const n = Number('7')")
                .build()
                .shows("7");
    }

    @Test
    void anEntryThatIsLoadedWithAQueryOrInlinedStillRunsOnce() {
        site.write("index.html", page(modules("main.ts?v=1")))
                .write("inline.html", page("<script type=module src=main.ts biu-inline></script>"))
                .write(
                        "main.ts",
                        "import { next } from './store'; next(); window.result = (await import('./late')).default")
                .write("late.ts", "import { next } from './store'; export default next()")
                .write("store.ts", "let n = 0; export const next = () => ++n")
                .build()
                .shows("2")
                .shows("inline.html", "window.result", "2");
    }

    @Test
    void everyFormOfDeclarationAndExportCrossesChunks() {
        main("""
                import * as all from './forms';
                const late = await import('./late');
                window.result = [Object.keys(late), late.sum(), late[Symbol.toStringTag], late['a b'], late.self === all, all.text]""")
                .write("forms.js", """
                        export const { a, b: [, c = (1, 2)], ['d']: { e }, ...rest } = { a: 1, b: [], d: { e: 3 }, f: 4 };
                        export async function* g() {}
                        export class H { a() { return 5 } }
                        for (var i = 0; i < 6; i++);
                        export { i };
                        export const text = `
                        // src/late.js
                        var a = 0;
                        `.length""")
                .write("late.js", """
                        import { a, c, e, rest, g, H, i } from './forms';
                        export * as self from './forms';
                        export const sum = () => a + c + e + rest.f + g.length + new H().a() + i;
                        export { a as 'a b' }""")
                .build()
                .shows("[['a b','self','sum'],21,'Module',1,true,27]");
    }

    @Test
    void aLazyImportThatDoesNotResolveIsAnErrorAtItsPlaceAndATypeIsNone() {
        main("type T = typeof import('node:fs'); let u: import('./types').U;\nimport('./gone')")
                .write("types.d.ts", "export type U = 1");

        assertThat(site.errors())
                .contains("src/main.ts:2:8", "Cannot resolve the import \"./gone\"")
                .doesNotContain("types");
    }

    @Test
    void aPathInAPageMakesNoOtherFileOfThatNameIndependent() {
        site.write("index.html", page(modules("app/index.ts")))
                .write("app/index.ts", "import { n } from '../lib'; window.result = n")
                .write("lib/index.ts", "export const n = 1")
                .build()
                .shows("1");

        assertThat(scripts()).containsExactly("app/index-#.js");
    }

    @Test
    void eachChunksMapLeadsToItsOwnSources() {
        main("import('./late')")
                .write("late.ts", "const n: number = 1;\nconsole.log(n,\n  'needle')")
                .with(Option.SOURCE_MAPS, true)
                .build();

        assertThat(site.text("late-#.js.map")).contains("src/late.ts").doesNotContain("src/main.ts");
        assertThat(SourceMaps.original(site.text("late-#.js.map"), site.text("late-#.js"), "\"needle\""))
                .contains("src/late.ts", "needle")
                .doesNotContain("log");
    }

    @Test
    void filesThatTheSameEntriesLoadShareAChunkThoughOnlyOneFollowsAnEffect() {
        main("window.later = [() => import('./b'), () => import('./c')]; window.result = (await import('./a')).default")
                .write(
                        "a.ts",
                        "import { one } from './one'; import { two } from './two'; export default [one(), two()]")
                .write(
                        "b.ts",
                        "import { one } from './one'; import { two } from './two'; export default [two(), one()]")
                .write("c.ts", "import './effect'; export default 3")
                .write("one.ts", "export function one() { return 'first' }")
                .write("two.ts", "import './effect'; export function two() { return window.effect }")
                .write("effect.ts", "window.effect = 'ran'")
                .build()
                .shows("['first','ran']");

        assertThat(scripts()).containsExactly("a-#.js", "b-#.js", "c-#.js", "effect-#.js", "main-#.js", "two-#.js");
    }

    @Test
    void aPackagesTinySharedFunctionLoadsWithTheRootButCodeThatRunsDoesNot() {
        String main = "import { store } from './store.js'; store.padding = '" + "x".repeat(20_000) + "';"
                + "window.routes = [() => import('./a.js'), () => import('./b.js'), () => import('./c.js')];";
        site.write("index.html", page(modules("main.js")))
                .write("main.js", main)
                .write("a.js", "import f from 'plain'; export default f;")
                .write("b.js", "import f from 'plain'; import g from 'runs'; export default [f, g];")
                .write("c.js", "import g from 'runs'; import { store } from './store.js'; export default [g, store];")
                .write("store.js", "export const store = (window.store = {});")
                .write("../node_modules/plain/index.js", "export default function plain() { return 'declared' }")
                .write("../node_modules/runs/index.js", "window.ran = 'was run'; export default function runs() {}");

        String page = TestSite.withoutHashes(site.build().text("index.html"));

        String preloaded = site.outputs().stream()
                .filter(file -> file.endsWith(".js") && page.contains(file))
                .map(site::text)
                .reduce("", String::concat);
        assertThat(preloaded).contains("declared").doesNotContain("was run");
    }

    @Test
    void namesBeyondAsciiCrossChunks() {
        main("""
                import { café, 𠮷 } from './names';
                const [view, texts] = await Promise.all([import('./view'), import('./de.json')]);
                window.result = [café, 𠮷(), view.größe, texts.default.名前]""")
                .write("names.ts", "export const café = Math.max(1); export function 𠮷() { return 2 }")
                .write("view.ts", "import { café, 𠮷 } from './names'; export const größe = café + 𠮷()")
                .write("de.json", "{\"名前\": 4}")
                .build()
                .shows("[1,2,3,4]");
    }

    @Test
    void anAwaitedLazyImportDoesNotWaitForThoseWhoWaitForIt() {
        main("import './title'; import { upper } from './util'; window.result = upper(document.title)")
                .write("title.ts", "import { text } from './texts'; document.title = text")
                .write("texts.ts", "export const { text } = await import('./en')")
                .write("en.ts", "import { upper } from './util'; export const text = upper('a') + 'b'")
                .write("util.ts", "export function upper(text) { return text.replace('a', 'A').replace('b', 'B') }")
                .build()
                .shows("'AB'");
    }

    @Test
    void aCycleFindsTheNamespacesAndHelpersOfChunksThatHaveNotRun() {
        site.write("index.html", page(modules("a.ts", "b.ts", "late.ts")))
                .write("a.ts", """
                        import './b'; import * as late from './late';
                        export function names() { const inner = () => 1; return [inner.name, Object.keys(late)] }""")
                .write("b.ts", "import { names } from './a'; window.result = names()")
                .write("late.ts", "export function one() {}")
                .build()
                .shows("['inner',['one']]");
    }

    @Test
    void theCodeThatBiuAddsIsNotMisledByAScriptsOwnNames() {
        main("""
                import { next } from './lib/next';
                const Promise = 1, Error = 2, document = 3;
                import('./view').then((view) => (window.result = [Promise, Error, document, next, view.default]))""")
                .write("lib/next.ts", "const URL = import.meta.url; export const next = URL.includes('/lib/')")
                .write(
                        "view.ts",
                        "import './view.css'; export default window." + COLOR.replace("document", "window.document"))
                .write("view.css", "p { color: rgb(1, 0, 0) }")
                .build()
                .shows("[1,2,3,true,'rgb(1, 0, 0)']");
    }

    @Test
    void aLazyChunkDoesNotApplyAComposedModuleAgain() {
        main("import { a } from './a.module.css'; document.querySelector('p').className = a;"
                        + "await import('./view'); window.result = " + COLOR)
                .write("view.ts", "import { b } from './b.module.css'; window.b = b")
                .write("base.module.css", ".base { color: rgb(1, 0, 0) }")
                .write("a.module.css", ".a { composes: base from './base.module.css'; color: rgb(2, 0, 0) }")
                .write("b.module.css", ".b { composes: base from './base.module.css'; top: 0 }")
                .build()
                .shows("'rgb(2, 0, 0)'");
    }

    @Test
    void aLazyChunkRunsThoughAnImportInItsStylesFails() {
        main("await import('./view'); window.result = " + COLOR)
                .write("view.ts", "import './view.css'")
                .write("view.css", "@import '/api/theme.css'; p { color: rgb(1, 0, 0) }")
                .set(Option.URL_FILTER, "^/api/")
                .build();

        try (Tab tab = Browser.open(site.output(), "/", "/index.html")) {
            tab.page().waitForFunction("window.result === 'rgb(1, 0, 0)'");
        }
    }

    @Test
    void aSharedPackageWithoutSideEffectsDoesNotOvertakeAPolyfill() {
        main("window.b = () => import('./b'); window.result = (await import('./a')).seen")
                .write("a.ts", "import './polyfill'; export { seen } from 'free'")
                .write("b.ts", "export { seen } from 'free'")
                .write("polyfill.ts", "window.global = window")
                .write("../node_modules/free/package.json", "{\"sideEffects\": false}")
                .write("../node_modules/free/index.js", "export const seen = typeof global")
                .build()
                .shows("'object'");

        site.write("a.ts", "import './early'; import './polyfill'; export { seen } from 'free'")
                .write("b.ts", "export { seen } from 'free'; export { one } from 'free/one.js'")
                .write("early.ts", "import { one } from 'free/one.js'; window.one = one")
                .write("../node_modules/free/one.js", "export const one = Math.max(1)")
                .build()
                .shows("'object'");
    }

    @Test
    void aLazyChunkAppliesOnlyTheFilesThatItsPageLacks() {
        String links = TestSite.stylesheet("base.css") + TestSite.stylesheet("theme.css");
        site.write("index.html", page(links, "<p>x</p>" + modules("main.ts")))
                .write("tags.html", page("<p>x</p>" + modules("other.ts", "main.ts")))
                .write("bare.html", page("<p>x</p>" + modules("main.ts")))
                .write("other.ts", "import './base.css'; import './theme.css'")
                .write("main.ts", """
                        await import('./view'); const { color, top, left } = getComputedStyle(document.querySelector('p'));
                        window.result = [color, top, left]""")
                .write("view.ts", "import './top.css'; import './base.css'; import './left.css'")
                .write("top.css", "p { top: 1px }")
                .write("left.css", "p { left: 2px }")
                .write("base.css", "p { color: rgb(1, 0, 0) }")
                .write("theme.css", "p { color: rgb(2, 0, 0) }")
                .build()
                .shows("['rgb(2, 0, 0)','1px','2px']")
                .shows("tags.html", "window.result", "['rgb(2, 0, 0)','1px','2px']")
                .shows("bare.html", "window.result", "['rgb(1, 0, 0)','1px','2px']");

        site.delete("bare.html").build().shows("['rgb(2, 0, 0)','1px','2px']");
        assertThat(site.text("index.html")).doesNotContain("disabled");
    }

    @Test
    void theLazyChunksOfTwoTagsApplyASharedFileOnce() {
        site.write("index.html", page("<p>x</p>" + modules("a.ts", "b.ts")))
                .write("a.ts", "window.first = import('./one')")
                .write("b.ts", "await first; await import('./two'); window.result = " + COLOR)
                .write("one.ts", "import './base.css'; import './theme.css'")
                .write("two.ts", "import './base.css'")
                .write("base.css", "p { color: rgb(1, 0, 0) }")
                .write("theme.css", "p { color: rgb(2, 0, 0) }")
                .build()
                .shows("'rgb(2, 0, 0)'");
    }

    @Test
    void aLicenceCommentMayNameAFile() {
        main("import { one } from './a'; window.result = one; window.later = () => import('./b')")
                .write("a.ts", "window.a = 1;\n/*! Made of\n// src/b.ts\n*/\nexport const one = Math.max(1)")
                .write("b.ts", "window.b = 2")
                .build()
                .shows("1");
    }

    @Test
    void aChunkThatDoesNotParseIsNeverPublished() {
        main("export function __biuLoad() {} import('./view')")
                .write("view.ts", "import './view.css'")
                .write("view.css", "p { top: 0 }");

        assertThat(site.errors()).contains("A chunk that biu cut does not parse", "__biuLoad");
    }
}
