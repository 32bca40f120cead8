package dev.biu.inplace;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static dev.biu.testing.TestSite.stylesheet;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.io.Digests;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What worked in a browser before the build works after it. */
class WorkingApplicationsTest extends AppTestCase {

    private static final String COLOR = "getComputedStyle(document.querySelector('p')).color";

    private static String scripts(String... urls) {
        return Stream.of(urls)
                .map(url -> "<script src=\"" + url + "\"></script>")
                .collect(Collectors.joining());
    }

    private static String integrity(String text) {
        return "sha384-"
                + Base64.getEncoder().encodeToString(Digests.create("SHA-384").digest(text.getBytes(UTF_8)));
    }

    @Test
    void textBeyondAsciiSurvivesWithOrWithoutAByteOrderMark() {
        write("static/plain.js", SCRIPT + "window.result = ['é€'];");
        write("static/marked.js", "\uFEFF" + SCRIPT + "result.push('ü😀');");
        write("static/index.html", "<meta charset=utf-8><script src=plain.js></script><script src=marked.js></script>");
        site.build();

        assertThat(built("static/plain.js")).startsWith("function total(");
        assertThat(built("static/marked.js")).startsWith("\uFEFFfunction total(");
        shows("index.html", "['é€','ü😀']");
    }

    @Test
    void filesAreMinifiedAtTheirOwnPaths() throws IOException {
        write("static/index.html", page(stylesheet("css/a.css"), "<p>x</p>" + scripts("js/a.js", "js/b.js")));
        write(
                "static/js/a.js",
                "/*! licence */\n// Call it as in <?php echo total($a) ?>\n" + SCRIPT,
                "static/img/a.svg",
                image(3));
        write(
                "static/js/b.js",
                "sloppy = 'img/a.svg';\n\n\nwindow.result = [total([1, 2]), sloppy, 'é', " + COLOR + "];");
        write(
                "static/css/a.css",
                "/* theme */\n@import 'b.css';\np {\n  *zoom: 1;\n  background: url(../img/a.svg#x);\n}\n");
        write("static/css/b.css", "@import url(a.css);\np {\n  color: rgb(1, 2, 3);\n}\n");
        site.build();

        shows("index.html", "[3, 'img/a.svg', 'é', 'rgb(1, 2, 3)']");
        assertThat(snapshot())
                .containsOnlyKeys(
                        "static/index.html",
                        "static/js/a.js",
                        "static/js/b.js",
                        "static/css/a.css",
                        "static/css/b.css",
                        "static/img/a.svg");
        assertThat(built("static/js/a.js"))
                .contains("licence", "function total(")
                .doesNotContain("adds up", "  ");
        assertThat(masked("static/css/a.css"))
                .isEqualTo("@import 'b.css';p{*zoom:1;background:url(../img/a.svg#x);}\n");
        assertThat(site.logText()).contains("INFO In place: 4 files minified, 3 URLs versioned (");
    }

    @Test
    void someFilesStayAsTheyAre() throws IOException {
        Map<String, String> files = Map.of(
                "a.min.js", "var  a = 1; // b",
                "long.js", "var a=1;".repeat(200) + "// b",
                "broken.js", "function ( { // b",
                "broken.css", "p { color: red;   a {{",
                "unclosed.css", "p {   color: red;   ",
                "thymeleaf.js", "var a = /*[[${a}]]*/   null;",
                "el.js", "var a   = ${text};",
                "faces.css", "p   { background: url(\"#{resource['a.svg']}\") }",
                "included.js", SCRIPT,
                "velocity.css", "#set($ink = \"red\")\np   { color: $ink }");
        files.forEach((name, text) -> write("static/" + name, text));
        write("templates/a.jsp", "<script><%@ include file=\"/included.js\" %></script>");
        byte[] legacy = "var a   = '\u4e2d';".getBytes("GBK");
        site.write("main/resources/static/gbk.js", legacy).build();

        files.forEach((name, text) -> assertThat(built("static/" + name)).isEqualTo(text));
        assertThat(classes.resolve("static/gbk.js")).hasBinaryContent(legacy);
    }

    @Test
    void namesThatCodeReadsSurvive() {
        write(
                "static/index.html",
                page(scripts("amd.js", "named.js", "service.js")
                        + "<script>window.result = [amd, named, injected]</script>"));
        write("static/amd.js", "var amd = /require\\(/.test(function (require) {\n  return require('a');\n});");
        write(
                "static/named.js",
                "var named = (function () {\n  function Basket() {}\n  return new Basket().constructor.name;\n})();");
        write("static/app.js", "angular.module('shop', []);");
        write("static/service.js", "var injected = /orders/.test(function (orders) {\n  return orders;\n});");
        site.build();

        shows("index.html", "[true, 'Basket', true]");
    }

