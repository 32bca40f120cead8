package dev.biu.packages;

import dev.biu.api.Diagnostic;
import java.util.List;
import java.util.Set;

/** The modules of Node.js. The registry has packages of the same names, which are seldom what an import means. */
public final class BuiltIns {

    private static final Set<String> NAMES = Set.of(("assert async_hooks buffer child_process cluster console constants"
                    + " crypto dgram diagnostics_channel dns domain events fs http http2 https inspector module net os"
                    + " path perf_hooks process punycode querystring readline repl stream string_decoder sys timers"
                    + " tls trace_events tty url util v8 vm wasi worker_threads zlib")
            .split(" ", -1));

    private BuiltIns() {}

    public static List<String> names() {
        return NAMES.stream().sorted().toList();
    }

    public static boolean contains(String name) {
        return NAMES.contains(name);
    }

    static Diagnostic error(PackageImport imported) {
        return Diagnostic.error("\"" + imported.name() + "\" is a module of Node.js, which browsers do not have.")
                .at(imported.location())
                .withRemedy("If you mean the npm package of that name, or a polyfill, declare it in package.json.");
    }
}
