package dev.biu.build;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.testing.TestSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The targets of vite-plugin-static-copy. biu never loads that package, and reads only its version. */
class StaticCopyTest extends SiteTestCase {

    @BeforeEach
    void writeProject() {
        site.write("../index.html", page(modules("/src/main.ts")))
                .write("main.ts", "window.result = 1")
                .write("../node_modules/fonts/files/a.txt", "a")
                .write("../node_modules/fonts/files/b.md", "b")
                .write("../node_modules/fonts/files/more/c.txt", "c");
    }

    private TestSite copying(String version, String targets) {
        return site.write("../node_modules/vite-plugin-static-copy/package.json", "{\"version\": \"" + version + "\"}")
                .write("../vite.config.js", """
                        import { viteStaticCopy } from 'vite-plugin-static-copy';
                        export default { base: './', plugins: [viteStaticCopy({ targets: [%s] })] };""".formatted(targets));
    }

    @Test
    void filesFoldersAndPatternsAreCopiedAsVersion3Does() {
        copying("3.1.0", """
                        { src: 'node_modules/fonts/files/more', dest: 'whole' },
                        { src: ['node_modules/fonts/**/*.txt', '!**/more/**'], dest: 'flat' },
                        { src: 'node_modules/fonts/files/b.md', dest: '', rename: (name, extension) => `${extension}.${name}` }""").build();

        assertThat(site.outputs())
                .containsExactly("assets/main-#.js", "flat/a.txt", "index.html", "md.b", "whole/more/c.txt");
        assertThat(site.text("md.b")).isEqualTo("b");
    }

    @Test
    void version4KeepsFolders() {
        copying("4.0.0", """
                        { src: 'node_modules/fonts/files/*.md', dest: 'all' },
                        { src: 'node_modules/fonts/files/more', dest: 'cut', rename: { stripBase: 3 } }""").build();

        assertThat(site.outputs())
                .containsExactly(
                        "all/node_modules/fonts/files/b.md", "assets/main-#.js", "cut/more/c.txt", "index.html");
    }

    @Test
    void pagesReachCopiesAndNoneIsToldOfAsLeftOut() {
        copying("3.1.0", "{ src: ['src/settings.js', 'src/art/*'], dest: 'files' }")
                .write("settings.js", "var name = /*[[${name}]]*/ 'tea';")
                .write("art/a.svg", image(7))
                .write("../index.html", page("<script src=/files/settings.js></script><img src=/files/a.svg>"))
                .delete("main.ts")
                .build()
                .shows("index.html", "[name, document.images[0].naturalWidth]", "['tea',7]");

        assertThat(site.text("files/settings.js")).contains("/*[[${name}]]*/");
        assertThat(site.logText()).doesNotContain("left out");
        assertThat(site.build().logText()).contains("Up to date");
    }

    @Test
    void copiesFollowTheirSourcesThroughEveryCache() {
        copying("3.1.0", "{ src: 'node_modules/fonts/files/*.txt', dest: '' }, { src: 'src/data', dest: '' }")
                .write("data/one.json", "1")
                .build();
        assertThat(site.build().logText()).contains("Up to date");

        site.write("../node_modules/fonts/files/a.txt", "second").build();
        assertThat(site.text("a.txt")).isEqualTo("second");
        site.write("data/two.json", "2").delete("data/one.json").build();
        assertThat(site.outputs()).contains("data/two.json").doesNotContain("data/one.json");

        site.keepResultsIn(temporary.resolve("results")).clean().build();
        assertThat(site.clean().build().logText()).contains("from the build cache");
        assertThat(site.text("a.txt")).isEqualTo("second");
        site.write("../node_modules/fonts/files/a.txt", "third!").clean().build();
        assertThat(site.text("a.txt")).isEqualTo("third!");
        site.write("../node_modules/fonts/files/new.txt", "new").clean().build();
        assertThat(site.text("new.txt")).isEqualTo("new");
    }

    @Test
    void whatIsNotDoneIsNamed() {
        copying("3.1.0", """
                { src: 'gone/*', dest: '' }, { src: 'src/main.ts', dest: '../..' },
                { src: 'node_modules/fonts/files/a.txt', dest: '', transform: String }""");

        assertThat(site.warnings())
                .contains("gone/* of vite-plugin-static-copy matches no file", "outside the site", "its transform");
    }

    @Test
    void aFileFromOutsideTheProjectIsRefused() {
        copying("3.1.0", "{ src: '../secret.txt', dest: '' }").write("../../secret.txt", "secret");

        assertThat(site.errors()).contains("secret.txt", "allowedDirectories");
    }
}
