package dev.biu.frontend;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.FrontEnd;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Failures;
import dev.biu.io.Folders;
import dev.biu.io.TextFile;
import dev.biu.source.SitePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds settings and files that would be passed over without a word. */
public final class Misconfigurations {
    private static final List<Option<?>> BUNDLER_ONLY = List.of(
            Option.PAGES,
            Option.TARGET,
            Option.DEFINE,
            Option.EXTERNAL,
            Option.SHARED_CHUNKS,
            Option.SASS_ENGINE,
            Option.INLINE,
            Option.NAMING,
            Option.PUBLIC_PATH,
            Option.HASH_QUERY,
            Option.INCLUDE_EXTENSIONS,
            Option.LOADERS,
            Option.KEEP_ORIGINAL_PATHS,
            Option.SOURCES,
            Option.DEFAULT_SOURCES,
            Option.ENTRIES,
            Option.GENERATED_PAGES,
            Option.MANIFEST,
            Option.HOOKS);

    /** These also steer the work on files that stay in place. */
    private static final List<Option<?>> ALSO_IN_PLACE =
            List.of(Option.MINIFY, Option.SOURCE_MAPS, Option.MINIFY_OPTIONS, Option.INTEGRITY, Option.URL_FILTER);

    /** By the name of a config without its extension, a regex of the packages that read it. */
    private static final Map<String, String> CONFIGS = Map.of(
            "vite.config", "vite|rolldown-vite|vitest|@sveltejs/kit",
            "webpack.config", "webpack|webpack-cli|react-scripts|@angular-builders/custom-webpack|@rspack/(?:core|cli)",
            "rspack.config", "@rspack/(?:core|cli)",
            "angular", "@angular/(?:cli|build)|@angular-devkit/build-angular",
            "vue.config", "@vue/cli-service",
            "next.config", "next",
            "nuxt.config", "nuxt",
            "astro.config", "astro");

    /** An output among the files that Maven packages. */
    private static final Pattern WRITES_FOR_MAVEN = Pattern.compile(
            "(?s)\\A(?=.*\\boutput).*(?:\\bmain\\W+(?:resources|webapp)\\b|\\btarget(?:/|['\"]\\s*[,)]))");

    private Misconfigurations() {}

    /**
     * Refuses a front end that lacks only its build script. A config beside the POM may serve tests or a tool, so it counts
     * only if it writes where Maven packages.
     */
    public static void checkUnbuilt(Options options) {
        for (Path folder : options.get(Option.OTHER_BUILDS).isEmpty() ? FrontEnd.places(options) : List.<Path>of()) {
            boolean isBesidePom = folder.equals(options.projectDirectory()) && !options.isSet(Option.SOURCE_DIRECTORY);
            boolean isModule = !folder.equals(options.projectDirectory()) && Files.exists(folder.resolve("pom.xml"));
            if (!isModule && FrontEnd.hasBundler(folder)) {
                checkConfigs(
                        options,
                        folder,
                        false,
                        config -> !isBesidePom
                                || WRITES_FOR_MAVEN
                                        .matcher(new String(TextFile.bytes(config), UTF_8))
                                        .lookingAt());
            }
        }
    }

    /** Refuses the parameters that only steer biu's bundler, for a front end that it does not build. */
    public static void checkParameters(Options options) {
        boolean isAllOwn = options.get(Option.IN_PLACE).isOff();
        Options defaults =
                Options.of(options.projectDirectory()).with(Option.DEVELOPMENT, options.get(Option.DEVELOPMENT));
        fail(Stream.concat(BUNDLER_ONLY.stream(), isAllOwn ? ALSO_IN_PLACE.stream() : Stream.empty())
                .filter(option -> options.isSet(option) && !options.get(option).equals(defaults.get(option)))
                .map(
                        option -> Diagnostic.error("The parameter " + option.name()
                                        + " steers biu's bundler, but this front end has a build of its own.")
                                .withRemedy(
                                        "Set it in that build's configuration instead, or let biu bundle the sources with buildScript=false."))
                .toList());
    }

    /** Refuses a bundler's config that nothing would read. */
    public static void checkConfigs(Options options, Path folder, boolean isBuilt) {
        checkConfigs(options, folder, isBuilt, config -> true);
    }

    private static void checkConfigs(Options options, Path folder, boolean isBuilt, Predicate<Path> counts) {
        if (options.get(Option.BUILD_SCRIPT).equals("false") || options.isSet(Option.BUILD_SCRIPT)) {
            return;
        }
        boolean ignoresVite = options.isSet(Option.VITE_CONFIG)
                && options.get(Option.VITE_CONFIG).isEmpty();
        List<Diagnostic> errors = new ArrayList<>();
        for (String name : names(folder)) {
            String stem = SitePaths.withoutExtension(name);
            String packages = CONFIGS.get(stem);
            boolean isConfig = packages != null
                    && SitePaths.extension(name).matches(stem.equals("angular") ? "json" : "[cm]?[jt]s");
            if (!isConfig || (ignoresVite && stem.equals("vite.config")) || !counts.test(folder.resolve(name))) {
                continue;
            }
            boolean isDeclared =
                    FrontEnd.declares(folder, options.get(Option.ROOT_DIRECTORY), Objects.requireNonNull(packages));
            if (!isDeclared && (!isBuilt || !FrontEnd.hasBuild(folder))) {
                errors.add(
                        Diagnostic.error("No package.json declares the bundler that reads this config.")
                                .at(Location.of(folder.resolve(name)))
                                .withRemedy(
                                        "Declare it, with a script named build, or let biu bundle the sources without this config with buildScript=false."));
            } else if (!isBuilt) {
                errors.add(
                        Diagnostic.error(
                                        "The package.json has no script named build, so nothing would read this config.")
                                .at(Location.of(folder.resolve(name)))
                                .withRemedy(
                                        "Add that script, or name another in buildScript. If the site does not need this config, set buildScript=false."));
            }
        }
        fail(errors);
    }

    private static List<String> names(Path folder) {
        try {
            return Folders.list(folder).stream().map(SitePaths::fileName).toList();
        } catch (IOException e) {
            throw Failures.cannot("list", folder, e);
        }
    }

    private static void fail(List<Diagnostic> errors) {
        if (!errors.isEmpty()) {
            throw new BiuException(errors, null);
        }
    }
}
