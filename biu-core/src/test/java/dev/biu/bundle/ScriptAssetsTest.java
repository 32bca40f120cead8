package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.testing.TestSite;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ScriptAssetsTest extends SiteTestCase {

    @Test
    void filesAreImportedAsUrlsTextAndData() {
        site.write("index.html", page(modules("js/main.ts")))
                .write("js/main.ts", WIDTH + """
                        import a from '../img/a.svg'; import b from '../img/b.svg?inline'; import c from '/c.svg';
                        import raw from './shader.glsl?raw'; import data from './data.json'; import url from './big.json?url';
                        import unused from '../img/unused.svg'; import { n } from '/vendor.js';
                        window.result = [await width(a), await width(b), await width(c), raw, data.n, await (await fetch(url)).json(), n]""")
                .write("img/a.svg", image(1))
                .write("img/b.svg", image(2))
                .write("img/unused.svg", image(9))
                .write("../static/c.svg", image(3))
                .write("../static/vendor.js", "export const n = 6")
                .write("js/shader.glsl", "void é")
                .write("js/data.json", "{ \"n\": 4 }")
                .write("js/big.json", "5")
                .build()
                .shows("[1,2,3,'void é',4,5,6]");
        assertThat(site.outputs())
                .contains("img/a-#.svg", "c.svg", "js/big-#.json")
                .doesNotContain("js/data.json", "img/b.svg", "img/a.svg");
    }

    @Test
    void urlsAgainstTheModuleFollowAFileThatIsInlinedElsewhere() {
        site.write("../node_modules/codec/index.js", "export const wasm = new URL('./codec.wasm', import.meta.url)")
                .write("../node_modules/codec/codec.wasm", "bytes")
                .write("index.html", page(modules("main.ts")))
                .write("main.ts", WIDTH + """
                        import { fixed, computed } from './deep/er/urls'; import { wasm } from 'codec';
                        window.result = [await width(fixed), await width(computed('b')), await (await fetch(wasm)).text()]""")
                .write("deep/er/urls.ts", """
                        export const fixed = new URL('../a.svg', import.meta.url);
                        export const computed = (name) => new URL(`./flags/${name}.svg`, import.meta.url)""")
                .write("deep/a.svg", image(1))
                .write("deep/er/flags/b.svg", image(2))
                .build()
                .shows("[1,2,'bytes']");
        assertThat(site.outputs()).contains("deep/a-#.svg", "vendor/codec/codec-#.wasm");
    }

    @Test
    void aPathInAStringLeadsFromThePageOrElseFromTheScript() {
        site.write("index.html", page(modules("app/main.tsx")))
                .write("../tsconfig.json", "{ \"compilerOptions\": { \"jsxFactory\": \"h\" } }")
                .write("app/main.tsx", WIDTH + """
                        const h = (tag, props) => props.src; type Name = './b.svg';
                        const element = <img src="img/c.svg?v=1">it's "img/text.svg"</img>;
                        window.result = [await width(new Request('img/a.svg').url), await width('./b.svg'), await width(element)]""")
                .write("img/a.svg", image(1))
                .write("app/b.svg", image(2))
                .write("img/c.svg", image(3))
                .build()
                .shows("[1,2,3]");
        assertThat(site.outputs())
                .containsExactly("app/b-#.svg", "app/main-#.js", "img/a-#.svg", "img/c-#.svg", "index.html");
    }

    @Test
    void aStringThatIsComparedOrPartOfSomethingElseStaysAndSoDoesItsFile() {
        site.write(
                        "index.html",
                        page("<img src=a.svg><img src=b.svg><img src=img/c.svg><img src=d.svg>" + modules("main.ts")))
                .write("main.ts", WIDTH + """
                        const known = { 'a.svg': 1 }; document.body.insertAdjacentHTML('beforeend', '<img src="b.svg">');
                        const listed = (await (await fetch('list.json')).json())[0];
                        window.result = [known[location.hash || 'a' + '.svg'], await width('a.svg'), await width('b' + location.hash + '.svg'),
                          await width('img/' + (location.hash || 'c.svg')), await width(listed)]""")
                .write("list.json", "[\"d.svg\"]")
                .write("a.svg", image(1))
                .write("b.svg", image(2))
                .write("img/c.svg", image(3))
                .write("d.svg", image(4))
                .build()
                .shows("[1,1,2,3,4]");
    }

    @Test
    void aReferenceDeepInALargeProjectIsFound() {
        for (int i = 0; i < 150; i++) {
            site.write("m" + i + ".ts", "import './m" + (i + 1) + "'");
        }
        site.write("index.html", page(modules("m0.ts")))
                .write("m150.ts", "import '/last.ts'; fetch('a.svg')")
                .write("last.ts", "")
                .write("a.svg", "")
                .build();
        assertThat(site.text("m0-#.js")).contains(site.path("a-#.svg"));
    }

    @Test
    void aFolderPrefixKeepsCodeButNoOtherSources() {
        site.write("index.html", page(modules("main.ts")))
                .write("main.ts", "fetch(`themes/${location.hash}`); fetch('/' + location.hash)")
                .write("themes/dark.css", "p { top: 0 }")
                .write("themes/deep/dark.js", "1")
                .write("themes/source.ts", "1")
                .write("themes/package.json", "{}")
                .write("other.js", "1")
                .build();
        assertThat(site.outputs()).containsExactly("index.html", "main-#.js", "themes/dark.css", "themes/deep/dark.js");
    }

    @Test
    void workersAreBundledOnTheirOwnAndLoadAsEitherType() {
        site.write("index.html", page(modules("store.ts", "app/main.ts")))
                .write("store.ts", "export const n = 1")
                .write("app/main.ts", """
                        import Built from './built.ts?worker';
                        const answer = (worker) => new Promise((done) => (worker.onmessage = (event) => done(event.data)));
                        window.result = await Promise.all([new Worker(new URL('./work', import.meta.url)), new Worker('classic.js'), new Built()].map(answer))""")
                .write(
                        "app/work.ts",
                        "import { n } from '../store'; import text from './a.txt'; fetch(text).then((r) => r.text()).then((t) => postMessage(t + n))")
                .write("app/a.txt", "text")
                .write("app/built.ts", "postMessage(await Promise.resolve(3)); export {}")
                .write("classic.js", "importScripts('lib.js'); postMessage(fromLib)")
                .write("lib.js", "var fromLib = 2")
                .build()
                .shows("['text1',2,3]");
        assertThat(site.outputs()).contains("app/work-#.js", "classic-#.js");
    }

    @Test
    void aServiceWorkerIsBundledAndKeepsItsUrl() {
        site.write(
                        "index.html",
                        page(
                                "<img src=a.svg><script>navigator.serviceWorker.register('sw.ts').then(() => navigator.serviceWorker.ready).then((r) => (window.result = r.active.scriptURL.split('/').pop()))</script>"))
                .write(
                        "sw.ts",
                        "import { name } from './name'; addEventListener('install', (e: any) => e.waitUntil(caches.open(name).then((c) => c.add(new Request('a.svg')))))")
                .write("name.ts", "export const name = 'v1'")
                .write("a.svg", image(1))
                .build()
                .shows("'sw.js'");
        assertThat(site.text("sw.js")).contains(site.path("a-#.svg"));
    }

    @Test
    void constantsAreReplacedAndTextIsQuoted() {
        site.write("index.html", page("<script src=old.js></script>" + modules("main.ts")))
                .write("old.js", "var mode = import.meta.env.MODE")
                .write(
                        "main.ts",
                        "window.result = [process.env.NODE_ENV, window.mode, import.meta.env.DEV, import.meta.env.OTHER ?? 0, VERSION, NAME, LIMIT]")
                .with(Option.DEFINE, Map.of("VERSION", "1.2.3", "NAME", "shop", "LIMIT", "5"))
                .build()
                .shows("['production','production',false,0,'1.2.3','shop',5]");
    }

    @Test
    void jsxFollowsTheProjectThatASolutionTsconfigReferences() {
        site.write(
                        "../tsconfig.json",
                        "{ \"files\": [], \"references\": [{ \"path\": \"./node.json\" }, { \"path\": \"./app.json\" }] }")
                .write("../node.json", "{ \"include\": [\"vite.config.ts\"] }")
                .write(
                        "../app.json",
                        "{ // comment\n \"compilerOptions\": { \"jsx\": \"react-jsx\", \"jsxImportSource\": \"tiny\" }, \"include\": [\"src\"], }")
                .write("../node_modules/tiny/jsx-runtime.js", "export const jsx = (tag) => 'tiny ' + tag")
                .write("index.html", page(modules("main.tsx")))
                .write("main.tsx", "window.result = <b />")
                .build()
                .shows("'tiny b'");
    }

    @Test
    void sourceMapsShowTheTextAsItWasWritten() {
        String source =
                "const html = String.raw;\nconsole.log(html`<p>\n   a\n   </p>`, 'a.svg');\nthrow new Error('here' as string)";
        site.write("index.html", page(modules("js/main.ts")))
                .write("js/main.ts", source)
                .write("a.svg", image(1))
                .with(Option.SOURCE_MAPS, true)
                .build();
        String code = site.text("js/main-#.js");
        assertThat(code)
                .endsWith(
                        "//# sourceMappingURL=" + site.path("js/main-#.js.map").substring(3) + "\n");
        assertThat(SourceMaps.original(site.text("js/main-#.js.map"), code, "\"here\""))
                .isEqualTo("../src/js/main.ts: 'here' as string)");
    }

    @Test
    void aWorkletCanReadItsUrl() {
        site.write("index.html", TestSite.page(TestSite.modules("a.js")))
                .write("a.js", """
                        const audio = new OfflineAudioContext(1, 1, 44100);
                        await audio.audioWorklet.addModule(new URL('./tone.js', import.meta.url));
                        window.result = new AudioWorkletNode(audio, 'http').numberOfInputs""")
                .write(
                        "tone.js",
                        "registerProcessor(import.meta.url.slice(0, 4), class extends AudioWorkletProcessor {})")
                .build()
                .shows("1");
    }

    @Test
    void aFileThatStartsItselfAsAWorkerLeavesItsImportersBehind() {
        site.write("index.html", TestSite.page(TestSite.modules("a.js")))
                .write(
                        "a.js",
                        "import './page.js'; import { start } from './both.js'; start().onmessage = (e) => window.result = e.data")
                .write("page.js", "globalThis.inPage = true")
                .write("both.js", """
                        export const start = () => new Worker(import.meta.url, { type: 'module' });
                        if (!globalThis.document) postMessage(typeof inPage)""")
                .build()
                .shows("'undefined'");
    }
}
