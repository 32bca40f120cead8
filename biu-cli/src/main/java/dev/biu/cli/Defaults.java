package dev.biu.cli;

import dev.biu.api.FrontEnd;
import dev.biu.api.Option;
import dev.biu.api.Options;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Where the command's defaults differ from the library's. */
final class Defaults {

    /** Not target: that folder belongs to Maven, and this project may have none. */
    static final Path BUILD_DIRECTORY = Path.of(".biu");

    private Defaults() {}

    static Options complete(Options given) {
        Options options = unlessSet(given, Option.OUTPUT_DIRECTORY, Path.of("dist"));
        options = unlessSet(options, Option.BUILD_DIRECTORY, BUILD_DIRECTORY);
        // A front end that was made for another tool has its own layout, which the library finds.
        boolean isFound = FrontEnd.find(given).isPresent()
                || (!given.isSet(Option.SOURCE_DIRECTORY)
                        && given.get(Option.SOURCE_DIRECTORY).equals(given.projectDirectory()));
        options = isFound ? options : withFolders(options);
        Optional<Path> home = Standalone.home();
        if (home.isPresent()) {
            options = unlessSet(
                    options, Option.ESBUILD_BINARY, Optional.of(Standalone.executable(home.get(), "esbuild")));
            options = unlessSet(options, Option.SASS_BINARY, Optional.of(Standalone.executable(home.get(), "dart")));
        }
        return options;
    }

    private static Options withFolders(Options given) {
        Path project = given.projectDirectory();
        Options options = given;
        boolean hasStatic = given.isSet(Option.STATIC_DIRECTORY) || Files.isDirectory(project.resolve("static"));
        if (hasStatic) {
            options = unlessSet(options, Option.STATIC_DIRECTORY, Path.of("static"));
        }
        // Naming the folder makes its absence an error, which it is unless the site is all static.
        if (!hasStatic || Files.isDirectory(project.resolve("src"))) {
            options = unlessSet(options, Option.SOURCE_DIRECTORY, Path.of("src"));
        }
        return options;
    }

    private static <T> Options unlessSet(Options options, Option<T> option, T value) {
        return options.isSet(option) ? options : options.with(option, value);
    }
}
