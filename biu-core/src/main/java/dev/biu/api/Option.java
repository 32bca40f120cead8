package dev.biu.api;

import static dev.biu.api.ValueType.CHARSET;
import static dev.biu.api.ValueType.EXTENSION;
import static dev.biu.api.ValueType.FLAG;
import static dev.biu.api.ValueType.PATH;
import static dev.biu.api.ValueType.REGEX;
import static dev.biu.api.ValueType.TEXT;
import static dev.biu.api.ValueType.oneOf;
import static dev.biu.api.ValueType.structured;
import static dev.biu.api.ValueType.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * One setting of a build: its name, type, default and allowed values, defined once for every front end.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {

    private static final List<Option<?>> ALL = new ArrayList<>();

    /** Where pages and their files live. */
    public static final Option<Path> SOURCE_DIRECTORY = derived(
            "sourceDirectory",
            PATH,
            options -> FrontEnd.sources(options).orElseGet(() -> options.conventional("src/main/frontend", "src")),
            "Where pages and their files live.");

    /** Files that are copied byte for byte and never hashed. */
    public static final Option<Path> STATIC_DIRECTORY = derived(
            "staticDirectory",
            PATH,
            options -> FrontEnd.statics(options, options.conventional("src/main/static", "static")),
            "Files that are copied byte for byte and never hashed.");

    /** Folders of the Java build, which keep src and static from being taken for web files. */
    public static final Option<List<Path>> JAVA_DIRECTORIES = option(
            "javaDirectories",
            ValueType.<Path>structured().list(),
            List.of(),
            "Folders of the Java build, which keep src and static from being taken for web files.");

    /** Folders that the build tool packages or copies. A front end's own build may leave its output in one. */
    public static final Option<List<Path>> PACKAGED_DIRECTORIES = option(
            "packagedDirectories",
            ValueType.<Path>structured().list(),
            List.of(),
            "Folders that the build tool packages or copies.");

    /** Folders that the build tool has copied already, each with the folder of its copy. */
    public static final Option<Map<Path, Path>> COPIED_DIRECTORIES = option(
            "copiedDirectories",
            structured(),
            Map.of(),
            "Folders that the build tool has copied already, each with the folder of its copy.");

    /** Front ends that another tool builds, each with the name of that tool. */
    public static final Option<Map<Path, String>> OTHER_BUILDS = option(
            "otherBuilds",
            structured(),
            Map.of(),
            "Front ends that another tool builds, each with the name of that tool.");

    /** Which part of a build to do. */
    public static final Option<BuildPart> PART =
            option("part", structured(), BuildPart.ALL, "Which part of a build to do.");

    /** The Vite config that marks a front end with a build of its own, or false. Default: the one that is found. */
    public static final Option<Optional<Path>> VITE_CONFIG = derived(
            "viteConfig",
            PATH.orFalse(),
            FrontEnd::viteConfig,
            "The Vite config that marks a front end with a build of its own, or false. Default: the one that is found.");

    /** The folder of generated files; biu keeps its own in biu/ below it. */
    public static final Option<Path> BUILD_DIRECTORY = derived(
            "buildDirectory",
            PATH,
            options -> options.projectDirectory().resolve("target"),
            "The folder of generated files; biu keeps its own in biu/ below it.");

    /** Where the site goes. */
    public static final Option<Path> OUTPUT_DIRECTORY = derived(
            "outputDirectory", PATH, options -> options.get(BUILD_DIRECTORY).resolve("dist"), "Where the site goes.");

    /** The top-level project; no file from outside it is published. */
    public static final Option<Path> ROOT_DIRECTORY = derived(
            "rootDirectory",
            PATH,
            Options::projectDirectory,
            "The top-level project; no file from outside it is published.");

    /** Folders outside the top-level project whose files may be published. */
    public static final Option<List<Path>> ALLOWED_DIRECTORIES = option(
            "allowedDirectories",
            PATH.list(),
            List.of(),
            "Folders outside the top-level project whose files may be published.");

    /** Folders of server templates, in which only URLs change. */
    public static final Option<List<TemplateDirectory>> TEMPLATE_DIRECTORIES = option(
            "templateDirectories",
            ValueType.<TemplateDirectory>structured().list(),
            List.of(),
            "Folders of server templates, in which only URLs change.");

    /** The files that the application already serves, which are improved where they lie. */
    public static final Option<InPlace> IN_PLACE = option(
            "inPlace",
            structured(),
            InPlace.NONE,
            "The files that the application already serves, which are improved where they lie.");

    /** The encoding of sources that do not declare theirs. */
    public static final Option<Charset> ENCODING =
            option("encoding", CHARSET, StandardCharsets.UTF_8, "The encoding of sources that do not declare theirs.");

    /** Globs of the entry pages. */
    public static final Option<List<String>> PAGES =
            option("pages", TEXT.list(), List.of("**/*.html", "**/*.htm"), "Globs of the entry pages.");

    /** A case-insensitive regex of source paths to pass over. Default: BIU_EXCLUDED. */
    public static final Option<Optional<String>> EXCLUDED = option(
            "excluded",
            REGEX.optional(),
            Optional.empty(),
            "A case-insensitive regex of source paths to pass over. Default: BIU_EXCLUDED.");

    /** Extensions to add to the built-in asset types. Default: BIU_ASSETS_EXTS. */
    public static final Option<List<String>> ASSET_EXTENSIONS = option(
            "assetExtensions",
            EXTENSION.list("[,;\\s]+"),
            List.of(),
            "Extensions to add to the built-in asset types. Default: BIU_ASSETS_EXTS.");

    /** Whether to build for development, as watch and serve do. */
    public static final Option<Boolean> DEVELOPMENT =
            option("development", FLAG, false, "Whether to build for development, as watch and serve do.");

    /** Whether to minify. Default: true, but false in development. */
    public static final Option<Boolean> MINIFY = derived(
            "minify",
            FLAG,
            options -> !options.get(DEVELOPMENT),
            "Whether to minify. Default: true, but false in development.");

    /** Whether to write source maps. Default: false, but true in development. */
    public static final Option<Boolean> SOURCE_MAPS = derived(
            "sourceMaps",
            FLAG,
            options -> options.get(DEVELOPMENT),
            "Whether to write source maps. Default: false, but true in development.");

    /** The browsers or language level that scripts and styles must run on. */
    public static final Option<List<String>> TARGET = option(
            "target",
            text("an esbuild target, such as es2020 or chrome111", name -> name.matches("esnext|[a-z]+[0-9][0-9.]*"))
                    .list(),
            List.of("chrome111", "edge111", "firefox114", "safari16.4"),
            "The browsers or language level that scripts and styles must run on.");

    /** Compile-time constants. */
    public static final Option<Map<String, String>> DEFINE =
            option("define", TEXT.map(), Map.of(), "Compile-time constants.");

    /** Import names to leave as written. */
    public static final Option<List<String>> EXTERNAL =
            option("external", TEXT.list(), List.of(), "Import names to leave as written.");

    /** Whether pages share their common code as chunks. */
    public static final Option<Boolean> SHARED_CHUNKS =
            option("sharedChunks", FLAG, false, "Whether pages share their common code as chunks.");

    /** The Sass compiler: dart, or libsass for legacy stylesheets. */
    public static final Option<String> SASS_ENGINE = option(
            "sassEngine",
            oneOf("dart", "libsass"),
            "dart",
            "The Sass compiler: dart, or libsass for legacy stylesheets.");

    /** What to do about packages that are absent. */
    public static final Option<String> DEPENDS = option(
            "depends",
            text(
                    "auto, confirm, json, <file>.json, <file>.txt, frozen, none",
                    mode -> mode.matches("auto|confirm|json|frozen|none|.+\\.(json|txt)")),
            "auto",
            "What to do about packages that are absent.");

    /** mvnpm and WebJar archives whose packages can be imported. */
    public static final Option<List<Path>> WEB_JARS =
            option("webJars", PATH.list(), List.of(), "mvnpm and WebJar archives whose packages can be imported.");

    /** Those of the web jars that only came along with another dependency; package.json wins over them. */
    public static final Option<List<Path>> TRANSITIVE_WEB_JARS = option(
            "transitiveWebJars",
            PATH.list(),
            List.of(),
            "Those of the web jars that only came along with another dependency; package.json wins over them.");

    /** Whether to check the types of TypeScript files. */
    public static final Option<Boolean> TYPE_CHECK =
            option("typeCheck", FLAG, false, "Whether to check the types of TypeScript files.");

    /** Whether a warning fails the build. */
    public static final Option<Boolean> FAIL_ON_WARNING =
            option("failOnWarning", FLAG, false, "Whether a warning fails the build.");

    /** What to put into the page instead of a file: js, css or both. */
    public static final Option<List<String>> INLINE = option(
            "inline",
            oneOf("js", "css").list(),
            List.of(),
            "What to put into the page instead of a file: js, css or both.");

    /** Patterns for the names of outputs. */
    public static final Option<Naming> NAMING =
            option("naming", structured(), Naming.DEFAULT, "Patterns for the names of outputs.");

    /** The prefix of emitted URLs. Default: URLs are relative. */
    public static final Option<Optional<String>> PUBLIC_PATH = option(
            "publicPath",
            text("a URL or path without white space, quotes or brackets", url -> url.matches("[^\\s\"'`<>()\\\\?#]+"))
                    .optional(),
            Optional.empty(),
            "The prefix of emitted URLs. Default: URLs are relative.");

    /** Whether to keep file names and append ?v= and the hash to URLs. */
    public static final Option<Boolean> HASH_QUERY =
            option("hashQuery", FLAG, false, "Whether to keep file names and append ?v= and the hash to URLs.");

    /** What minifying does. */
    public static final Option<MinifyOptions> MINIFY_OPTIONS =
            option("minifyOptions", structured(), MinifyOptions.DEFAULT, "What minifying does.");

    /** Further extensions to treat as scripts. */
    public static final Option<List<String>> INCLUDE_EXTENSIONS = option(
            "includeExtensions", EXTENSION.list("[,;\\s]+"), List.of(), "Further extensions to treat as scripts.");

    /** Extensions whose references are left alone. */
    public static final Option<List<String>> EXCLUDE_EXTENSIONS = option(
            "excludeExtensions", EXTENSION.list("[,;\\s]+"), List.of(), "Extensions whose references are left alone.");

    /** How scripts import files of further extensions. */
    public static final Option<Map<String, String>> LOADERS = option(
            "loaders",
            oneOf("js", "jsx", "ts", "tsx", "json", "text", "base64", "binary", "dataurl", "empty")
                    .map(),
            Map.of(),
            "How scripts import files of further extensions.");

    /** CSS selectors of elements whose references are left alone. */
    public static final Option<List<String>> EXCLUDE_SELECTORS = option(
            "excludeSelectors",
            TEXT.list("\\R"),
            List.of(),
            "CSS selectors of elements whose references are left alone.");

    /** Globs of files that keep their names, or true for all. */
    public static final Option<List<String>> KEEP_ORIGINAL_PATHS = option(
            "keepOriginalPaths", TEXT.list(), List.of(), "Globs of files that keep their names, or true for all.");

    /** Further places in pages where references stand. */
    public static final Option<List<SourceRule>> SOURCES = option(
            "sources",
            ValueType.<SourceRule>structured().list(),
            List.of(),
            "Further places in pages where references stand.");

    /** Whether the built-in places of references apply. */
    public static final Option<Boolean> DEFAULT_SOURCES =
            option("defaultSources", FLAG, true, "Whether the built-in places of references apply.");

    /** Regexes of URLs to leave alone. */
    public static final Option<List<String>> URL_FILTER =
            option("urlFilter", REGEX.list(), List.of(), "Regexes of URLs to leave alone.");

    /** Scripts and styles, below the source folder, to build though no page names them. */
    public static final Option<List<String>> ENTRIES = option(
            "entries",
            TEXT.list(),
            List.of(),
            "Scripts and styles, below the source folder, to build though no page names them.");

    /** Pages that biu writes. */
    public static final Option<List<GeneratedPage>> GENERATED_PAGES =
            option("generatedPages", ValueType.<GeneratedPage>structured().list(), List.of(), "Pages that biu writes.");

    /** Whether to add subresource-integrity attributes. */
    public static final Option<Boolean> INTEGRITY =
            option("integrity", FLAG, false, "Whether to add subresource-integrity attributes.");

    /** Compressed copies to write beside text outputs: gzip, br or both. */
    public static final Option<List<String>> PRECOMPRESS = option(
            "precompress",
            oneOf("gzip", "br").list(),
            List.of(),
            "Compressed copies to write beside text outputs: gzip, br or both.");

    /** With biu-runtime, sends pictures as WebP: lossless, or a quality up to 100. */
    public static final Option<Optional<String>> WEBP = option(
            "webp",
            ValueType.QUALITY,
            Optional.empty(),
            "With biu-runtime, sends pictures as WebP: lossless, or a quality up to 100.");

    /** Whether to write .vite/manifest.json. */
    public static final Option<Boolean> MANIFEST =
            option("manifest", FLAG, false, "Whether to write .vite/manifest.json.");

    /** A .sh, .js or .ts script to run after each good build. */
    public static final Option<Optional<Path>> POST_BUILD = option(
            "postBuild", PATH.optional(), Optional.empty(), "A .sh, .js or .ts script to run after each good build.");

    /** A .js or .ts module that exports hooks. */
    public static final Option<Optional<Path>> HOOKS =
            option("hooks", PATH.optional(), Optional.empty(), "A .js or .ts module that exports hooks.");

    /** Hooks written in Java. */
    public static final Option<List<Hooks>> JAVA_HOOKS =
            option("javaHooks", ValueType.<Hooks>structured().list(), List.of(), "Hooks written in Java.");

    /** Whether to keep results in the per-user cache, for builds after a clean and in other checkouts. */
    public static final Option<Boolean> BUILD_CACHE = option(
            "buildCache",
            FLAG,
            true,
            "Whether to keep results in the per-user cache, for builds after a clean and in other checkouts.");

    /** The per-user cache of engines and packages. Default: BIU_CACHE, else the platform's cache folder. */
    public static final Option<Optional<Path>> CACHE_DIRECTORY = option(
            "cacheDirectory",
            PATH.optional(),
            Optional.empty(),
            "The per-user cache of engines and packages. Default: BIU_CACHE, else the platform's cache folder.");

    /** An esbuild executable to use instead of the downloaded one. */
    public static final Option<Optional<Path>> ESBUILD_BINARY = option(
            "esbuildBinary",
            PATH.optional(),
            Optional.empty(),
            "An esbuild executable to use instead of the downloaded one.");

    /** A Dart Sass executable to use instead of the downloaded one. */
    public static final Option<Optional<Path>> SASS_BINARY = option(
            "sassBinary",
            PATH.optional(),
            Optional.empty(),
            "A Dart Sass executable to use instead of the downloaded one.");

    /** The script, with its arguments, that builds a front end; or false to let biu bundle the sources. */
    public static final Option<String> BUILD_SCRIPT = option(
            "buildScript",
            TEXT,
            "build",
            "The script, with its arguments, that builds a front end; or false to let biu bundle the sources.");

    /** The folder that the build script writes. Default: found by biu. */
    public static final Option<Optional<Path>> BUILD_OUTPUT = option(
            "buildOutput",
            PATH.optional(),
            Optional.empty(),
            "The folder that the build script writes. Default: found by biu.");

    /** Scripts that the goal check runs. */
    public static final Option<List<String>> CHECK_SCRIPTS =
            option("checkScripts", TEXT.list(), List.of(), "Scripts that the goal check runs.");

    /** The script that serve runs. Default: dev, else start, else serve. */
    public static final Option<Optional<String>> DEV_SCRIPT = option(
            "devScript",
            TEXT.optional(),
            Optional.empty(),
            "The script that serve runs. Default: dev, else start, else serve.");

    /** Variables for the project's package manager and scripts. */
    public static final Option<Map<String, String>> ENVIRONMENT_VARIABLES = option(
            "environmentVariables", TEXT.map(), Map.of(), "Variables for the project's package manager and scripts.");

    /** A version or range of Node.js. Default: what the project asks for, else the current LTS. */
    public static final Option<Optional<String>> NODE_VERSION = option(
            "nodeVersion",
            TEXT.optional(),
            Optional.empty(),
            "A version or range of Node.js. Default: what the project asks for, else the current LTS.");

    /** Where Node.js is downloaded from: its own site, or a mirror in the same layout. */
    public static final Option<String> NODE_DOWNLOAD_ROOT = option(
            "nodeDownloadRoot",
            text("an http or https URL", url -> url.matches("https?://\\S+")),
            "https://nodejs.org/dist/",
            "Where Node.js is downloaded from: its own site, or a mirror in the same layout.");

    /** The port of the dev server. */
    public static final Option<Integer> PORT = option("port", ValueType.PORT, 3000, "The port of the dev server.");

    /** The address that the dev server listens on. */
    public static final Option<String> HOST =
            option("host", TEXT, "localhost", "The address that the dev server listens on.");

    /** Path prefixes that the dev server passes on to a back end. */
    public static final Option<Map<String, String>> PROXY = option(
            "proxy",
            text("an http or https URL", url -> url.matches("https?://[^\\s/]+(/\\S*)?"))
                    .map(),
            Map.of(),
            "Path prefixes that the dev server passes on to a back end.");

    /** Headers that the dev server adds to responses. */
    public static final Option<Map<String, String>> HEADERS = option(
            "headers",
            text("one line of text", value -> value.matches("\\P{Cntrl}*")).map(),
            Map.of(),
            "Headers that the dev server adds to responses.");

    /** Further host names that the dev server answers to. */
    public static final Option<List<String>> ALLOWED_HOSTS =
            option("allowedHosts", TEXT.list(), List.of(), "Further host names that the dev server answers to.");

    private final String name;
    private final ValueType<T> type;
    private final Function<Options, T> defaultValue;
    private final String description;

    private Option(String name, ValueType<T> type, Function<Options, T> defaultValue, String description) {
        this.name = name;
        this.type = type;
        this.defaultValue = defaultValue;
        this.description = description;
    }

    /** Returns every option. */
    public static List<Option<?>> all() {
        return List.copyOf(ALL);
    }

    /** Returns the name, as in a POM. */
    public String name() {
        return name;
    }

    /** Returns what the option is for, in a sentence or two. */
    public String description() {
        return description;
    }

    /** Tells whether a value can be given as text, through {@link Options#withText}. */
    public boolean isSimple() {
        return !type.allowed().isEmpty();
    }

    @Override
    public String toString() {
        return name;
    }

    T defaultValue(Options options) {
        return defaultValue.apply(options);
    }

    T parse(String text, Path project) {
        return type.parse(name, text, project);
    }

    T check(T value, Path project) {
        return type.check(name, value, project);
    }

    static BiuException invalid(String name, String value, String allowed) {
        return new BiuException(Diagnostic.error(
                "Invalid value \"" + value + "\" for the parameter " + name + ". Allowed: " + allowed + "."));
    }

    private static <T> Option<T> option(String name, ValueType<T> type, T defaultValue, String description) {
        return derived(name, type, options -> defaultValue, description);
    }

    private static <T> Option<T> derived(
            String name, ValueType<T> type, Function<Options, T> defaultValue, String description) {
        Option<T> option = new Option<>(name, type, defaultValue, description);
        ALL.add(option);
        return option;
    }
}
