package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static dev.biu.testing.TestSite.stylesheet;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a service worker caches by name is what the page loads. */
class ServiceWorkersTest extends SiteTestCase {
    private static final String LIST = "['./', 'app.js', 'main.js', 'a.css', 'img/a.svg', 'late.js']";
    private static final String INSTALL =
            "oninstall = (event) => event.waitUntil(caches.open('v1').then((cache) => cache.addAll(shell)));";

    @BeforeEach
    void writePage() {
        site.write(
                        "index.html",
                        page(
                                stylesheet("a.css"),
                                "<img src=img/a.svg><script src=app.js></script>" + modules("main.js")))
                .write("a.css", "p { order: 1 }")
                .write("img/a.svg", image(1))
                .write("app.js", "navigator.serviceWorker.register('sw.js')")
                .write("late.js", "export default 1")
                .write("main.js", """
                        await import("./late.js");
                        await navigator.serviceWorker.ready;
                        const loaded = performance.getEntriesByType("resource").map((entry) => entry.name).filter((url) => !/favicon|sw.js/.test(url));
                        const cached = await Promise.all(loaded.map((url) => caches.match(url)));
                        window.result = [loaded.length, loaded.filter((url, i) => !cached[i])];
                        """);
    }

    @Test
    void aListInTheWorkerGetsTheHashedNames() {
        site.write("sw.js", "const shell = " + LIST + ";" + INSTALL).build().shows("[5, []]");
        assertThat(site.text("sw.js")).contains(site.path("app-#.js"), site.path("a-#.css"));
    }

    @Test
    void theFilesOfAListElsewhereKeepTheirNames() {
        site.write("sw.js", "importScripts('list.js');" + INSTALL)
                .write("list.js", "var shell = " + LIST)
                .build()
                .shows("[5, []]");
    }

    @Test
    void soDoThoseOfAWorkerThatIsOnlyCopied() {
        site.write("../static/sw.js", "const shell = " + LIST + ";" + INSTALL)
                .build()
                .shows("[5, []]");
    }
}
