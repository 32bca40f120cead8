package dev.biu.bundle;

import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Only the names in use are followed through a barrel file. A file that does not parse shows whether esbuild read it. */
class BarrelFilesTest extends SiteTestCase {

    private static final String PACKAGE = "../node_modules/icons/";

    private static final String UNUSED = IntStream.range(0, 30)
            .mapToObj(n -> "export { default as Icon" + n + " } from './icon" + n + ".js';\n")
            .collect(Collectors.joining());

    @BeforeEach
    void writePackage() {
        site.write("index.html", page(modules("main.js")))
                .write("main.js", "import { Icon1 as One, Icon2 } from 'icons'; window.seen = [One, Icon2];")
                .write(PACKAGE + "package.json", "{\"name\": \"icons\", \"type\": \"module\", \"sideEffects\": false}")
                .write(PACKAGE + "index.js", "/*! icons, MIT */\n'use client';\n" + UNUSED);
        for (int n = 0; n < 30; n++) {
            site.write(PACKAGE + "icon" + n + ".js", "export default 'icon " + n + ".';");
        }
    }

    @Test
    void unusedFilesAreNotRead() {
        breakUnusedFile();

        assertThat(site.build().text("main-#.js"))
                .contains("icon 1.", "icon 2.")
                .doesNotContain("icon 3.");
    }

    @Test
    void aNameIsFoundBehindStars() {
        breakUnusedFile();
        site.write(PACKAGE + "index.js", UNUSED + "export * from './other'; export * from './tools';")
                .write(PACKAGE + "other.js", "export const other = ;")
                .write(PACKAGE + "tools/index.js", "export * from './size.js';")
                .write(PACKAGE + "tools/size.js", "export const a = 1, size = 'the size';")
                .write("main.js", "import { size } from 'icons'; window.seen = size;");

        assertThat(site.build().text("main-#.js")).contains("the size");
    }

    @Test
    void aNamespaceAndAnotherPackageGetAllNames() {
        site.write("main.js", "import { Icon1 } from 'icons'; import 'menu'; import './all.js'; window.one = Icon1;")
                .write("all.js", "import * as all from 'icons'; window.all = all;")
                .write("../node_modules/menu/index.js", "import { Icon7 } from 'icons'; window.seven = Icon7;");

        assertThat(site.build().text("main-#.js")).containsOnlyOnce("icon 1.").contains("icon 7.", "icon 29.");
    }

    @Test
    void aPackageThatMayHaveSideEffectsIsReadWhole() {
        site.write(PACKAGE + "package.json", "{\"name\": \"icons\", \"type\": \"module\"}")
                .write(PACKAGE + "icon9.js", "window.effect = 'the effect'; export default 9;");

        assertThat(site.build().text("main-#.js")).contains("the effect");
    }

    @Test
    void aFileWithCodeIsNoBarrel() {
        breakUnusedFile();
        site.write(PACKAGE + "index.js", UNUSED + "export const version = 1;");

        assertThat(site.tryBuild().succeeded()).isFalse();
    }

    @Test
    void aCycleIsEnteredWhereTheWholeBarrelEntersIt() {
        site.write(
                        PACKAGE + "index.js",
                        "export { Child } from './child.js'; export { Base } from './base.js';" + UNUSED)
                .write(
                        PACKAGE + "base.js",
                        "import { Child } from './child.js'; export class Base { base() { return new Child() } }")
                .write(
                        PACKAGE + "child.js",
                        "import { Base } from './base.js'; export class Child extends Base { child() {} }")
                .write("main.js", "import { Base } from 'icons'; window.seen = new Base();");

        assertThat(site.build().text("main-#.js")).containsSubsequence("base()", "child()");
    }

    @Test
    void aMissingNameIsReportedWithTheRealFile() {
        site.write("main.js", "import { Icon99 } from 'icons'; window.seen = Icon99;");

        assertThat(site.tryBuild().succeeded()).isFalse();
        assertThat(site.log.toString()).contains("\"node_modules/icons/index.js\" for import \"Icon99\"");
    }

    @Test
    void aStylesheetOfAPackageWithoutSideEffectsAppliesWithoutAWarning() {
        site.write(PACKAGE + "style.css", ".icon { color: red }").write("main.js", "import 'icons/style.css';");

        assertThat(site.build().text("main-#.css")).contains(".icon");
        assertThat(site.log.toString()).doesNotContain("Ignoring");
    }

    private void breakUnusedFile() {
        site.write(PACKAGE + "icon9.js", "export default ;");
    }
}
