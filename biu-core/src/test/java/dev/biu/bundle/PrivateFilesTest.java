package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.api.TemplateDirectory;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrivateFilesTest extends SiteTestCase {
    @Test
    void besideAPackageJsonOnlyDataThatIsNamedIsPublished() {
        site.write("index.html", "<script type=module src=main.js></script>")
                .write(
                        "main.js",
                        "fetch('texts/' + navigator.language + '.json'); fetch('/' + location.hash + '.json')")
                .write("package.json", "{}");
        List.of("cypress.env.json", "cypress/users.csv", "texts/en.json", "robots.txt", "a.svg")
                .forEach(name -> site.write(name, "1"));

        assertThat(site.build().outputs())
                .containsExactly("a.svg", "index.html", "main-#.js", "robots.txt", "texts/en.json");
    }

    private static final String GUESSES = """
            const n = location.hash;
            window.urls = [n + '.json', n + '.svg', 'src/' + n, 'config/' + n, 'img/' + n, 'see datasource.xml', 'rows.csv'];
            fetch('data/menu.json');""";

    @Test
    void aServerPageIsNeverCopiedHashedOrRenamed() {
        String home = """
                <c:url var="u" value="/report.jsp"/><a href="/about.xhtml"></a><iframe src="/row.mustache"></iframe>
                <script src="${ctx}/settings.jsp"></script><img src="/WEB-INF/secret.svg"><b onclick="go('/report.jsp')">""";
        site.write("home.jsp", home)
                .write("index.html", page("<link rel=stylesheet href=a.css><object data=report.jsp></object>"))
                .write("a.css", "p { background: url(settings.jsp) }")
                .write("WEB-INF/secret.svg", image(1))
                .write("WEB-INF/views/list.html", "<p>  a view  </p>")
                .with(
                        Option.TEMPLATE_DIRECTORIES,
                        List.of(new TemplateDirectory(Path.of("src"), Path.of("target/dist"))));
        List.of("report.jsp", "settings.jsp", "about.xhtml", "row.mustache", "WEB-INF/web.xml", "META-INF/context.xml")
                .forEach(name -> site.write(name, "private"));

        assertThat(site.build().outputs())
                .containsExactly(
                        "WEB-INF/views/list.html",
                        "a-#.css",
                        "about.xhtml",
                        "home.jsp",
                        "index.html",
                        "report.jsp",
                        "row.mustache",
                        "settings.jsp");
        assertThat(site.text("home.jsp")).isEqualTo(home);
        assertThat(site.text("WEB-INF/views/list.html")).isEqualTo("<p>  a view  </p>");
        assertThat(site.text("a-#.css")).contains("url(settings.jsp)");
    }

    @Test
    void aServerPageAmongTheSourcesIsNamedAsLeftOut() {
        site.write("index.html", page("<a href=report.jsp></a>")).write("report.jsp", "private");

        assertThat(site.build().outputs()).containsExactly("index.html");
        assertThat(site.logText()).contains("1 unreferenced file left out: src/report.jsp");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pom.xml", "vite.config.js"})
    void theRootOfAProjectPublishesOnlyWhatIsNamed(String marker) {
        site.write(marker, marker.endsWith(".js") ? "export default {}" : "<project/>")
                .write("index.html", page(modules("main.js") + "<img src=logo.svg>"))
                .write("main.js", GUESSES)
                .with(Option.BUILD_SCRIPT, "false")
                .set(Option.KEEP_ORIGINAL_PATHS, "forms/*");
        List.of("logo.svg", "img/flag.svg", "docs/screenshot.svg", "src/test/resources/photo.svg")
                .forEach(name -> site.write(name, image(1)));
        List.of(
                        "e2e.env.json",
                        "config/keys.json",
                        "config/setup.js",
                        "data/menu.json",
                        "robots.txt",
                        "forms/order.pdf",
                        "src/main/resources/datasource.xml",
                        "src/test/resources/rows.csv",
                        "src/test/resources/expected.html")
                .forEach(name -> site.write(name, "{}"));

        assertThat(site.build().outputs())
                .containsExactly(
                        "data/menu-#.json", "forms/order.pdf", "img/flag.svg", "index.html", "logo-#.svg", "main-#.js");
    }
}
