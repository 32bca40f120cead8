package dev.biu.report;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static dev.biu.testing.TestSite.stylesheet;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import dev.biu.api.Option;
import dev.biu.io.Json;
import dev.biu.testing.Browser;
import dev.biu.testing.ReportData;
import dev.biu.testing.Tab;
import dev.biu.testing.TestSite;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SiteReportTest {
    private TestSite site;

    @BeforeEach
    void createSite(@TempDir Path temporary) throws IOException {
        site = new TestSite(Files.createDirectory(temporary.toRealPath().resolve("shop")))
                .keepResultsIn(temporary.resolve("results"));
    }

    /** Returns text that gzip takes to about this size. */
    private static String noise(int bytes) {
        byte[] random = new byte[bytes];
        new Random(bytes).nextBytes(random);
        return Base64.getEncoder().encodeToString(random);
    }

    private void addPackage(String folder, String code) {
        site.write("../node_modules/" + folder + "/package.json", "{\"version\": \"1.0.0\"}")
                .write("../node_modules/" + folder + "/index.js", code);
    }

    private Tab open() {
        return Browser.open(site.root.resolve("target/biu"), "/", "/report.html");
    }

    @Test
    void aPageLoadsWhatChromiumFetchesForIt() throws IOException {
        site.write(
                        "index.html",
                        page(
                                stylesheet("a.css"),
                                modules("a.ts")
                                        + "<img src=a.svg><a href=linked.svg>x</a><script nomodule src=old.js></script>"))
                .write("a.css", ".unused { background: url(unused.svg) }")
                .write(
                        "a.ts",
                        "import { n } from './b.ts'; window.result = n; window.later = () => import('./late.ts'); window.x = '"
                                + noise(3000) + "'")
                .write("other.html", page(modules("b.ts")))
                .write("b.ts", "export const n = Math.abs(1)")
                .write("late.ts", "console.log('late')")
                .write("old.js", "var old")
                .write("a.svg", image(1))
                .write("linked.svg", image(2))
                .write("unused.svg", image(3));

        ReportData report = new ReportData(site.build());

        try (Tab tab = Browser.open(site.output(), "/", "/index.html")) {
            tab.expect("window.result", "1");
            List<String> fetched = new ArrayList<>(List.of("index.html"));
            Json.strings(tab.evaluate(
                            "performance.getEntriesByType('resource').map(each => each.name.split('/').pop())"))
                    .forEach(name -> fetched.add(TestSite.withoutHashes(name)));
            fetched.remove("favicon.ico");
            assertThat(report.loads().get("index.html")).hasSize(5).containsExactlyInAnyOrderElementsOf(fetched);
        }
        assertThat(report.loadsLater("index.html")).containsExactly("unused-#.svg");
        ByteArrayOutputStream gzipped = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(gzipped)) {
            out.write(site.bytes("a-#.js"));
        }
        assertThat(report.gzipped("a-#.js")).isEqualTo(gzipped.size());
        assertThat(site.logText())
                .contains("The heaviest of 2 pages, index.html, loads", "No large gain is left open.")
                .endsWith("Report: target/biu/report.html");
        assertThat(site.paths()).noneMatch(path -> path.contains("report"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "window.later = () => import('./late.ts');"})
    void packagesInABundleAreWeighedAndTheSameReportComesFromTheCache(String lazyImport) {
        addPackage("chart", "import old from 'dates'; export default old + '" + noise(10_000) + "'");
        addPackage("chart/node_modules/dates", "export default '" + noise(20_000) + "'");
        addPackage("dates", "export default '" + noise(30_000) + "'");
        site.write("index.html", page(modules("a.ts") + "<img src=gone.png>"))
                .write(
                        "a.ts",
                        "import chart from 'chart'; import dates from 'dates'; console.log(chart, dates);" + lazyImport)
                .write("late.ts", "console.log(1)")
                .write("unused.js", "");

        assertThat(site.warnings()).containsPattern("Next: Keep one copy of dates, which saves 20\\.\\d kB");
        ReportData report = new ReportData(site);

        List<Object> chart =
                Json.array(Json.array(report.row("files", "a-#.js").get(5)).get(0));
        assertThat(chart.get(0)).isEqualTo("chart");
        assertThat(((Number) chart.get(1)).intValue()).isBetween(9_500, 10_700);
        assertThat(report.notes())
                .contains("LEFT_OUT src/unused.js No page leads to this, so it is not in the site.")
                .filteredOn(note -> note.contains("gone.png"))
                .singleElement()
                .asString()
                .startsWith("DEAD src/index.html:8:");
        assertThat(report.html).doesNotContain(site.root.getParent().toString());
        assertThat(site.warnings()).contains("Up to date").doesNotContain("Report");
        assertThat(site.clean().warnings()).contains("from the build cache", "Keep one copy of dates");
        assertThat(new ReportData(site).html).isEqualTo(report.html);
    }

    @Test
    void filesOnTheHostOfThePublicPathCountAndThoseOfOtherHostsAreNamed() {
        site.write(
                        "index.html",
                        page(
                                "<script src=jquery.min.js></script><script src='https://cdn.example/3.7.1/jquery.slim.min.js'></script>"))
                .write("jquery.min.js", "var $")
                .set(Option.PUBLIC_PATH, "https://files.example/shop/");

        ReportData report = new ReportData(site.build());

        assertThat(report.loads().get("index.html")).containsExactly("index.html", "jquery.min-#.js");
        assertThat(report.row("twice", "jquery").get(1))
                .isEqualTo(List.of("https://cdn.example/3.7.1/jquery.slim.min.js", "jquery.min-#.js"));
        assertThat(site.logText()).contains("It also loads 1 file from other hosts.");
    }

    @Test
    void developmentHasNoReportAndNoAdvice() {
        site.write("index.html", page("")).with(Option.DEVELOPMENT, true).build();

        assertThat(site.root.resolve("target/biu/report.html")).doesNotExist();
        assertThat(site.logText()).doesNotContain("loads", "Report");
    }

    @Test
    void namesAndSourceLinesStayText() {
        String line = "<img src=gone.png onerror='window.ran=1'><script>/*<!--*/</script><b id=in>\"the data\" $1";
        site.write("a&lt;b.html", line).warnings();

        try (Tab tab = open()) {
            tab.expect("document.querySelector('#problems code').textContent", Json.quote(line));
            tab.expect(
                    "[document.querySelector('h3').textContent, document.querySelectorAll('img, b').length]",
                    "[\"a&lt;b.html\", 0]");
            tab.expect("performance.getEntriesByType('resource').length", "0");
        }
    }

    @Test
    void twoThousandPagesAreSortedFilteredAndChosenByKeyboard() {
        for (int i = 0; i < 2000; i++) {
            site.write(
                    "../static/p" + i + ".html", i == 7 ? "<script src=big.js></script><img src=half.png>" : "<p>" + i);
        }
        site.write("../static/big.js", "// " + noise(40_000))
                .write("../static/half.png", new byte[20_000])
                .set(Option.STATIC_DIRECTORY, "static")
                .build();
        String firstPage = "document.querySelector('[aria-label=pages] td').textContent";

        try (Tab tab = open()) {
            Page page = tab.page();
            tab.expect("[" + firstPage + ", document.querySelectorAll('tr').length < 100]", "[\"p7.html\", true]");
            tab.expect(
                    "[...document.querySelectorAll('.tile')].map(tile => Math.round(100 * tile.offsetWidth * tile.offsetHeight / tile.parentNode.offsetWidth / tile.parentNode.offsetHeight))",
                    "[67, 33, 0]");

            page.getByLabel("Filter pages").focus();
            page.keyboard().type("p199");
            page.keyboard().press("Tab");
            page.keyboard().press("Enter");
            tab.expect(firstPage, "\"p199.html\"");
            page.keyboard().press("Space");
            tab.expect(
                    "[" + firstPage + ", document.activeElement.parentNode.ariaSort]",
                    "[\"p1999.html\", \"descending\"]");
            List.of("Tab", "Tab", "Tab", "Tab", "Enter").forEach(page.keyboard()::press);
            tab.expect(
                    "[document.querySelector('h3').textContent, document.activeElement.ariaCurrent]",
                    "[\"p1998.html\", \"true\"]");

            String background = "getComputedStyle(document.body).backgroundColor";
            String light = Json.quote(String.valueOf(tab.evaluate(background)));
            page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
            page.reload();
            tab.expect(background + " === " + light, "false");
            page.locator("#theme").press("Enter");
            tab.expect(background, light);
        }
    }
}
