package dev.biu.engine.javet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.BuildResult;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.engine.Workspace;
import dev.biu.pipeline.Pipeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Hooks, post-build scripts and libsass in whole builds. */
class ScriptedBuildTest {

    private Workspace site;
    private Path out;

    @BeforeEach
    void create(@TempDir Path directory) {
        site = new Workspace(directory);
        out = site.options().get(Option.OUTPUT_DIRECTORY);
        site.write("src/index.html", "<title>TITLE</title>");
    }

    @AfterEach
    void nothingIsLeftRunning() {
        assertThat(Workspace.children("NodeMain")).isEmpty();
        assertThat(Workspace.children("LibSassMain")).isEmpty();
    }

    private Options with(String hooks, String postBuild) {
        return site.options().withText(Option.HOOKS, hooks).withText(Option.POST_BUILD, postBuild);
    }

    private String problems(Options options) {
        return site.show(Biu.bundle(options, site).diagnostics());
    }

    @Test
    void hooksAndPostBuildScriptsMayAwaitAtTheTopLevel() throws IOException {
        site.write("hooks.ts", """
            const title = await Promise.resolve("late");
            export const transformHtml = (html: string) => html.replace("TITLE", title);
            """);
        site.write("after.js", """
            const { writeFile } = await import("node:fs/promises");
            export const run = (out) => writeFile(`${out}/name.txt`, require("node:path").basename(__filename));
            """);

        assertThat(problems(with("hooks.ts", "after.js"))).isEmpty();
        assertThat(Files.readString(out.resolve("index.html"))).contains("<title>late<");
        assertThat(out.resolve("name.txt")).hasContent("after.js");

        site.write("after.js", "await 1;\nthrow new Error('no');");
        assertThat(problems(with("", "after.js"))).contains("after.js:2:7");
    }

    @Test
    void unicodePropertiesWorkInHooksAndInThePackagesThatNodeLoads() throws IOException {
        site.write("node_modules/words/package.json", "{\"type\": \"module\", \"main\": \"index.js\"}");
        site.write("node_modules/words/index.js", """
            export const words = (text) => text.match(/[\\p{Letter}\\p{Nd}]+/gu);
            export const size = (text) => [...new Intl.Segmenter().segment(text)].length;
            """);
        site.write("hooks.js", """
            export async function transformHtml(html) {
              const { words, size } = await import(String("words"));
              return html.replace("TITLE", [
                words("Grüße, 世界 42!"), size("e\\u0301👩‍🚀"), "aΩb".replace(/\\P{Script=Greek}/gu, ""),
                new RegExp("^[^\\\\p{Lu}]\\\\p{Extended_Pictographic}$", "u").test("a🎉"),
                /\\p{L}/.test("p{L}"), /\\\\p{2}/u.test("\\\\pp"), "\\\\p{L}".length,
              ].join(" "));
            }
            """);

        assertThat(problems(with("hooks.js", ""))).isEmpty();
        assertThat(Files.readString(out.resolve("index.html"))).contains("Grüße,世界,42 2 Ω true true true 5");
    }

    @Test
    void everyHookTakesPartInABuild() throws IOException {
        site.write("src/index.html", """
                <title>TITLE</title><link rel=stylesheet href=a.scss><script type=module src=made.ts></script>
                <img src=kept.svg><img src=hashed.svg>
                """);
        site.write("src/a.scss", "@use 'made'; p { background: url(kept.svg) }");
        site.write("src/kept.svg", "<svg/>");
        site.write("src/hashed.svg", "<svg/>");
        site.write("hooks.ts", """
                export function preprocess(sources) {
                  sources.write("made.ts", "console.log('made' as string)");
                  sources.write("_made.scss", "b { order: 1 + 1 }");
                }
                export const transformHtml = (html: string, path: string) => html.replace("TITLE", path);
                export const filterUrl = (url: string) => url !== "kept.svg";
                export const minifyJs = async (code: string) => `/*js*/${code}`;
                export const minifyCss = async (code: string) => `/*css*/${code}`;
                """);

        BuildResult result = Biu.bundle(with("hooks.ts", ""), site);

        assertThat(site.show(result.diagnostics())).isEmpty();
        assertThat(out.resolve("index.html")).content().contains("<title>index.html<", "src=kept.svg", "src=hashed-");
        assertThat(output(result, ".js")).startsWith("/*js*/").contains("made");
        assertThat(output(result, ".css"))
                .startsWith("/*css*/")
                .containsPattern("order: ?2")
                .contains("kept.svg");
        assertThat(site.root.resolve("src/made.ts")).doesNotExist();
    }

