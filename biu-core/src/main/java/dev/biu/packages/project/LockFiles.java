package dev.biu.packages.project;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The lock files of the package managers. */
public final class LockFiles {

    /** Of one manager's files, the first counts. */
    private static final List<String> NAMES =
            List.of("npm-shrinkwrap.json", "package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock", "bun.lockb");

    private LockFiles() {}

    /** Returns every lock file that a folder may have. */
    public static List<Path> candidates(Path folder) {
        return NAMES.stream().map(folder::resolve).toList();
    }

    /** Returns the other files that show which manager a folder is kept with, if that is not npm. */
    public static Map<Path, String> signsOfOthers(Path folder) {
        Map<Path, String> signs = new LinkedHashMap<>();
        signs.put(folder.resolve(Workspaces.PNPM_FILE), "pnpm");
        signs.put(folder.resolve(".yarnrc.yml"), "yarn");
        signs.put(folder.resolve("deno.lock"), "deno");
        signs.put(folder.resolve("node_modules/.modules.yaml"), "pnpm");
        signs.put(folder.resolve("node_modules/.yarn-integrity"), "yarn");
        signs.put(folder.resolve("node_modules/.yarn-state.yml"), "yarn");
        signs.put(folder.resolve("node_modules/.bun"), "bun");
        return signs;
    }

    /** Returns the lock file of each manager that has one in a folder. */
    public static Map<String, Path> byManager(Path folder) {
        Map<String, Path> files = new LinkedHashMap<>();
        for (String name : NAMES) {
            if (Files.isRegularFile(folder.resolve(name))) {
                files.putIfAbsent(
                        name.endsWith(".json") ? "npm" : name.replaceFirst("[-.].*", ""), folder.resolve(name));
            }
        }
        return files;
    }
}
