package dev.biu.build.vite;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Hooks;
import dev.biu.api.Naming;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Digests;
import dev.biu.io.Json;
import dev.biu.source.Layout;
import dev.biu.source.PublicPath;
import dev.biu.source.Scanner.Listing;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import dev.biu.source.Stamp;
import dev.biu.source.settings.Aliases;
import dev.biu.source.settings.ModulePlugins;
import dev.biu.source.settings.ToolSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * Turns what a Vite config says into biu's options and settings. What the user told biu wins.
 *
 * @param summary as {@code summary.js} makes it
 * @param directory the folder of the config
 */
record ViteOptions(Map<String, Object> summary, Path directory) {

    /** Returns what Vite does in a folder that has no config. */
    static ViteOptions defaults(Path folder, String mode, BuildScript command) {
        String pattern = "assets/[name]-[hash].[ext]";
        return new ViteOptions(
                Map.of(
                        "root",
                        folder.toString(),
                        "mode",
                        mode,
                        "base",
                        command.base().isEmpty() ? "/" : command.base(),
                        "sourceMaps",
                        command.sourceMaps(),
                        "publicDir",
                        folder.resolve("public").toString(),
                        "outDir",
                        folder.resolve("dist").toString(),
                        "envDir",
                        folder.toString(),
                        "envPrefix",
                        List.of("VITE_"),
                        "names",
                        Map.of("js", pattern, "chunk", pattern, "asset", pattern)),
                folder);
    }

    String text(String name) {
        return Json.string(summary.get(name));
    }

    List<String> texts(String name) {
        return Json.strings(summary.get(name));
    }

    boolean is(String name) {
        return Objects.equals(summary.get(name), true);
    }

    List<Path> envFiles() {
        return text("envDir").isEmpty() ? List.of() : EnvFiles.of(Path.of(text("envDir")), text("mode"));
    }

    /** A sourceDirectory that is the config's folder only says where that is, so the config's root still counts. */
    Path root(Options given) {
        Path source = Layout.real(given.get(Option.SOURCE_DIRECTORY));
        return source.equals(directory) ? Layout.real(Path.of(text("root"))) : source;
    }

    List<Diagnostic> warnings(Path config) {
        List<Diagnostic> warnings = new ArrayList<>();
        texts("warnings").forEach(text -> warnings.add(ConfigScript.warning(text, config)));
        texts("ignored").forEach(name -> warnings.add(ConfigScript.warning("biu does not honour " + name, config)));
        return warnings;
    }

    Setup setup(Options given, Map<String, String> variables, Optional<VitePlugins> plugins, Runnable activation) {
        Path root = root(given);
        Options options = options(given, root, variables);
        boolean development = given.get(Option.DEVELOPMENT);
        Map<String, String> builtIn = Map.of(
                "BASE_URL", PublicPath.of(options).prefix(),
                "DEV", String.valueOf(development),
                "PROD", String.valueOf(!development));
        List<Hooks> hooks = new ArrayList<>(List.of(PageVariables.of(options, builtIn)));
        plugins.ifPresent(running -> {
            hooks.addAll(0, running.pageHooks(true, root));
            hooks.addAll(running.pageHooks(false, root));
        });
        return new Setup(
                options,
                settings(plugins.map(running -> running), activation),
                hooks,
                scanned -> withCopies(withoutOldOutput(scanned, root), options));
    }

    private Options options(Options given, Path root, Map<String, String> variables) {
        Options options = withFolders(given, root);
        boolean development = given.get(Option.DEVELOPMENT);
        String base = base(development);
        options = Setup.unlessSet(options, Option.PUBLIC_PATH, Optional.of(base));
        Map<String, Object> names = Json.object(summary.get("names"));
        String asset = Json.string(names.get("asset"));
        options = Setup.unlessSet(
                options,
                Option.NAMING,
                new Naming(
                        Json.string(names.get("js")),
                        asset,
                        asset,
                        Json.string(names.get("chunk")),
                        Naming.DEFAULT.page()));
        for (Map.Entry<String, Option<List<String>>> list : Map.of(
                        "target", Option.TARGET,
                        "external", Option.EXTERNAL,
                        "assets", Option.ASSET_EXTENSIONS,
                        "precompress", Option.PRECOMPRESS)
                .entrySet()) {
            options = texts(list.getKey()).isEmpty()
                    ? options
                    : Setup.unlessSet(options, list.getValue(), texts(list.getKey()));
        }
        options = is("sourceMaps") ? Setup.unlessSet(options, Option.SOURCE_MAPS, true) : options;
        options = is("manifest") ? Setup.unlessSet(options, Option.MANIFEST, true) : options;
        options =
                Objects.equals(summary.get("minify"), false) ? Setup.unlessSet(options, Option.MINIFY, false) : options;
        Map<String, String> constants = constants(variables);
        // Vite adds no slash at the end of this, and code counts on that.
        if (!given.isSet(Option.PUBLIC_PATH) && !base.endsWith("/")) {
            constants.putIfAbsent("import.meta.env.BASE_URL", Json.quote(base));
        }
        return Setup.define(development ? withServer(options) : options, constants);
    }

    /** As in Vite, only two forms are relative. */
    private String base(boolean development) {
        String written = text("base");
        if (written.isEmpty() || written.startsWith(".")) {
            return written.matches("(\\./)?") ? "./" : "/";
        }
        String base = written.replaceFirst("^(?!/|\\w+://)", "/");
        // A CDN does not have the files of a development build.
        return development ? base.replaceFirst("^(\\w+:)?//[^/]*/?", "/") : base;
    }

