package dev.biu.bundle;

import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.testing.TestSite;
import org.junit.jupiter.api.Test;

/** Modules that the browser asks for by a URL from a handler, a new tag or an import map. */
class LoadedByUrlTest extends SiteTestCase {

    private static final String INJECT = """
            const tag = document.createElement('script');
            tag.type = 'module'; tag.src = %s; document.head.append(tag);""";

    private TestSite main(String markup, String code) {
        return site.write("index.html", page(markup + modules("js/main.js")))
                .write("js/main.js", "import { all } from './store.js'; all.push('main');" + code)
                .write("js/store.js", "export const all = []")
                .write("plugins/a.js", "import { all } from '../js/store.js'; window.result = [...all, 'a']");
    }

    private static String map(String json) {
        return "<script type=\"importmap\">" + json.replace('\'', '"') + "</script>";
    }

    @Test
    void aHandlersImportSharesThePagesModules() {
        main(
                        "<a onclick=\"import(&quot;./js/store.js&quot;).then((m) => window.result = m.all)\"></a>",
                        "document.querySelector('a').click()")
                .build()
                .shows("['main']");
    }

    @Test
    void anInjectedModuleSharesThem() {
        main("", INJECT.formatted("'plugins/a.js'")).build().shows("['main','a']");

        assertThat(site.outputs()).contains("plugins/a-#.js").doesNotContain("js/store.js");
    }

    @Test
    void soDoesOneWithAComputedName() {
        main("", "window.plugin = 'm';" + INJECT.formatted("'plugins/' + plugin + '.js'"))
                .write("plugins/m.js", "import './a.js'")
                .build()
                .shows("['main','a']");
    }

    @Test
    void soDoesOneInAFolderOfTheImportMap() {
        main(map("{'imports': {'plugins/': './plugins/'}}"), "import('plugins/a.js')")
                .build()
                .shows("['main','a']");
    }

    @Test
    void aFileThatTheMapGivesAVersionRunsOnce() {
        main(
                        map("{'imports': {'./js/store.js': './js/store.js?v=2', 'store': './js/store.js?v=2'}}"),
                        "window.result = (await import('store')).all")
                .build()
                .shows("['main']");
    }

    @Test
    void aScopeHoldsWhileItsScriptsStayInIt() {
        main(map("{'scopes': {'./js/': {'a': './plugins/a.js'}}}"), "import './b.js'")
                .write("js/b.js", "import 'a'")
                .build()
                .shows("['a']");

        site.write("js/b.js", "import '../other/c.js'").write("other/c.js", "import 'a'");
        assertThat(site.errors()).contains("index.html:", "\"a\" in src/other/c.js across the edge of this scope");
    }

    @Test
    void aRuleForThePathOfABundledFileIsRefused() {
        main(map("{'imports': {'/js/store.js': '/plugins/a.js'}}"), "");
        assertThat(site.errors()).contains("The import map replaces js/store.js");

        main(map("{'imports': {'./store.js': '/plugins/a.js'}}"), "");
        assertThat(site.errors()).contains("cannot tell this path from the one that src/js/main.js imports");
    }
}
