package dev.biu.bundle;

import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShakenStylesTest extends SiteTestCase {
    @ParameterizedTest
    @CsvSource({
        "../node_modules/kit, kit, ''",
        "kit, ./kit/index.js, ''",
        "../node_modules/kit, kit, import('./late.js')"
    })
    void theStylesOfAModuleGoWithIt(String folder, String name, String more) {
        Map.of(
                        "index",
                                "export { used } from './used.js'; export { unused } from './unused.js'; export * from './all.js';",
                        "all", "export * from './deep.js';",
                        "deep", "export const deep = () => 1;",
                        "used", "import './skin.js'; export const used = 1;",
                        "skin", "",
                        "unused",
                                "import { deep } from './deep.js'; import './its.js'; export const unused = () => deep;",
                        "its", "")
                .forEach((file, code) -> site.write(folder + "/" + file + ".js", "import './" + file + ".css';" + code)
                        .write(folder + "/" + file + ".css", "p { --" + file + ": " + file + " }"));
        String applied = "['index', 'all', 'deep', 'used', 'skin', 'unused', 'its'].map((name) =>"
                + " getComputedStyle(document.querySelector('p')).getPropertyValue('--' + name)).join('')";
        site.write(
                        folder + "/package.json",
                        "{\"sideEffects\": [\"*.css\"%s]}"
                                .formatted(name.equals("kit") ? "" : ", \"skin.js\", \"its.js\""))
                .write("index.html", page("<p>x</p>" + modules("one.js")))
                .write("other.html", page("<p>x</p>" + modules("two.js")))
                .write("one.js", "import { used, deep } from '" + name + "'; window.all = [used, deep];" + more)
                .write("two.js", "import { unused } from '" + name + "'; window.all = unused;")
                .write("late.js", "export default 1")
                .build()
                .shows("index.html", applied, "'indexalldeepusedskin'")
                .shows("other.html", applied, "'indexalldeepunusedits'");
    }
}
