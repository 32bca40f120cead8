package dev.biu.engine.tailwind;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.BuildResult;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.TemplateDirectory;
import dev.biu.engine.Workspace;
import dev.biu.io.Folders;
import dev.biu.pipeline.Pipeline;
import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tailwind in whole builds. */
class TailwindBuildTest {

    private static final String STYLE = "getComputedStyle(document.querySelector('p'))";

    private Workspace site;
    private Options options;

    @BeforeEach
    void install(@TempDir Path directory) throws IOException {
        site = new Workspace(directory);
        TailwindPackage.install(site.root);
        options = site.options().with(Option.DEPENDS, "none");
    }

    @Test
    void eachOfTheThreeFormsStylesAPage() {
        String body = "<p class='p-4 md:w-[37px]'>x</p>";
        site.write("src/css.html", "<link rel=stylesheet href=site.css>" + body);
        site.write("src/site.css", "@import 'tailwindcss';");
        site.write("src/script.html", "<script type=module src=main.ts></script>" + body);
        site.write("src/main.ts", "import 'tailwindcss'; document.body.className = 'm-2';");
        site.write("src/deep/link.html", "<link rel=stylesheet href=tailwindcss>" + body);

        Path out = bundle();

        for (String page : List.of("css.html", "script.html", "deep/link.html")) {
            try (Tab tab = Browser.open(out, "/app/", page)) {
                tab.expect("[" + STYLE + ".paddingTop, " + STYLE + ".width]", "[\"16px\",\"37px\"]");
                tab.expect(
                        "getComputedStyle(document.body).marginTop", page.startsWith("script") ? "\"8px\"" : "\"0px\"");
            }
        }
    }

    @Test
    void worksWithPartsPluginsSassAndCssModules() {
        site.write("src/index.html", """
                <link rel=stylesheet href=css/site.css><link rel=stylesheet href=extra.scss>
                <script type=module src=main.ts></script><p class="text-brand mine card sassy">x</p>
                """);
        site.write("src/css/site.css", "@import './base.css'; @import '../parts/card.css';");
        site.write(
                "src/css/base.css",
                "@import 'tailwindcss'; @plugin '../../plugin.ts'; @theme { --color-brand: #010203 }");
        site.write("src/parts/card.css", ".card { @apply p-1; background: url(dot.svg) }");
        site.write("src/parts/dot.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>");
        site.write("plugin.ts", """
                import plugin from "tailwindcss/plugin";
                export default plugin(({ addUtilities }) => addUtilities({ ".mine": { order: "7" } }));
                """);
        site.write("src/extra.scss", "@reference './css/site.css'; $n: sassy; .#{$n} { @apply mt-2; }");
        site.write("src/a.module.css", "@reference './css/site.css'; .local { @apply mb-3; }");
        site.write(
                "src/main.ts", "import s from './a.module.css'; document.querySelector('p').classList.add(s.local);");

        try (Tab tab = Browser.open(bundle(), "/", "index.html")) {
            tab.expect(
                    "['color', 'order', 'paddingTop', 'marginTop', 'marginBottom'].map(name => " + STYLE + "[name])",
                    "[\"rgb(1, 2, 3)\",\"7\",\"4px\",\"8px\",\"12px\"]");
            tab.expect("/parts.dot-\\w{8}.svg/.test(" + STYLE + ".backgroundImage)", "true");
        }
    }

    @Test
    void aWarmBuildHasExactlyTheClassesThatAreUsedNow() throws IOException {
        site.write("src/index.html", "<link rel=stylesheet href=site.css><p class=m-1>");
        site.write("src/site.css", "@import 'tailwindcss'; @source '../views';");
        site.write("views/A.java", "");
        site.write("templates/a.html", "<p th:classappend=\"${a} ? 'm-2'\">");
        options = options.with(
                Option.TEMPLATE_DIRECTORIES,
                List.of(new TemplateDirectory(site.root.resolve("templates"), site.root.resolve("target/templates"))));

        try (Pipeline pipeline = new Pipeline(options, site)) {
            assertThat(css(pipeline)).contains(".m-1{", ".m-2{");
            site.write("templates/a.html", "<p class='m-3'>");
            assertThat(css(pipeline)).contains(".m-3{").doesNotContain(".m-2{");
            Path added = site.write("src/new.html", "<p class=m-4>");
            assertThat(css(pipeline)).contains(".m-4{");
            site.write("templates/b.html", "<p class=m-5>");
            assertThat(css(pipeline)).contains(".m-5{");
            site.write("views/B.java", "\"m-6\"");
            assertThat(css(pipeline)).contains(".m-6{");
            Files.delete(added);
            assertThat(css(pipeline)).doesNotContain(".m-4{");
        }
    }

