package dev.biu.source;

import dev.biu.api.Option;
import dev.biu.api.Options;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** What an extension stands for. Extensions are in lower case, without a dot. */
public final class FileTypes {

    private static final Map<String, String> SCRIPT_LOADERS = Map.of(
            "js", "js", "mjs", "js", "cjs", "js", "jsx", "jsx", "ts", "ts", "mts", "ts", "cts", "ts", "tsx", "tsx");
    /** What an import may leave out, in the order in which esbuild tries it. */
    public static final List<String> IMPLIED_ENDINGS = List.of(
            "",
            ".tsx",
            ".ts",
            ".jsx",
            ".js",
            ".mjs",
            ".mts",
            ".css",
            ".json",
            "/index.tsx",
            "/index.ts",
            "/index.jsx",
            "/index.js");

    private static final Set<String> STYLES = Set.of("css", "scss", "sass", "less");
    private static final Set<String> BROWSER_CODE = Set.of("js", "mjs", "cjs", "css");
    private static final Pattern TOOL_FILES = Pattern.compile(
            "(package(-lock)?|npm-shrinkwrap|[tj]sconfig.*|bower|composer|deno|biome)\\.json|pom\\.xml|.*\\.config\\.[cm]?js");
    private static final String ASSETS = "apng avif bmp cur gif heic ico jfif jpeg jpg jxl png svg tif tiff webp"
            + " eot otf ttc ttf woff woff2"
            + " aac avi flac m3u8 m4a m4s m4v mid mov mp3 mp4 mpd oga ogg ogv opus srt vtt wav weba webm"
            + " csv json pdf tsv txt wasm webmanifest xml";

    private static final Set<String> BUILT_IN_ASSETS = Set.of(ASSETS.split(" "));
    private static final Set<String> TEMPLATES = Set.of(
            "html",
            "htm",
            "xhtml",
            "jsp",
            "jspf",
            "jspx",
            "jsf",
            "tag",
            "tagx",
            "tagf",
            "ftl",
            "ftlh",
            "ftlx",
            "mustache",
            "hbs",
            "jte",
            "kte",
            "peb",
            "pebble",
            "vm");

    private final Set<String> assets = new HashSet<>(BUILT_IN_ASSETS);
    private final Set<String> scripts = new HashSet<>(SCRIPT_LOADERS.keySet());
    private final Map<String, String> loaders = new TreeMap<>(Map.of("html", "text", "htm", "text", "js", "jsx"));

    public FileTypes(Options options) {
        assets.addAll(options.get(Option.ASSET_EXTENSIONS));
        for (String extension : options.get(Option.INCLUDE_EXTENSIONS)) {
            scripts.add(extension);
            loaders.put(extension, SCRIPT_LOADERS.getOrDefault(extension, "ts"));
        }
        options.get(Option.LOADERS).forEach((name, loader) -> loaders.put(name.replaceFirst("^\\.", ""), loader));
    }

    public boolean isScript(String extension) {
        return scripts.contains(extension);
    }

    /** Tells whether a file is a component that biu compiles, unless the options make something else of it. */
    public boolean isComponent(String extension) {
        return (extension.equals("vue") || extension.equals("svelte"))
                && !isAsset(extension)
                && !loaders.containsKey(extension);
    }

    public static boolean isStyle(String extension) {
        return STYLES.contains(extension);
    }

    /** Tells the markup that is read in a folder of templates. */
    public static boolean isTemplate(String extension) {
        return TEMPLATES.contains(extension);
    }

    public static boolean isBuiltInAsset(String extension) {
        return BUILT_IN_ASSETS.contains(extension);
    }

    public boolean isAsset(String extension) {
        return assets.contains(extension);
    }

    /** Tells whether a browser can load such a file as it is. */
    public boolean isLoadable(String extension) {
        return isAsset(extension) || BROWSER_CODE.contains(extension);
    }

    /** Tells whether no server can be expected to serve such a file. */
    public boolean needsCompiling(String extension) {
        // Less can be compiled in the browser.
        return (isScript(extension) || isStyle(extension))
                && !BROWSER_CODE.contains(extension)
                && !extension.equals("less");
    }

    /** Tells whether a file configures tools, so that it is only published when something refers to it outright. */
    public static boolean isPrivate(String path) {
        return (path.endsWith("json") || path.endsWith("xml") || path.contains(".config."))
                && TOOL_FILES.matcher(SitePaths.fileName(path)).matches();
    }

    public Set<String> assetExtensions() {
        return Set.copyOf(assets);
    }

    /** Returns the esbuild loaders beyond its own, by extension. */
    public Map<String, String> customLoaders() {
        return loaders;
    }

    /** Returns the esbuild loader of a file that a script imports. */
    public String loader(String extension) {
        return loaders.getOrDefault(
                extension, SCRIPT_LOADERS.getOrDefault(extension, extension.equals("json") ? "json" : "js"));
    }
}
