package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static dev.biu.testing.TestSite.stylesheet;
import static dev.biu.testing.TestSite.withoutHashes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import org.junit.jupiter.api.Test;

class StylesTest extends SiteTestCase {

    @Test
    void importsAreBundledAndEachUrlLeadsFromItsOwnFile() {
        site.write("index.html", page(stylesheet("css/site.css"), "<p></p>"))
                .write("css/site.css", """
                        @import url(https://fonts.example/a.css); @import "parts/a.css" screen; @import "/root.css";
                        /*! licence */ /* note */ p { cursor: url(data:image/png;base64,AA==), url(#local) }""")
                .write(
                        "css/parts/a.css",
                        "a { background: url( '../../img/a b.svg?v=1#x' ), image-set('c\\.svg' 1x) } i { content: 'url(no.png)' }")
                .write("root.css", "b { background: url(/img/a%20b.svg) }")
                .write("img/a b.svg", image(1))
                .write("css/parts/c.svg", image(2))
                .build();
        assertThat(withoutHashes(site.text("css/site-#.css")))
                .contains(
                        "https://fonts.example/a.css",
                        "@media screen",
                        "/*! licence */",
                        "data:image/png",
                        "url(#local)",
                        "url(no.png)")
                .contains("url(../img/a%20b-#.svg?v=1#x)", "\"parts/c-#.svg\"", "url(/img/a%20b-#.svg)")
                .doesNotContain("note");
    }

    @Test
    void aUrlInSassLeadsFromThePartialAndElseFromTheEntry() {
        site.write("index.html", page(stylesheet("site.scss"), ""))
                .write("site.scss", "@use 'parts/hero'; @use 'parts/old'; b { @include hero.icon('c.svg') }")
                .write(
                        "parts/_hero.scss",
                        "@mixin icon($name) { background: url($name) } p { background: url(a.svg) } i { background: url(img/b.svg) }")
                .write("parts/_old.sass", "u\n  background: url(a.svg)\n")
                .write("parts/a.svg", image(1))
                .write("a.svg", image(9))
                .write("img/b.svg", image(2))
                .write("c.svg", image(3))
                .build();
        assertThat(withoutHashes(site.text("site-#.css")))
                .isEqualTo(
                        "p{background:url(parts/a-#.svg)}i{background:url(img/b-#.svg)}u{background:url(parts/a-#.svg)}b{background:url(c-#.svg)}\n");
    }

    @Test
    void aMissingFileWarnsAtThePartialAndItsUrlStillLeadsToTheSamePlace() {
        site.write("index.html", page(stylesheet("a.css") + stylesheet("b.scss"), ""))
                .write("a.css", "@import 'deep/a.css';")
                .write("deep/a.css", "p { background: url(gone.png) }")
                .write("b.scss", "@use 'part';")
                .write("_part.scss", "\np { background: url(lost.png) }");
        assertThat(site.warnings())
                .contains(
                        "src/deep/a.css:1:21: Cannot find \"gone.png\"",
                        "src/_part.scss:2:21: Cannot find \"lost.png\"");
        assertThat(site.text("a-#.css")).contains("url(deep/gone.png)");
    }

    @Test
    void packagesAreImportedByNameWithTheirFonts() {
        site.write("../node_modules/icons/package.json", "{ \"style\": \"css/icons.css\", \"main\": \"index.js\" }")
                .write("../node_modules/icons/css/icons.css", "@font-face { src: url(../fonts/i.woff2?x#iefix) }")
                .write("../node_modules/icons/fonts/i.woff2", "font")
                .write("../node_modules/reset/a.css", "a { top: 0 }")
                .write("../node_modules/reset/b.css", "b { top: 1px }")
                .write("index.html", page(stylesheet("site.css"), ""))
                .write("site.css", "@import 'icons'; @import '~reset/a.css'; @import 'pkg:reset/b.css';")
                .build();
        assertThat(withoutHashes(site.text("site-#.css")))
                .isEqualTo("@font-face{src:url(vendor/icons/fonts/i-#.woff2?x#iefix)}a{top:0}b{top:1px}\n");
    }

