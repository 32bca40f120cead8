package dev.biu.frontend;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.AtomicFiles;
import dev.biu.source.SitePaths;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds in the text of a front end's files what native code might read for it: the paths that lead out of the files that are
 * known, and the names of variables. A string that only looks like one costs a needless run at worst.
 */
final class References {
    private static final int MAX_BYTES = 1 << 20;
    private static final Set<String> TEXTS = Set.of(
            "js", "mjs", "cjs", "jsx", "ts", "mts", "cts", "tsx", "vue", "svelte", "astro", "mdx", "html", "css",
            "scss", "sass", "less", "styl", "json", "jsonc", "yml", "yaml", "toml");
    private static final Set<String> SOURCE_FOLDERS =
            Set.of("src", "public", "static", "app", "pages", "test", "tests");

    /** One string, or several that are the arguments of a call such as {@code path.join}. */
    private static final Pattern STRINGS =
            Pattern.compile("['\"`]([\\w./@~*$-][\\w./@~*{},$ -]*)['\"`](?:\\s*,\\s*['\"]([\\w./@-]+)['\"])*+");

    private static final Pattern UPWARDS = Pattern.compile("(?<![\\w./])(?:\\./)?\\.\\./[^\\s'\"`()<>;:|?#]*");
    /** In quotes, a path may hold spaces and brackets. */
    private static final Pattern QUOTED_UPWARDS = Pattern.compile("(?<=['\"`])\\.\\./[^'\"`?#\\n]*");

    private static final Pattern BESIDE = Pattern.compile("['\"`](\\./[^'\"`?#\\n]*)");

    /** A stylesheet names its neighbours without a dot, and a Sass file without an extension. */
    private static final Pattern IN_STYLES =
            Pattern.compile("(?:@(?:import|use|forward)\\b[^'\";]*['\"]|\\burl\\(\\s*['\"]?)(\\w[^'\"()?#:\\n]*)");

    private static final Pattern PARENT =
            Pattern.compile("dirname\\(\\s*(?:__dirname|import\\.meta\\.dirname|process\\.cwd|(?:path\\.)?dirname)");
    private static final Pattern VARIABLE = Pattern.compile("\\benv\\s*(?:\\??\\.|\\[\\s*['\"`])(\\w+)");
    private static final Pattern CAPITALS = Pattern.compile("\\b[A-Z][A-Z0-9_]+\\b");
    private static final Pattern EXPANSION = Pattern.compile("\\$\\{?([A-Za-z_]\\w*)");

    final Set<Path> paths = ConcurrentHashMap.newKeySet();

    /** Those that code reads outright. */
    final Set<String> variables = ConcurrentHashMap.newKeySet();

    /** Words of configs that could be the name of a variable, or the start of one if they end in an underscore. */
    final Set<String> words = ConcurrentHashMap.newKeySet();

    private final Path packageFolder;

    References(Path packageFolder) {
        this.packageFolder = packageFolder;
    }

    static boolean isRead(Path file, long size) {
        String name = SitePaths.fileName(file);
        return size <= MAX_BYTES
                && !name.matches(".*-lock\\.(json|yaml)")
                && (TEXTS.contains(SitePaths.extension(name)) || name.startsWith(".env"));
    }

    /** Tells the files that steer a build from those that it bundles. */
    boolean isConfig(Path file) {
        return file.startsWith(packageFolder)
                && !SOURCE_FOLDERS.contains(
                        packageFolder.relativize(file).getName(0).toString());
    }

    void scan(Path file, byte[] bytes) {
        String text = new String(bytes, UTF_8);
        Path folder = AtomicFiles.parent(file);
        if (text.contains("../")) {
            Stream.of(UPWARDS, QUOTED_UPWARDS)
                    .flatMap(pattern -> pattern.matcher(text).results())
                    .map(found -> beforeWildcard(found.group()))
                    // Routers have those.
                    .filter(path ->
                            !path.matches("[./]*") || text.contains("@source") || text.contains("import.meta.glob"))
                    .forEach(path -> add(folder, path));
        }
        if (text.contains("env")) {
            VARIABLE.matcher(text).results().forEach(found -> variables.add(found.group(1)));
        }
        if (SitePaths.fileName(file).startsWith(".env")) {
            EXPANSION.matcher(text).results().forEach(found -> variables.add(found.group(1)));
        }
        if (isConfig(file) || SitePaths.fileName(file).contains(".config.")) {
            config(folder, text);
        }
    }

    /** For a file that is known by itself, and not with its whole folder. */
    void scanNeighbours(Path file, byte[] bytes) {
        String text = new String(bytes, UTF_8);
        Path folder = AtomicFiles.parent(file);
        String name = SitePaths.fileName(file);
        if (name.matches("[jt]sconfig.*\\.json")) {
            config(folder, text);
        } else if (!name.endsWith(".json")) {
            Stream.of(BESIDE, IN_STYLES)
                    .flatMap(pattern -> pattern.matcher(text).results())
                    .forEach(found -> add(folder, beforeWildcard(found.group(1))));
        }
    }

    private void config(Path folder, String text) {
        CAPITALS.matcher(text).results().forEach(found -> words.add(found.group()));
        STRINGS.matcher(text).results().forEach(found -> {
            List<String> parts = Arrays.stream(found.group()
                            .substring(1, found.group().length() - 1)
                            .split("['\"`]\\s*,\\s*['\"]"))
                    .map(References::beforeWildcard)
                    .toList();
            // They may be the items of a list, or the segments of one path.
            List<String> candidates = new ArrayList<>(parts.stream()
                    .filter(part -> part.contains("/") && !part.matches("[./]*"))
                    .toList());
            String joined = String.join("/", parts);
            candidates.addAll(joined.contains("/") || joined.equals("..") ? List.of(joined) : List.of());
            for (String path : candidates) {
                add(folder, path);
                if (!path.matches("[./]*")) {
                    add(packageFolder, path);
                }
            }
        });
        if (PARENT.matcher(text).find()) {
            add(folder, "..");
        }
    }

    static String beforeWildcard(String path) {
        for (int i = 0; i < path.length(); i++) {
            if ("*{$[".indexOf(path.charAt(i)) >= 0) {
                return path.substring(0, path.lastIndexOf('/', i) + 1);
            }
        }
        return path;
    }

    private void add(Path folder, String path) {
        try {
            paths.add(folder.resolve(path).normalize());
        } catch (InvalidPathException e) {
            // It was no path.
        }
    }
}
