package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static dev.biu.testing.TestSite.stylesheet;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.io.Digests;
import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import java.util.Base64;
import org.junit.jupiter.api.Test;

/** Sites that a browser runs from their sources, written with no bundler in mind. */
class WorkingSitesTest extends SiteTestCase {

    private void assertSameBeforeAndAfter(String json) {
        try (Tab before = Browser.open(site.source(""), "/", "/index.html")) {
            before.expect("window.result", json.replace('\'', '"'));
        }
        site.build().showsAt("/", "index.html", "window.result", json);
    }

    @Test
    void dataOfAnyKindIsFetchedByItsPath() {
        site.write("index.html", page("<img src=img/a.svg><img src=img/b.svg>" + modules("app.js")))
                .write("app.js", WIDTH + """
                        import data from './data.json' with { type: 'json' };
                        const text = async (url) => (await fetch(url)).text(), folder = location.hash || 'im' + 'g';
                        window.result = [await text('a.glsl'), await text(`posts/${location.hash || 1}.md`), await width(data[0]), await width(folder + '/' + 'b' + '.svg')]""")
                .write("data.json", "[\"img/a.svg\"]")
                .write("a.glsl", "shader")
                .write("posts/1.md", "post")
                .write("posts/draft.docx", "private")
                .write("img/a.svg", image(1))
                .write("img/b.svg", image(2));
        assertSameBeforeAndAfter("['shader','post',1,2]");
        assertThat(site.outputs()).doesNotContain("posts/draft.docx");
    }

    @Test
    void namesThatAreComparedSelectedOrJoinedStillMatch() {
        site.write(
                        "index.html",
                        page(
                                stylesheet("a.css"),
                                "<img src=a.svg><img src=b.svg><img src=c.svg><img src=thumbs/d.svg>"
                                        + modules("app.js")))
                .write("a.css", "img[src='b.svg'] { top: 2px }")
                .write("app.js", WIDTH + """
                        const names = ['c.svg'];
                        window.result = [document.images[0].getAttribute('src') === 'a.svg', getComputedStyle(document.images[1]).top, await width('thumbs/' + names[0]), document.images[3].src.endsWith('d.svg')]""")
                .write("a.svg", image(1))
                .write("b.svg", image(2))
                .write("c.svg", image(3))
                .write("thumbs/c.svg", image(4))
                .write("thumbs/d.svg", image(5));
        assertSameBeforeAndAfter("[true,'2px',4,true]");
    }

    @Test
    void aStringKeepsItsFolderAndItsCharacters() {
        site.write("index.html", page("<iframe src=en/index.html></iframe>"))
                .write("en/index.html", page(modules("../app.js")))
                .write("app.js", WIDTH + "top.result = await width(new Request('../a (é).svg').url)")
                .write("a (é).svg", image(1));
        assertSameBeforeAndAfter("1");
        assertThat(site.outputs()).contains("a (é)-#.svg");
    }

    @Test
    void aUmdLibraryThatIsImportedForItsGlobalSetsIt() {
        String umd =
                "(function (make) { if (typeof exports === 'object') module.exports = make(require('absent')); else self.%s = make() })(() => 1)";
        site.write("index.html", page(modules("a.js", "app.js")))
                .write("a.js", umd.formatted("A"))
                .write("b.js", umd.formatted("B"))
                .write("app.js", "import './b.js'; window.result = [A, B]");
        assertSameBeforeAndAfter("[1,1]");
    }

    @Test
    void computedImportsLoadAndShareState() {
        site.write("index.html", page(modules("app.js?v=2")))
                .write("app.js", """
                        import { store } from './store.js'; import { open } from './lib/router.js';
                        store.n++; window.runs = (window.runs ?? 0) + 1;
                        if (typeof process === 'object') { await import('node:fs'); require('path') }
                        open().then((values) => (window.result = [...values, window.runs]))""")
                .write("store.js", "export const store = { n: 4 }")
                .write("lib/router.js", """
                        const name = 'x', routes = { a: './view.js' };
                        export const open = async () => (await Promise.all([import(routes.a), import(`/parts/${name}.js`), import('../parts/' + name + '.j' + 's')])).map((m) => m.default)""")
                .write(
                        "lib/view.js",
                        "import '../app.js?v=2'; import { store } from '../store.js'; export default store.n")
                .write("parts/x.js", "export default 'x'")
                .write("parts/README.md", "#");
        assertSameBeforeAndAfter("[5,'x','x',1]");
    }

    @Test
    void aGlobalIsSetBeforeTheIndependentModuleThatReadsIt() {
        site.write("index.html", page(modules("app.js") + "<!-- lib.js -->"))
                .write(
                        "app.js",
                        "import { c } from './config.js'; import { o } from './other.js'; import { v } from './lib.js'; window.result = [c, o, v]")
                .write("config.js", "window.SETTINGS = 2; export const c = 1")
                .write("other.js", "export const o = 0")
                .write("lib.js", "export const v = window.SETTINGS");
        assertSameBeforeAndAfter("[1,0,2]");
        assertThat(site.outputs()).doesNotContain("other-#.js");
    }

