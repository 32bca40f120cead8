package dev.biu.bundle;

import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import org.junit.jupiter.api.Test;

class SplittingTest extends SiteTestCase {

    private static final String COUNTER = "let n = 0; export const next = () => ++n;";

    @Test
    void aHelperIsInlinedIntoEachPagesModule() {
        site.write("index.html", page(modules("one.ts")))
                .write("other.html", page(modules("two.ts")))
                .write("one.ts", "import { next } from './helper'; window.result = next()")
                .write("two.ts", "import { next } from './helper.js'; window.result = next() + 1")
                .write("helper.ts", COUNTER)
                .build()
                .shows("1");
        assertThat(site.outputs()).containsExactly("index.html", "one-#.js", "other.html", "two-#.js");
    }

    @Test
    void aFileNamedAnywhereInAnyPageIsOneInstance() {
        site.write("index.html", page(modules("a.ts", "b.ts")))
                .write("notes.html", page("<!-- see counter.ts and helper.tsx, my-helper.ts or helper.ts.bak -->"))
                .write("a.ts", "import { next } from './lib/counter'; import './helper'; next()")
                .write("b.ts", "import { next } from './lib/counter.ts'; window.result = next()")
                .write("helper.ts", "console.log(1)")
                .write("lib/counter.ts", COUNTER)
                .build()
                .shows("2");
        assertThat(site.outputs()).containsExactly("a-#.js", "b-#.js", "index.html", "lib/counter-#.js", "notes.html");
    }

    @Test
    void anIndependentModuleIsFoundThroughAnAliasAFolderAndTheRoot() {
        site.write(
                        "../tsconfig.json",
                        "{ \"compilerOptions\": { \"paths\": { \"state\": [\"./src/store/index.ts\"] } } }")
                .write("index.html", page(modules("store/index.ts", "main.ts")))
                .write("store/index.ts", COUNTER + "next()")
                .write("main.ts", """
                        import { next as a } from 'state'; import { next as b } from './store';
                        import { next as c } from '/store/index.ts'; window.result = [a(), b(), c()]""")
                .build()
                .shows("[2,3,4]");
        assertThat(site.outputs()).containsExactly("index.html", "main-#.js", "store/index-#.js");
    }

    @Test
    void modulesThatImportEachOtherWorkAndChangeTheirNamesTogether() {
        site.write("index.html", page(modules("a.ts", "b.ts")))
                .write("a.ts", "import { b } from './b'; export function a() { return 'a' } window.result = b()")
                .write("b.ts", "import { a } from './a'; export function b() { return a() + 'b' }")
                .build()
                .shows("'ab'");
        String a = site.path("a-#.js");
        site.write("b.ts", "import { a } from './a'; export function b() { return a() + 'c' }")
                .build()
                .shows("'ac'");
        assertThat(site.path("a-#.js")).isNotEqualTo(a);
    }

    @Test
    void theQueryOfAnImportIsKept() {
        site.write("index.html", page(modules("main.ts") + "<!-- lib.ts -->"))
                .write("main.ts", "import { url } from './lib.ts?v=2#top'; window.result = url.split('.js')[1]")
                .write("lib.ts", "export const url = import.meta.url")
                .build()
                .shows("'?v=2#top'");
    }

    @Test
    void eachForcedCopyIsPrivateEvenOnOnePage() {
        site.write("index.html", page(modules("counter.ts", "a.ts", "b.ts")))
                .write("counter.ts", COUNTER)
                .write("a.ts", "import { next } from './counter.ts??'; window.a = [next(), next()]")
                .write("b.ts", "import { next } from './counter.ts??'; window.result = [window.a, next()]")
                .build()
                .shows("[[1,2],1]");
        assertThat(site.outputs()).containsExactly("a-#.js", "b-#.js", "counter-#.js", "index.html");
    }

