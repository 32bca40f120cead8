package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.source.SitePaths;
import dev.biu.source.text.Lines;
import dev.biu.source.text.MapIndex;
import dev.biu.source.text.SourceMap;
import dev.biu.testing.TestSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassicScriptsTest extends SiteTestCase {

    @Test
    void stayGlobalAndSloppyWhateverTheProjectSays() {
        site.write("../package.json", "{ \"type\": \"module\" }")
                .write("../tsconfig.json", "{ \"compilerOptions\": { \"strict\": true } }")
                .write(
                        "index.html",
                        page(
                                "<script src=a.js></script><script src=b.ts></script><script>window.result = [total, LIMIT, sloppy, Ns.n]</script>"))
                .write(
                        "a.js",
                        "var total = 1; const LIMIT = 3; if (typeof module == 'object') require('absent'); with ({}) {}")
                .write(
                        "b.ts",
                        "declare var total: number; total += 1; sloppy = this === window; namespace Ns { export const n = 4 }")
                .build()
                .shows("[2,3,true,4]");
    }

    @Test
    void aLibraryIsNotWarnedAboutButTypeScriptIs() {
        String odd = "window.result = { a: 1, a: 2 }.a;";
        site.write("index.html", page("<script src=library.js></script>")).write("library.js", odd);

        site.with(Option.FAIL_ON_WARNING, true).build().shows("2");

        site.write("index.html", page("<script src=own.ts></script>")).write("own.ts", odd);

        assertThat(site.with(Option.FAIL_ON_WARNING, false).warnings()).contains("Duplicate key");
    }

    @Test
    void helpersOfDecoratorsDoNotClashWithOtherGlobals() {
        String globals = "abcdefghijklmnopqrstuvwxyz".replaceAll(".", "let $0 = 1;");
        site.write("../tsconfig.json", "{ \"compilerOptions\": { \"experimentalDecorators\": true } }")
                .write("index.html", page("<script>" + globals + "</script><script src=a.ts></script>"))
                .write(
                        "a.ts",
                        "function mark(target: any, name: string) { window.result = name } class Box { @mark open() {} }")
                .build()
                .shows("'open'");
    }

    @Test
    void oneWithImportsRunsInItsPlaceWithItsAssetsAndLazyImports() {
        site.write(
                        "docs/index.html",
                        page("<script src=../js/main.ts></script><script>window.order.push('next')</script>"))
                .write("js/main.ts", WIDTH + """
                        import { word } from './word'; import logo from './logo.svg';
                        window.order = [word];
                        import('./late').then(async (late) => (window.result = [window.order, late.n, await width(logo)]))""")
                .write("js/word.ts", "export const word = 'first'")
                .write("js/late.ts", "export const n = 7")
                .write("js/logo.svg", image(5))
                .build()
                .shows("docs/index.html", "window.result", "[['first','next'],7,5]");
        assertThat(site.text("docs/index.html")).doesNotContain("module");
        assertThat(site.outputs()).contains("js/late-#.js");
    }

    @Test
    void oneWithoutImportsCanStillLoadAModuleLazily() {
        site.write("index.html", page("<script src=js/a.js></script>"))
                .write("js/a.js", "var n = 1; import('./late.ts').then((late) => (window.result = [window.n, late.n]))")
                .write("js/late.ts", "export const n: number = 2")
                .build()
                .shows("[1,2]");
    }

    @Test
    void theTagBecomesAModuleOnlyWhenItMust() {
        site.write("index.html", page("""
                        <script src="awaits.ts"></script><script type='text/javascript' src="shares.ts"></script>
                        <script src="store.ts"></script><script src="plain.ts"></script>"""))
                .write("awaits.ts", "import { one } from './pure'; window.awaited = await Promise.resolve(one())")
                .write(
                        "shares.ts",
                        "import { list } from './store'; setTimeout(() => (window.result = [list, window.awaited]))")
                .write("store.ts", "export const list = []; list.push(window.runs = (window.runs ?? 0) + 1)")
                .write("plain.ts", "import { one } from './pure'; one()")
                .write("pure.ts", "export const one = () => 1")
                .build()
                .shows("[[1],1]")
                .shows(
                        "index.html",
                        "[...document.scripts].map((script) => script.type)",
                        "['module','module','module','']");
    }

    @Test
    void twoThatShareStateGetOneCopyOfIt() {
        site.write("index.html", page("<script src=put.ts></script>" + modules("get.ts")))
                .write("put.ts", "import { cart } from './state'; cart.push('tea')")
                .write("get.ts", "import { cart } from './state'; window.result = cart")
                .write("state.ts", "export const cart: string[] = []")
                .build()
                .shows("['tea']");
    }

    @Test
    void neitherImportedTypesNorAFallbackForOldBrowsersMakeAModule() {
        site.write(
                        "index.html",
                        page("<script src=a.ts></script><script nomodule src=old.ts></script>" + modules("new.ts")))
                .write("a.ts", "import type { T } from './state'; function hello(): T { return 1 }")
                .write("old.ts", "import { list } from './state'; list.push('old')")
                .write("new.ts", "import { list } from './state'; window.result = [hello(), list]")
                .write("state.ts", "export type T = number; export const list = []")
                .build()
                .shows("[1,[]]");
        assertThat(site.outputs()).containsExactly("a-#.js", "index.html", "new-#.js", "old-#.js");
    }

    @Test
    void parameterNamesThatAngularJsReadsSurvive() {
        site.write("index.html", page("<script src=app.js></script>"))
                .write(
                        "app.js",
                        "(function () { register(function ($scope, todoStorage) { $scope.all = todoStorage }) })()")
                .build();
        assertThat(site.text("app-#.js")).contains("($scope,todoStorage)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"js", "ts"})
    void oneThatGainsAnImportKeepsItsGlobalsLive(String extension) {
        site.write("../tsconfig.json", "{ \"compilerOptions\": { \"strict\": true } }")
                .write("index.html", page("""
                        <script>var Shop = { early: 1 }</script><script src=cart.%s></script>
                        <button onclick="window.clicked = add(2)"></button>
                        <script>
                          function beforeAdd() { count += 10 }
                          document.querySelector('button').click();
                          count += 100;
                          window.result = [clicked, total(), LIMIT, new Cart().n, Shop, sloppy, typeof label, typeof secret];
                        </script>""".formatted(extension)))
                .write("cart." + extension, """
                        import { label, calls as labelled } from './label'
                        var Shop = Shop || {}; Shop.late = 2
                        let count = 0; const LIMIT = 3; class Cart { n = 4 }
                        function beforeAdd() {}
                        function add(n) { beforeAdd(); count += n; return label(n) }
                        function total() { return [count, labelled, (label => label)('hidden')] }
                        if (this === window) { function inBlock() { return this === window } }
                        with ({ works: true }) sloppy = works && inBlock()""")
                .write(
                        "label.ts",
                        "const secret = ' cups'; export let calls = 0; export const label = (n) => (calls++, n + secret)")
                .build()
                .shows("['2 cups',[112,1,'hidden'],3,4,{'early':1,'late':2},true,'undefined','undefined']");
        assertThat(site.text("index.html")).doesNotContain("module");
    }

    @Test
    void twoWithImportsEachSeeTheirOwn() {
        site.write(
                        "index.html",
                        page(
                                "<script src=a.ts></script><script src=b.js></script><script>window.result = [a(), b()]</script>"))
                .write("a.ts", """
                        import name, { type Unused, Shape } from './one'; import * as all from './one';
                        import old = require('./caf\u00e9.cjs');
                        let lazy: typeof import('./absent');
                        function a(shape?: Shape) { return [{ name }, all.more, old, import.meta.env.PROD, this === window] }""")
                .write("b.js", """
                        import name from './two'
                        'use strict'
                        function b() { return [name, new URL(import.meta.url).pathname.startsWith('/shop/b-'), this === undefined] }""")
                .write(
                        "one.ts",
                        "export default 1; export const more = 3; export interface Shape {}; export type Unused = 1")
                .write("caf\u00e9.cjs", "module.exports = 4")
                .write("two.js", "export default 2")
                .build()
                .shows("[[{'name':1},3,4,true,true],[2,true,true]]");
    }

    @Test
    void errorsInOneWithImportsAreShownWhereTheyAre() {
        site.write("index.html", page("<script src=a.ts></script>"))
                .write("b.ts", "export const b = 1")
                .write(
                        "a.ts",
                        "import { b } from './b';\nvar a = b;\nif (a) setTimeout(() => { return import('./gone') })");
        assertThat(site.errors()).contains("a.ts:3:41", "./gone");

        site.write("a.ts", "import { b } from './b'; var a = ;");
        assertThat(site.errors()).contains("a.ts:1:34");
    }

    @ParameterizedTest
    @ValueSource(strings = {"await 0", "export const other = 1", "import './store.ts'", "var view = () => <b />"})
    void oneThatIsBundledAsAModuleStillSharesItsNames(String reason) {
        site.write("../tsconfig.json", "{ \"compilerOptions\": { \"jsxFactory\": \"String\" } }")
                .write("index.html", page("""
                        <script>var Shop = { early: 1 }</script><script src=cart.tsx></script>""" + modules("store.ts")))
                .write("store.ts", "export const store = [0]")
                .write("cart.tsx", """
                        import { label } from './label';
                        %s;
                        declare var absent: number;
                        var Shop = Shop || {}, { a: [count = 0], ...rest } = { a: [] }; Shop.late = 2;
                        const LIMIT = 3, name = { own: 1 }; window.LIMIT = LIMIT; enum Size { S = 4 }
                        function beforeAdd() {}
                        function add(n: number) { beforeAdd(); count += n; return label(count) }
                        window.ready = true""".formatted(reason))
                .write("label.ts", "export const label = (n: number) => n + ' cups'")
                .build()
                .shows(
                        "index.html",
                        "ready && (beforeAdd = () => (count = 10), [add(2), count, Shop, LIMIT, Size.S, name, rest, typeof label])",
                        "['12 cups',12,{'early':1,'late':2},3,4,'',{},'undefined']");
    }

    @Test
    void mapsLeadBackFromEveryKindOfClassicScript() {
        String body = "\n// why\nfunction  fail ( ) {\n    throw new Error('img/a.svg');\n}\n";
        site.write(
                        "index.html",
                        page("<script src=a.js></script><script src=b.ts></script><script src=js/c.ts></script>"))
                .write("a.js", "new Image().src = 'a.svg';" + body + "//# sourceMappingURL=old.map")
                .write("b.ts", "let b: number;" + body)
                .write("js/c.ts", "import { d } from '../d'; d();" + body)
                .write("d.ts", "export function d() {\n  console.log(1)\n}")
                .write("a.svg", image(1))
                .with(Option.SOURCE_MAPS, true)
                .build();

        assertThat(origin("a-#.js", "throw")).isEqualTo("a.js:4:5");
        assertThat(origin("b-#.js", "throw")).isEqualTo("b.ts:4:5");
        assertThat(origin("js/c-#.js", "throw")).isEqualTo("c.ts:4:5");
        assertThat(origin("js/c-#.js", "console")).isEqualTo("d.ts:2:3");
        assertThat(site.text("a-#.js")).doesNotContain("old.map");
        SourceMap map = SourceMap.parse(site.text("js/c-#.js.map"));
        assertThat(map.sources()).doesNotHaveDuplicates();
        assertThat(map.sourcesContent()).contains("d();\\n// why");
    }

    private String origin(String output, String word) {
        String text = site.text(output);
        Lines lines = new Lines(text);
        int line = lines.lineOf(text.indexOf(word));
        MapIndex.Place place = new MapIndex(SourceMap.parse(site.text(output + ".map")))
                .origin(line, text.indexOf(word) - lines.start(line))
                .orElseThrow();
        return SitePaths.fileName(place.source()) + ":" + (place.line() + 1) + ":" + (place.column() + 1);
    }

    @Test
    void aBrokenOneFailsTheBuild() {
        site.write("index.html", page("<script src=a.js></script>")).write("a.js", "var a = 1;\nvar b = ;");

        assertThat(site.errors()).contains("a.js:2:9");
    }

    @Test
    void itsTextIsReadRightInAPageOfAnotherEncoding() {
        site.write("index.html", "<meta charset=windows-1252><script src=a.js></script>")
                .write("a.js", "window.result = '\u00e9'.length")
                .build()
                .shows("1");
    }

    @Test
    void oneThatHidesInAnHtmlCommentCanBeInlined() {
        String script = "<!-- hide\nwindow.result = (window.result || 0) + '<script></script>'.length;\n//-->\n";
        site.write("index.html", page("<script>" + script + "</script><script src=a.js></script>"))
                .write("a.js", script)
                .set(Option.INLINE, "js")
                .build()
                .shows("34");
        assertThat(site.outputs()).containsExactly("index.html");
    }

    @Test
    void scriptsThatAreLoadedByHandKeepTheirNames() {
        site.write("index.html", page("""
                        <!--[if IE]><script src="shiv.js"></script><![endif]-->
                        <script>window.jQuery || document.write('<script src="js/fallback.js"><\\/script>')</script>
                        <script src="js/loader.js"></script>"""))
                .write("shiv.js", "var shiv")
                .write("js/fallback.js", "var fallback = 1")
                .write(
                        "js/loader.js",
                        "var s = document.createElement('script'); s.src = 'js/lazy.js'; document.head.append(s); console.log('not private.js')")
                .write("js/lazy.js", "window.result = fallback + 1")
                .write("private.js", "secret()")
                .build()
                .shows("2");
        assertThat(site.outputs()).contains("shiv.js").doesNotContain("private.js");
    }

    @Test
    void anImportedLibraryThatTriesThisFirstSetsItsGlobal() {
        site.write("index.html", TestSite.page(TestSite.modules("a.js")))
                .write("a.js", "import './lib.js'; window.result = window.lib")
                .write("lib.js", "(function (root) { root.lib = 1 })(this || window)")
                .build()
                .shows("1");
    }
}
