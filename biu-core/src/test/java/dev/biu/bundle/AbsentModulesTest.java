package dev.biu.bundle;

import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Packages import modules of Node.js and optional peers on paths that a browser does not take. */
class AbsentModulesTest extends SiteTestCase {

    private static final String PACKAGE = "../node_modules/tools/";

    @BeforeEach
    void writePackage() {
        site.write("index.html", page(modules("main.js")))
                .write("main.js", "import * as tools from 'tools'; window.tools = tools;")
                .write(
                        PACKAGE + "package.json",
                        "{\"name\": \"tools\", \"peerDependenciesMeta\": {\"canvas\": {\"optional\": true}}}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var fs = require('fs'); exports.read = () => fs.readFileSync('kept');",
                "import { readFile } from 'node:fs/promises'; export const read = () => readFile('kept');",
                "if (typeof process === 'object') { exports.join = require('path').join } exports.name = 'kept';",
                "exports.draw = function () { return require('canvas').draw('kept') };",
                "export const draw = () => import('canvas').then((canvas) => canvas.draw('kept'));"
            })
    void whatAPageCanDoWithoutIsNoError(String code) {
        site.write(PACKAGE + "index.js", code);

        assertThat(site.build().text("main-#.js")).contains("kept");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "import { EventEmitter } from 'events'; export class Bus extends EventEmitter {}",
                "var Buffer = require('buffer').Buffer; exports.empty = typeof window && Buffer.alloc(0);",
                "(function (make) { if (typeof window) { module.exports = make(require('events')) } })(Object);",
                "import canvas from 'canvas'; export const board = canvas.create();",
                "exports.draw = function () { return require('undeclared') };"
            })
    void whatAPageWouldNeedIsAnError(String code) {
        site.write(PACKAGE + "index.js", code);

        assertThat(site.tryBuild().succeeded()).isFalse();
        assertThat(site.log.toString()).contains("Cannot resolve the import");
    }
}
