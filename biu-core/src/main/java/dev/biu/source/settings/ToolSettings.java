package dev.biu.source.settings;

import dev.biu.io.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the compilers need of a project's Vite config, beyond biu's own options. Values are those of {@link Json}, in
 * which a function is the text {@code "[function]"}, a regular expression {@code "[regex]"} and an instance of a class {@code "[object]"}.
 *
 * @param root where tools look for their own config files, and from which their relative paths start
 * @param plugins the options of each plugin whose job biu does itself, by the name of its package
 * @param css the config's {@code css}
 * @param modules the other plugins, if there are any
 * @param conditions further conditions for the {@code exports} of packages
 * @param bundleFlags what esbuild must be told to resolve imports and compile JSX as the config says
 * @param cacheKey changes whenever any of this does, the text of functions too
 * @param inputsKey changes with the files and variables that the config read, which its functions may have kept
 * @param activation makes the config's own objects available in Javet, as {@code globalThis[Symbol.for("biu.vite")]},
 *     with the members {@code plugins} and {@code css}. Run it before each call that needs them, never within one.
 */
public record ToolSettings(
        Path root,
        Aliases aliases,
        Map<String, Object> plugins,
        Map<String, Object> css,
        Optional<ModulePlugins> modules,
        List<String> conditions,
        List<String> bundleFlags,
        String cacheKey,
        String inputsKey,
        Runnable activation) {

    /** Returns the settings of a project that has no config. */
    public static ToolSettings none(Path root) {
        return new ToolSettings(
                root, Aliases.NONE, Map.of(), Map.of(), Optional.empty(), List.of(), List.of(), "", "", () -> {});
    }

    /** Returns the other plugins, if any of them loads or transforms modules. */
    public Optional<ModulePlugins> moduleChangers() {
        return modules.filter(ModulePlugins::changesModules);
    }

    /** Returns the options of a plugin, if the config uses it. */
    public Optional<Map<String, Object>> plugin(String packageName) {
        return Optional.ofNullable(plugins.get(packageName)).map(Json::object);
    }

    /** Tells whether the options of a plugin are data alone, so that {@link #plugins} has all of them. */
    public boolean hasPlainOptions(String packageName) {
        String written = Json.write(plugin(packageName).orElse(Map.of()), "");
        return Stream.of("[function]", "[regex]", "[object]").noneMatch(written::contains);
    }

    /** Tells whether Vue's plugin takes Markdown, which another plugin then turns into components. */
    public boolean markdownIsVue() {
        return modules.isPresent()
                && plugin("@vitejs/plugin-vue")
                        .filter(options -> options.containsKey("biuTakesMarkdown"))
                        .isPresent();
    }

    /** Returns the options for a language such as {@code scss} or {@code less}. */
    public Map<String, Object> preprocessor(String language) {
        return Json.object(Json.object(css.get("preprocessorOptions")).get(language));
    }
}
