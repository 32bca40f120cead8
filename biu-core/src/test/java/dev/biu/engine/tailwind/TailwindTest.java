package dev.biu.engine.tailwind;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.engine.Workspace;
import dev.biu.engine.javet.NodeRuntime;
import dev.biu.engine.javet.Nodes;
import dev.biu.packages.lookup.MissingImport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TailwindTest {

    private static final String IMPORT = "@import 'tailwindcss';\n";

    private static Workspace site;
    private static NodeRuntime node;
    private static Tailwind tailwind;

    @BeforeAll
    static void start(@TempDir Path directory) throws IOException {
        site = new Workspace(directory);
        TailwindPackage.install(site.root);
        node = Nodes.create(site);
        tailwind = new Tailwind(node, site.options());
    }

    @AfterAll
    static void stop() {
        node.close();
    }

    private static Tailwind.Result compile(String css, Path... content) {
        return tailwind.forNextBuild()
                .compile(site.root.resolve("src/css/site.css"), css, List.of(), List.of(content), Map.of());
    }

    private static String css(String css, Path... content) {
        Tailwind.Result result = compile(css, content);
        assertThat(site.show(result.diagnostics())).isEmpty();
        return result.css().replaceAll("\\s", "");
    }

    @Test
    void makesTheClassesThatAreUsed() {
        Path page = site.write("src/index.html", "<p class='p-4 w-[37px] md:hover:bg-brand'>");

        assertThat(css(IMPORT + "@theme { --color-brand: #123456; } .card { @apply m-2; }", page))
                .contains(".p-4{", "width:37px", ".md\\:hover\\:bg-brand{", "--color-brand:#123456", ".card{margin:")
                .doesNotContain(".p-5", "@apply");
        assertThat(compile(IMPORT, page).inputs())
                .contains(page, site.root.resolve("node_modules/tailwindcss/index.css"));
        assertThat(compile(IMPORT).packages()).containsOnly("tailwindcss");
    }

    @Test
    void theOutputDoesNotDependOnEarlierRuns() throws IOException {
        Path page = site.write("src/edit.html", "p-1");
        String first = css(IMPORT, page);
        FileTime time = Files.getLastModifiedTime(page);

        Files.setLastModifiedTime(site.write("src/edit.html", "p-2"), time);
        assertThat(css(IMPORT, page)).contains(".p-2{").doesNotContain(".p-1{");

        Files.setLastModifiedTime(site.write("src/edit.html", "p-3"), FileTime.fromMillis(1000));
        assertThat(css(IMPORT, page)).contains(".p-3{");
        Files.setLastModifiedTime(site.write("src/edit.html", "p-1"), FileTime.fromMillis(2000));
        assertThat(css(IMPORT, page)).isEqualTo(first);
        assertThat(tailwind.compile(page, IMPORT, List.of(), List.of(page), Map.of(page, "p-9"))
                        .css())
                .contains(".p-9")
                .doesNotContain(".p-1");
    }

    @Test
    void followsSourceRules() {
        Path page = site.write("src/page.html", "m-1");
        site.write("java/Top.java", "\"m-2\"");
        site.write("java/deep/View.kt", "\"m-3\"");
        site.write("java/old/Old.java", "\"m-4\"");
        site.write("java/notes.txt", "m-5");
        site.write("target/dist/index.html", "m-6");
        site.write("node_modules/kit/button.js", "'m-7'");

        String rules = "@source '../../java/**/*.{java,kt}'; @source not '../../java/old'; @source inline('m-{8,9}');"
                + "@source '../../node_modules/kit';";
        assertThat(css(IMPORT + rules, page))
                .contains(".m-1{", ".m-2{", ".m-3{", ".m-7{", ".m-8{", ".m-9{")
                .doesNotContain(".m-4{", ".m-5{");
        String notFirst = IMPORT + "@source not '../../java/old'; @source '../../java/**/*.java';";
        assertThat(css(notFirst)).contains(".m-2{").doesNotContain(".m-4{");
        assertThat(css(notFirst + "@source '../../java/old/Old.java';")).contains(".m-4{");
        assertThat(compile(IMPORT + rules).directories()).contains(site.root.resolve("java/deep"));
        assertThat(css("@import 'tailwindcss' source(none); @source '../../java/notes.txt';", page))
                .contains(".m-5{")
                .doesNotContain(".m-1{");
        assertThat(css("@import 'tailwindcss' source('../..');"))
                .contains(".m-1{", ".m-4{")
                .doesNotContain(".m-6{", ".m-7{");
        assertThat(css(IMPORT + "@source not '../page.html';", page)).doesNotContain(".m-1{");
    }

    @Test
    void loadsPluginsAndAConfig() {
        Path plugin = site.write("src/css/plugin.ts", """
                import plugin from "tailwindcss/plugin";
                export default plugin(({ addUtilities }: any) => addUtilities({ ".mine": { order: "7" } }));
                """);
        site.write("node_modules/@kit/plugin/package.json", "{\"main\": \"src/main\"}");
        site.write(
                "node_modules/@kit/plugin/src/main.js",
                "module.exports = (api) => api.addBase({ hr: { order: '8' } });");
        site.write("config/content.html", "text-legacy");
        site.write(
                "config/tw.js", "export default { content: ['./*.html'], theme: { colors: { legacy: '#010203' } } };");
        String css = IMPORT + "@plugin './plugin'; @plugin '@kit/plugin'; @config '../../config/tw.js';";

        assertThat(css(css, site.write("src/plugin.html", "mine")))
                .contains(".mine{order:7", "hr{order:8", "color:#010203");
        assertThat(compile(css).inputs()).contains(plugin);
        assertThat(compile(css).packages()).containsOnly("tailwindcss", "@kit/plugin");
    }

    @Test
    void aReferenceLendsTheThemeAndEmitsNothing() {
        site.write("src/css/main.css", IMPORT + "@theme { --color-own: #040506; }");

        assertThat(css("@reference './main.css'; a { @apply text-own; }", site.write("src/ref.html", "flex")))
                .contains("a{color:var(--color-own,#040506);}")
                .doesNotContain(".flex", "box-sizing");
    }

    @Test
    void urlsInImportedFilesStillNameTheirFiles() {
        site.write("src/my parts/a.png", "");
        site.write("src/my parts/part.css", """
                a { b: url( a.png?v=1 ); c: url("./a.png"); d: image-set('a.png' 1x); e: "a.png"; f: url(/a.png) }
                b { g: url(beside-the-entry.png); h: url(data:image/png;base64,AA//AA==); i: "url(a.png)" }
                """);

        assertThat(css("@import '../my parts/part.css'; @theme {}"))
                .contains(
                        "b:url(../my%20parts/a.png?v=1)",
                        "c:url(\"../my%20parts/./a.png\")",
                        "image-set('../my%20parts/a.png'1x)",
                        "e:\"a.png\"",
                        "url(/a.png)",
                        "url(beside-the-entry.png)",
                        "url(data:image/png;base64,AA//AA==)",
                        "\"url(a.png)\"");
    }

    @Test
    void errorsHaveTheirPlace() {
        Path part = site.write("src/css/bad.css", "a {\n  @apply p-4 no-such;\n}");
        site.write("src/css/throws.ts", "export default () => {\n  throw new Error('broken');\n};");

        Tailwind.Result unknown = compile(IMPORT + "@import './bad.css';");
        assertThat(site.show(unknown.diagnostics())).startsWith("src/css/bad.css:2:14: Tailwind failed: Cannot apply");
        assertThat(unknown.inputs()).contains(part);
        assertThat(site.show(compile(IMPORT + "@import './absent.css';").diagnostics()))
                .startsWith("src/css/site.css:2:10: Cannot find the stylesheet \"./absent.css\".");
        assertThat(site.show(compile(IMPORT + "@plugin './throws.ts';").diagnostics()))
                .startsWith("src/css/throws.ts:2:9: Tailwind failed: broken");
        assertThat(compile(IMPORT + "@plugin 'daisyui';").missing())
                .extracting(MissingImport::packageName)
                .containsExactly("daisyui");
    }

    @Test
    void asksForTailwindItselfAndForVersionFour(@TempDir Path directory) {
        Workspace bare = new Workspace(directory);
        Tailwind other = new Tailwind(node, bare.options());
        Path file = bare.root.resolve("src/site.css");

        assertThat(other.compile(file, IMPORT, List.of(), List.of(), Map.of()).missing())
                .extracting(MissingImport::packageName)
                .containsExactly("tailwindcss");
        assertThat(other.compile(file, IMPORT, List.of(site.root.resolve("node_modules")), List.of(), Map.of())
                        .css())
                .contains("box-sizing");
        bare.write("node_modules/tailwindcss/package.json", "{\"version\": \"3.4.1\"}");
        assertThat(bare.show(other.compile(file, IMPORT, List.of(), List.of(), Map.of())
                        .diagnostics()))
                .contains("needs Tailwind CSS 4, but 3.4.1 is installed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            @import "tailwindcss";                      | true
            @import'tailwindcss/theme.css' layer(x);    | true
            @reference "../app.css";                    | true
            a { background: url(it's.png); @apply p-4 } | true
            @theme{}                                    | true
            @import "tailwindcss-like";                 | false
            /* @import "tailwindcss"; */                | false
            a::after { content: "@apply x" }            | false
            a { @apply  --polymer-mixin; }              | false
            @media print { a { top: 0 } }               | false
            """)
    void knowsItsOwnStylesheets(String css, boolean used) {
        assertThat(Directives.needTailwind(css)).isEqualTo(used);
    }

    @Test
    void looksThroughImportsEvenInACycle() {
        Path entry = site.write("src/cycle/a.css", "@import 'b';");
        site.write("src/cycle/b.css", "@import './a.css';");
        assertThat(tailwind.isUsedBy(entry, "@import 'b';")).isFalse();

        site.write("src/cycle/b.css", "@import './a.css';" + IMPORT);
        assertThat(tailwind.isUsedBy(entry, "@import 'b';")).isTrue();
    }
}