    @Test
    void onlyWhatOnePageWouldRunTwiceBecomesAChunk() {
        String use =
                "import { next } from './store'; import { word } from './helper'; window.result = [next(), word()]";
        site.write("index.html", page(modules("common.ts", "one.ts")))
                .write("other.html", page(modules("common.ts", "two.ts")))
                .write("common.ts", "import { next } from './store'; next()")
                .write("one.ts", use)
                .write("two.ts", use + ";console.log(2)")
                .write("store.ts", COUNTER)
                .write("helper.ts", "export const word = () => 'folded'")
                .with(Option.SOURCE_MAPS, true)
                .build()
                .shows("[2,'folded']")
                .shows("other.html", "window.result", "[2,'folded']");
        assertThat(site.outputs())
                .filteredOn(name -> name.endsWith(".js"))
                .containsExactly("common-#.js", "one-#.js", "store-#.js", "two-#.js");
        assertThat(site.text("one-#.js.map")).contains("\"src/helper.ts\"", "\"src/one.ts\"");
    }

    @Test
    void aCommonJsPackageIsSharedWithinAPage() {
        site.write("../node_modules/state/index.js", "let n = 0; exports.next = () => ++n")
                .write("../node_modules/wrapper/index.js", "module.exports = require('state').next")
                .write("index.html", page(modules("a.ts", "b.ts")))
                .write("a.ts", "import { next } from 'state'; next()")
                .write("b.ts", "import next from 'wrapper'; window.result = next()")
                .build()
                .shows("2");
    }

    @Test
    void aLazyImportSharesStateWithThePagesOtherModules() {
        site.write("index.html", page(modules("a.ts", "b.ts")))
                .write("a.ts", "import { next } from './store'; next()")
                .write("b.ts", "import('./late').then((late) => (window.result = late.value))")
                .write("late.ts", "import { next } from './store'; export const value = next()")
                .write("store.ts", COUNTER)
                .build()
                .shows("2");
        assertThat(site.outputs()).containsExactly("a-#.js", "b-#.js", "index.html", "late-#.js", "store-#.js");
    }

    @Test
    void aComputedLazyImportGetsAChunkForEachCandidate() {
        site.write("index.html", page(modules("main.ts")))
                .write("other.html", page(modules("other.ts")))
                .write("other.ts", "console.log(1)")
                .write(
                        "main.ts",
                        "import(`./words/${location.hash || 'en'}.ts`).then((m) => (window.result = m.default))")
                .write("words/en.ts", "import './en.css'; export default 'hello'")
                .write("words/en.css", "p { top: 0 }")
                .write("words/fr.ts", "export default 'salut'")
                .build()
                .shows("'hello'");
        assertThat(site.outputs()).contains("words/en-#.js", "words/fr-#.js", "words/en-#.css");
    }

    @Test
    void aModuleThatIsAlsoRequiredRunsBeforeItsUseThroughAFileThatPassesItOn() {
        site.write("index.html", page(modules("main.js")))
                .write(
                        "main.js",
                        "import { tea } from 'kit'; import './shout.js'; import './old.cjs'; window.early = tea.name; import('./late.js')")
                .write("shout.js", "import { tea } from 'kit'; window.loud = tea.name + '!'")
                .write("old.cjs", "window.later = () => require('kit/tea.js')")
                .write("late.js", "window.result = [early, loud]")
                .write("../node_modules/kit/package.json", "{\"sideEffects\": false}")
                .write("../node_modules/kit/index.js", "export { tea } from './tea.js'")
                .write("../node_modules/kit/tea.js", "export const tea = { name: 'sencha' }")
                .build()
                .shows("['sencha', 'sencha!']");
    }

    @Test
    void sharedChunksSharesCodeAcrossPages() {
        site.write("index.html", page(modules("one.ts")))
                .write("other.html", page(modules("two.ts")))
                .write("one.ts", "import { next } from './helper'; window.result = next()")
                .write("two.ts", "import { next } from './helper'; window.result = next() + 1")
                .write("helper.ts", COUNTER)
                .with(Option.SHARED_CHUNKS, true)
                .build()
                .shows("1");
        assertThat(site.outputs()).contains("helper-#.js");
    }

