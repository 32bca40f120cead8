package dev.biu.packages.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The lock files of the package managers. */
public final class LockFiles {

    /** Of one manager's files, the first counts. */
    private static final List<String> NAMES = List.of(
            "npm-shrinkwrap.json", "package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock", "bun.lockb");

    private LockFiles() {}

    /** Returns every lock file that a folder may have. */
    public static List<Path> candidates(Path folder) {
        return NAMES.stream().map(folder::resolve).toList();
    }

    /** Returns the lock file of each manager that has one in a folder. */
    public static Map<String, Path> byManager(Path folder) {
        Map<String, Path> files = new LinkedHashMap<>();
        for (String name : NAMES) {
            if (Files.isRegularFile(folder.resolve(name))) {
                files.putIfAbsent(name.endsWith(".json") ? "npm" : name.replaceFirst("[-.].*", ""), folder.resolve(name));
            }
        }
        return files;
    }
}
