package dev.biu.engine;

import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Json;
import dev.biu.packages.lookup.InstalledPackages;
import dev.biu.packages.semver.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A Sass among the project's packages that is newer than biu's, and for which its stylesheets may be written.
 *
 * @param dart the native compiler, if the project has that too; the package {@code sass} is JavaScript alone
 */
public record ProjectSass(String version, Optional<Path> dart) {

    public static Optional<ProjectSass> of(Options options) {
        InstalledPackages installed = new InstalledPackages(List.of(), options);
        Path from = options.get(Option.SOURCE_DIRECTORY).resolve("index.scss");
        Platform platform = Platform.current();
        for (String name : List.of("sass-embedded", "sass")) {
            Optional<Path> folder = installed.find(name, from);
            String version = folder.map(ProjectSass::versionOf).orElse("");
            if (folder.isPresent() && isNewer(version)) {
                Optional<Path> dart = installed
                        .find(packageFor(platform), folder.get().resolve("package.json"))
                        .filter(binaries -> versionOf(binaries).equals(version))
                        .map(binaries -> binaries.resolve("dart-sass/src").resolve(platform.executable("dart")))
                        .filter(Files::isExecutable);
                return Optional.of(new ProjectSass(version, dart));
            }
        }
        return Optional.empty();
    }

    /** Returns the name of the npm package that holds the native compiler. */
    static String packageFor(Platform platform) {
        return "sass-embedded-" + platform.system() + (platform.needsMusl() ? "-musl-" : "-") + platform.processor();
    }

    private static boolean isNewer(String version) {
        Version own = Version.parse(Engine.DART_SASS.version()).orElseThrow();
        // The version becomes part of a folder's name.
        return version.matches("[\\w.-]+")
                && Version.parse(version)
                        .filter(found -> found.compareTo(own) > 0)
                        .isPresent();
    }

    private static String versionOf(Path folder) {
        try {
            return Json.string(Json.object(Json.parse(Files.readString(folder.resolve("package.json"))))
                    .get("version"));
        } catch (IOException e) {
            return "";
        }
    }
}
