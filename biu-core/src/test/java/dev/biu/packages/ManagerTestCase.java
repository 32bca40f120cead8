package dev.biu.packages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.packages.manager.LoggedProcess;
import dev.biu.packages.manager.PackageManager;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

/** A project that a real package manager installs from the test registry, on the Node.js of the PATH. */
abstract class ManagerTestCase extends PackageTestCase {

    private static final Path SHARED_CACHE = Path.of("target", "test-cache").toAbsolutePath();

    @BeforeEach
    void useTheInstalledNode() {
        options = options.with(Option.CACHE_DIRECTORY, Optional.of(SHARED_CACHE));
        System.getenv().forEach((name, value) -> {
            if (name.matches("(?i)PATH|PATHEXT|SystemRoot|ComSpec|TEMP")) {
                environment.put(name, value);
            }
        });
        // Yarn 1 keeps the cache of root outside the home folder.
        Stream.of("YARN_CACHE_FOLDER", "HOME", "USERPROFILE")
                .forEach(name -> environment.put(name, home.resolve("user").toString()));
    }

    PackageManager manager() {
        return PackageManager.of(options, host, project);
    }

    /** Writes a package.json for a manager, and has that in the cache: the test registry does not offer it. */
    void keptWith(String manager, String fields) {
        packageJson("{'name': 'site', " + (manager.equals("npm") ? "" : "'packageManager': '" + manager + "', ")
                + fields + "}");
        PackageManager.of(options, (level, line) -> {}, project).describe();
    }

    /** Runs a script that must succeed, and returns its output. */
    List<String> run(String script, String... arguments) {
        LoggedProcess.Exit exit = LoggedProcess.run(manager().script(script, List.of(arguments)), host);
        assertThat(exit.code()).as(exit.toString()).isZero();
        return exit.lastLines();
    }
}
