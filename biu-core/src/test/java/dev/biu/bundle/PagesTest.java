package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static dev.biu.testing.TestSite.stylesheet;
import static dev.biu.testing.TestSite.withoutHashes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.io.Digests;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

class PagesTest extends SiteTestCase {

    /** In the markup, {@code @} marks where a hash must appear. Everything else must stay. */
    private void assertRewrites(String path, String marked) {
        site.with(Option.MINIFY, false).write(path, marked.replace("@.", ".")).build();
        assertThat(withoutHashes(site.text(path))).isEqualTo(marked.replace("@.", "-#."));
    }

    @Test
    void everyKindOfReferenceIsRewrittenAndNothingElse() {
        site.write("a.svg", image(1))
                .write("a,b.svg", image(2))
                .write("a.css", "")
                .write("a.js", "")
                .write("a.pdf", "");
        assertRewrites("index.html", """
                <LINK REL=icon HREF=a@.svg><link rel=preload as=image imagesrcset="a@.svg 1x,./a@.svg 2x">\r
                <link rel=preload as=script href='a@.js'><link rel=prefetch href="a@.css"><link itemprop=image href=/a@.svg>
                <meta property="og:image" content="/a@.svg"><meta name="twitter:image" content=" a@.svg ">
                <table><img src = "a@.svg?x=1&amp;y#z" alt="a.svg"><tr><td>a.svg</table><input type=image src=a@.svg />
                <video src=a@.svg poster=a@.svg><track src=a@.svg><source srcset="a@.svg, a@.svg 2x"></video>
                <audio src=a@.svg></audio><embed src=a@.svg><object data=a@.svg></object>
                <svg><use xlink:href="a@.svg#i"/><image href="a@.svg"/><use href="#own"/></svg>
                <a href="a@.pdf#page=2" data-full="a@.svg" data-word="a.b" data-srcset="a@.svg 1x">a</a>
                <p style="background: url(&quot;a@.svg&quot;)"><style>@import "a@.css"; p { background: url(a@.svg) }</style>
                <template><img src=a@.svg></template><noscript><img src=a@.svg></noscript><script src=a@.js></script>
                <script>new Image().src = "a@.svg" /* "a.svg" */</script><!-- <img src=a.svg> --><textarea><img src=b.svg></textarea>
                <a href="/orders/7"></a><a href="index.html#top"></a><a href="mailto:a@example.org"></a><img src="//cdn.example/b.svg">
                <img src="data:image/png;base64,AA=="><img src=""><img src="{{ user.photo }}"><script src="/webjars/x/x.js"></script>""");
    }

    @Test
    void urlsResolveAsInABrowser() {
        site.write("my pics/café.svg", image(1))
                .write("a&b.svg", image(2))
                .write("../static/c.svg", image(3))
                .write("docs/index.html", page("""
                        <img src="../my%20pics/caf%C3%A9.svg"><img src="..\\my pics\\caf&eacute;.svg"><img src="../a&amp;b.svg">
                        <img src="../../../a%26b.svg"><img src="../c.svg">"""))
                .write("docs/based.html", page("<base href='../my pics/'>", "<img src=café.svg>"))
                .write("mounted.html", page("<base href=/shop/>", "<img src=a%26b.svg>"))
                .build();
        String widths = "[...document.images].map((image) => image.naturalWidth)";
        site.shows("docs/index.html", widths, "[1,1,2,2,3]")
                .shows("docs/based.html", widths, "[1]")
                .shows("mounted.html", widths, "[2]");
        assertThat(site.outputs()).contains("my pics/café-#.svg", "a&b-#.svg");
    }

    @Test
    void linkedFilesOfOtherKindsKeepTheirNames() {
        site.write("index.html", page("<a href=kit.zip></a><a href=parts/frame.htm></a>"))
                .write("kit.zip", "zip")
                .write("unlinked.zip", "zip")
                .write("parts/frame.htm", "<link rel=stylesheet href=\"frame.css\">")
                .write("parts/frame.css", "")
                .with(Option.PAGES, List.of("*.html"))
                .build();
        assertThat(site.outputs()).containsExactly("index.html", "kit.zip", "parts/frame.css", "parts/frame.htm");
    }

    @Test
    void aFolderFromWhichMarkupComputesUrlsKeepsItsNames() {
        site.write(
                        "index.html",
                        "<img src=a/1.svg><img src=b/1.svg><img src=c/1.svg><img ng-src='a/{{n}}.svg' onclick=\"src = 'b/' + n\">")
                .write("a/1.svg", "")
                .write("b/1.svg", "")
                .write("c/1.svg", "")
                .build();
        assertThat(site.outputs()).contains("a/1.svg", "b/1.svg").doesNotContain("c/1.svg");
    }

    @Test
    void integrityIsRecomputedWithItsOwnAlgorithm() {
        site.write("index.html", page("<script src=a.js integrity=sha256-old></script>"))
                .write("a.js", "window.result   = 1")
                .build()
                .shows("1");
        String digest =
                Base64.getEncoder().encodeToString(Digests.create("SHA-256").digest(site.bytes("a-#.js")));
        assertThat(site.text("index.html")).contains("sha256-" + digest);
    }

    @Test
    void iconsOfAWebManifestAreHashed() {
        site.write("index.html", page("<link rel=manifest href=app/site.json>", ""))
                .write("app/site.json", "{ \"start_url\": \".\", \"icons\": [{ \"src\": \"..\\/a.svg?v=1\" }] }")
                .write("a.svg", image(1))
                .build();
        assertThat(withoutHashes(site.text("app/site-#.json")))
                .isEqualTo("{ \"start_url\": \".\", \"icons\": [{ \"src\": \"../a-#.svg?v=1\" }] }");
    }

    @Test
    void whiteSpaceStaysWhereAnyOfThePagesStylesPreservesIt() {
        site.write(
                        "index.html",
                        page(
                                stylesheet("a.scss") + stylesheet("fixed.css")
                                        + "<style>#d { white-space: pre-line }</style>",
                                """
                        <p class="x a">1  1</p><p class=b>2  2</p><p class=c>3  3</p><p id=d>4  4</p>
                        <p style="white-space: break-spaces"><b>5  5</b></p><p>6  6</p>""" + modules("a.ts")))
                .write("a.scss", "body { .a:hover { white-space: pre } }")
                .write("../static/fixed.css", ".b { white-space: pre-wrap }")
                .write("a.ts", "import './c.css'")
                .write("c.css", "@media print { .c { white-space: pre } }")
                .build();
        assertThat(site.text("index.html")).contains("1  1", "2  2", "3  3", "4  4", "5  5", ">6 6<");
    }

    @Test
    void inlineCodeIsMinifiedUnlessItIsATemplateOrDoesNotParse() {
        site.write("index.html", page("<style>\n  p {  color : #ff0000 }\n</style>", """
                        <script>  var total   = 1 + 1; // note
                        </script><script>var user = /*[[${user}]]*/  null</script>
                        <script type="text/x-template"> <b>  x </b></script><script>
                          let = = 1</script>"""));
        assertThat(site.warnings()).contains("src/index.html:13:9: This inline script does not parse");
        assertThat(site.text("index.html"))
                .contains(
                        "<style>p{color:red}</style>",
                        "<script>var total=1+1;</script>",
                        "/*[[${user}]]*/  null",
                        " <b>  x </b>",
                        "\n  let = = 1");
    }
}
