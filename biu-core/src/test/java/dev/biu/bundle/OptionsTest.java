package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static dev.biu.testing.TestSite.stylesheet;
import static dev.biu.testing.TestSite.withoutHashes;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biu.api.GeneratedPage;
import dev.biu.api.GeneratedPage.Chunk;
import dev.biu.api.Hooks;
import dev.biu.api.MinifyOptions;
import dev.biu.api.MinifyOptions.Step;
import dev.biu.api.Naming;
import dev.biu.api.Option;
import dev.biu.api.SourceRule;
import dev.biu.io.Json;
import dev.biu.testing.TestSite;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

class OptionsTest extends SiteTestCase {

    private static final String WORKS = "[1,2,'lazy','worker']";

    /** A site in which every kind of output refers to another. */
    private TestSite everything() {
        return site.write(
                        "docs/index.html",
                        page(
                                stylesheet("../css/a.css"),
                                "<p></p><img src=\"../img/a.svg?x=1\">" + modules("../js/main.ts")))
                .write("css/a.css", "p { background: url(../img/b.svg) }")
                .write("js/main.ts", WIDTH + """
                        const worker = new Worker(new URL('./work.ts', import.meta.url));
                        const answer = new Promise((done) => (worker.onmessage = (event) => done(event.data)));
                        const background = getComputedStyle(document.querySelector('p')).backgroundImage.slice(5, -2);
                        window.result = [await width(document.images[0].src), await width(background), (await import('./late')).word, await answer]""")
                .write("js/late.ts", "export const word = 'lazy'")
                .write("js/work.ts", "postMessage('worker')")
                .write("img/a.svg", image(1))
                .write("img/b.svg", image(2));
    }

    @Test
    void inlinedCodeKeepsItsUrlsAndChunks() {
        everything().set(Option.INLINE, "js,css").build().shows("docs/index.html", "window.result", WORKS);
        assertThat(site.outputs())
                .containsExactly("docs/index.html", "img/a-#.svg", "img/b-#.svg", "js/late-#.js", "js/work-#.js");
    }

    @Test
    void inlinedCodeStaysIntactAndRunsWhenItWouldHave() {
        site.write(
                        "index.html",
                        page(
                                "<script defer src=deferred.js></script>" + modules("after.ts")
                                        + "<link rel=stylesheet media=print href=a.css>",
                                "<p></p><script src=plain.js></script>"))
                .write("plain.js", "var texts = ['</ScRiPt>', '<!--<script>', '$&$1', /<!--/u.test('<!--')]")
                .write("deferred.js", "const seen = [texts.length, document.querySelectorAll('p').length, '</script>']")
                .write("after.ts", "window.result = [texts, seen, getComputedStyle(document.querySelector('p')).color]")
                .write("a.css", "p { color: red } p::after { content: '</style>' }")
                .set(Option.INLINE, "js,css")
                .build()
                .shows("[['</ScRiPt>','<!--<script>','$&$1',true],[4,1,'</script>'],'rgb(0, 0, 0)']");
        assertThat(site.outputs()).containsExactly("index.html");
    }

    @Test
    void oneTagOptsInOrOutAndAnImportedModuleStaysOneInstance() {
        site.write(
                        "index.html",
                        page("<script biu-inline src=in.js></script><script biu-ignore src=out.js></script>"
                                + modules("store.ts", "main.ts")))
                .write("in.js", "var a = 1")
                .write("out.js", "var b = 2")
                .write("store.ts", "export const runs = (window.runs = (window.runs ?? 0) + 1)")
                .write("main.ts", "import { runs } from './store'; window.result = [a, b, runs]");
        assertThat(site.build().outputs()).containsExactly("index.html", "main-#.js", "out-#.js", "store-#.js");
        assertThat(site.set(Option.INLINE, "js").build().shows("[1,2,1]").outputs())
                .containsExactly("index.html", "out-#.js", "store-#.js");
        assertThat(site.text("index.html")).doesNotContain("biu-");
    }