    private Options withFolders(Options given, Path root) {
        Options options =
                given.with(Option.VITE_CONFIG, given.get(Option.VITE_CONFIG)).with(Option.SOURCE_DIRECTORY, root);
        Path statics = text("publicDir").isEmpty()
                ? given.get(Option.BUILD_DIRECTORY).resolve("biu/no-public-dir")
                : Path.of(text("publicDir"));
        if (Files.exists(statics) || !given.get(Option.STATIC_DIRECTORY).endsWith("src/main/static")) {
            options = Setup.unlessSet(options, Option.STATIC_DIRECTORY, statics);
        }
        if (!is("namesInputs")) {
            return Files.exists(root.resolve("index.html"))
                    ? Setup.unlessSet(options, Option.PAGES, List.of("index.html"))
                    : options;
        }
        List<String> pages = new ArrayList<>();
        List<String> entries = new ArrayList<>();
        for (String input :
                given.isSet(Option.PAGES) || given.isSet(Option.ENTRIES) ? List.<String>of() : texts("inputs")) {
            Path file = Layout.real(Path.of(input));
            if (!file.startsWith(root) || !Files.isRegularFile(file)) {
                throw new BiuException(
                        Diagnostic.error("The input " + file + " is no file below the root, " + root + ".")
                                .withRemedy("Correct build.rollupOptions.input, or set pages and entries."));
            }
            (SitePaths.extension(file).startsWith("htm") ? pages : entries).add(SitePaths.between(root, file));
        }
        return Setup.unlessSet(Setup.unlessSet(options, Option.PAGES, pages), Option.ENTRIES, entries);
    }

    private Options withServer(Options given) {
        Options options = Setup.unlessSet(given, Option.PROXY, pairs("proxy"));
        options = Setup.unlessSet(options, Option.HEADERS, pairs("headers"));
        return summary.get("port") instanceof Number port
                ? Setup.unlessSet(options, Option.PORT, port.intValue())
                : options;
    }

    private Map<String, String> constants(Map<String, String> variables) {
        Map<String, String> constants = Setup.constants("import.meta.env", variables);
        constants.put("import.meta.env.MODE", Json.quote(text("mode")));
        constants.put("import.meta.env.SSR", "false");
        constants.put("process.env", "{}");
        pairs("define").forEach((name, value) -> constants.put(name, value.strip()));
        return constants;
    }

    private Map<String, String> pairs(String name) {
        Map<String, String> pairs = new TreeMap<>();
        Json.object(summary.get(name)).forEach((key, value) -> pairs.put(key, value.toString()));
        return pairs;
    }

    private ToolSettings settings(Optional<ModulePlugins> modules, Runnable activation) {
        List<String> flags = new ArrayList<>(texts("bundleFlags"));
        flags.addAll(texts("jsxFlags"));
        return new ToolSettings(
                directory,
                new Aliases(
                        Json.array(summary.get("aliases")).stream()
                                .map(Json::object)
                                .map(ViteOptions::alias)
                                .toList(),
                        texts("dedupe")),
                Json.object(summary.get("recognised")),
                Json.object(summary.get("css")),
                modules,
                texts("conditions"),
                flags,
                digestWithout("define", "inputsDigest"),
                text("inputsDigest"),
                activation);
    }

    /** Changes with the config's code and with all that it read, and not with the place of the checkout. Its constants count among the options. */
    String cacheKey() {
        return digestWithout("define");
    }

    private String digestWithout(String... members) {
        Map<String, Object> settings = new TreeMap<>(summary);
        List.of(members).forEach(settings::remove);
        return Digests.sha256(withoutFolder(Json.write(settings, ""), directory));
    }

    /** Takes the path of a folder out of JSON or code. */
    static String withoutFolder(String text, Path folder) {
        String quoted = Json.quote(folder.toString());
        return text.replace(quoted.substring(1, quoted.length() - 1), "\0");
    }

    private static Aliases.Rule alias(Map<String, Object> written) {
        String find = (Objects.equals(written.get("ignoresCase"), true) ? "(?i)" : "") + written.get("find");
        try {
            return new Aliases.Rule(Pattern.compile(find), Json.string(written.get("replacement")));
        } catch (PatternSyntaxException e) {
            throw new BiuException(
                    Diagnostic.error("biu cannot read the alias /" + find + "/: " + e.getDescription() + ".")
                            .withRemedy("Escape its literal brackets, or give the alias as a string."),
                    e);
        }
    }

    /** Each file that the config copies into the site stands in the static folder like a link to its source. */
    private Listing withCopies(Listing scanned, Options options) {
        Map<String, String> copies = pairs("copies");
        if (copies.isEmpty()) {
            return scanned;
        }
        Path folder = Layout.real(options.get(Option.STATIC_DIRECTORY));
        NavigableMap<String, SourceFile> statics = new TreeMap<>(scanned.statics());
        copies.forEach((path, source) -> {
            Path real = Layout.real(Path.of(source));
            statics.put(path, new SourceFile(path, folder.resolve(path), real, Stamp.of(real)));
        });
        return new Listing(scanned.time(), scanned.sources(), statics, scanned.templates());
    }

    /** Leaves out what Vite once built, which would otherwise be searched for class names and scripts. */
    private Listing withoutOldOutput(Listing scanned, Path root) {
        Path built = Layout.real(Path.of(text("outDir")));
        if (!built.startsWith(root) || built.equals(root)) {
            return scanned;
        }
        NavigableMap<String, SourceFile> sources = new TreeMap<>(scanned.sources());
        sources.values().removeIf(file -> file.file().startsWith(built));
        return new Listing(scanned.time(), sources, scanned.statics(), scanned.templates());
    }
}
