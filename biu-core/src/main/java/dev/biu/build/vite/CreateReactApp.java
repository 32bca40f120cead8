package dev.biu.build.vite;

import dev.biu.api.Diagnostic;
import dev.biu.api.Hooks;
import dev.biu.api.Location;
import dev.biu.api.Naming;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Failures;
import dev.biu.io.Json;
import dev.biu.io.TextFile;
import dev.biu.source.PublicPath;
import dev.biu.source.Scanner.Listing;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import dev.biu.source.settings.Aliases;
import dev.biu.source.settings.ToolSettings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The layout of Create React App: the page is {@code public/index.html}, and nothing in it names {@code src/index.*}. */
record CreateReactApp(Path root, String entry) implements Hooks {

    static final String PREFIX = "REACT_APP_";
    private static final String PAGE = "index.html";
    private static final Pattern END_OF_HEAD = Pattern.compile("(?i)</head>|<body\\b|\\z");

    static Optional<CreateReactApp> at(Path folder, Set<String> declared) {
        return Stream.of("mjs", "js", "ts", "tsx", "jsx")
                .filter(unused -> declared.contains("react-scripts") && Files.exists(folder.resolve("public/" + PAGE)))
                .map(extension -> "src/index." + extension)
                .filter(entry -> Files.exists(folder.resolve(entry)))
                .findFirst()
                .map(entry -> new CreateReactApp(folder, entry));
    }

    /** Here, unlike in Vite, {@code .env.local} wins over the file of the mode. */
    List<Path> envFiles(String mode) {
        List<Path> files = new ArrayList<>(EnvFiles.of(root, mode));
        Collections.swap(files, 1, 2);
        return files;
    }

    /** @param variables those with {@link #PREFIX}, and {@code PUBLIC_URL} */
    Setup setup(Options given, Map<String, Object> packageJson, Map<String, String> variables, String mode) {
        String homepage = Json.string(packageJson.get("homepage")).replaceFirst("^https?://[^/]*", "");
        String base = variables.getOrDefault("PUBLIC_URL", homepage);
        Options options = Setup.unlessSet(given, Option.STATIC_DIRECTORY, root.resolve("public"));
        options = Setup.unlessSet(options, Option.PAGES, List.of(PAGE));
        options = Setup.unlessSet(options, Option.PUBLIC_PATH, Optional.of(base.replaceFirst("/?$", "/")));
        String script = "static/js/[name].[hash].[ext]";
        options = Setup.unlessSet(
                options,
                Option.NAMING,
                new Naming(
                        script,
                        script.replace("js", "css"),
                        script.replace("js", "media"),
                        script,
                        Naming.DEFAULT.page()));

        Map<String, String> visible = new TreeMap<>(variables);
        visible.put("PUBLIC_URL", PublicPath.of(options).prefix().replaceFirst("/$", ""));
        visible.put("NODE_ENV", mode);
        Map<String, String> constants = Setup.constants("process.env", visible);
        constants.put("process.env", Json.write(visible, ""));
        constants.put("global", "globalThis");
        options = Setup.define(options, constants);

        Map<String, Object> svgr = Map.of(
                "include",
                "**/*.svg",
                "biuUrlAsDefault",
                true,
                "svgrOptions",
                Map.of("exportType", "named", "namedExport", "ReactComponent"));
        ToolSettings settings = new ToolSettings(
                root,
                Aliases.NONE,
                importsSvgAsComponent() ? Map.of("vite-plugin-svgr", svgr) : Map.of(),
                Map.of(),
                Optional.empty(),
                List.of(),
                List.of(),
                "",
                "",
                () -> {});
        return new Setup(options, settings, List.of(this, PageVariables.of(options, visible)), this::arrange);
    }

    /** Its server passes on whatever is no page, while biu's goes by the path. Only the user knows the paths. */
    Optional<Diagnostic> unreadProxy(Map<String, Object> packageJson) {
        Path script = root.resolve("src/setupProxy.js");
        String backend = Json.string(packageJson.get("proxy"));
        if (backend.isEmpty() && !Files.exists(script)) {
            return Optional.empty();
        }
        return Optional.of(Diagnostic.warning("biu does not honour this proxy, so no request reaches the back end.")
                .at(Location.of(backend.isEmpty() ? script : root.resolve("package.json")))
                .withRemedy("Name its paths in the parameter proxy, such as /api="
                        + (backend.isEmpty() ? "http://localhost:8080" : backend) + "."));
    }

    /** The compiler for that is slow to start, and most projects import pictures as URLs alone. */
    private boolean importsSvgAsComponent() {
        try (Stream<Path> files = Files.walk(root.resolve("src"))) {
            return files.filter(file -> SitePaths.extension(file).matches("[jt]sx?") && Files.isRegularFile(file))
                    .anyMatch(file ->
                            new String(TextFile.bytes(file), StandardCharsets.ISO_8859_1).contains("ReactComponent"));
        } catch (IOException e) {
            throw Failures.cannot("list", root.resolve("src"), e);
        }
    }

    private Listing arrange(Listing scanned) {
        NavigableMap<String, SourceFile> sources = new TreeMap<>(scanned.sources());
        NavigableMap<String, SourceFile> statics = new TreeMap<>(scanned.statics());
        sources.keySet().removeIf(path -> path.startsWith("build/"));
        Optional.ofNullable(statics.remove(PAGE)).ifPresent(page -> sources.put(PAGE, page));
        return new Listing(scanned.time(), sources, statics, scanned.templates());
    }

    /** A URL from the root gets {@code publicPath} later, like any other. */
    @Override
    public String transformHtml(String html, String path) {
        return path.equals(PAGE)
                ? END_OF_HEAD
                        .matcher(html.replaceAll(
                                "(?i)(?<!<base href=\")(?<=(?:href|src)=[\"'])%PUBLIC_URL%(?=/[^\"']*\\.)", ""))
                        .replaceFirst("<script type=\"module\" src=\"/" + entry + "\"></script>$0")
                : html;
    }
}
