package dev.biu.bundle;

import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random module graphs log the same, built and as a browser runs their sources. */
class ModuleOrderTest extends SiteTestCase {
    private static final int GRAPHS = Integer.getInteger("graphs", 25);
    private static final long SEED = Long.getLong("seed", 0);

    /** Opens each page in a frame, then takes its lazy imports in an order of their own, each after the one before. */
    private static final String DRIVER = """
            async (pages) => {
              const logs = {};
              await Promise.all([0, 1, 2].map(async () => { for (let url; (url = pages.pop()); ) {
                const frame = document.body.appendChild(document.createElement("iframe"));
                await new Promise((done) => { frame.onload = done; frame.src = url });
                const { log, later } = frame.contentWindow;
                for (let turn = 0; turn < 12 && later.length; turn++) {
                  const all = await later.splice((turn * 7 + url.length) % later.length, 1)[0]();
                  log.push(Object.entries(all).map(([name, value]) => name + "=" + (typeof value === "function" ? value() : value)).join());
                }
                logs[url] = log.join(" ");
                frame.remove();
              } }));
              return logs;
            }""";

    private static final String PRELUDE =
            "<script>var log = [], later = []; onerror = (message) => log.push(message)</script>";

    /** Each looks like a mere declaration, and runs code. */
    private static final List<String> DECLARATIONS = List.of(
            "class X { static { note(this) } }",
            "class X { static a = note() }",
            "class X { [note()]() {} }",
            "class X extends (note(), Object) {}",
            "function X() {} X.displayName = note();",
            "var X = { get a() { return note() } }.a;",
            "var o = { get a() { return note() } }, X = { ...o };",
            "var o = { *[Symbol.iterator]() { note() } }, X = [...o];",
            "var X = note`a`;",
            "var o = { toString: note }, X = `${o}`; X += X;",
            "var o = { set a(value) { note() } }, X = o; o.a = 1;",
            "var { X = note() } = {};");

    @ParameterizedTest
    @CsvSource({"51130, true, false", "52100, false, true"})
    void filesRunOnceAndInTheBrowsersOrder(long firstSeed, boolean minify, boolean sharedChunks) {
        List<String> pages = new ArrayList<>();

        for (long seed = SEED + firstSeed; seed < SEED + firstSeed + GRAPHS; seed++) {
            RandomGraph graph = new RandomGraph(seed);
            graph.files.forEach(site::write);
            for (String name : graph.files.keySet()) {
                if (name.endsWith(".html")) {
                    pages.add(name);
                }
            }
        }
        site.write("index.html", page(""))
                .with(Option.MINIFY, minify)
                .with(Option.SHARED_CHUNKS, sharedChunks)
                .build();

        Map<?, ?> unbuilt = logs(site.source(""), pages);
        Map<?, ?> built = logs(site.output(), pages);

        assertThat(unbuilt.toString()).doesNotContain("Uncaught");
        assertThat(pages.stream()
                        .filter(page -> !unbuilt.get(page).equals(built.get(page)))
                        .map(page -> page + "\nunbuilt: " + unbuilt.get(page) + "\nbuilt:   " + built.get(page)))
                .isEmpty();
        assertThat(unbuilt).hasSameSizeAs(pages);
    }

    private static Map<?, ?> logs(Path folder, List<String> pages) {
        try (Tab tab = Browser.open(folder, "/", "/index.html")) {
            return (Map<?, ?>) tab.page().evaluate(DRIVER, pages);
        }
    }

    /** One site in a folder of its own. A graph has either cycles or top-level await. */
    private static final class RandomGraph {
        final Map<String, String> files = new TreeMap<>();
        private final Random random;
        private final String name;
        private final int size;
        private final boolean cyclic;

        /** For each module, the one whose names it passes on, or -1. */
        private final int[] passesOn;

        RandomGraph(long seed) {
            random = new Random(seed * 7919);
            name = "g" + seed;
            size = 4 + random.nextInt(12);
            cyclic = random.nextInt(3) > 0;
            passesOn = IntStream.range(0, size)
                    .map(i -> i + 1 < size && chance(4) ? after(i) : -1)
                    .toArray();
            for (int i = 0; i < size; i++) {
                files.put(name + "/" + file(i), module(i));
            }
            for (int count = 1 + random.nextInt(3); count > 0; count--) {
                String[] roots = random.ints(1 + random.nextInt(2), 0, chance(3) ? size : 3)
                        .mapToObj(this::file)
                        .toArray(String[]::new);
                files.put(name + "/page" + count + ".html", page(PRELUDE, modules(roots)));
            }
        }

        private String module(int own) {
            List<String> lines = new ArrayList<>();
            List<String> reads = new ArrayList<>(List.of("'" + own + "'"));
            for (int count = random.nextInt(4); count > 0 && own + 1 < size; count--) {
                int target = cyclic && chance(5) ? random.nextInt(size) : after(own);
                int owner = passesOn[target] >= 0 && chance(2) ? passesOn[target] : target;
                if (chance(3)) {
                    lines.add("import './" + file(target) + "';");
                } else {
                    lines.add(
                            "import { f%d as g%d, v%1$d as w%2$d } from './%s';".formatted(owner, count, file(target)));
                    reads.add((chance(2) ? "g%d()" : "w%d").formatted(count));
                }
            }
            if (passesOn[own] >= 0) {
                lines.add(
                        random.nextInt(lines.size() + 1),
                        "export { f%d, v%1$d } from './%s';".formatted(passesOn[own], file(passesOn[own])));
            }
            if (chance(8)) {
                lines.add(
                        random.nextInt(lines.size() + 1),
                        "import 'data:text/javascript,log.push(\"url%d\")';".formatted(random.nextInt(2)));
            }
            lines.add(
                    "var calls%d; export function f%1$d() { return calls%1$d = (calls%1$d || 0) + 1 }".formatted(own));
            if (chance(3)) {
                if (chance(2)) {
                    lines.add("function note() { log.push('note%d'); return 'name' }".formatted(own));
                    lines.add(DECLARATIONS.get(random.nextInt(DECLARATIONS.size())));
                    lines.add("export var held%d = () => typeof X;".formatted(own));
                }
                lines.add("export var v%d = () => [%s].join('+');"
                        .formatted(
                                own,
                                String.join(
                                        ", ",
                                        reads.stream()
                                                .filter(read -> !read.startsWith("w"))
                                                .toList())));
                return String.join("\n", lines);
            }
            String values = "[" + String.join(", ", reads)
                    + "].map((value) => typeof value === 'function' ? value() : value).join(':')";
            lines.add("log.push(%s); export var v%d = log.length;".formatted(values, own));
            if (!cyclic && chance(6)) {
                lines.add("await 0; log.push('resumed%d');".formatted(own));
            }
            while (chance(3)) {
                lines.add("later.push(() => import('./" + file(random.nextInt(size)) + "'));");
            }
            return String.join("\n", lines);
        }

        private int after(int own) {
            return own + 1 + random.nextInt(size - own - 1);
        }

        private boolean chance(int oneIn) {
            return random.nextInt(oneIn) == 0;
        }

        private String file(int index) {
            return name + "m" + index + ".js";
        }
    }
}