    @Test
    void aNameBeyondAsciiIsKeptWhenItIsRead() {
        write("static/index.html", page("<script src=\"sizes.js\"></script>"));
        write(
                "static/sizes.js",
                "// This goes, so that minifying pays.\nwindow.result = (function () {\n  function gr\u00f6\u00dfe() {}\n  return gr\u00f6\u00dfe.name.length;\n})();");
        site.build();

        shows("index.html", "5");
        assertThat(masked("static/sizes.js")).doesNotContain("This goes");
    }

    @Test
    void aModuleThatIsAlsoImportedRunsOnce() {
        write("static/index.html", page(modules("store.js", "main.js")));
        write("static/store.js", "window.runs = (window.runs ?? 0) + 1;\nexport const store = {};");
        write("static/main.js", "import './store.js';\nwindow.result = runs;");
        site.build();

        shows("index.html", "1");
        assertThat(masked("static/index.html")).contains(modules("store.js", "main.js?v=#"));
    }

    @Test
    void aPreloadStillMatches() {
        String preloads = "<link rel=preload as=font href=/a.woff2><link rel=preload as=style href=/a.css%1$s>"
                + "<link rel=stylesheet href=/a.css%1$s><link rel=preload as=script href=/later.js>";
        write(
                "templates/a.html",
                preloads.formatted(""),
                "static/a.woff2",
                "a",
                "static/b.woff2",
                "b",
                "static/later.js",
                "1");
        write("static/a.css", "@font-face { src: url(a.woff2), url(b.woff2) }");

        site.build();

        assertThat(masked("static/a.css")).contains("url(a.woff2),url(b.woff2?v=#)");
        assertThat(masked("templates/a.html")).isEqualTo(preloads.formatted("?v=#"));
    }

    @Test
    void integrityStaysTrue() {
        String css = "p {\n  color: rgb(1, 2, 3);\n  background: url(a.svg);\n}\n";
        String other = SCRIPT + "// other";
        write("static/a.js", SCRIPT, "static/b.js", other, "static/a.css", css, "static/a.svg", image(1));
        write(
                "static/index.html",
                page(
                        "<link rel=stylesheet href=a.css integrity=" + integrity(css) + "><script src=a.js integrity="
                                + integrity(SCRIPT) + "></script>",
                        "<p>x</p><script>window.result = [total([1]), " + COLOR + "]</script>"));
        site.write("main/frontend/index.html", "<script src=\"/b.js\" integrity=\"" + integrity(other) + "\"></script>")
                .build();

        shows("index.html", "[1, 'rgb(1, 2, 3)']");
        assertThat(masked("static/index.html")).contains("a.js?v=#", "a.css?v=#");
        assertThat(built("static/b.js")).isEqualTo(other);
    }

    @Test
    void typeScriptAndSassAreBuiltBesideTheOldFiles() throws IOException {
        write(
                "static/index.html",
                page(
                        stylesheet("css/a.scss"),
                        "<p>x</p>" + scripts("js/a.js", "js/old.ts") + modules("js/store.js", "js/new.ts")));
        write("static/js/a.js", SCRIPT, "static/js/old.ts", "var two: number = 2;", "static/img/a.svg", image(1));
        write("static/js/store.js", "window.runs = (window.runs ?? 0) + 1;\nexport const one = 1;");
        write(
                "static/js/new.ts",
                "import { one } from './store';\nimport './new.css';\n"
                        + "window.result = [total([one, two] as number[]), runs, " + COLOR
                        + ", getComputedStyle(document.body).top];");
        write("static/js/new.css", "body { position: relative; top: 7px }");
        write("static/css/a.scss", "$c: rgb(1, 2, 3);\np { color: $c; background: url(../img/a.svg) }");
        write(
                "templates/a.html",
                "<script th:if=\"${a}\" type=\"module\" th:src=\"@{/js/new.ts}\"></script>"
                        + "<script type=\"text/babel\" src=\"/js/broken.jsx\"></script>");
        write("static/js/broken.jsx", "(");
        site.build();

        shows("index.html", "[3, 1, 'rgb(1, 2, 3)', '7px']");
        assertThat(masked("templates/a.html"))
                .isEqualTo(
                        "<link rel=\"stylesheet\" th:href=\"@{/js/new-#.css}\" th:if=\"${a}\">"
                                + "<script th:if=\"${a}\" type=\"module\" th:src=\"@{/js/new-#.js}\"></script><script type=\"text/babel\" src=\"/js/broken.jsx\"></script>");
        assertThat(snapshot().keySet())
                .filteredOn(path -> path.endsWith(".svg"))
                .containsExactly("static/img/a.svg");

        String sheet = built("static/index.html").replaceAll("(?s).*(css/a-\\w{8}\\.css).*", "$1");
        assertThat(masked("static/" + sheet)).contains("url(../img/a.svg?v=#)");

        write("static/js/old.ts", "var two: number = 3;", "static/img/a.svg", image(2));
        site.build();
        assertThat(built("static/index.html")).doesNotContain(sheet);
        assertSameAsCleanBuild();
    }