    @Test
    void namingMovesEveryKindOfOutput() {
        everything()
                .write("index.html", page("<a href=docs/index.html#top></a>"))
                .with(
                        Option.NAMING,
                        new Naming(
                                "s/[name].[hash:6].[ext]",
                                "[hash]/[name].[ext]",
                                "a/[name].[ext]",
                                "c/[hash:4].js",
                                "site/[dir]/[name].[ext]"))
                .build()
                .shows("site/docs/index.html", "window.result", WORKS);
        assertThat(String.join(" ", site.paths()))
                .containsPattern("\\w{8}/a\\.css")
                .contains("a/a.svg a/b.svg")
                .containsPattern("c/\\w{4}\\.js")
                .containsPattern("s/main\\.\\w{6}\\.js s/work\\.\\w{6}\\.js");
        assertThat(site.text("site/index.html")).contains("href=docs/index.html#top");
    }

    @Test
    void publicPathPrefixesUrlsButNotSourceMaps() {
        everything()
                .set(Option.PUBLIC_PATH, "/shop")
                .with(Option.SOURCE_MAPS, true)
                .build()
                .shows("docs/index.html", "window.result", WORKS);
        assertThat(withoutHashes(site.text("docs/index.html")))
                .contains("\"/shop/css/a-#.css\"", "\"/shop/img/a-#.svg?x=1\"");
        assertThat(withoutHashes(site.text("js/main-#.js")))
                .contains("\"/shop/js/late-#.js\"", "sourceMappingURL=main-#.js.map");
    }

    @Test
    void hashQueryKeepsNamesAndStillCascades() {
        everything().with(Option.HASH_QUERY, true).build().shows("docs/index.html", "window.result", WORKS);
        assertThat(site.outputs())
                .containsExactly(
                        "css/a.css",
                        "docs/index.html",
                        "img/a.svg",
                        "img/b.svg",
                        "js/late.js",
                        "js/main.js",
                        "js/work.js");
        String before = site.text("docs/index.html");
        assertThat(before).containsPattern("a\\.svg\\?v=\\w{8}&x=1");
        assertThat(site.write("img/b.svg", image(3)).build().text("docs/index.html"))
                .isNotEqualTo(before);
    }

    @Test
    void keptPathsKeepTheirNamesAndReferences() {
        everything()
                .set(Option.KEEP_ORIGINAL_PATHS, "img/*.{svg,png},**/a.css")
                .set(Option.PUBLIC_PATH, "/shop/")
                .build();
        assertThat(site.outputs()).contains("img/a.svg", "css/a.css", "js/main-#.js");
        assertThat(site.text("docs/index.html")).contains("\"../img/a.svg?x=1\"");
        assertThat(site.set(Option.KEEP_ORIGINAL_PATHS, "true").build().outputs())
                .contains("js/main.js", "js/work.js");
    }

    @Test
    void keptGlobsPublishCodeThatOnlyALoaderKnowsOf() {
        site.write("index.html", "")
                .write("app/a.js", "raw  ()")
                .write("app/a.tpl", "")
                .write("app/b.ts", "")
                .write("c.js", "");
        assertThat(site.set(Option.KEEP_ORIGINAL_PATHS, "app/**").build().outputs())
                .containsExactly("app/a.js", "app/a.tpl", "index.html");
        assertThat(site.logText()).contains("list those in keepOriginalPaths");
    }

    @Test
    void integrityIsAddedAndTheBrowserAcceptsIt() throws IOException {
        everything()
                .write("js/main.ts", Files.readString(site.source("js/main.ts")) + ";import './b.css'")
                .write("js/b.css", "")
                .with(Option.INTEGRITY, true)
                .build()
                .shows(
                        "docs/index.html",
                        "[window.result, document.querySelectorAll('[integrity^=sha384-]').length]",
                        "[" + WORKS + ",3]");
        assertThat(site.set(Option.PUBLIC_PATH, "https://cdn.example/").build().text("docs/index.html"))
                .contains("crossorigin=\"anonymous\"");
    }

    @Test
    void precompressWritesCopiesBesideText() throws IOException {
        site.write("index.html", page("<img src=a.png>"))
                .write("a.png", "png")
                .set(Option.PRECOMPRESS, "gzip,br")
                .build();
        assertThat(site.outputs()).containsExactly("a-#.png", "index.html", "index.html.br", "index.html.gz");
        assertThat(new GZIPInputStream(new ByteArrayInputStream(site.bytes("index.html.gz"))).readAllBytes())
                .isEqualTo(site.bytes("index.html"));
    }