    @Test
    void aLoaderThatLooksForItsOwnTagFindsItAndItsParts() {
        site.write("index.html", page("<script src=kit/loader.min.js></script>"))
                .write("kit/loader.min.js", """
                        var own = [...document.getElementsByTagName('script')].find((s) => /loader(\\.min)?\\.js$/.test(s.src));
                        document.write('<script src="' + own.src.replace(/[^/]*$/, '') + 6 * 7 + '.cache.js"></script>');
                        const fixed = 1; function never() { fixed = 2 }""")
                .write("kit/42.cache.js", "window.result = 42");
        assertSameBeforeAndAfter("42");
    }

    @Test
    void aLoaderThatReadsItsSettingsFromATagFindsTheScriptsThatNothingNames() {
        site.write("index.html", page("<script src=lib/load.js data-run=app/run></script>"))
                .write("lib/load.js", """
        var next = document.createElement('script');
        next.src = [...document.getElementsByTagName('script')].pop().dataset.run + '.js'; document.head.append(next)""")
                .write("app/run.js", "window.result = true")
                .write("app/source.ts", "");
        assertSameBeforeAndAfter("true");
        assertThat(site.outputs()).containsExactly("app/run.js", "index.html", "lib/load-#.js", "lib/load.js");
    }

    @Test
    void inlineCodeThatAPolicyAllowsByItsDigestStays() {
        String code = "window.result   = 1";
        String digest =
                Base64.getEncoder().encodeToString(Digests.create("SHA-256").digest(code.getBytes(UTF_8)));
        site.write(
                "index.html",
                page(
                        "<meta http-equiv=Content-Security-Policy content=\"script-src 'sha256-" + digest
                                + "' 'unsafe-eval'\">",
                        "<script>" + code + "</script>"));
        assertSameBeforeAndAfter("1");
    }

    @Test
    void sloppyCssAndUrlsInCustomPropertiesWork() {
        site.write(
                        "index.html",
                        page(
                                stylesheet("css/a.css"),
                                "<img src=img/a.svg><p style='--i: url(../img/a.svg)'></p>" + modules("app.js")))
                .write("css/a.css", "p { background: var(--i) } i { background: url('') } /* never closed")
                .write(
                        "app.js",
                        WIDTH
                                + "window.result = await width(getComputedStyle(document.querySelector('p')).backgroundImage.slice(5, -2))")
                .write("img/a.svg", image(3));
        assertSameBeforeAndAfter("3");
    }

    @Test
    void whatOthersAskForByNameOrOriginStaysThere() {
        site.write(
                        "index.html",
                        page(
                                "<link rel=alternate href=feed.xml>",
                                "<a href=sitemap.xml></a><svg><use href=a.svg#i /></svg>"))
                .write("feed.xml", "<rss/>")
                .write("sitemap.xml", "<urlset/>")
                .write("a.svg", image(1))
                .set(Option.PUBLIC_PATH, "https://cdn.example/")
                .build();
        assertThat(site.outputs()).contains("feed.xml", "sitemap.xml");
        assertThat(site.text("index.html")).contains("<use href=a-");
    }

    @Test
    void aFileKeepsTheNameThatARegularExpressionLooksFor() {
        site.write("index.html", page(stylesheet("map.css"), "<p>x</p><script src=map.js></script>"))
                .write("map.css", "p { background: url(pin-icon.svg) }")
                .write("pin-icon.svg", image(1))
                .write(
                        "map.js",
                        "result = /\\bpin-icon\\.svg\"/.test(getComputedStyle(document.querySelector('p')).background)")
                .build()
                .shows("true");
    }

    @Test
    void aLoaderThatReadsItsOwnTagFindsItsParts() {
        String loader = """
                var tag = document.createElement("script");
                tag.src = document.currentScript.src.replace(%s, "%s") + "part" + ".js";
                document.head.append(tag);""";
        site.write("index.html", page("<script src=math/main.js></script>"))
                .write("math/main.js", loader.formatted("/[^/]*$/", ""))
                .write("math/part.js", "result = 1")
                .write("code/auto/load.js", loader.formatted("/auto\\/load\\.(?:min\\.)?js$/", ""))
                .write("code/part.js", "result = 2")
                .build()
                .shows("1");
        assertThat(site.outputs()).doesNotContain("code/part.js");

        site.write("index.html", page("<script src=code/auto/load.js></script>"))
                .build()
                .shows("2");
    }

