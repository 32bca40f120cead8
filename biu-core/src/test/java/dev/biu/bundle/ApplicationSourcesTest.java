package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static dev.biu.testing.TestSite.stylesheet;
import static dev.biu.testing.TestSite.withoutHashes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.api.TemplateDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The files of an older application, after their move into the source folder. */
class ApplicationSourcesTest extends SiteTestCase {
    private String rewritten(String template) throws IOException {
        site.write("js/app.ts", "import './app.css'")
                .write("js/app.css", "p { top: 0 }")
                .write("img/a.svg", image(1))
                .write("../templates/shop/view.html", template)
                .with(
                        Option.TEMPLATE_DIRECTORIES,
                        List.of(new TemplateDirectory(Path.of("templates"), Path.of("target/views"))))
                .build();
        return withoutHashes(Files.readString(site.root.resolve("target/views/shop/view.html")));
    }

    @Test
    void aRelativeUrlInATemplateKeepsItsFolders() throws IOException {
        assertThat(rewritten("""
                <img src="../../img/a.svg" srcset="./img/a.svg 2x" style="background: url(../img/a.svg)">
                <script type=module src="../js/app.ts"></script><script type=module>import "../js/app.ts"</script>"""))
                .contains("\"../../img/a-#.svg\"", "\"./img/a-#.svg 2x\"", "url(../img/a-#.svg)")
                .contains("href=\"../js/app-#.css\"", "src=\"../js/app-#.js\"", "import \"../js/app-#.js\"");
    }

    @Test
    void aFileBesideTheTemplateIsNotTakenForASource() throws IOException {
        site.write("../templates/shop/img/a.svg", image(2));

        assertThat(rewritten("<img src=img/a.svg>")).isEqualTo("<img src=img/a.svg>");
    }

    @Test
    void publicPathIsTakenOffBeforeAUrlIsLookedUp() throws IOException {
        String template = """
                <img src="/assets/img/a.svg?x"><img th:src="@{/assets/img/a.svg}"><img src="${site}/assets/img/a.svg">""";
        site.set(Option.PUBLIC_PATH, "/assets/");
        assertThat(rewritten(template)).isEqualTo(template.replace("a.svg", "a-#.svg"));
        assertThat(rewritten("<script type=module src=/assets/js/app.ts></script>"))
                .contains("href=/assets/js/app-#.css", "src=/assets/js/app-#.js");

        site.set(Option.PUBLIC_PATH, "https://cdn.example/v/");
        assertThat(rewritten("<img src=https://cdn.example/v/img/a.svg><img src=https://cdn.example/v/b.svg>"))
                .isEqualTo("<img src=https://cdn.example/v/img/a-#.svg><img src=https://cdn.example/v/b.svg>");
    }

    @Test
    void aLoaderFindsAFileThatATagAlsoNames() {
        site.write("index.html", page("<script src=js/loader.js></script><script>need('tool')</script>"))
                .write("other.html", page("<script src=js/tool.js></script>"))
                .write("js/tool.js", "window.result = 1")
                .write("js/loader.js", """
                        var all = document.getElementsByTagName("script"), me = all[all.length - 1].src;
                        function need(n) {
                          var s = document.createElement("script");
                          s.src = me.slice(0, me.lastIndexOf("/") + 1) + n + ".js";
                          document.head.appendChild(s);
                        }""")
                .build()
                .shows("1");
    }

    @Test
    void hashQueryEditsNoStringAndVersionsTheManifest() {
        site.write("index.html", page(modules("main.js") + "<img src=logo.svg>"))
                .write("main.js", "import './main.css'; new Image().src = 'a.svg'; fetch('rows.json')")
                .write("main.css", "p { top: 0 }")
                .write("logo.svg", image(1))
                .write("a.svg", image(2))
                .write("rows.json", "[]")
                .set(Option.HASH_QUERY, "true")
                .set(Option.MANIFEST, "true")
                .build();

        assertThat(site.text("main.js")).contains("\"a.svg\"", "\"rows.json\"");
        assertThat(site.outputs()).contains("a.svg", "rows.json");
        List<String> versioned = Pattern.compile("[\\w.]+\\?v=\\w{8}")
                .matcher(site.text("index.html"))
                .results()
                .map(url -> '"' + url.group() + '"')
                .toList();
        assertThat(versioned).hasSize(3);
        assertThat(site.text(".vite/manifest.json")).contains(versioned);
    }

    @Test
    void fontsAndIconsStayWhereSecurityRulesLetThemLoad() {
        site.write("index.html", page("<link rel=icon href=favicon.svg>" + stylesheet("css/site.css"), ""))
                .write("favicon.svg", image(1))
                .write("css/site.css", "@import 'icons/icons.css';")
                .write("../node_modules/icons/package.json", "{}")
                .write("../node_modules/icons/icons.css", "@font-face { src: url(i.woff2) }")
                .write("../node_modules/icons/i.woff2", "font");

        assertThat(site.build().outputs())
                .containsExactly("css/site-#.css", "css/vendor/icons/i-#.woff2", "favicon.svg", "index.html");
        assertThat(withoutHashes(site.text("css/site-#.css"))).contains("url(vendor/icons/i-#.woff2)");
    }

    @Test
    void filesThatAreLeftOutAreNamed() {
        site.write("index.html", page(""));
        List.of("a.md", "b.md", "c.md", "d.md", "forms/order.xlsx").forEach(name -> site.write(name, "x"));

        assertThat(site.build().logText())
                .contains("5 unreferenced files left out: src/forms/order.xlsx, ", "keepOriginalPaths");
    }

    @Test
    void warningsAboutCopiedLibrariesTakeOneLine() {
        site.write("index.html", page(stylesheet("libs/ui/ui.css") + "<img src=gone.png>"))
                .write(
                        "libs/ui/ui.css",
                        IntStream.range(0, 100)
                                .mapToObj(i -> ".i" + i + " { background: url(" + i + ".png) }")
                                .collect(Collectors.joining("\n")));

        assertThat(site.warnings())
                .contains("gone.png", "100 warnings about copied libraries, such as src/libs/ui/ui.css");
        assertThat(site.log).hasSizeLessThan(12);
    }

    @Test
    void withNothingToDoTheLogSaysWhatWasSeen() {
        assertThat(site.write("main/java/A.java", "").build().logText()).contains("start with an index.html");
        assertThat(site.write("main/client/index.html", "")
                        .set(Option.PAGES, "none")
                        .build()
                        .log)
                .singleElement()
                .asString()
                .contains("There are web files in src/main/client", "sourceDirectory");
        assertThat(site.delete("main/client/index.html")
                        .write("main/webapp/resources/index.htm", "")
                        .build()
                        .logText())
                .contains("There are web files in src/main/webapp/resources", "inPlace");
    }
}
