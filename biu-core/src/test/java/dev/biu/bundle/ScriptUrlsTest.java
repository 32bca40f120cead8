package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class ScriptUrlsTest extends SiteTestCase {

    private static final String HELPERS = """
            const answer = (port) => new Promise((done) => (port.onmessage = (event) => done(event.data)));
            const text = async (url) => (await fetch(url)).text();
            """;

    @Test
    void workersComeFromQueriesAndPackagesAndFetchBesideThemselves() {
        site.write("index.html", page("<a href=words.txt></a>" + modules("main.ts")))
                .write("main.ts", HELPERS + """
                        import url from './jobs/spell.ts?worker&url'; import Shared from './jobs/shared.ts?sharedworker';
                        import Editor from 'editor/esm/editor.worker?worker';
                        window.result = await Promise.all([new Worker(url, { type: 'module' }), new Shared().port, new Editor(),
                          new Worker(new URL('editor/esm/editor.worker', import.meta.url)),
                          new Worker(String(new URL('reader/worker', import.meta.url)), { type: 'module' })].map(answer))""")
                .write(
                        "jobs/spell.ts",
                        "import { load } from '../lib/load'; load().then((words) => postMessage(words))")
                .write(
                        "lib/load.ts",
                        "export const load = async () => (await (await fetch('words.txt')).text()) + (await (await fetch('model.bin')).text())")
                .write("jobs/words.txt", "own ")
                .write("jobs/model.bin", "model")
                .write("words.txt", "page's ")
                .write("jobs/shared.ts", "onconnect = (event: any) => event.ports[0].postMessage('shared')")
                .write("../node_modules/editor/esm/editor.worker.js", "import { n } from './n.js'; postMessage(n)")
                .write("../node_modules/editor/esm/n.js", "export const n = 3")
                .write("../node_modules/reader/package.json", "{ \"exports\": { \"./worker\": \"./build/w.mjs\" } }")
                .write("../node_modules/reader/build/w.mjs", "export const n = 4; postMessage(n)")
                .build()
                .shows("['own model','shared',3,3,4]");
    }

    @Test
    void aPackagesClassicWorkerLoadsItsNeighbours() {
        site.write("index.html", page(modules("main.js")))
                .write("main.js", HELPERS + "import { start } from 'zip'; window.result = await answer(start())")
                .write(
                        "../node_modules/zip/index.js",
                        "export const start = () => new Worker(new URL('./lib/w.js', import.meta.url))")
                .write(
                        "../node_modules/zip/lib/w.js",
                        "importScripts('core.js'); fetch('./table.bin').then((r) => r.text()).then((t) => postMessage(core + t))")
                .write("../node_modules/zip/lib/core.js", "var core = 'core '")
                .write("../node_modules/zip/lib/table.bin", "table")
                .build()
                .shows("'core table'");
    }

    @Test
    void aModuleKeepsItsFolderHoweverItAsksForIt() {
        site.write("index.html", page(modules("main.js?mode=dark")))
                .write("main.js", HELPERS + """
                        import { urls } from './deep/urls.js'; import { wasm } from 'codec'; import copied from '/embed.js?url';
                        window.result = [...(await Promise.all([...urls, wasm, copied].map(text))), new URL(import.meta.url).searchParams.get('mode')]""")
                .write("deep/urls.js", """
                        const here = import.meta.url, name = location.hash || 'c';
                        export const urls = [here.replace(/[^/]*$/, '') + 'a.txt', new URL('./a.txt', here), import.meta.resolve('./b.txt'),
                          import.meta.resolve(`./more/${name}.txt`), import.meta.resolve('codec/notes.txt')]""")
                .write("deep/a.txt", "a")
                .write("deep/b.txt", "b")
                .write("deep/more/c.txt", "c")
                .write(
                        "../node_modules/codec/index.js",
                        "var own = import.meta.url; export const wasm = own.substr(0, own.lastIndexOf('/') + 1) + 'codec.wasm'")
                .write("../node_modules/codec/codec.wasm", "wasm")
                .write("../node_modules/codec/notes.txt", "notes")
                .write("../static/embed.js", "// as it is")
                .build()
                .shows("['a','a','b','c','notes','wasm','// as it is','dark']");
        assertThat(site.outputs()).contains("deep/b-#.txt");
    }

    @Test
    void onlyAPlainUseOfAStringAsAUrlIsRewritten() {
        site.write(
                        "index.html",
                        page("<img data-from=main.ts><img><a href=terms.txt></a><a href='a (1).txt'></a>"
                                + modules("main.ts")))
                .write("main.ts", HELPERS + """
                        document.images[0].src = 'a.svg'; document.images[1].setAttribute('src', 'b.svg');
                        const labels = ['terms.txt', 'a (1).txt', 'main.ts'];
                        window.result = [...labels, await text(labels[0]), await text(labels[1]), (await fetch('c.txt')).ok]""")
                .write("a.svg", image(1))
                .write("b.svg", image(2))
                .write("c.txt", "c")
                .write("terms.txt", "terms")
                .write("a (1).txt", "one")
                .build()
                .shows("['terms.txt','a (1).txt','main.ts','terms','one',true]");
        assertThat(site.outputs()).contains("a-#.svg", "b-#.svg", "c-#.txt").doesNotContain("main.ts", "a.svg");
    }

    @Test
    void webAssemblyStartsThroughInit() {
        site.write("index.html", page(modules("main.js")))
                .write("main.js", "import init from './seven.wasm?init'; window.result = (await init()).exports.f()")
                .write(
                        "seven.wasm",
                        HexFormat.of()
                                .parseHex("0061736d01000000" + "0105016000017f" + "03020100" + "07050101660000"
                                        + "0a0601040041070b"))
                .build()
                .shows("7");
    }

    @Test
    void aQueryForAnotherBundlersPluginIsAnError() {
        site.write("index.html", page(modules("main.ts")))
                .write(
                        "main.ts",
                        "import './a.ts?v=1'; import './b.js?second'; import url from './a.svg?v=2'; console.log(url)")
                .write("a.ts", "")
                .write("b.js", "")
                .write("a.svg", image(1))
                .build();

        site.write(
                "main.ts",
                "import Icon from './a.svg?component';\nimport small from './a.svg?w=400&url'; console.log(Icon, small)");
        assertThat(site.errors()).contains("main.ts:1:", "\"?component\"", "main.ts:2:", "\"?w=400\"");
    }
}
