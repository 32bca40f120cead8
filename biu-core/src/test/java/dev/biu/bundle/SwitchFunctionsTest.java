package dev.biu.bundle;

import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;

import dev.biu.api.Option;
import dev.biu.testing.TestSite;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A function that one case of a switch declares can be called in every other. */
class SwitchFunctionsTest extends SiteTestCase {
    private static final String CODE = """
            function plain(n) { switch (n) { case 1: function twice(x) { return 2 * x } return twice(1); default: return twice(n) } }
            function closing(n) {
              const made = []
              outer: for (const i of [1, 2, 3]) switch (i) {
                case 2: continue outer
                default:
                  let own = i * n
                  made.push(read)
                  break
                case 4:
                  function read() { return own + inner(0) }
                  function inner(m) { switch (m) { case 0: return [...one()][0]; case 1: function* one() { yield 1 } } }
              }
              return made.map((f) => f()).join()
            }
            function shadowing(f) { switch (f) { case 1: return f.name.length > 0; case 2: function f() {} } }
            function block(n) { if (n) { return later(); function later() { return 7 } } }
            (window.result = window.result || []).push([plain(1), plain(4), closing(10), shadowing(1), block(1)].join(" "));
            """;
    private static final String RIGHT = "'2 8 11,31 true 7'";

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void inModulesPackagesAndCompiledClassicScripts(boolean inChunks) {
        site.write(
                        "index.html",
                        page("<script src=a.ts></script><script src=b.js></script><script type=module>" + CODE
                                + "</script>" + modules("main.js")))
                .write("a.ts", CODE)
                .write("b.js", "(function () {" + CODE + "})()")
                .write(
                        "main.js",
                        "import 'old'; import 'new';" + CODE
                                + (inChunks ? "window.later = () => import('./c.js')" : ""))
                .write("c.js", "export default 1")
                .write("../node_modules/old/index.js", CODE + "exports.a = 1")
                .write("../node_modules/new/index.js", CODE + "export {}")
                .set(Option.TARGET, "es2020")
                .build()
                .shows(Collections.nCopies(6, RIGHT).toString());
    }

    @Test
    void anAnnotatedOneInAPackage() {
        site.write("index.html", page(modules("main.js")))
                .write("main.js", "import pick from 'kit'; window.result = pick(2)")
                .write(
                        "../node_modules/kit/index.js",
                        "export default (x) => { switch (x) { case 1: /* @__NO_SIDE_EFFECTS__ */ function f() { return 7 } break; case 2: return f() } }")
                .with(Option.MINIFY, false)
                .build()
                .shows("7");
    }

    @Test
    void typesUrlsAndSloppyHoistingSurvive() {
        site.write("index.html", page("<script src=a.ts></script>" + modules("main.ts")))
                .write(
                        "a.ts",
                        "switch (1 as number) { case 1: var early = seen(); case 2: function seen() { return 3 } }")
                .write("main.ts", """
                        switch (Date.now() > 0) {
                          case false:
                            function url(a: 1): { href: string };
                            function url(a: number): { href: string } { return new URL("./a.svg", import.meta.url) }
                            break;
                          default:
                            window.result = [early, seen(), (await fetch(url(1).href)).ok];
                        }""")
                .write("a.svg", TestSite.image(1))
                .build()
                .shows("[3, 3, true]");
    }
}
