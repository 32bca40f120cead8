package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TypeCheckingTest extends SiteTestCase {

    @BeforeEach
    void turnItOn() {
        site.with(Option.TYPE_CHECK, true).write("index.html", page(modules("main.ts")));
    }

    @Test
    void anErrorFailsTheBuildAtItsPlaceAndKeepsTheLastOutput() {
        site.write("main.ts", "import type { N } from '../shared/n';\nconst n: N = 1; window.name = String(n);")
                .write("../shared/n.ts", "export type N = number;")
                .build();
        Map<String, String> good = site.snapshot();

        site.write("../shared/n.ts", "export type N = string;");

        assertThat(site.errors())
                .contains("src/main.ts:2:7: Type 'number' is not assignable to type 'string'. (TS2322)");
        assertThat(site.snapshot()).isEqualTo(good);
    }

    @Test
    void biusOwnImportsAreDeclared() {
        site.set(Option.DEFINE, "VERSION=1")
                .write("main.ts", """
                        /// <reference types="vite/client" />
                        import './a.css'; import names from './b.module.css'; import url from './a.svg'; import text from './a.svg?raw';
                        import Work from './w.ts?worker'; import { n } from '/n.ts';
                        const all = import.meta.glob<number>('./n.ts', { eager: true, import: 'n' });
                        document.title = [names.b, url.length, text, new Work(), n, all['./n.ts'] + 1, import.meta.env.MODE, process.env.NODE_ENV, VERSION].join();
                        // @ts-expect-error a URL is no number
                        export const wrong: number = url;""")
                .write("own.d.ts", "declare module '*.svg' { const url: string; export default url }")
                .write("n.ts", "export const n = 1")
                .write("w.ts", "")
                .write("a.css", "p { top: 0 }")
                .write("b.module.css", ".b { top: 0 }")
                .write("a.svg", image(1))
                .write("Unused.vue", "<template />")
                .build();

        assertThat(site.logText()).contains(".vue and .svelte files are not checked");
    }

    @Test
    void followsReferencesAndUnderstandsOptionsOfOlderVersions() {
        site.write("../tsconfig.json", "{\"files\": [], \"references\": [{\"path\": \"./config/app.json\"}]}")
                .write("../config/base.json", """
                        { "compilerOptions": { "baseUrl": "../src", "paths": { "@/*": ["lib/*"] }, "target": "es5", "moduleResolution": "node",
                          "module": "esnext", "composite": true, "noUnusedLocals": true, "types": ["vite/client"], } // old
                        }""")
                .write(
                        "../config/app.json",
                        "{\"extends\": \"./base\", \"include\": [\"../src\"], \"exclude\": [\"../src/old\"]}")
                .write("lib/n.ts", "export type N = number")
                .write("old/bad.ts", "const s: string = 1")
                .write(
                        "main.ts",
                        "import type { N } from '@/n'; import type { N as M } from 'lib/n';\nconst unused: N & M = 1;");

        assertThat(site.errors()).contains("main.ts:2:7", "never read").containsOnlyOnce("(TS");
    }
}