    @Test
    void theManualsExamplesWork() throws IOException {
        var examples = Pattern.compile("(?s)```ts\\R(.*?)```")
                .matcher(Files.readString(Path.of("../docs/hooks.md")))
                .results()
                .toList();
        site.write("hooks.ts", examples.get(0).group(1));
        site.write("after.ts", examples.get(1).group(1));
        site.write("node_modules/marked/index.js", "exports.marked = (text) => `<h1>${text}</h1>`;");
        site.write("src/about.md", "About");

        assertThat(problems(with("hooks.ts", "after.ts"))).isEmpty();

        assertThat(out.resolve("about.html")).content().contains("<h1>About</h1>");
        assertThat(out.resolve("sitemap.txt")).content().contains("/about.html\n", "/index.html\n");
    }

    @Test
    void aWarmBuildTakesUpEditedScripts() {
        site.write("hooks.ts", "import { title } from './title'; export const transformHtml = (h) => h + title;");
        site.write("title.ts", "export const title = 'one';");
        site.write(
                "after.js", "export const run = () => console.log('first', import.meta.dirname.endsWith('my site'));");

        try (Pipeline pipeline = new Pipeline(with("hooks.ts", "after.js"), site)) {
            pipeline.run(Set.of());
            site.write("title.ts", "export const title = 'second';");
            site.write("after.js", "export const run = () => { console.log('next'); process.exit(0); };");
            pipeline.run(Set.of());
            assertThat(out.resolve("index.html")).content().endsWith("second");

            site.write("src/index.html", "<p>after the exit ");
            assertThat(pipeline.run(Set.of()).result().succeeded()).isTrue();
        }

        assertThat(out.resolve("index.html")).hasContent("<p>after the exit second");
        assertThat(site.log).containsSubsequence("INFO first true", "INFO next", "INFO next");
    }

    @Test
    void aScriptsFaultFailsTheBuildAtItsLine() {
        site.write("hooks.ts", "type T = string;\nexport function transformHtml(): T {\n  throw new Error('no');\n}");
        site.write("broken.ts", "export const run = ;");
        site.write("after.ts", "export async function run() {\n  JSON.parse('{');\n}");

        assertThat(problems(with("hooks.ts", ""))).startsWith("hooks.ts:3:9: The hook transformHtml");
        assertThat(problems(with("", "broken.ts"))).startsWith("broken.ts:1:20: ");
        assertThat(problems(with("", "after.ts")))
                .startsWith("after.ts:2:8: The post-build script failed: SyntaxError");
        assertThat(problems(with("", "absent.sh"))).startsWith("absent.sh: ").contains("does not exist");
    }

    @Test
    void libsassResolvesAUrlFromThePartialThatWroteIt() throws IOException {
        site.write("src/index.html", "<link rel=stylesheet href=a.scss>");
        site.write("src/a.scss", "i { content: 'é' }\n@import 'parts/b';\nu { background: url(x.svg) }");
        site.write("src/parts/_b.scss", ".a.b { background: url(x.svg) } .c { @extend .a.b }");
        site.write("src/parts/x.svg", "<svg id='part'/>");
        site.write("src/x.svg", "<svg/>");
        Options options = site.options().with(Option.SASS_ENGINE, "libsass").with(Option.SOURCE_MAPS, true);

        BuildResult result = Biu.bundle(options, site);

        assertThat(site.show(result.diagnostics())).isEmpty();
        assertThat(output(result, ".css"))
                .containsPattern("\\.c\\{background:url\\(\"?(\\./)?parts/x-.*u\\{background:url\\(\"?(\\./)?x-");
        assertThat(output(result, ".css.map"))
                .contains("parts/_b.scss")
                .doesNotContain(site.root.getParent().toString());
    }

    private static String output(BuildResult result, String suffix) throws IOException {
        return Files.readString(result.outputs().stream()
                .map(BuildResult.Output::file)
                .filter(file -> file.toString().endsWith(suffix))
                .findFirst()
                .orElseThrow());
    }
}