    @Test
    void aSideEffectStillRunsBeforeTheIndependentModuleThatFollowsIt() {
        site.write("index.html", page(modules("main.ts") + "<!-- lib.ts -->"))
                .write("main.ts", "import './setup'; import { seen } from './lib'; window.result = seen")
                .write("setup.ts", "window.config = 'ready'")
                .write("lib.ts", "export const seen = window.config")
                .build()
                .shows("'ready'");
    }

    @Test
    void aSideEffectStillRunsBeforeTheChunkThatFollowsIt() {
        site.write("index.html", page(modules("main.ts")))
                .write(
                        "main.ts",
                        "import './setup'; import { seen } from './lib'; window.result = seen; import('./late')")
                .write("setup.ts", "window.config = 'ready'")
                .write("lib.ts", "export const seen = window.config")
                .write("late.ts", "import { seen } from './lib'; console.log(seen)")
                .build()
                .shows("'ready'");
    }

    @Test
    void anInlineModuleLinksToFilesAndMayAskForAMissingName() {
        site.write("docs/index.html", page("""
                        <script type="module">import { next } from "../counter.ts"; next()</script>
                        <script type="module">import { next } from "../counter.ts"; window.result = next()</script>"""))
                .write("broken.html", page("<script type=module>import { nope } from './counter.ts'; nope()</script>"))
                .write("counter.ts", COUNTER)
                .build()
                .shows("docs/index.html", "window.result", "2");
    }

    @Test
    void anInlineModuleThatImportsAPackageIsBundledInPlace() {
        site.write("../node_modules/twice/index.js", "export default (n) => n * 2")
                .write("docs/index.html", page("<p></p>" + modules("../counter.ts") + """
                        <script type="module">
                          import twice from "twice"; import { next } from "../counter.ts"; import "./a.css";
                          window.result = [twice(next()), getComputedStyle(document.querySelector("p")).color, "<\\/script>"]
                        </script>"""))
                .write("docs/a.css", "p { color: rgb(1, 2, 3) }")
                .write("counter.ts", COUNTER + "next()")
                .build()
                .shows("docs/index.html", "window.result", "[4,'rgb(1, 2, 3)','</script>']");
        assertThat(site.outputs()).containsExactly("counter-#.js", "docs/index-#.css", "docs/index.html");
    }

    @Test
    void importMapNamesStayExternalOnlyWhereTheyAreMapped() {
        String map =
                "<script type=\"importmap\">{ \"imports\": { \"lib\": \"./local/lib.ts\", \"dir/\": \"./raw/\" } }</script>";
        site.write("../node_modules/lib/index.js", "export default 'installed'")
                .write("index.html", page(map, modules("one.ts")))
                .write("other.html", page(modules("two.ts")))
                .write("one.ts", "import lib from 'lib'; import raw from 'dir/raw.js'; window.result = [lib, raw]")
                .write("two.ts", "import lib from 'lib'; window.result = lib")
                .write("local/lib.ts", "export default 'mapped' as string")
                .write("raw/raw.js", "export default 'raw'")
                .build()
                .shows("['mapped','raw']")
                .shows("other.html", "window.result", "'installed'");
    }

    @Test
    void aFileInAFolderOfTheImportMapRunsOnceByEitherName() {
        String map = "<script type=\"importmap\">{ \"imports\": { \"@/\": \"./js/\" } }</script>";
        site.write("index.html", page(map, modules("js/main.js")))
                .write(
                        "js/main.js",
                        "import { all } from './store.js'; import '@/a.js'; import './b.js'; window.result = all")
                .write("js/store.js", "export const all = []")
                .write("js/a.js", "import { all } from './store.js'; all.push('a')")
                .write("js/b.js", "import { all } from '@/store.js'; all.push('b')")
                .build()
                .shows("['a','b']");
    }
}