    @Test
    void aUrlThatIsMadeFromAnotherStillLoads() {
        site.write("index.html", page("""
                        <link rel=stylesheet href=light.css><p></p>
                        <img src=a_off.svg onclick="src = src.replace('_off', '_on')">
                        <img src=small/b.svg><img src=c.svg><img src=other.svg><script src=app.js></script>"""))
                .write("app.js", WIDTH + """
                        const [a, b, c] = document.images, link = document.querySelector('link');
                        a.click();
                        b.src = b.src.replace(/\\/small\\//, '/large/');
                        c.src = c.src.replace(/(\\.\\w+)$/, '@2x$1');
                        link.href = link.href.replace('light', 'dark');
                        fetch(link.href).then(async (sheet) => window.result = [sheet.ok, await width(a.src), await width(b.src), await width(c.src)])""")
                .write("light.css", "p { color: red }")
                .write("dark.css", "p { color: blue }")
                .write("a_off.svg", image(1))
                .write("a_on.svg", image(2))
                .write("small/b.svg", image(3))
                .write("large/b.svg", image(4))
                .write("c.svg", image(5))
                .write("c@2x.svg", image(6))
                .write("other.svg", image(7));
        assertSameBeforeAndAfter("[true,2,4,6]");
        assertThat(site.outputs()).contains("other-#.svg");
    }

    @Test
    void whatAPlaylistOrOtherCopiedTextNamesIsPublished() {
        site.write(
                        "index.html",
                        page(
                                "<video src=v/all.m3u8></video><img src=logo.svg><a href=guide.md>a</a><a download href=terms.pdf>b</a><iframe src=themes/a.css></iframe>"))
                .write("v/all.m3u8", "#EXTM3U\r\n#EXT-X-STREAM-INF:BANDWIDTH=1\r\nhi/a.m3u8\r\n")
                .write(
                        "v/hi/a.m3u8",
                        "#EXTM3U\n#EXT-X-MAP:URI=\"init.ts\"\n#EXTINF:1,\n0.ts?t=1\n#EXTINF:1,\n/v/1.cmfv\n")
                .write("v/hi/init.ts", "G@")
                .write("v/hi/0.ts", "G@")
                .write("v/hi/source.ts", "private")
                .write("v/1.cmfv", "")
                .write("v/dash-1.m4s", "")
                .write("guide.md", "![](logo.svg) [More](more.md#top). Put the password into `secrets.yml`.")
                .write("more.md", "")
                .write("secrets.yml", "private")
                .write("themes/a.css", "@import url( base.css );")
                .write("themes/base.css", "")
                .write("logo.svg", image(1))
                .write("terms.pdf", "")
                .build();
        assertThat(site.outputs())
                .containsExactly(
                        "guide.md",
                        "index.html",
                        "logo-#.svg",
                        "logo.svg",
                        "more.md",
                        "terms.pdf",
                        "themes/a.css",
                        "themes/base.css",
                        "v/1.cmfv",
                        "v/all-#.m3u8",
                        "v/dash-1.m4s",
                        "v/hi/0.ts",
                        "v/hi/a.m3u8",
                        "v/hi/init.ts");
    }

    @Test
    void dataNamesFilesWithSpacesBracketsAndEscapes() {
        site.write(
                        "index.html",
                        page("<img src='my img/a.svg'><img src='b (1).svg'><img src=img/é.svg>" + modules("app.js")))
                .write(
                        "app.js",
                        WIDTH
                                + "window.result = await Promise.all((await (await fetch('data.json')).json()).map(width))")
                .write("data.json", "[\"my img/a.svg\", \"b (1).svg\", \"img\\/\\u00e9.svg\"]")
                .write("my img/a.svg", image(1))
                .write("b (1).svg", image(2))
                .write("img/é.svg", image(3));
        assertSameBeforeAndAfter("[1,2,3]");
    }

    @Test
    void theUrlsOfAFragmentLeadFromThePageThatShowsIt() {
        site.write("index.html", page(modules("app.js")))
                .write(
                        "app.js",
                        "document.body.append(document.createRange().createContextualFragment(await (await fetch('parts/nav.html')).text()))")
                .write("parts/nav.html", "<img src=logo.svg><script src=js/nav.js></script>")
                .write("js/nav.js", WIDTH + "width(document.images[0].src).then((found) => window.result = found)")
                .write("parts/logo.svg", image(1))
                .write("logo.svg", image(2));
        assertSameBeforeAndAfter("2");
    }

    @Test
    void sourcesThatTheBrowserCompilesArePublished() {
        site.write(
                        "index.html",
                        page(
                                "<link rel=stylesheet/less href=a.less><script type=text/babel src=a.jsx></script><a href=b.jsx>b</a>"))
                .write("a.less", "// don't edit\n@import (reference) 'parts/b';\n@import url(\"c.less\");")
                .write("parts/b.less", "")
                .write("c.less", "")
                .write("a.jsx", "<p/>")
                .write("b.jsx", "private")
                .build();
        assertThat(site.outputs()).containsExactly("a.jsx", "a.less", "c.less", "index.html", "parts/b.less");
    }
}