    @Test
    void anErrorInANamedSourceFailsTheBuild() {
        write("templates/a.html", modules("/a.ts"), "static/a.ts", "let a = ;");

        assertThat(site.errors()).contains("src/main/resources/static/a.ts:1:9");
    }

    @Test
    void aSourceWithSpacesInItsPathIsBuilt() {
        String template = """
                <script src="${ctx}/my js/my app.ts"></script><script th:src="@{/my js/my app.ts}"></script>
                <script src="<c:url value='/new app.ts'/>"></script><p>${ctx}/ has no other.ts</p>
                """;
        write("templates/a.html", template, "static/my js/my app.ts", "var a: number = 1;");
        site.write("main/frontend/new app.ts", "var b: number = 2;").build();

        assertThat(masked("templates/a.html")).isEqualTo(template.replace(" app.ts", "%20app-#.js"));
    }

    @Test
    void aTagThatWouldLoadASourceAsItIsFailsTheBuild() {
        write("static/a/twice.ts", "", "static/b/twice.ts", "", "static/c (1).scss", "", "static/less/d.less", "");
        site.write("main/frontend/e,f.ts", "");
        write("static/index.html", "<script type=module>\nimport './a/twice.ts';</script>", "templates/a.html", """
                <script src="${folder}twice.ts"></script>
                <link rel="stylesheet" href="${ctx}/c (1).scss">
                <script th:src="|${ctx}/e,f.ts|"></script>
                <c:set var="app" value="/a/twice.ts"/><script src="${app}"></script>
                <h:outputScript name="a/twice.ts"/>
                <a href="${folder}twice.ts">twice.ts</a><!-- <script src="${folder}twice.ts"></script> -->
                <script biu-ignore src="${folder}twice.ts"></script><script src="//example.test/twice.ts"></script>
                <script type="text/typescript" src="${folder}twice.ts"></script><script>show("twice.ts")</script>
                <link rel="stylesheet/less" href="${ctx}/less/d.less"><link rel="stylesheet" href="/by/server/d.less">
                """);

        String errors = site.errors();

        assertThat(errors)
                .contains(
                        "a.html:1:", "a.html:2:", "a.html:3:", "a.html:4:", "a.html:5:", "index.html:2:", "biu-ignore");
        assertThat(errors.split("no browser can load")).hasSize(7);
    }

    @Test
    void aTemplateVersionsThePlainOutputOfAFrontEndsOwnBuild() {
        write("templates/a.html", scripts("/built/bundle.js", "/built/chunk.js"));
        site.with(Option.DEPENDS, "auto")
                .with(Option.BUILD_SCRIPT, "build")
                .with(Option.PACKAGED_DIRECTORIES, List.of(classes))
                .write("main/frontend/package.json", "{\"scripts\": {\"build\": \"node build.cjs\"}}")
                .write(
                        "main/frontend/build.cjs",
                        "require('fs').cpSync('js', '../../../target/classes/static/built', {recursive: true})")
                .write("main/frontend/js/chunk.js", "")
                .write("main/frontend/js/bundle.js", "import('./chunk.js'); // 1")
                .build();
        String first = built("templates/a.html");

        site.write("main/frontend/js/bundle.js", "import('./chunk.js'); // 2").build();

        assertThat(masked("templates/a.html")).isEqualTo(scripts("/built/bundle.js?v=#", "/built/chunk.js"));
        assertThat(built("templates/a.html")).isNotEqualTo(first);
        assertThat(built("static/built/bundle.js")).endsWith("// 2");
    }

    @Test
    void oneTemplateNamesBundledAndServedFiles() throws IOException {
        write("templates/a.html", modules("/app.ts", "/assets/js/b.ts") + scripts("/assets/js/a.js"));
        write("static/js/a.js", SCRIPT, "static/js/b.ts", "console.log(1 as number)");
        site.write("main/frontend/app.ts", "console.log(2 as number)").build();

        assertThat(masked("templates/a.html"))
                .isEqualTo(modules("/app-#.js", "/assets/js/b-#.js") + scripts("/assets/js/a.js?v=#"));
        write("static/js/a.js", SCRIPT + "var more;");
        site.build();
        assertSameAsCleanBuild();
    }
}
