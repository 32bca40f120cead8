package dev.biu.packages;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PackageImportTest {

    @ParameterizedTest
    @CsvSource({
        "lodash-es/map, lodash-es",
        "@a/b/c, @a/b",
        "@a/b, @a/b",
        "chart.js, chart.js",
        "a?raw, a",
        "JSONStream, JSONStream"
    })
    void namesThePackage(String specifier, String name) {
        assertThat(PackageImport.nameOf(specifier)).contains(name);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                ".",
                "./a",
                "../a",
                "/a",
                "//cdn.test/a",
                "https://cdn.test/a",
                "node:fs",
                "data:,",
                "#a",
                "@/x",
                "@a",
                "@a/..",
                "~/x",
                "$lib/x",
                "C:\\a",
                "a b",
                "_a",
                "node_modules/a"
            })
    void seesNoPackage(String specifier) {
        assertThat(PackageImport.nameOf(specifier)).isEmpty();
    }
}
