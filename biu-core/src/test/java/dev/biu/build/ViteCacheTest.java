package dev.biu.build;

import static dev.biu.build.SharedCacheTest.REUSED;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static dev.biu.testing.TestSite.stylesheet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.testing.TestSite;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What in a Vite config makes a build after a clean run again, and what does not. */
class ViteCacheTest extends SiteTestCase {

    private TestSite project(String config) {
        return project("site", config);
    }

    private TestSite project(String folder, String config) {
        return new TestSite(temporary.resolve(folder))
                .keepResultsIn(temporary.resolve("results"))
                .write("../index.html", page(modules("/src/a.js")))
                .write("a.js", "console.log(NAME, 'unplugged')")
                .write("../vite.config.js", config);
    }

    private TestSite withWholeEnvironment(String settings) {
        return project("""
                import { loadEnv } from 'vite';
                const env = loadEnv('production', import.meta.dirname, '');
                export default { %s };""".formatted(settings));
    }

    @Test
    void ofTheWholeEnvironmentOnlyWhatTheConfigReadsCounts() {
        TestSite site = withWholeEnvironment("define: { NAME: JSON.stringify(`${env.SHOP}/${env.TOWN}/${env.SIGN}`) }")
                .write("../.env", "TOWN=ashby\nSIGN=${COLOUR:-plain}");
        site.variables.put("JOB_NUMBER", "1");
        assertThat(site.build().text("assets/a-#.js")).contains("undefined/ashby/plain");

        site.variables.put("JOB_NUMBER", "2");
        site.variables.put("TERMINAL", "new");
        assertThat(site.clean().build().logText()).contains(REUSED);

        site.variables.put("SHOP", "corner");
        assertThat(site.clean().build().text("assets/a-#.js")).contains("corner/ashby/plain");
        site.variables.put("TOWN", "bray");
        assertThat(site.clean().build().text("assets/a-#.js")).contains("corner/bray/plain");
        site.variables.put("COLOUR", "red");
        assertThat(site.clean().build().text("assets/a-#.js")).contains("corner/bray/red");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "define: { NAME: JSON.stringify(Object.keys(env).filter((name) => name.startsWith('SHOP')).length + ' shops') }",
                "define: { NAME: JSON.stringify(Number(Object.hasOwn(env, 'SHOP')) + ' shops') }",
                "define: { NAME: JSON.stringify((structuredClone(env).SHOP ?? 0) + ' shops') }",
                "define: { NAME: JSON.stringify((structuredClone({ all: [process.env] }).all[0].SHOP ?? 0) + ' shops') }",
                "plugins: [{ name: 'own', transform: (code) => code.replace('unplugged', `${env.SHOP ?? 0} shops`) }]"
            })
    void aVariableCountsHoweverAndWheneverItIsRead(String settings) {
        TestSite site = withWholeEnvironment(settings);
        assertThat(site.build().text("assets/a-#.js")).contains("0 shops");
        site.variables.put("SHOP", "1");
        assertThat(site.clean().build().text("assets/a-#.js")).contains("1 shops");
    }

    @Test
    void listingTheVariablesReadsNoValue() {
        TestSite site =
                withWholeEnvironment("define: { NAME: Object.keys(env).concat(Object.keys(process.env)).length }");
        site.variables.put("JOB_NUMBER", "1");
        site.build().variables.put("JOB_NUMBER", "2");
        assertThat(site.clean().build().logText()).contains(REUSED);
    }

    @Test
    void aVariableWithAPrefixThatTheConfigLoadsCounts() {
        TestSite site = project("""
                import { loadEnv } from 'vite';
                export default { define: { NAME: JSON.stringify(loadEnv('production', false, 'SHOP_').SHOP_NAME) } };""");
        site.variables.put("SHOP_NAME", "first");
        site.build().variables.put("SHOP_NAME", "second");
        assertThat(site.clean().build().text("assets/a-#.js")).contains("second");
    }

    @Test
    void aConfigThatOnlyNamesALibraryOfDatesIsReused() {
        TestSite site = project("""
                const chunks = { dayjs: ['dayjs'] };
                export default {
                  optimizeDeps: { include: [...chunks.dayjs, 'moment', 'lodash/random'] },
                  server: { headers: { 'Access-Control-Expose-Headers': 'Date' } },
                  plugins: [{ name: 'own', transform: (code) => code }],
                };""");
        assertThat(site.build().clean().build().logText()).contains(REUSED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "const stamp = `at ${Date.now()}`",
                "const stamp = Math.random()",
                "import now from 'dayjs'; const stamp = now()",
                "const { default: dayjs } = await import('dayjs'); const stamp = dayjs()"
            })
    void aConfigThatReadsTheClockGivesANewSiteAfterAClean(String code) {
        TestSite site = project(code + "; export default { define: { NAME: JSON.stringify(stamp) } };")
                .write("../node_modules/dayjs/package.json", "{\"name\": \"dayjs\", \"version\": \"1.0.0\"}")
                .write("../node_modules/dayjs/index.js", "module.exports = () => Date.now()");
        String first = site.build().text("assets/a-#.js");
        assertThat(site.clean().build().text("assets/a-#.js")).isNotEqualTo(first);
    }

    private TestSite withPlugins(String folder, String plugins) {
        return project(folder, """
                        console.log('evaluating');
                        export default {
                          resolve: { alias: { '@': import.meta.dirname + '/src' } },
                          define: { NAME: JSON.stringify(process.env.SHOP ?? 'nameless') },
                          plugins: [%s],
                        };
                        """.formatted(plugins))
                .write("a.js", "import b from '@/b.js'; console.log(b, NAME, 'unplugged')")
                .write("b.js", "export default 'aliased'");
    }

    @Test
    void aViteConfigThatHasJustRunCountsAsOneFromTheCacheDoes() {
        TestSite site = project("""
                        import compression from 'vite-plugin-compression';
                        console.log('evaluating');
                        export default { build: { sourcemap: true }, plugins: [compression()] };""")
                .write("../index.html", page(stylesheet("/src/a.scss"), modules("/src/a.js")))
                .write("a.scss", "$shade: red; p { color: $shade }")
                .write("a.js", "console.log('" + "long ".repeat(500) + "')");

        assertThat(site.build().logText()).contains("evaluating");
        assertThat(site.outputs()).contains("assets/a-#.js.gz");
        assertThat(site.text("assets/a-#.css.map")).contains("$shade: red");
        List<String> first = site.outputs();

        assertThat(site.write("a.scss", "p { color: blue }").clean().build().logText())
                .doesNotContain("evaluating");
        assertThat(site.outputs()).isEqualTo(first);
    }

    @Test
    void declarationsThatAPluginWritesAgainInEveryBuildDoNotStopTheCache() {
        TestSite site = withPlugins("site", """
                        { name: 'declares', async transform() {
                          const fs = await import('node:fs');
                          const file = import.meta.dirname + '/components.d.ts';
                          fs.writeFileSync(file, fs.readFileSync(file, 'utf8'));
                        } }""")
                .write("../components.d.ts", "// Generated by unplugin-vue-components\nexport {}");

        site.build();

        assertThat(site.clean().build().logText()).contains(REUSED);
        site.write("../components.d.ts", "export {}")
                .write("b.js", "export default 'edited'")
                .build();
        assertThat(site.clean().build().logText()).doesNotContain(REUSED);
    }

    @Test
    void aViteConfigRunsOnceInEachCheckoutAndItsSiteServesAll() {
        TestSite first = withPlugins("first", "").build();
        assertThat(first.clean().build().logText()).contains(REUSED).doesNotContain("evaluating");
        TestSite clone = withPlugins("second", "");
        assertThat(clone.build().logText()).contains(REUSED, "evaluating");
        assertThat(clone.build().logText()).contains("Up to date").doesNotContain("evaluating");
        clone.variables.put("SHOP", "corner");
        assertThat(clone.clean().build().text("assets/a-#.js")).contains("corner", "aliased");
    }

    @Test
    void aVitePluginRunsAgainWhenAVariableThatItReadChanges() {
        TestSite project = withPlugins(
                "first", "{ name: 'own', transform: (code) => code.replace('unplugged', process.env.WORD ?? 'none') }");
        assertThat(project.build().clean().build().logText()).contains(REUSED);
        project.variables.put("WORD", "plugged-in");
        assertThat(project.clean().build().text("assets/a-#.js")).contains("plugged-in");
    }

    @Test
    void declarationsThatAnUnpluginIsJustWritingOrHasYetToWriteAreNotItsInput() {
        TestSite site = project("""
                        import declares from 'unplugin-declares';
                        export default { plugins: [declares(import.meta.dirname + '/components.d.ts')] };""")
                .write("../node_modules/unplugin-declares/package.json", "{\"version\": \"1.0.0\"}")
                .write("../node_modules/unplugin-declares/index.js", """
                        const fs = require('node:fs');
                        module.exports = (file) => ({ name: 'declares', transform() {
                          if (fs.existsSync(file)) fs.readFileSync(file);
                          fs.writeFileSync(file, '');
                          fs.readFileSync(file);
                          fs.writeFileSync(file, '// Generated by unplugin-vue-components');
                        } });""")
                .build();

        assertThat(site.delete("../components.d.ts").clean().build().logText()).contains(REUSED);
    }

    @Test
    void declarationsThatAnotherPluginLookedForInVainCountOnceTheyAppear() {
        TestSite site = project("""
                import fs from 'node:fs';
                const file = import.meta.dirname + '/../shared/words.d.ts';
                const word = () => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : 'undeclared');
                export default { plugins: [{ name: 'own', transform: (code) => code.replace('unplugged', word()) }] };""");
        assertThat(site.build().text("assets/a-#.js")).contains("undeclared");

        site.write("../../shared/words.d.ts", "appeared");
        assertThat(site.clean().build().text("assets/a-#.js")).contains("appeared");
    }
}
