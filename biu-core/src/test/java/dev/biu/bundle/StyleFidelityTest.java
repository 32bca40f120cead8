package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static dev.biu.testing.TestSite.stylesheet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.testing.TestSite;
import org.junit.jupiter.api.Test;

/** Stylesheets mean after bundling and minifying what they did before. */
class StyleFidelityTest extends SiteTestCase {

    private static final String STYLE = "const style = getComputedStyle(document.querySelector('p'));\n";

    @Test
    void customPropertiesAndCalcStayAsWritten() {
        site.write(
                        "index.html",
                        page(
                                stylesheet("a.css") + "<style>p { --inline: 0.50; order: calc(5 / 2) }</style>",
                                "<div><b></b><p></p></div>" + modules("a.js")))
                .write("a.css", """
                        :root { --brand: #FFCC00; /* note */ --fade: 300ms !important; --data: { "a": 1.0 }; --text: 'a;b}'; --icon: url(a.svg) }
                        p { z-index: calc(3 / 2); min-width: 9px; min-width: calc(-5px); background: var(--icon); color: rgb(1, 1, 1) }
                        b { transition-delay: calc(sibling-index() * 0.25s) }""")
                .write("a.svg", image(4))
                .write("a.js", WIDTH + STYLE + """
                        window.result = [...['--brand', '--fade', '--inline'].map((name) => style.getPropertyValue(name)),
                          style.order, style.zIndex, style.minWidth, await width(style.backgroundImage.slice(5, -2))]""")
                .with(Option.SOURCE_MAPS, true)
                .build()
                .shows("['#FFCC00','300ms','0.50','3','2','0px',4]");
        assertThat(site.text("a-#.css"))
                .contains("{ \"a\": 1.0 }", "'a;b}'", "calc(sibling-index() * .25s)", site.path("a-#.svg"));
        assertThat(SourceMaps.original(site.text("a-#.css.map"), site.text("a-#.css"), "z-index"))
                .contains("a.css: z-index");
    }

    @Test
    void aUrlInACustomPropertyLeadsFromTheStylesheetThatUsesIt() {
        site.write(
                        "index.html",
                        page(
                                stylesheet("css/themes/light.css") + stylesheet("css/site.css"),
                                "<p></p><img src=css/tick.svg>" + modules("a.js")))
                .write("css/themes/light.css", ":root { --tick: url(tick.svg) }")
                .write("css/site.css", "p { background: var(--tick) }")
                .write("css/tick.svg", image(1))
                .write("css/themes/tick.svg", image(2))
                .write("a.js", WIDTH + STYLE + "window.result = await width(style.backgroundImage.slice(5, -2))")
                .build()
                .shows("1");
    }

    @Test
    void anImportThatStaysKeepsItsPlaceInTheCascade() {
        site.write("index.html", page(stylesheet("css/site.css"), "<p></p>" + modules("a.js")))
                .write("css/site.css", "@import 'base.css'; @import 'deep/more.css'; p { left: 3px }")
                .write("css/base.css", "p { top: 1px; left: 1px; right: 1px }")
                .write("css/deep/more.css", "@import '/tenant.css';")
                .write(
                        "a.js",
                        "import './first.css'; import './second.css';" + STYLE
                                + "window.result = [style.top, style.left, style.right, style.bottom]")
                .write("first.css", "p { bottom: 1px }")
                .write("second.css", "@import url(data:text/css,p%7Bbottom:4px%7D);");

        assertThat(site.warnings()).contains("more.css:1:10: Cannot find \"/tenant.css\"");
        site.write("../" + site.root.relativize(site.output()) + "/tenant.css", "p { top: 2px; left: 2px }")
                .showsAt("/", "index.html", "window.result", "['2px','3px','1px','4px']");
    }

    @Test
    void cssModulesExportValues() {
        site.write("index.html", page("<p></p>" + modules("a.js")))
                .write("a.js", """
                        import card, { gap } from './card.module.css'; import sizes from './sizes.module.scss';
                        document.querySelector('p').className = card.card;""" + STYLE + """
                        window.result = [gap, card.ink, sizes.sidebar, style.top, style.color, style.getPropertyValue('--gap')]""")
                .write("card.module.css", """
                        @value brand as ink, wide from './shared/values.module.css'; @value gap: 4px;
                        @media wide { .card { top: gap; color: ink; --gap: gap } }""")
                .write(
                        "shared/values.module.css",
                        "@value blue: rgb(0, 0, 9); @value brand: blue; @value wide: (min-width: 1px);")
                .write("sizes.module.scss", "$sidebar: 240px; :export { /* px */ sidebar: $sidebar }")
                .build()
                .shows("['4px','rgb(0, 0, 9)','240px','4px','rgb(0, 0, 9)','4px']");
        assertThat(site.text("a-#.css")).doesNotContain("@value", ":export");
    }

