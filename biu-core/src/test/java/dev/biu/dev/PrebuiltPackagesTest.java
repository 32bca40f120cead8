package dev.biu.dev;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Under serve, packages are a script of their own. A page must not be able to tell. */
class PrebuiltPackagesTest extends HotTestCase {
    private static final String LOG = "(globalThis.order ??= []).push";

    @Test
    void packagesRunWhereTheyAreImportedAndExportWhatTheyDid() throws IOException {
        project.write("package.json", "{\"type\": \"module\"}");
        install("modern", "index.mjs", LOG + "('modern:' + globalThis.setting);" + """
                export let count = 0; export const add = () => count++; export default 'D'; export * from './more.js';""");
        project.write("node_modules/modern/more.js", "export const more = 'M';");
        install("legacy", "index.js", LOG + "('legacy'); module.exports = Object.assign(() => 'L', { name2: 'N' });");
        install("effect", "index.mjs", LOG + "('effect');");
        install("late", "index.mjs", LOG + "('late'); export { count } from 'modern';");
        write("setting.js", "globalThis.setting = 1; " + LOG + "('setting');");
        write("barrel.js", "export * from 'modern';");
        write("main.js", """
                import './setting.js';
                import word, { count, add } from 'modern';
                import { more } from './barrel.js';
                import 'effect';
                import legacy, { name2 } from 'legacy';
                add();
                order.push('main');
                const late = await import('late');
                app.textContent = [order, word, count, more, legacy(), name2, late.count, Object.keys(late)].join(' ');""");

        open("main.js", "setting,modern:1,effect,legacy,main,late D 1 M L N 1 count");
        assertThat(packageScripts()).hasSize(1);
    }

    @Test
    void theyAreBuiltAgainOnlyWhenTheyOrTheirImportsChange() throws Exception {
        install("one", "index.js", "export default 'one';");
        install("two", "index.js", "export default 'two';");
        write("main.js", "import one from 'one'; app.textContent = 'a ' + one;");
        open("main.js", "a one");
        List<Path> first = packageScripts();

        edit("main.js", "'a '", "'b '");
        shows("b one", 2);
        assertThat(packageScripts()).hasSize(1).isEqualTo(first);

        edit("main.js", "one;", "one + two; import two from 'two';");
        shows("b onetwo", 3);
        project.write("node_modules/two/index.js", "export default 'second';");
        shows("b onesecond", 4);
    }

    @Test
    void theirStylesFilesAndWorkersComeWithThem() throws IOException {
        install("widget", "index.js", """
                import './widget.css';
                export const text = fetch(new URL('./word.txt', import.meta.url)).then((response) => response.text());
                const worker = new Worker(new URL('./work.js', import.meta.url), { type: 'module' });
                export const answer = new Promise((heard) => (worker.onmessage = (event) => heard(event.data)));""");
        project.write("node_modules/widget/widget.css", "#app { order: 7 }");
        project.write("node_modules/widget/word.txt", "word");
        project.write("node_modules/widget/work.js", "postMessage('worked'); export {}");
        write("route.js", "export * from 'widget';");
        write("main.js", """
                const before = style('#app', 'order');
                import('./route.js').then(async ({ text, answer }) =>
                  app.textContent = [before, style('#app', 'order'), await text, await answer].join());""");

        open("main.js", "0,7,word,worked");
        assertThat(packageScripts()).hasSize(1);
    }

    @Test
    void aPackageThatAwaitsIsBundledWithTheProject() throws IOException {
        install("slow", "index.js", "export default await 'slow';");
        write("main.js", "import slow from 'slow'; app.textContent = slow;");
        open("main.js", "slow");
        assertThat(packageScripts()).isEmpty();
    }

    @Test
    void soIsOneThatSharesStateWithIt() throws IOException {
        install("nosy", "index.js", "import { state } from '../../src/state.js'; state.n++; export {}");
        write("state.js", "export const state = { n: 1 };");
        write("main.js", "import { state } from './state.js'; import 'nosy'; app.textContent = state.n;");
        open("main.js", "2");
        assertThat(packageScripts()).isEmpty();
    }

    private void install(String name, String main, String code) throws IOException {
        project.write(
                "node_modules/" + name + "/package.json",
                "{\"name\": \"" + name + "\", \"version\": \"1.0.0\", \"main\": \"" + main + "\"}");
        project.write("node_modules/" + name + "/" + main, code);
    }

    private List<Path> packageScripts() throws IOException {
        try (Stream<Path> files = Files.list(directory.resolve("target/dist"))) {
            return files.filter(file -> file.getFileName().toString().startsWith("packages."))
                    .toList();
        }
    }
}