    @Test
    void eachMinifyingStepCanBeTurnedOffOrOn() {
        String html =
                "<!DOCTYPE html PUBLIC \"x\"><p>a  <!-- b --></p><i class=k>c  d</i><input type=text><script type=text/javascript src=a.js></script><link type=text/css rel=stylesheet href=a.css>";
        site.write("index.html", html)
                .write("a.js", "function f(long) { return html`<p>  ${long}</p>` }")
                .write("a.css", "p { top: 0 }");
        site.with(Option.MINIFY_OPTIONS, new MinifyOptions(EnumSet.allOf(Step.class), List.of("body > .k")))
                .build();
        assertThat(withoutHashes(site.text("index.html")))
                .isEqualTo(
                        "<!doctype html><p>a </p><i class=k>c  d</i><input><script src=a-#.js></script><link rel=stylesheet href=a-#.css>");
        assertThat(site.text("a-#.js")).contains("<p> $").doesNotContain("long");
        site.with(Option.MINIFY_OPTIONS, new MinifyOptions(EnumSet.of(Step.HTML), List.of()))
                .build();
        assertThat(site.text("index.html").replaceAll("-\\w{8}\\.", ".")).isEqualTo(html);
        assertThat(site.text("a-#.js") + site.text("a-#.css")).contains("<p>  ${long}", "top: 0");
    }

    @Test
    void targetLowersSyntaxAndExternalNamesStay() {
        site.write("index.html", page(modules("a.ts") + "<script>var a = 1, b = a == null ? 2 : a</script>"))
                .write("a.ts", "import a from 'cdn/sub'; import b from '/api/config.js'; console.log(a?.x, b)")
                .set(Option.TARGET, "es2017")
                .set(Option.EXTERNAL, "cdn,/api/*")
                .build();
        assertThat(site.text("a-#.js"))
                .contains("\"cdn/sub\"", "\"/api/config.js\"")
                .doesNotContain("?.");
        assertThat(site.text("index.html")).contains("a==null?2:a");
    }

    @Test
    void referencesAreLeftAloneByExtensionSelectorOrPattern() {
        String body =
                "<img src=a.png><img class=raw src=b.svg><img src=cms/c.svg><img src=cms/gone.svg><script data-server src=config.ts></script>";
        site.write("index.html", body + "<img src=b.svg>")
                .write("a.png", "")
                .write("b.svg", "")
                .write("cms/c.svg", "")
                .set(Option.EXCLUDE_EXTENSIONS, ".png")
                .with(Option.EXCLUDE_SELECTORS, List.of("img.raw, script[data-server]"))
                .set(Option.URL_FILTER, "^cms/")
                .build();
        assertThat(withoutHashes(site.text("index.html"))).isEqualTo(body + "<img src=b-#.svg>");
        assertThat(site.outputs()).containsExactly("a.png", "b-#.svg", "b.svg", "cms/c.svg", "index.html");
    }

    @Test
    void sourcesAddOrReplaceThePlacesOfReferences() {
        site.write("index.html", "<my-pic Photo=a.svg set='a.svg 1x'></my-pic><img src=a.svg>")
                .write("a.svg", "")
                .with(
                        Option.SOURCES,
                        List.of(new SourceRule("my-pic", "photo", "src"), new SourceRule("[set]", "set", "srcset")))
                .with(Option.DEFAULT_SOURCES, false)
                .build();
        assertThat(withoutHashes(site.text("index.html")))
                .isEqualTo("<my-pic Photo=a-#.svg set='a-#.svg 1x'></my-pic><img src=a.svg>");
    }

    @Test
    void furtherExtensionsAreScriptsThroughALoader() {
        site.write("index.html", page(modules("main.es6")))
                .write("main.es6", "import text from './a.glsl'; window.result = text")
                .write("a.glsl", "shader")
                .set(Option.INCLUDE_EXTENSIONS, "es6")
                .set(Option.LOADERS, ".glsl=text")
                .build()
                .shows("'shader'");
    }