    @Test
    void plainCssLeadsFromThePartialAndPackageJsonMapsNames() {
        site.write(
                        "../package.json",
                        "{ \"imports\": { \"#theme\": \"./src/theme.css\", \"#tokens/*\": \"./src/tokens/*.scss\" } }")
                .write("index.html", page(stylesheet("site.scss") + stylesheet("other.css"), ""))
                .write("site.scss", "@use 'parts/picker'; @use '#tokens/sizes' as sizes; i { top: sizes.$top }")
                .write("parts/_picker.scss", "@import './base.css'; @import url(more.css);")
                .write("parts/base.css", "a { top: 1px }")
                .write("parts/more.css", "b { top: 2px }")
                .write("base.css", "a { top: 9px }")
                .write("tokens/sizes.scss", "$top: 3px;")
                .write("other.css", "@import '#theme';")
                .write("theme.css", "u { top: 4px }")
                .build();
        assertThat(site.text("site-#.css") + site.text("other-#.css"))
                .isEqualTo("a{top:1px}b{top:2px}i{top:3px}\nu{top:4px}\n");
    }

    @Test
    void theEnginesFromMavenCentralBuildASite() {
        site.variables.put("BIU_ENGINES", "maven");
        site.write("index.html", page("<p></p>" + modules("a.ts")))
                .write("a.ts", "import './a.scss'; import('./b').then((b) => (window.result = [b.n, " + COLOR + "]))")
                .write("b.ts", "export const n: number = 1")
                .write("a.scss", "p { color: rgb(1 + 1, 2, 2) }")
                .build()
                .shows("[1,'rgb(2, 2, 2)']");
    }

    @Test
    void aProjectsNewerSassCompilesItsStylesheets() {
        site.write("../node_modules/sass/package.json", "{ \"version\": \"2.0.0\" }")
                .write("index.html", page(stylesheet("a.scss"), ""))
                .write("a.scss", "@use 'part'; p { grid-area: (4 / 2) }")
                .write("_part.scss", "i { top: 0 }")
                .build();
        assertThat(site.text("a-#.css")).isEqualTo("i{top:0}p{grid-area:4 / 2}\n");
    }

    @Test
    void containersAndCounterStylesOfCssModulesStayGlobal() {
        site.write("index.html", page("<section><p>x</p></section>" + TestSite.modules("main.js")))
                .write("main.js", """
                        import a from "./a.module.css"; import b from "./b.module.css";
                        const p = document.querySelector("p");
                        p.parentNode.className = a.side;
                        p.className = b.title;
                        window.result = [getComputedStyle(p).order, getComputedStyle(p).listStyleType, Object.keys(a), b.title !== "title"];
                        """)
                .write(
                        "a.module.css",
                        ".side { container: side / inline-size; width: 200px } @counter-style dots { system: cyclic; symbols: '.' }")
                .write(
                        "b.module.css",
                        "@container side (max-width: 300px) { @container (min-width: 1px) { .title { order: 7; list-style: dots } } }")
                .build()
                .shows("['7', 'dots', ['side'], true]");
        assertThat(site.text("main-#.css")).contains("@counter-style dots{").doesNotContain("biu-");
    }

    @Test
    void aNamespaceHoldsForItsOwnFileAlone() {
        String namespaces =
                "@namespace url(http://www.w3.org/1999/xhtml); @namespace s url(http://www.w3.org/2000/svg);";
        site.write(
                        "index.html",
                        page(stylesheet("site.css") + stylesheet("own.css"), "<svg><a/></svg>" + modules("a.js")))
                .write("site.css", "@import 'first.css'; @import 'outer.css'; a { --after: 1 }")
                .write("first.css", "a { --first: 1; --imported: 0 }")
                .write("outer.css", "@import 'inner.css'; a { --outer: 1 }")
                .write("inner.css", namespaces + "s|a { --imported: 1 } a { --first: 0 }")
                .write("own.css", "@import 'plain.css';" + namespaces + "s|a { --own: 1 }")
                .write("plain.css", "a { --plain: 1 }")
                .write("b.css", "a { --before: 1; --scripted: 0 }")
                .write("c.css", namespaces + "s|a { --scripted: 1 }")
                .write("d.css", "a { --last: 1 }")
                .write("a.js", """
                        import './b.css'; import './c.css'; import './d.css';
                        const style = getComputedStyle(document.querySelector('a'));
                        window.result = 'first imported outer after own plain before scripted last'.split(' ')
                          .filter((name) => style.getPropertyValue('--' + name) !== '1')""")
                .build()
                .shows("[]");
    }

    @Test
    void aUrlInASassVariableLeadsFromItsPartialOnAnyLine() {
        site.write("index.html", page(stylesheet("main.scss")))
                .write(
                        "main.scss",
                        "@use 'parts/icons';\np { background: icons.$tick }\nb { background: icons.$cross }\ni { background: url(cross.svg) }")
                .write(
                        "parts/_icons.scss",
                        "\n$tick: url('./tick.svg');\n$cross: url(cross.svg);\n$unused: url(cross.svg);")
                .write("parts/tick.svg", image(1))
                .write("parts/cross.svg", image(2))
                .write("cross.svg", image(3))
                .build();
        assertThat(TestSite.withoutHashes(site.text("main-#.css")))
                .containsSubsequence("parts/tick-#.svg", "url(parts/cross-#.svg)", "url(cross-#.svg)");
    }

    @Test
    void aMissingImportIsShownAtItsLineInTheSass() {
        site.write("index.html", page(stylesheet("main.scss")))
                .write("main.scss", "$a: 1px;\n$b: 2px;\n@import 'gone.css';\np { top: $a }");
        assertThat(site.errors()).contains("main.scss:3:10", "3 | @import 'gone.css';");
    }
}
