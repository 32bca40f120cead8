package dev.biu.build;

import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
}
