package dev.biu.api;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A front end with a build of its own, which biu runs.
 *
 * @param folder holds its package.json
 * @param viteConfig present if that alone marks it, since it has no build script
 */
public record FrontEnd(Path folder, Optional<Path> viteConfig) {
    /** Where biu looks below the project folder, unless the source folder is named. */
    public static final List<String> PLACES = List.of("src/main/frontend", "src/main/webui", "frontend", "");

    /** In the order in which Vite tries them. */
    private static final List<String> CONFIG_ENDINGS = List.of("js", "mjs", "ts", "cjs", "mts", "cts");

    private static final String TOOLS =
            "vite|rolldown-vite|webpack|webpack-cli|@rspack/(?:core|cli)|@rsbuild/core|parcel"
                    + "|@angular/(?:cli|build)|@angular-devkit/build-angular|react-scripts|@craco/craco|@vue/cli-service|next|nuxt"
                    + "|astro|@sveltejs/kit|umi|@umijs/max";

    /** Returns the front end whose build biu is to run. */
    public static Optional<FrontEnd> find(Options options) {
        return options.get(Option.BUILD_SCRIPT).equals("false")
                ? Optional.empty()
                : locate(options)
                        .filter(found -> builder(options, found.folder()).isEmpty());
    }

    /** Returns the name of the tool that builds the project's front end in the place of biu, if one does. */
    public static Optional<String> otherBuilder(Options options) {
        return options.get(Option.OTHER_BUILDS).isEmpty()
                ? Optional.empty()
                : locate(options)
                        .map(FrontEnd::folder)
                        // That tool may run the bundler without a script.
                        .or(() -> Optional.of(options.get(Option.SOURCE_DIRECTORY))
                                .filter(FrontEnd::hasBundler))
                        .flatMap(folder -> builder(options, folder));
    }

    /** Tells whether a folder has a package.json with a known bundler or framework and a script named build. */
    public static boolean hasBuild(Path folder) {
        return hasScript(folder, "build") && hasBundler(folder);
    }

    /** Tells whether a folder has a package.json with a known bundler or framework. */
    public static boolean hasBundler(Path folder) {
        return declares(folder, folder, TOOLS);
    }

    /** Tells whether a folder's package.json, or that of a workspace above it, has a dependency that matches a regex. */
    public static boolean declares(Path folder, Path root, String names) {
        Pattern dependency = Pattern.compile("[dD]ependencies\"\\s*:\\s*\\{[^{}]*\"(?:" + names + ")\"\\s*:");
        for (Path at = folder; at != null && (at.equals(folder) || at.startsWith(root)); at = at.getParent()) {
            if (dependency.matcher(manifest(at)).find()) {
                return true;
            }
        }
        return false;
    }

    /** Returns the default of the source folder, if the project has such a front end. */
    static Optional<Path> sources(Options options) {
        Optional<Path> folder = locate(options).map(FrontEnd::folder);
        // The bundler starts from the pages, which may lie in its own folder below the package.json.
        Path own = options.projectDirectory().resolve(PLACES.get(0));
        return folder.filter(found -> !options.get(Option.BUILD_SCRIPT).equals("false") || !Files.isDirectory(own));
    }

    /** Returns the default of the static folder. Pages that were written for a build load the files of public from the root. */
    static Path statics(Options options, Path conventional) {
        if (!options.get(Option.BUILD_SCRIPT).equals("false") || Files.isDirectory(conventional)) {
            return conventional;
        }
        return locate(options)
                .filter(found -> Files.isRegularFile(found.folder().resolve("index.html")))
                .map(found -> found.folder().resolve("public"))
                .filter(Files::isDirectory)
                .orElse(conventional);
    }

    static Optional<Path> viteConfig(Options options) {
        for (Path folder : places(options)) {
            for (String ending : CONFIG_ENDINGS) {
                Path file = folder.resolve("vite.config." + ending);
                if (Files.isRegularFile(file)) {
                    return Optional.of(file);
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<FrontEnd> locate(Options options) {
        String script = options.get(Option.BUILD_SCRIPT).strip().split("\\s", 2)[0];
        boolean isNamed = options.isSet(Option.BUILD_SCRIPT) && !script.equals("false");
        Optional<Path> config = options.get(Option.VITE_CONFIG);
        Path root = options.get(Option.ROOT_DIRECTORY);
        for (Path place : places(options)) {
            boolean hasBuild =
                    isNamed ? hasScript(place, script) : hasScript(place, "build") && declares(place, root, TOOLS);
            if (hasBuild) {
                return Optional.of(new FrontEnd(place, Optional.empty()));
            }
            if (config.isPresent() && place.equals(config.get().getParent())) {
                break;
            }
        }
        if (config.isPresent()) {
            Path folder = packageFolder(Objects.requireNonNull(config.get().getParent()), options);
            return Optional.of(new FrontEnd(folder, config.filter(unused -> !isNamed && !hasScript(folder, "build"))));
        }
        // The script is missing, which its runner reports.
        return places(options).stream()
                .filter(place -> isNamed
                        && Files.isRegularFile(packageFolder(place, options).resolve("package.json")))
                .findFirst()
                .map(place -> new FrontEnd(packageFolder(place, options), Optional.empty()));
    }

    private static Optional<String> builder(Options options, Path folder) {
        return Optional.ofNullable(options.get(Option.OTHER_BUILDS).get(folder))
                .filter(unused -> !options.isSet(Option.BUILD_SCRIPT));
    }

    private static Path packageFolder(Path start, Options options) {
        for (Path at = start; at != null && at.startsWith(options.projectDirectory()); at = at.getParent()) {
            if (Files.isRegularFile(at.resolve("package.json"))) {
                return at;
            }
        }
        return start;
    }

    /** Returns the folders in which biu looks for a front end. */
    public static List<Path> places(Options options) {
        if (options.isSet(Option.SOURCE_DIRECTORY)) {
            return List.of(options.get(Option.SOURCE_DIRECTORY));
        }
        List<Path> folders = new ArrayList<>();
        for (String place : PLACES) {
            Path folder = options.projectDirectory().resolve(place);
            if (Files.isDirectory(folder)) {
                folders.add(folder);
            }
        }
        return folders;
    }

    private static boolean hasScript(Path folder, String name) {
        String manifest = manifest(folder);
        return !manifest.isEmpty()
                && Pattern.compile("\"scripts\"\\s*:\\s*\\{(?:\\s*+(?!\"\\Q" + name
                                + "\\E\"\\s*:)(?:\"(?:[^\"\\\\]++|\\\\.)*+\"|[:,]))*+\\s*\"")
                        .matcher(manifest)
                        .find();
    }

    /** Every build looks, so no parser is loaded for it. A file that is not JSON is reported by the step that needs it. */
    private static String manifest(Path folder) {
        try {
            Path file = folder.resolve("package.json");
            return Files.isRegularFile(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
        } catch (IOException e) {
            return "";
        }
    }
}
