package dev.biu.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.testing.TestSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A kept result goes when anything changes that its compiler has read. */
class CompilerInputsTest extends CompilerTestCase {
    private static final String REUSED = "from the build cache";

    @BeforeEach
    void keepResults() {
        site.keepResultsIn(site.root.resolve(".results"));
    }

    /** The plugin gives every declaration the value of an expression. */
    private TestSite withPlugin(String value) {
        return site.write("main.js", "import './a.css';")
                .write("a.css", "a { order: 0 }")
                .write("../postcss.config.cjs", """
                        const fs = require("node:fs"), parts = __dirname + "/parts";
                        module.exports = { plugins: [{ postcssPlugin: "own", Once: (root, { result }) => root.walkDecls((each) => { each.value = String(%s); }) }] };
                        """.formatted(value));
    }

    private String rebuilt() {
        return site.clean().build().text("main-#.css");
    }

    @Test
    void filesThatLessEmbedsOrMeasures() {
        site.write("main.js", "import './a.less';")
                .write("a.less", "p { mask: data-uri('../node_modules/icons/a.svg'); top: image-width('b.svg') }")
                .write("../node_modules/icons/a.svg", "<svg id='first'/>")
                .write("b.svg", TestSite.image(11))
                .build();
        assertThat(site.clean().build().logText()).contains(REUSED);
        site.write("../node_modules/icons/a.svg", "<svg id='second'/>");
        assertThat(rebuilt()).contains("second", "11px");
        site.write("b.svg", TestSite.image(12));
        assertThat(rebuilt()).contains("12px");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fs.readdirSync(parts + '/deep').length + 1",
                "fs.readdirSync(parts, { recursive: true }).length",
                "(result.messages.push({ type: 'dir-dependency', dir: parts }), fs.readdirSync(parts + '/deep').length + 1)"
            })
    void foldersThatPostCssLists(String count) {
        withPlugin(count).write("../parts/deep/a.txt", "").build();
        assertThat(site.clean().build().logText()).contains(REUSED);
        site.write("../parts/deep/b.txt", "");
        assertThat(rebuilt()).contains("order:3");
    }

    @Test
    void editsInsideNodeModules() {
        withPlugin("require('order')")
                .write("../node_modules/order/package.json", "{}")
                .write(
                        "../node_modules/order/index.js",
                        "module.exports = require('./n.js') + require('node:fs').readFileSync(__dirname + '/n.txt')")
                .write("../node_modules/order/n.js", "module.exports = '1'")
                .write("../node_modules/order/n.txt", "1")
                .build();
        assertThat(site.clean().build().logText()).contains(REUSED);
        site.write("../node_modules/order/n.js", "module.exports = '2'");
        assertThat(rebuilt()).contains("order:21");
        site.write("../node_modules/order/n.txt", "3");
        assertThat(rebuilt()).contains("order:23");
    }

    @Test
    void whatAnotherThreadReadsIsNeverKept() {
        withPlugin("new (require('node:worker_threads').Worker)('', { eval: true }).unref() ?? 1")
                .build();
        assertThat(site.clean().build().logText()).doesNotContain(REUSED);
        assertThat(site.text("main-#.css")).contains("order:1");
    }
}
