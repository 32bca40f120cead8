package dev.biu.bundle;

import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.MinifyOptions;
import dev.biu.api.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What scripts can see of minifying. */
class MinifyingTest extends SiteTestCase {

    @Test
    void namesSurviveInEveryBundleOnceAnyScriptReadsThem() {
        site.write("index.html", page("<script src=old.js></script>" + modules("main.ts")))
                .write("old.js", "(function () { class Local {} window.old = Local.name })()")
                .write(
                        "main.ts",
                        "import { NotFound } from './errors'; import('./late').then((m) => (window.result = [new NotFound().name, m.default.name, old]))")
                .write("errors.ts", "export class NotFound extends Error { static code = NotFound.length }")
                .write(
                        "late.ts",
                        "import * as all from './errors'; class NotFound extends all.NotFound {} export default new NotFound()")
                .build();
        assertThat(site.snapshot().toString()).doesNotContain("\"NotFound\"");

        site.write(
                        "errors.ts",
                        "export class NotFound extends Error { static code = NotFound.length; name = this.constructor.name }")
                .build()
                .shows("['NotFound','NotFound','Local']");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<script src=old.js></script>", "<script>%s</script>"})
    void aClassicScriptLosesOnlyCommentsAndWhiteSpace(String tag) {
        String script = """
                // It mentions process.env.NODE_ENV, and uses no constant.
                function hook() {}
                function row() {
                  /*<li>*/
                }
                function act(button) {
                  switch (button) {
                    case 1: function open(mode) { return mode }
                    case 2: return open("__STAGING__" === "true")
                  }
                }
                function run() { return [hook(), act(2), String(row).split("*")[1], String(act).slice(0, 21)] }
                """;
        site.write("index.html", page(tag.formatted(script) + "<script>hook = () => 1; window.result = run()</script>"))
                .write("old.js", script)
                .build()
                .shows("[1,false,'<li>','function act(button){']");
        assertThat(site.snapshot().toString())
                .contains("open(\"__STAGING__\"===\"true\")")
                .doesNotContain("mentions");
    }

    @Test
    void aPlainClassicScriptNeedsNoEngine() throws IOException {
        Path started = temporary.resolve("started");
        site.write("index.html", page("<script src=a.js></script><script>window.result = a + 1</script>"))
                .write("a.js", "var a = 1; // why")
                .wrapEsbuild(temporary.resolve("esbuild"), "tee '" + started + "' | \"$esbuild\" \"$@\"")
                .build()
                .shows("2");
        assertThat(Files.exists(started) ? Files.readString(started, ISO_8859_1) : "")
                .doesNotContain("var a", "result");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<script src=a.js></script>", "<script src=a.ts></script>", "<script>%s</script>"})
    void aCompiledOneKeepsItsNamesAndCalls(String tag) {
        String script =
                "function hook(value) { return value }\nfunction mode() { return hook(process.env['NODE_ENV']) }";
        site.write(
                        "index.html",
                        page(tag.formatted(script)
                                + "<script>old = hook; hook = (s) => [s]; window.result = [mode(), '' + old]</script>"))
                .write("a.js", script)
                .write("a.ts", script)
                .build()
                .shows("[['production'],'function hook(value){return value;}']");
    }

    @Test
    void theClassicStepRenamesInsideClassicScripts() {
        String script =
                "function twice(someNumber) { return someNumber * 2 } window.result = twice(window.result || 1)";
        site.write(
                        "index.html",
                        page("<script src=a.js></script><script>" + script + "</script><script src=b.js></script>"))
                .write("a.js", script)
                .write("b.js", "import './c.js';" + script)
                .write("c.js", "console.log(1)")
                .with(Option.MINIFY_OPTIONS, MinifyOptions.DEFAULT.with(MinifyOptions.Step.CLASSIC, true))
                .build()
                .shows("8");
        assertThat(site.snapshot().toString()).doesNotContain("someNumber");
    }

    @Test
    void aReadOfANameIsFoundBehindAComputedImport() {
        site.write("index.html", page(modules("main.js")))
                .write(
                        "main.js",
                        "class Order {} import(`./parts/${location.hash || 'a'}.js`).then((m) => (window.result = m.default(new Order())))")
                .write("parts/a.js", "export default (value) => value.constructor.name")
                .build()
                .shows("'Order'");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "<script src=add.js></script>|true",
                "<script src=/copied.js></script>|true",
                "<b onclick=it.classList.add('isVerse')></b>|true",
                "<script>it.style.whiteSpace = 'pre-wrap'</script>|true",
                "<script type=module src=lazy.js></script>|true",
                "<script>it.className = 'other'</script>|false"
            })
    void whiteSpaceStaysWhereAScriptMayMakeItShow(String script, boolean stays) {
        site.write(
                        "index.html",
                        page("<style>.isVerse { white-space: pre-wrap }</style>", "<p id=it>a\n\n   b</p>" + script))
                .write("add.js", "it.classList.add('isVerse')")
                .write("../static/copied.js", "it.classList.toggle('isVerse')")
                .write("lazy.js", "import('./view.js')")
                .write("view.js", "import './view.css'; console.log(1)")
                .write("view.css", "p { white-space: pre }")
                .build();

        assertThat(site.text("index.html").contains("a\n\n   b")).isEqualTo(stays);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "window.later = () => import('./view.js');"})
    void aFunctionRunsFromItsTextThoughNamesAreKept(String lazyImport) {
        site.write("index.html", page(modules("main.js")))
                .write("view.js", "export default 1")
                .write("main.js", lazyImport + """
                        class Shape {}
                        function work() { const twice = (n) => 2 * n; postMessage(twice(2)) }
                        const worker = new Worker(URL.createObjectURL(new Blob([`(${work})()`])));
                        worker.onmessage = ({ data }) => (window.result = [new Shape().constructor.name, data]);""")
                .build()
                .shows("['Shape',4]");

        assertThat(site.text("main-#.js")).doesNotContain("function work");
    }
}