    @Test
    void entriesAreBuiltWithoutAPageAndListedInTheManifest() throws IOException {
        site.write(
                        "js/a.ts",
                        "import './a.css'; import u from './a.svg'; import './shared'; import('./late'); console.log(u)")
                .write("js/b.ts", "import './shared'")
                .write("js/shared.ts", "console.log(1)")
                .write("js/late.ts", "console.log(2)")
                .write("js/a.css", "p { top: 0 }")
                .write("js/a.svg", image(1))
                .write("site.scss", "p { top: 1px }")
                .set(Option.ENTRIES, "js/a.ts,js/b.ts,site.scss")
                .with(Option.MANIFEST, true)
                .build();
        assertThat(withoutHashes(Json.write(Json.parse(site.text(".vite/manifest.json")), ""))
                        .replace('"', '\''))
                .isEqualTo("""
                {'_shared-#.js':{'file':'js/shared-#.js','name':'shared'},\
                'js/a.svg':{'file':'js/a-#.svg','src':'js/a.svg'},\
                'js/a.ts':{'file':'js/a-#.js','name':'a','src':'js/a.ts','isEntry':true,'imports':['_shared-#.js'],\
                'dynamicImports':['js/late.ts'],'css':['js/a-#.css'],'assets':['js/a-#.svg']},\
                'js/b.ts':{'file':'js/b-#.js','name':'b','src':'js/b.ts','isEntry':true,'imports':['_shared-#.js']},\
                'js/late.ts':{'file':'js/late-#.js','name':'late','src':'js/late.ts','isDynamicEntry':true},\
                'site.scss':{'file':'site-#.css','src':'site.scss','isEntry':true}}""");
    }

    @Test
    void generatedPagesGetTheirChunksInOrder() {
        List<Chunk> chunks = List.of(
                new Chunk("a.css", null, true, Map.of()),
                new Chunk(null, "data:text/javascript,var a = \"&lt;\"", false, Map.of()),
                new Chunk("b.ts", null, true, Map.of()),
                new Chunk("c.ts", null, false, Map.of("type", "module", "data-note", "\"><b>")));
        site.write("layouts/shell.html", page("<p></p><img src=../a.svg>"))
                .write("a.svg", image(1))
                .write("a.css", "p { color: rgb(1, 2, 3) }")
                .write("b.ts", "var b: string = a + 'b'")
                .write(
                        "c.ts",
                        "window.result = [b, document.images[0]?.naturalWidth ?? 0, document.querySelector('[data-note]').dataset.note.length]")
                .with(
                        Option.GENERATED_PAGES,
                        List.of(
                                new GeneratedPage("index.html", "layouts/shell.html", "a.svg", chunks),
                                new GeneratedPage("x/bare.html", null, null, chunks)))
                .build()
                .shows(
                        "index.html",
                        "[window.result[0], document.images[0].naturalWidth, " + COLOR + "]",
                        "['&lt;b',1,'rgb(1, 2, 3)']")
                .shows("x/bare.html", "window.result", "['&lt;b',0,5]");
        assertThat(site.outputs()).containsExactly("a-#.svg", "c-#.js", "index.html", "x/bare.html");
    }

    @Test
    void hooksInJavaSeeAndChangeEachStep() {
        Hooks hooks = new Hooks() {
            @Override
            public void preprocess(Sources sources) {
                sources.write(
                        "main.ts",
                        sources.read("main.ts").replace("FILES", Json.quote(String.join(" ", sources.list()))));
                sources.write("made/extra.ts", "import './extra.css'; export default 'extra'");
                sources.write("made/extra.css", "p { color: rgb(1, 2, 3) }");
            }

            @Override
            public String transformHtml(String html, String path) {
                return html.replace("<p>", "<p>" + path);
            }

            @Override
            public boolean filterUrl(String url, String path) {
                return !url.startsWith("server/");
            }

            @Override
            public Optional<String> minifyJs(String code, String path) {
                return Optional.of("/*" + path + "*/" + code);
            }
        };
        site.write("index.html", page("<p></p><video preload=none src=server/a.mp4></video>" + modules("main.ts")))
                .write(
                        "main.ts",
                        "import extra from './made/extra'; window.result = [FILES, extra, document.querySelector('p').innerText]")
                .with(Option.JAVA_HOOKS, List.of(hooks))
                .build()
                .shows(
                        "index.html",
                        "[window.result, " + COLOR + "]",
                        "[['index.html main.ts','extra','index.html'],'rgb(1, 2, 3)']");
        assertThat(new String(site.bytes("main-#.js"), UTF_8)).startsWith("/*main.js*/");
        assertThat(site.source("made")).doesNotExist();
    }