    @Test
    void stylesOfScriptsKeepTheirOrderAndReachAPageOnce() {
        site.write("index.html", page(stylesheet("linked.css"), "<p></p>" + modules("a.ts", "b.ts")))
                .write("other.html", page(modules("b.ts")))
                .write(
                        "a.ts",
                        "import './linked.css'; import './base.css'; import './part'; import './theme.scss'; import('./late')")
                .write("part.ts", "import './part.css'; import './base.css'")
                .write("late.ts", "import './late.css'")
                .write("b.ts", "import './base.css'")
                .write("linked.css", "u { top: 0 }")
                .write("base.css", "p { color: rgb(1, 1, 1) }")
                .write("part.css", "i { top: 1px }")
                .write("theme.scss", "p { color: rgb(1 + 1, 2, 2) }")
                .write("late.css", "b { top: 2px }")
                .build()
                .shows("index.html", COLOR, "'rgb(2, 2, 2)'");
        assertThat(site.text("a-#.css"))
                .containsSubsequence("#010101", "i{", "#020202")
                .doesNotContain("u{", "b{");
        assertThat(site.text("late-#.css")).contains("b{");
        assertThat(withoutHashes(site.text("other.html")))
                .contains("<link rel=\"stylesheet\" href=\"b-#.css\"></head>");
    }

    @Test
    void aLazilyImportedStylesheetAppliesOnlyFromThenOn() {
        site.write(
                        "index.html",
                        page("<noscript>" + stylesheet("light.css") + "</noscript>", "<p></p>" + modules("a.ts")))
                .write(
                        "a.ts",
                        "import './light.css'; const before = " + COLOR
                                + "; await import('./dark.scss'); window.result = [before, " + COLOR + "]")
                .write("light.css", "p { color: rgb(1, 1, 1) }")
                .write("dark.scss", "p { color: rgb(2, 2, 2) }")
                .build()
                .shows("['rgb(1, 1, 1)','rgb(2, 2, 2)']");
    }

    @Test
    void aStyleEditLeavesTheScriptAsItWas() {
        site.write("index.html", page(modules("a.ts")))
                .write("a.ts", "import './a.css'; console.log(1)")
                .write("a.css", "p { top: 0 }")
                .build();
        String script = site.path("a-#.js");
        assertThat(site.write("a.css", "p { top: 1px }").build().path("a-#.js")).isEqualTo(script);
    }

    @Test
    void cssModulesOfOneNameDoNotClashAndComposeInOrder() {
        site.write("index.html", page("<p></p><p></p><p class=title></p>" + modules("main.ts")))
                .write("main.ts", """
                        import a from './a/card.module.scss'; import { title } from './b/card.module.css';
                        const all = document.querySelectorAll('p'); all[0].className = a.title; all[1].className = title;
                        window.result = [...all].map((p) => getComputedStyle(p).color + getComputedStyle(p).top)""")
                .write("a/card.module.scss", ".title { composes: base from '../base.module.css'; color: rgb(1, 1, 1) }")
                .write("b/card.module.css", ".title { composes: base from '../base.module.css'; color: rgb(2, 2, 2) }")
                .write("base.module.css", ".base { color: red; top: 3px; background: url(a.svg) }")
                .write("a.svg", image(1))
                .with(Option.SOURCE_MAPS, true)
                .build()
                .shows("['rgb(1, 1, 1)3px','rgb(2, 2, 2)3px','rgb(0, 0, 0)auto']");
        assertThat(site.text("main-#.css.map"))
                .contains("\"src/base.module.css\"")
                .doesNotContain("file:");
    }

    @Test
    void aStylesheetIsImportedAsTextUrlOrSheet() {
        site.write("docs/index.html", page("<p></p>" + modules("../main.ts")))
                .write("main.ts", WIDTH + """
                        import text from './a.scss?inline'; import url from './a.scss?url'; import sheet from './b.css' with { type: 'css' };
                        document.adoptedStyleSheets = [sheet];
                        window.result = [await width(text.match(/url\\((.*)\\)/)[1]), (await fetch(url)).status, getComputedStyle(document.querySelector('p')).color]""")
                .write("a.scss", "i { b { background: url(a.svg) } }")
                .write("b.css", "p { color: rgb(1, 2, 3) }")
                .write("a.svg", image(4))
                .build()
                .shows("docs/index.html", "window.result", "[4,200,'rgb(1, 2, 3)']");
        assertThat(site.text("docs/index.html")).doesNotContain("stylesheet");
    }

    @Test
    void sourceMapsLeadToTheSassPartial() {
        site.write("index.html", page(stylesheet("css/site.scss"), ""))
                .write("css/site.scss", "@use 'part';")
                .write("css/_part.scss", "p { background: url(a.svg);\n  b { left: 1px + 1 } }")
                .write("css/a.svg", image(1))
                .with(Option.SOURCE_MAPS, true)
                .build();
        assertThat(SourceMaps.original(site.text("css/site-#.css.map"), site.text("css/site-#.css"), "left"))
                .isEqualTo("../src/css/_part.scss: left: 1px + 1 } }");
    }
}
