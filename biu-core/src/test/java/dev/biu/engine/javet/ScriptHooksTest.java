package dev.biu.engine.javet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Hooks;
import dev.biu.engine.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScriptHooksTest {

    private static Workspace site;
    private static NodeRuntime node;

    @BeforeAll
    static void start(@TempDir Path directory) {
        site = new Workspace(directory);
        node = Nodes.create(site);
    }

    @AfterAll
    static void stop() {
        node.close();
        assertThat(Workspace.children("NodeMain")).isEmpty();
    }

    private static Hooks load(String code) {
        site.log.clear();
        return ScriptHooks.load(node, site.write("hooks.ts", code)).hooks();
    }

    private record MapSources(Map<String, String> files) implements Hooks.Sources {
        @Override
        public List<String> list() {
            return List.copyOf(files.keySet());
        }

        @Override
        public String read(String path) {
            if (!files.containsKey(path)) {
                throw new BiuException(Diagnostic.error("There is no " + path + "."));
            }
            return files.get(path);
        }

        @Override
        public void write(String path, String text) {
            files.put(path, text);
        }
    }

    @Test
    void callsEachHookAndAwaitsIt() {
        Path helper = site.write("helper.ts", "export const shout = (text: string) => `${text}!`;");
        ScriptHooks.Loaded loaded = ScriptHooks.load(node, site.write("hooks.ts", """
                import { setTimeout } from "node:timers/promises";
                import { shout } from "./helper";
                export async function preprocess(sources) {
                  await setTimeout(1);
                  for (const path of sources.list()) sources.write(path, shout(sources.read(path)));
                  sources.write("new.txt", "added");
                }
                export const transformHtml = async (html: string, path: string) => `${html}<!--${path}-->`;
                export const filterUrl = (url: string) => url.startsWith("/api") ? false : undefined;
                export const minifyJs = (code: string) => code.trim();
                export const minifyCss = () => undefined;
                """));
        Hooks hooks = loaded.hooks();
        MapSources sources = new MapSources(new TreeMap<>(Map.of("a.txt", "é\n\u2028😀")));
        String large = "é😀\r\n".repeat(100_000);

        hooks.preprocess(sources);

        assertThat(sources.files()).isEqualTo(Map.of("a.txt", "é\n\u2028😀!", "new.txt", "added"));
        assertThat(hooks.transformHtml(large, "a.html")).isEqualTo(large + "<!--a.html-->");
        assertThat(hooks.filterUrl("/api/x.png", "a.html")).isFalse();
        assertThat(hooks.filterUrl("x.png", "a.html")).isTrue();
        assertThat(hooks.minifyJs(" 1 ", "a.js")).contains("1");
        assertThat(hooks.minifyCss("a{}", "a.css")).isEmpty();
        assertThat(loaded.inputs()).contains(helper);
    }

    @Test
    void aHookThatIsNotExportedNeedsNoNode() {
        NodeRuntime own = Nodes.create(site);
        ScriptHooks.Loaded loaded =
                ScriptHooks.load(own, site.write("hooks.cjs", "module.exports = { minifyJs() {} };"));
        own.close();

        assertThat(loaded.exported()).containsOnly("minifyJs");
        assertThat(loaded.hooks().transformHtml("<p>", "a.html")).isEqualTo("<p>");
        assertThat(loaded.hooks().filterUrl("x", "a.html")).isTrue();
    }

    @Test
    void takesADefaultExportAndSeveralThreads() {
        Hooks hooks = load("export default { async transformHtml(html) { await 0; return html + '!'; } };");

        List<CompletableFuture<String>> pages = IntStream.range(0, 8)
                .mapToObj(n -> CompletableFuture.supplyAsync(
                        () -> hooks.transformHtml("p" + n, "a.html"), task -> new Thread(task).start()))
                .toList();

        assertThat(pages.stream().map(CompletableFuture::join))
                .containsExactly("p0!", "p1!", "p2!", "p3!", "p4!", "p5!", "p6!", "p7!");
    }

    @Test
    void theConsoleGoesToTheLog() {
        load("""
                console.log("a %d", 1, { b: 2 }); console.error("two\\nlines"); console.debug("detail");
                process.stdout.write("in "); process.stdout.write("parts");
                export const minifyJs = () => {};
                """);

        assertThat(site.log)
                .containsExactly("INFO a 1 { b: 2 }", "WARNING two", "WARNING lines", "DEBUG detail", "INFO in parts");
    }

    @Test
    void errorsPointAtTheUsersOwnLine() {
        site.write("node_modules/lib/index.js", "exports.check = () => { throw new RangeError('too big'); };");
        Hooks hooks = load("""
                import { check } from "lib";
                interface Unused { a: number }
                export async function transformHtml() {
                  await 0;
                  check();
                }
                export const minifyJs = () => ({ code: "x" });
                export const minifyCss = () => { throw "just text"; };
                export const preprocess = (sources) => sources.read("absent");
                """);

        assertThat(site.failure(() -> hooks.transformHtml("", "a.html")))
                .startsWith(
                        "hooks.ts:5:3: The hook transformHtml, on a.html, failed: RangeError: too big\n  5 |   check");
        assertThat(site.failure(() -> hooks.minifyJs("", "a.js"))).contains("must be a string, but is { code: 'x' }");
        assertThat(site.failure(() -> hooks.minifyCss("", "a.css")))
                .startsWith("hooks.ts: ")
                .endsWith("just text");
        assertThat(site.failure(() -> hooks.preprocess(new MapSources(Map.of()))))
                .startsWith("hooks.ts:9:48: There is no absent.");
    }

    @Test
    void refusesAModuleThatIsAbsentBrokenOrEmpty() {
        assertThat(site.failure(() -> ScriptHooks.load(node, site.root.resolve("no.ts"))))
                .startsWith("no.ts: This script does not exist.");
        assertThat(site.failure(() -> load("\nnull.x;")))
                .startsWith("hooks.ts:2:6: Loading the hooks failed: TypeError");
        assertThat(site.failure(() -> load("export const transformHTML = () => '';")))
                .contains("exports no hook", "transformHtml");
    }

    @Test
    void neverHangsAndRecoversWhateverAHookDoes() {
        Hooks hooks = load("""
                export function transformHtml(how) {
                  if (how === "exit") process.exit(0);
                  if (how === "wait") return new Promise(() => {});
                  if (how === "reject") Promise.reject(new Error("loose"));
                  if (how === "timer") return new Promise(() => setTimeout(() => { throw new Error("late"); }));
                  if (how === "die") process.kill(process.pid, "SIGKILL");
                  return "fine";
                }
                """);

        assertThat(site.failure(() -> hooks.transformHtml("exit", "a"))).contains("hooks.ts:2:", "process.exit(0)");
        assertThat(site.failure(() -> hooks.transformHtml("wait", "a"))).contains("nothing is left to settle");
        assertThat(site.failure(() -> hooks.transformHtml("reject", "a"))).contains("hooks.ts:4:", "loose");
        assertThat(site.failure(() -> hooks.transformHtml("timer", "a"))).contains("hooks.ts:5:", "late");
        assertThat(site.failure(() -> hooks.transformHtml("die", "a"))).contains("Node.js stopped");
        assertThat(hooks.transformHtml("", "a")).isEqualTo("fine");
    }

    @Test
    void callsThatWaitBehindAFatalOneRunOnceInTheNextProcess() throws Exception {
        Hooks hooks = load("""
                import { appendFileSync } from "node:fs";
                export async function transformHtml(how) {
                  appendFileSync("calls.txt", how.slice(0, 20).trim() + "\\n");
                  await new Promise(setImmediate);
                  if (how.startsWith("exit")) process.exit(3);
                  if (how.startsWith("die")) process.kill(process.pid, "SIGKILL");
                  return `did ${how}`;
                }
                """);
        List<String> names = IntStream.range(0, 24)
                .mapToObj(i -> (i == 7 ? "exit" : i == 15 ? "die" : "fine") + i)
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(8);
        // Each is more than a pipe holds.
        List<Future<String>> results = names.stream()
                .map(name -> threads.submit(() -> hooks.transformHtml(name + " ".repeat(100_000), "a")))
                .toList();
        threads.shutdown();

        for (int i = 0; i < names.size(); i++) {
            if (names.get(i).startsWith("fine")) {
                assertThat(results.get(i).get().strip()).isEqualTo("did fine" + i);
            } else {
                assertThatThrownBy(results.get(i)::get)
                        .hasMessageContaining(i == 7 ? "process.exit(3)" : "Node.js stopped");
            }
        }
        assertThat(Files.readAllLines(site.root.resolve("calls.txt"))).containsExactlyInAnyOrderElementsOf(names);
    }

    @Test
    void aScriptDoesNotHearOfAnEndBetweenTwoTurnsOfTheLoop() {
        Hooks hooks = load("""
                export async function transformHtml() {
                  let ends = 0;
                  process.on("beforeExit", () => ends++);
                  for (let i = 0; i < 5; i++) await new Promise((resolve) => setTimeout(resolve));
                  return `${ends} ends`;
                }
                """);

        assertThat(hooks.transformHtml("", "a")).isEqualTo("0 ends");
    }
}
