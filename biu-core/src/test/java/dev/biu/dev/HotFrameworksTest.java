package dev.biu.dev;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HotFrameworksTest extends HotTestCase {

    @Test
    void preactKeepsStateUntilHooksChange() throws IOException {
        project.write(
                "tsconfig.json",
                "{ \"compilerOptions\": { \"jsx\": \"react-jsx\", \"jsxImportSource\": \"preact\" } }");
        write("main.tsx", "import { render } from 'preact'; import { App } from './App'; render(<App />, app);");
        write("App.tsx", """
                import { useMemo, useRef, useState } from "preact/hooks";
                export function App() {
                  const [count, setCount] = useState(0);
                  const clicks = useRef(0);
                  const word = useMemo(() => "one", []);
                  return <button onClick={() => setCount(++clicks.current)}>{word} {count}</button>;
                }""");
        open("main.tsx", "one 0");
        click("button");
        edit("App.tsx", "one", "two");
        shows("two 1", 1);
        click("button");
        shows("two 2", 1);
        edit("App.tsx", "const clicks", "const [more] = useState(1), clicks");
        shows("two 0", 1);
    }

    @Test
    void vueRendersAgainForATemplateAndStartsOverForAScript() throws IOException {
        write("main.js", "import { createApp } from 'vue'; import App from './App.vue'; createApp(App).mount('#app');");
        write("App.vue", """
                <script setup>
                import { ref } from "vue";
                import Counter from "./Counter.vue";
                const outer = ref(0);
                </script>
                <template><a @click="outer++">{{ outer }} </a><Counter /></template>""");
        write("step.js", "export const step = 1;");
        write("Counter.vue", """
                <script setup lang="ts">
                import { ref } from "vue";
                import { step } from "./step.js";
                const count = ref<number>(0);
                </script>
                <template><button @click="count += step">one {{ count }}</button></template>
                <style scoped>button { order: 1 }</style>""");
        open("main.js", "0one 0");
        click("a");
        click("button");
        edit("Counter.vue", "one {{ count }}", "<b v-if='count'>two {{ count }}</b>");
        shows("1two 1", 1);
        edit("Counter.vue", "order: 1", "order: 2");
        tab.expect("style('button', 'order')", "\"2\"");
        settle();

        edit("Counter.vue", "two {{ count }}", "two {{ count.no.such }}");
        tab.page().waitForFunction(OVERLAY + "?.includes(\"reading 'such'\")");
        tab.clearFaults();
        edit("Counter.vue", "two {{ count.no.such }}", "three {{ count }}");
        shows("1three 1", 1);
        tab.expect("!" + OVERLAY, "true");

        edit("Counter.vue", "(0)", "(5)");
        shows("1three 5", 1);
        click("button");
        shows("1three 6", 1);
        edit("step.js", "1", "10");
        shows("1three 5", 1);
        click("button");
        shows("1three 15", 1);
        edit("App.vue", "</template>", "</template><style scoped>a { order: 4 }</style>");
        tab.expect("[style('a', 'order'), loads]", "[\"4\",1]");
        reloadShows("0three 5");
    }

    @Test
    void svelteReplacesAComponentInsideItsParent() throws IOException {
        write(
                "main.js",
                "import { mount } from 'svelte'; import App from './App.svelte'; mount(App, { target: app });");
        write("App.svelte", """
                <script>import Word from "./Word.svelte"; let count = $state(0);</script>
                <button onclick={() => count++}><Word {count} /></button>""");
        write(
                "Word.svelte",
                "<script>let { count } = $props();</script><b>one {count}</b><style>b { order: 1 }</style>");
        open("main.js", "one 0");
        click("button");
        edit("Word.svelte", "one", "two");
        shows("two 1", 1);
        edit("Word.svelte", "order: 1", "order: 2");
        tab.expect("style('b', 'order')", "\"2\"");
        settle();
        edit("Word.svelte", "<b>two {count}</b>", "{#each [1, 2] as n (n)}<b>{n + count}</b>{/each}");
        shows("23", 1);
    }

    @Test
    void modulesAcceptThemselvesAndTheirImports() throws IOException {
        write("main.js", """
                import { word } from "./word.mjs";
                import data from "./data.json";
                import "./clock.js";
                const parts = { word, n: data.n };
                (window.draw = () => (app.textContent = `${parts.word} ${parts.n} ${window.clock}`))();
                import.meta.hot?.accept("./word.mjs", (next) => ((parts.word = next.word), draw()));
                import.meta.hot?.accept(["./data.json"], ([next]) => ((parts.n = next.default.n), draw()));""");
        write("word.mjs", "import word from './inner.js'; export { word };");
        write("inner.js", "export default 'one';");
        write("data.json", "{ \"n\": 1 }");
        write("clock.js", """
                export const mode = "calm";
                window.clock = `a${import.meta.hot?.data.runs ?? 0}`;
                window.draw?.();
                if (import.meta.hot) {
                  import.meta.hot.dispose((data) => (data.runs = (data.runs ?? 0) + 1));
                  import.meta.hot.accept((next) => next.mode === mode || import.meta.hot.invalidate());
                }""");
        open("main.js", "one 1 a0");
        edit("inner.js", "one", "two");
        shows("two 1 a0", 1);
        edit("data.json", "1", "2");
        shows("two 2 a0", 1);
        edit("clock.js", "`a", "`b");
        shows("two 2 b1", 1);
        settle();
        edit("clock.js", "`b", "`c");
        shows("two 2 c2", 1);
        edit("clock.js", "calm", "wild");
        shows("two 2 c0", 2);

        edit("clock.js", "export const", "import 'preact'; export const");
        shows("two 2 c0", 3);
    }

    @Test
    void aPartialsFirstUrlLeadsFromThePartial() throws IOException {
        write("main.js", "import './site.scss'; app.textContent = 'one';");
        write("site.scss", "@use 'parts/box';");
        write("parts/_box.scss", "#app { order: 1 }");
        write("parts/dot.svg", TestSite.image(3));
        open("main.js", "one");
        List<String> seen = new ArrayList<>();
        tab.page().onRequest(request -> seen.add(request.url()));
        edit("parts/_box.scss", "order: 1", "background: url(dot.svg)");
        tab.expect("/parts.dot-/.test(style('#app', 'backgroundImage'))", "true");
        assertThat(seen).noneMatch(url -> url.endsWith("/dot.svg"));
    }

    @Test
    void anUpdateServesNoFileThatABuildWouldRefuse() throws IOException {
        Path outside = Files.writeString(directory.resolveSibling(directory.getFileName() + ".json"), "\"private\"");
        write("main.js", "app.textContent = 'one'; import.meta.hot.accept();");
        write("unused.js", "export default 'unused';");
        open("main.js", "one");
        write(
                "main.js",
                "import text from '../../" + outside.getFileName()
                        + "'; app.textContent = text; import.meta.hot.accept();");
        tab.expect(OVERLAY + ".includes('outside the project')", "true");
        tab.expect(
                "Promise.all(['../" + outside.getFileName() + "', 'src/unused.js', '%'].map("
                        + "id => fetch('/@biu/module?' + id).then(reply => reply.status)))",
                "[204,204,204]");
        tab.expect("app.textContent", "\"one\"");
    }

    @Test
    void aBundleHoldsNoneOfThis() {
        TestSite site = new TestSite(directory)
                .write("index.html", TestSite.page(TestSite.modules("main.jsx")))
                .write("main.jsx", """
                        import { useState } from "react";
                        import Word from "./Word.vue";
                        export function App() { return <p>{useState(Word)}</p>; }
                        window.hot = typeof import.meta.hot;
                        if (import.meta.hot) import.meta.hot.accept(() => "only while serving");""")
                .write("Word.vue", "<template><b>one</b></template>");
        site.build();
        site.shows("index.html", "hot", "\"undefined\"");
        assertThat(site.text("main-#.js")).doesNotContain("biuHot", "only while serving", "import.meta.hot");
    }
}