    @Test
    void anInvalidValueNamesTheParameterAndWhatIsAllowed() {
        assertThatThrownBy(() -> site.set(Option.INLINE, "js,html")).hasMessageContainingAll("inline", "js, css");
        assertThatThrownBy(() -> site.set(Option.URL_FILTER, "("))
                .hasMessageContainingAll("urlFilter", "regular expression");
        assertThatThrownBy(() -> new Naming("../[name]", "a", "a", "a", "a"))
                .hasMessageContainingAll("naming.js", "[hash]");
        assertThat(site.write("index.html", "")
                        .with(Option.EXCLUDE_SELECTORS, List.of("a["))
                        .errors())
                .contains("excludeSelectors", "CSS selector");
    }

    @Test
    void aFileThatLeadsToItsNeighboursStaysBesideThem() {
        site.write(
                        "index.html",
                        page(
                                "<object data=img/map.svg></object><script src=lib/editor.js></script><script src=lib/plain.js></script>"))
                .write("img/map.svg", "<svg xmlns='http://www.w3.org/2000/svg'><image href='pin.svg'/></svg>")
                .write("img/pin.svg", image(1))
                .write(
                        "lib/editor.js",
                        "fetch(new URL('en.json', document.currentScript.src)).then(async (words) => window.result = await words.json())")
                .write("lib/en.json", "1")
                .write("lib/plain.js", "")
                .with(
                        Option.NAMING,
                        new Naming(
                                "js/[hash].[ext]",
                                "[name].[ext]",
                                "media/[hash].[ext]",
                                "[name].[ext]",
                                "[name].[ext]"))
                .set(Option.INLINE, "js")
                .build()
                .shows("1");
        assertThat(site.outputs())
                .containsExactly("img/map-#.svg", "img/pin.svg", "index.html", "lib/editor-#.js", "lib/en.json");
    }

    @Test
    void aStylesheetThatAScriptSwitchesStaysALinkWithoutIntegrity() {
        site.write(
                        "index.html",
                        page(
                                "<link id=theme rel=stylesheet href=light.css><link id=base rel=stylesheet href=base.css>",
                                "<p></p><script src=a.js></script>"))
                .write("a.js", "document.getElementById('theme').href = 'dark.css'")
                .write("base.css", "p { top: 0 }")
                .write("light.css", "p { color: red }")
                .write("dark.css", "p { color: blue }")
                .with(Option.INTEGRITY, true)
                .set(Option.INLINE, "css")
                .build()
                .shows("index.html", COLOR, "'rgb(0, 0, 255)'");
        assertThat(site.text("index.html")).contains("<style id=base>");
    }

    @Test
    void nothingIsInlinedThatThePolicyOfThePageWouldBlock() {
        site.write(
                        "index.html",
                        page(
                                "<meta http-equiv=Content-Security-Policy content=\"default-src 'self' 'nonce-a'\">"
                                        + stylesheet("a.css"),
                                "<script src=a.js></script><script nonce=a src=b.js></script>"))
                .write("a.css", "")
                .write("a.js", "")
                .write("b.js", "")
                .set(Option.INLINE, "js,css")
                .build();
        assertThat(site.outputs()).containsExactly("a-#.css", "a-#.js", "index.html");
    }

    @Test
    void whatNeedsTheOriginOfThePageDoesNotGoToAnotherHost() {
        site.write(
                        "index.html",
                        page(
                                "<video><track src=a.vtt></video><object data=a.svg></object><a download=b.svg href=a.svg></a><img src=a.svg>"))
                .write("a.vtt", "WEBVTT")
                .write("a.svg", image(1))
                .set(Option.PUBLIC_PATH, "https://cdn.example/")
                .build();
        assertThat(withoutHashes(site.text("index.html")))
                .containsOnlyOnce("cdn.example")
                .contains("<img src=https://cdn.example/a-#.svg>");
    }
}