    @Test
    void stylesheetsWithAReferenceShareItsPluginsAndOutlastAnEditOfAnythingElse() throws IOException {
        site.variables.put(
                "BIU_BUILD_CACHE", site.root.resolveSibling("results").toString());
        site.variables.put("TOP", "1px");
        site.write("src/index.html", "<script type=module src=main.js></script>");
        site.write("src/main.js", "import './a.css'; import './b.css';");
        site.write("src/a.css", "@reference './theme'; .a { @apply mine; }");
        site.write("src/b.css", "@reference './theme'; .b { @apply mine bg-brand; }");
        site.write(
                "src/theme/index.css", "@import 'tailwindcss'; @plugin '../../plugin'; @theme { --color-brand: red }");
        site.write("order.txt", "7");
        site.write("left.js", "export default '1px';");
        site.write("plugin.js", """
                import fs from "node:fs";
                import left from "./left.js";
                console.log("plugin loaded");
                const mine = { order: fs.readFileSync("order.txt", "utf8"), top: process.env.TOP, left };
                export default ({ addUtilities }) => addUtilities({ ".mine": mine });
                """);
        assertThat(importedCss()).contains(".a{order:7;top:1px;left:1px", ".b{order:7;top:1px;left:1px");
        assertThat(site.log).containsOnlyOnce("INFO plugin loaded");

        site.write("src/main.js", "import './a.css'; import './b.css'; window.edited = true;");
        assertThat(importedCss()).contains(".a{order:7", ".b{order:7");
        assertThat(site.log).doesNotContain("INFO plugin loaded");

        site.write("order.txt", "8");
        assertThat(importedCss()).contains(".a{order:8", ".b{order:8");
        site.variables.put("TOP", "2px");
        assertThat(importedCss()).contains("top:2px").doesNotContain("top:1px");
        site.write("left.js", "export default '2px';");
        assertThat(importedCss()).contains("left:2px").doesNotContain("left:1px");
        site.write("src/theme.css", "@reference './theme/index.css'; @theme { --color-brand: tan }");
        assertThat(importedCss()).contains("tan");
    }

    @Test
    void seesTheClassesThatHooksAdd() throws IOException {
        site.write("src/index.html", "<link rel=stylesheet href=tailwindcss><p class=HOOK>");
        site.write("src/text.md", "m-1");
        site.write("hooks.js", """
                export const preprocess = (s) => s.write("text.html", `<p class="${s.read("text.md")}">`);
                export const transformHtml = (html) => html.replace("HOOK", "m-" + 7);
                """);

        try (Pipeline pipeline = new Pipeline(options.withText(Option.HOOKS, "hooks.js"), site)) {
            assertThat(css(pipeline)).contains(".m-1{", ".m-7{");
            site.write("src/text.md", "m-12");
            assertThat(css(pipeline)).contains(".m-12{").doesNotContain(".m-1{");
        }
    }

    private Path bundle() {
        assertThat(site.show(Biu.bundle(options, site).diagnostics())).isEmpty();
        return options.get(Option.OUTPUT_DIRECTORY);
    }

    private String importedCss() throws IOException {
        site.log.clear();
        Folders.delete(site.root.resolve("target"));
        try (Stream<Path> files = Files.list(bundle())) {
            return Files.readString(files.filter(file -> file.toString().endsWith(".css"))
                    .findFirst()
                    .orElseThrow());
        }
    }

    /** Returns the utilities alone, which keeps a failure readable. */
    private String css(Pipeline pipeline) throws IOException {
        BuildResult result = pipeline.run(Set.of()).result();
        assertThat(site.show(result.diagnostics())).isEmpty();
        Path file = result.outputs().stream()
                .map(BuildResult.Output::file)
                .filter(output -> output.toString().endsWith(".css"))
                .findFirst()
                .orElseThrow();
        return Files.readString(file).replaceFirst("(?s).*@layer utilities\\{", "");
    }
}
