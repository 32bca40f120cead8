package dev.biu.bundle;

import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;

import dev.biu.api.Option;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a project below one node_modules folder, into which biu has installed the real compilers. */
abstract class CompilerTestCase {
    private static final Path HOME = Path.of("target/compilers").toAbsolutePath();
    private static final String PACKAGES = """
            { "dependencies": {
              "vue": "3.5.48", "typescript": "5.9.3", "svelte": "5.61.1", "less": "4.9.1", "postcss": "8.5.35",
              "tailwindcss": "3.4.19", "autoprefixer": "10.7.1", "@svgr/core": "8.1.0", "@svgr/plugin-jsx": "8.1.0",
              "react": "19.3.1", "react-dom": "19.3.1", "oxc-parser": "0.131.0", "svelte4": "npm:svelte@4.2.20" } }
            """;

    /** Script for pages: a computed style of the first element that a selector matches. */
    static final String STYLE =
            "window.style = (selector, name = 'color') => getComputedStyle(document.querySelector(selector))[name];";

    TestSite site;

    @BeforeAll
    static synchronized void install() {
        new TestSite(HOME)
                .with(Option.DEPENDS, "auto")
                .write("../package.json", PACKAGES)
                .write("index.html", page(modules("a.js")))
                .write("a.js", "import 'react';")
                .build();
    }

    @BeforeEach
    void createProject() throws IOException {
        site = new TestSite(Files.createTempDirectory(HOME, "my site (1) ").toRealPath());
        site.write("index.html", page("<div id=app></div><script>" + STYLE + "</script>" + modules("main.js")));
    }
}
