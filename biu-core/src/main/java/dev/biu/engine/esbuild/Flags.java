package dev.biu.engine.esbuild;

import dev.biu.api.MinifyOptions;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Json;
import dev.biu.source.PublicPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The user's options as esbuild's flags.
 *
 * @param target the syntax that the output may use
 * @param defines compile-time constants
 */
public record Flags(String target, List<String> defines, boolean minifyJs, boolean minifyCss, boolean sourceMaps) {

    /** Stands for the page's own {@code process}, if it has one. A constant can only be a name or a value. */
    public static final String PROCESS = "__biuProcess";

    /** A JSON value, or the name of something global. Any other value is meant as text. */
    private static final Pattern EXPRESSION =
            Pattern.compile("(?s)\".*\"|\\{.*}|\\[.*]|-?(0|[1-9]\\d*)(\\.\\d+)?|true|false|null|undefined"
                    + "|(window|globalThis|self|document|location|import\\.meta)(\\.[\\w$]+)*");

    /** A constant, so that the keys of caches have it like any other. */
    private static final String HOT_UPDATES = "__BIU_HOT_UPDATES__";

    /** Returns options with which modules register for hot updates. */
    public static Options forHotUpdates(Options options) {
        Map<String, String> constants = new TreeMap<>(options.get(Option.DEFINE));
        constants.put(HOT_UPDATES, "true");
        return options.with(Option.DEFINE, constants);
    }

    public static boolean hasHotUpdates(Options options) {
        return options.get(Option.DEFINE).containsKey(HOT_UPDATES);
    }

    public static Flags of(Options options) {
        boolean development = options.get(Option.DEVELOPMENT);
        String mode = Json.quote(development ? "development" : "production");
        Map<String, String> constants = new TreeMap<>();
        constants.put("process.env.NODE_ENV", mode);
        constants.put("import.meta.env.MODE", mode);
        constants.put("import.meta.env.DEV", String.valueOf(development));
        constants.put("import.meta.env.PROD", String.valueOf(!development));
        constants.put(
                "import.meta.env.BASE_URL", Json.quote(PublicPath.of(options).prefix()));
        constants.put("import.meta.hot", "undefined");
        // Vue's build for bundlers expects these.
        constants.put("__VUE_OPTIONS_API__", "true");
        constants.put("__VUE_PROD_DEVTOOLS__", "false");
        constants.put("__VUE_PROD_HYDRATION_MISMATCH_DETAILS__", "false");
        options.get(Option.DEFINE).forEach((name, value) -> constants.put(name, expression(value)));
        // Any other name below import.meta.env is undefined, as in Vite, and not a TypeError.
        constants.putIfAbsent("import.meta.env", environment(constants));
        List<String> defines = new ArrayList<>();
        constants.forEach((name, value) -> defines.add("--define:" + name + "=" + value));
        List<String> targets = options.get(Option.TARGET);
        return new Flags(
                "--target=" + (targets.isEmpty() ? "esnext" : String.join(",", targets)),
                defines,
                minifies(options, MinifyOptions.Step.JS),
                minifies(options, MinifyOptions.Step.CSS),
                options.get(Option.SOURCE_MAPS));
    }

    public static boolean minifies(Options options, MinifyOptions.Step step) {
        return options.get(Option.MINIFY)
                && options.get(Option.MINIFY_OPTIONS).steps().contains(step);
    }

    /** Returns what every script is compiled with, apart from minifying. */
    public List<String> script() {
        List<String> flags = bundledScript();
        flags.addAll(defines);
        return flags;
    }

    /**
     * Returns the same for modules. Code that was written for a bundler reads any name below {@code process.env}, which
     * must be undefined and not an error. Its output has {@link #PROCESS} where an expression is to go.
     */
    public List<String> module() {
        List<String> flags = script();
        if (defines.stream().noneMatch(flag -> flag.matches("(?s)--define:process(\\.env)?=.*"))) {
            flags.add("--define:process.env=" + PROCESS + ".env");
        }
        return flags;
    }

    /** Returns the same for code whose constants are filled in. With any, esbuild copies its table of globals for each run. */
    public List<String> bundledScript() {
        List<String> flags = common();
        // A browser that loads modules has both, whatever the target says of its syntax, and biu's URLs need them.
        flags.addAll(List.of("--supported:import-meta=true", "--supported:dynamic-import=true"));
        return flags;
    }

    /** Class names are never shortened: other stylesheets and scripts refer to them. */
    public List<String> style() {
        List<String> flags = common();
        if (minifyCss) {
            flags.addAll(List.of("--minify-whitespace", "--minify-syntax"));
        }
        flags.add("--legal-comments=inline");
        return flags;
    }

    private List<String> common() {
        List<String> flags = new ArrayList<>(List.of(target));
        if (sourceMaps) {
            flags.add("--sourcemap=external");
        }
        return flags;
    }

    private static String expression(String value) {
        if (value.length() > 1 && value.startsWith("'") && value.endsWith("'")) {
            return Json.quote(value.substring(1, value.length() - 1));
        }
        return EXPRESSION.matcher(value).matches() ? value : Json.quote(value);
    }

    private static String environment(Map<String, String> constants) {
        String prefix = "import.meta.env.";
        List<String> members = new ArrayList<>();
        constants.forEach((name, value) -> {
            boolean isJson = !Character.isLetter(value.charAt(0)) || value.matches("true|false|null");
            if (name.startsWith(prefix) && isJson) {
                members.add(Json.quote(name.substring(prefix.length())) + ":" + value);
            }
        });
        return "{" + String.join(",", members) + "}";
    }
}
