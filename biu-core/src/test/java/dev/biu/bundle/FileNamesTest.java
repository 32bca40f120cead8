package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static dev.biu.testing.TestSite.stylesheet;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.biu.api.Option;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileNamesTest extends SiteTestCase {
    @ParameterizedTest
    @CsvSource({"c#, c%23", "v1.0#b, v1.0%23b", "why?, why%3F", "100%, 100%25", "a%20b, a%2520b"})
    void signsOfUrlsCanBeInNames(String name, String url) {
        assumeFalse(name.contains("?") && OS.WINDOWS.isCurrentOs());
        site.write(
                        "index.html",
                        page(
                                stylesheet(url + ".css"),
                                "<p>x</p><script src=" + url + "-classic.ts></script>" + modules(url + ".js")))
                .write(name + ".css", "p { color: rgb(1, 1, 1) }")
                .write(name + "-imported.scss", "p { order: 2 }")
                .write(name + "-classic.ts", "var classic: number = 3")
                .write(name + "/" + name + ".ts", "export default 4 as number")
                .write(name + "-late.js", "export default 5")
                .write(name + ".svg", image(6))
                .write(name + ".txt", "7")
                .write(name + ".js", WIDTH + """
                        import "./@-imported.scss";
                        import four from "./@/@.ts";
                        import picture from "./@.svg";
                        import text from "./@.txt?raw";
                        const { color, order } = getComputedStyle(document.querySelector("p"));
                        window.result = [color, order, classic, four, (await import("./@-late.js")).default, await width(picture), text];
                        """.replace("@", url))
                .with(Option.SOURCE_MAPS, true)
                .build()
                .shows("['rgb(1, 1, 1)', '2', 3, 4, 5, 6, '7']");
    }

    @Test
    void anImportMayLeaveOutTheExtensionOfAnyModule() {
        site.write("index.html", page(modules("main.js")))
                .write("main.js", """
                        import A from "./a?worker"; import B from "./b?worker"; import c from "./c";
                        const answer = (Job) => new Promise((done) => (new Job().onmessage = (event) => done(event.data)));
                        window.result = [await answer(A), await answer(B), c];
                        """)
                .write("a.mjs", "postMessage(1)")
                .write("b.mts", "postMessage(2 as number)")
                .write("c.mts", "export default 3 as number")
                .build()
                .shows("[1, 2, 3]");
    }
}
