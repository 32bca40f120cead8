package dev.biu.build;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import org.junit.jupiter.api.Test;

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
}
