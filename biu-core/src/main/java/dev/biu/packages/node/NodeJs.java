package dev.biu.packages.node;

import dev.biu.io.AtomicFiles;
import dev.biu.packages.semver.Version;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A Node.js that runs on this machine.
 *
 * @param executable the program itself, behind any link or version manager
 * @param lts the name of its long-term release line in lower case, or an empty string
 */
public record NodeJs(Path executable, Version version, String lts) {

    /** Returns the folder of the npm that comes with it. Some Linux distributions leave that out. */
    public Optional<Path> npm() {
        Path folder = AtomicFiles.parent(executable);
        return Stream.of(
                        "node_modules/npm",
                        "../lib/node_modules/npm",
                        "../libexec/lib/node_modules/npm",
                        "../share/nodejs/npm")
                .map(path -> folder.resolve(path).normalize())
                .filter(npm -> Files.isRegularFile(npm.resolve("bin/npm-cli.js")))
                .findFirst();
    }
}
