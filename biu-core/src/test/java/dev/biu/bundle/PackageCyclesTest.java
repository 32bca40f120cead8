package dev.biu.bundle;

import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Packages without side effects whose files import each other in cycles, and read at once what has run before them. */
class PackageCyclesTest extends SiteTestCase {
    private static final int PACKAGES = 60;
    private static final int FILES = 6;

    @Test
    void noFileRunsBeforeWhatItReads() {
        Random random = new Random(2026);
        StringBuilder main = new StringBuilder();
        StringBuilder late = new StringBuilder();
        for (int i = 0; i < PACKAGES; i++) {
            writePackage("kit" + i, random);
            for (StringBuilder user : List.of(main, late)) {
                user.append(
                        "import { v%d as v%d, f%1$d as f%2$d } from 'kit%2$d'; (window.all ??= []).push(v%2$d, f%2$d());\n"
                                .formatted(random.nextInt(FILES), i));
            }
        }
        site.write("index.html", page(modules("main.js")))
                .write("late.js", late.toString())
                .write("main.js", main + """
                        import('./late.js').then(() => window.result = [all.length, all.filter((text) => text.includes('undefined'))]);""")
                .build()
                .shows("[" + 4 * PACKAGES + ",[]]");
    }

    private void writePackage(String name, Random random) {
        List<List<Integer>> imports = IntStream.range(0, FILES)
                .mapToObj(own -> random.ints(3, 0, FILES)
                        .filter(other -> other != own)
                        .distinct()
                        .boxed()
                        .toList())
                .toList();
        List<Integer> order = new ArrayList<>();
        Set<Integer> seen = new HashSet<>();
        IntStream.range(0, FILES).forEach(file -> run(file, imports, seen, order));
        String folder = "../node_modules/" + name + "/";
        site.write(folder + "package.json", "{\"sideEffects\": false}")
                .write(
                        folder + "index.js",
                        IntStream.range(0, FILES)
                                .mapToObj("export * from './%d.js';"::formatted)
                                .collect(Collectors.joining()));
        for (int own = 0; own < FILES; own++) {
            StringBuilder code = new StringBuilder();
            List<String> early = new ArrayList<>(List.of("'" + name + "'"));
            List<String> later = new ArrayList<>(List.of("v" + own));
            for (int other : imports.get(own)) {
                code.append("import { v%d, f%1$d } from './%1$d.js';\n".formatted(other));
                early.add(order.indexOf(other) < order.indexOf(own) ? "String(v" + other + ")" : "0");
                later.add("String(v%d), typeof f%1$d".formatted(other));
            }
            site.write(
                    folder + own + ".js",
                    code
                            + "export var v%d = %s.join(); export function f%1$d() { return %s.join() }"
                                    .formatted(own, early, later));
        }
    }

    /** Adds files in the order in which a browser runs them. */
    private static void run(int file, List<List<Integer>> imports, Set<Integer> seen, List<Integer> order) {
        if (seen.add(file)) {
            imports.get(file).forEach(other -> run(other, imports, seen, order));
            order.add(file);
        }
    }
}
