package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.pipeline.Pipeline;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VueTest extends CompilerTestCase {
    private static final String MAIN =
            "import { createApp } from 'vue'; import App from './App.vue'; createApp(App, { cups: 2 }).mount('#app');";

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void componentsRunWithTheirStylesAndAssets(boolean development) {
        site.with(Option.DEVELOPMENT, development)
                .write("main.js", MAIN)
                .write("../tsconfig.json", "{ \"compilerOptions\": { \"paths\": { \"@/*\": [\"./src/*\"] } } }")
                .write("types.ts", "import type { More } from '@/more'; export interface Props extends More {}")
                .write("more.ts", "export interface More { cups: number }")
                .write("App.vue", """
                        <script setup lang="ts">
                        import { defineAsyncComponent } from "vue";
                        import type { Props } from "./types";
                        import Plain from "./parts/Plain.vue";
                        import Split from "./parts/Split.vue";
                        defineProps<Props>();
                        const ink = "rgb(4, 5, 6)";
                        const Late = defineAsyncComponent(() => import("./Late.vue"));
                        </script>
                        <template>
                          <p>{{ cups }} cups</p><img src="./a.svg"><img src="/public.svg"><i :class="$style.loud" />
                          <Plain /><Split /><Late />
                        </template>
                        <style scoped lang="scss">$tag: p; #{$tag} { color: v-bind(ink) }</style>
                        <style scoped>@import "./parts/frame.css";</style>
                        <style module lang="less">@n: 7; .loud { color: rgb(@n, @n, @n) }</style>
                        """)
                .write("parts/Plain.vue", """
                        <script>export default { data: () => ({ word: "plain" }) }</script>
                        <template><div><p class="inner">{{ word }}</p></div></template>
                        """)
                .write("parts/Split.vue", """
                        <template src="./split.html"></template><script src="./split.js"></script>
                        <style scoped src="./split.scss"></style>
                        """)
                .write("parts/split.html", "<b>{{ word }}</b>")
                .write("parts/split.js", "export default { data: () => ({ word: 'split' }) }")
                .write("parts/split.scss", "b { order: 4 + 4 }")
                .write("parts/frame.css", "p { order: 3; background: url(b.svg) }")
                .write("parts/b.svg", image(4))
                .write("Late.vue", "<template><u>late</u></template><style>u { order: 9 }</style>")
                .write("a.svg", image(3))
                .write("../static/public.svg", image(5))
                .build();

        site.shows(
                "index.html",
                """
                [app.textContent, style('p'), style('.inner'), style('i'), ...['p', '.inner', 'b', 'u'].map(
                  (tag) => style(tag, 'order')), ...[...document.images].map((image) => image.naturalWidth)]
                """,
                "['2 cupsplainsplitlate', 'rgb(4, 5, 6)', 'rgb(0, 0, 0)', 'rgb(7, 7, 7)', '3', '0', '8', '9', 3, 5]");
        assertThat(site.outputs()).anyMatch(path -> path.startsWith("parts/b"));
    }

    @Test
    void computedImportsAndCustomElementsWork() {
        site.write("main.js", """
        import { createApp, defineCustomElement } from "vue";
        import Badge from "./Badge.ce.vue";
        customElements.define("x-badge", defineCustomElement(Badge));
        import(`./views/${location.hash.slice(1)}.vue`).then((view) => createApp(view.default).mount("#app"));
        """)
                .write("Badge.ce.vue", "<template><b /></template><style lang=scss>b { order: 2 + 2 }</style>")
                .write("views/Tea.vue", """
        <script setup>const url = (name) => new URL(`./img/${name}.svg`, import.meta.url).href;</script>
        <template><img :src="url('a')"><component is="x-badge" id="badge" /></template>
        <style lang="sass">
        img
          order: 6
        </style>
        """)
                .write("views/img/a.svg", image(3))
                .build()
                .shows(
                        "index.html#Tea",
                        "[document.images[0].naturalWidth, style('img', 'order'), getComputedStyle(badge.shadowRoot.querySelector('b')).order]",
                        "[3, '6', '4']");
    }

    @Test
    void errorsPointIntoTheComponent() {
        List<String> names = List.of("Markup", "Script", "Macro", "Sass", "Less", "Import", "Asset", "Stylus");
        site.write(
                        "main.js",
                        String.join(
                                "",
                                names.stream()
                                        .map(name -> "import './" + name + ".vue';")
                                        .toList()))
                .write("Markup.vue", "<template>\n  <p>\n</template>")
                .write("Script.vue", "<template>x</template>\n<script setup>\nconst = 1;\n</script>")
                .write("Macro.vue", "<template>x</template>\n<script setup lang=ts>\ndefineProps<Nope>();\n</script>")
                .write("Import.vue", "<template>x</template>\n<script setup>\nimport './nope.js';\n</script>")
                .write("Asset.vue", "<template>\n<img src=\"./nope.svg\"></template>")
                .write("Sass.vue", "<template>x</template>\n<style lang=scss>\np { color: $nope }\n</style>")
                .write("Less.vue", "<template>x</template>\n<style lang=less>\np { color: @nope }\n</style>")
                .write("Stylus.vue", "<template>x</template>\n<style lang=stylus>p</style>");
        assertThat(site.errors())
                .contains("Markup.vue:2:3: Element is missing end tag")
                .contains("Script.vue:3:7: Unexpected token")
                .contains("Macro.vue:3:13: Unresolvable type")
                .contains("Import.vue:3:8: Cannot resolve the import")
                .containsPattern("Asset.vue:2:\\d+: Cannot resolve the import")
                .contains("Stylus.vue:2:20: biu cannot compile styles in stylus");

        site.write("main.js", "import './Sass.vue'; import './Less.vue';");
        assertThat(site.errors())
                .contains("Sass.vue:3:12: Undefined variable")
                .contains("Less.vue:3:12: variable @nope is undefined");
    }

    @Test
    void sourceMapsLeadToTheComponent() {
        site.with(Option.SOURCE_MAPS, true)
                .write("main.js", MAIN)
                .write("App.vue", """
                        <template><p>{{ $attrs.inTemplate }}</p></template>
                        <script lang="ts">
                        const n: number = 1; console.log(new URL("./a.svg", import.meta.url), "in script", n);
                        export default {};
                        </script>
                        <style scoped lang="scss">
                        p { b { order: 1 } }
                        </style>
                        """)
                .write("a.svg", image(3))
                .build();

        String script = site.text("main-#.js");
        assertThat(SourceMaps.original(site.text("main-#.js.map"), script, "\"in script\""))
                .endsWith("App.vue: \"in script\", n);");
        assertThat(SourceMaps.original(site.text("main-#.css.map"), site.text("main-#.css"), "order"))
                .endsWith("App.vue: order: 1 } }");
    }

    @Test
    void anEditCompilesOnlyItsFileAndChangedTypesAreSeen() throws IOException {
        site.write("main.js", MAIN)
                .write("types.ts", "export interface Props { cups: number }")
                .write("App.vue", """
                        <script setup lang="ts">import type { Props } from "./types"; import Part from "./Part.vue";
                        defineProps<Props>();</script><template><Part /></template>
                        """)
                .write("Part.vue", "<template><p>first</p></template>");
        try (Pipeline pipeline = new Pipeline(site.options(), site)) {
            pipeline.run(Set.of());
            site.write("types.ts", "export interface Props { saucers: number }");
            pipeline.run(Set.of());
            assertThat(site.text("main-#.js")).contains("saucers");
        }
        site.build();
        Map<Path, Object> before = cached();

        site.write("Part.vue", "<template><p>second</p></template>").build();

        assertThat(site.text("main-#.js")).contains("second");
        assertThat(before.toString()).contains("saucers", "first");
        assertThat(cached().entrySet())
                .filteredOn(entry -> !before.entrySet().contains(entry))
                .singleElement()
                .asString()
                .contains("second")
                .doesNotContain("saucers");
    }

    @Test
    void aUrlInTheSrcOfAScopedStyleStartsFromThatFile() {
        site.write("main.js", MAIN)
                .write("App.vue", "<template><p /></template><style scoped src='./looks/a.scss'></style>")
                .write("looks/a.scss", "p { background: url(b.svg) }")
                .write("looks/b.svg", "<svg/>")
                .build();

        assertThat(TestSite.withoutHashes(site.text("main-#.css"))).contains("url(looks/b-#.svg)");
    }

    @Test
    void aVariableThatChangesDoesNotCompileComponentsAgain() throws IOException {
        site.keepResultsIn(site.root.resolve("target/results"))
                .write("main.js", MAIN + "window.commit = import.meta.env.VITE_COMMIT;")
                .write("App.vue", "<template><p>tea</p></template>");
        site.variables.put("VITE_COMMIT", "first");
        site.build();
        Map<Path, Object> before = cached();

        site.variables.put("VITE_COMMIT", "second");

        assertThat(site.build().text("main-#.js")).contains("second");
        assertThat(cached()).isNotEmpty().isEqualTo(before);
    }

    /** Returns the cache's entries for components. One that is written again is another file. */
    private Map<Path, Object> cached() throws IOException {
        Map<Path, Object> identities = new HashMap<>();
        try (Stream<Path> files = Files.walk(site.root.resolve("target/results"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String text = Files.readString(file, StandardCharsets.ISO_8859_1);
                if (text.contains("openBlock") && !text.contains("createApp")) {
                    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
                    identities.put(file, List.of(String.valueOf(attributes.fileKey()), text));
                }
            }
        }
        return identities;
    }
}
