package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MissingExportsTest extends SiteTestCase {

    @BeforeEach
    void writeTheSources() {
        site.write("index.html", page(modules("main.ts")))
                .write("lib.ts", """
                        export const here = 1, { also, deep: [nested] } = { also: 2, deep: [3] }
                        export interface Shape { n: number }
                        export enum Kind { Round = 4 }""")
                .write("a.svg", image(1))
                .write("../node_modules/kit/index.js", "export * from './more.js'")
                .write("../node_modules/kit/more.js", "export function make() { return 5 }")
                .write("../node_modules/old/index.js", "exports.legacy = 6");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "import { gone } from './lib'; export { gone }",
                "export { gone } from './lib'",
                "export { default as gone } from './lib'",
                "export * from './inner'",
                "export { gone } from 'kit'",
                "import { ReactComponent as gone } from './a.svg'; export { gone }",
                "import { ReactComponent as gone } from './a.svg?url'; export { gone }"
            })
    void aMissingNameIsAnErrorWhereItIsUsed(String barrel) {
        site.write("main.ts", "import('./view')")
                .write("view.ts", "\nimport { gone as used } from './all'; console.log(used)")
                .write("all.ts", barrel)
                .write("inner.ts", "export { gone } from './lib'");

        assertThat(site.errors()).contains("view.ts:2:10: Nothing exports \"gone\"", "which has no such export");
    }

    @Test
    void typesAndWhatNobodyUsesCanBePassedOn() {
        site.write("main.ts", """
                        import { here, also, nested, Shape, Kind, make, Props, legacy, unused } from './all'
                        const shape: Shape & Props = { n: here }; window.result = [shape.n, also, nested, Kind.Round, make(), legacy]""").write("all.ts", """
                        export { here, also, nested, Shape, Kind, unused } from './lib'; export { legacy } from 'old'
                        import { make, Props } from 'kit'; export { make, Props }""").build().shows("[1,2,3,4,5,6]");
    }
}
