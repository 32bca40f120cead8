package dev.biu.packages.project;

import dev.biu.io.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The package manager that a project is kept with.
 *
 * @param command such as "npm" or "pnpm"
 * @param ownsFolder whether node_modules is that manager's own, in which biu changes nothing
 * @param workspace whether the project is the root or a member of a workspace
 * @param top the root of that workspace, or else the project's folder
 */
public record Manager(String command, boolean ownsFolder, boolean workspace, Path top) {

    /** The manager of each lock file; the first that is there counts. */
    private static final Map<String, String> LOCK_FILES = pairs(
            "npm-shrinkwrap.json", "npm",
            "package-lock.json", "npm",
            "pnpm-lock.yaml", "pnpm",
            "yarn.lock", "yarn",
            "bun.lock", "bun",
            "bun.lockb", "bun",
            "deno.lock", "deno");

    private static final Map<String, String> TRACES = pairs(
            "node_modules/.pnpm", "pnpm",
            "node_modules/.modules.yaml", "pnpm",
            "node_modules/.yarn-integrity", "yarn",
            "node_modules/.yarn-state.yml", "yarn",
            ".pnp.cjs", "yarn",
            "node_modules/.bun", "bun",
            "node_modules/.deno", "deno",
            "node_modules/.store", "npm");

    public static Manager of(Path project, Map<String, Object> packageJson) {
        Optional<Path> workspace = Workspaces.rootOf(project, packageJson);
        Path top = workspace.orElse(project);
        Optional<String> maker = first(top, TRACES);
        String named = Json.string(packageJson.get("packageManager")).replaceFirst("(?s)@.*", "");
        String command = maker.or(() -> first(top, LOCK_FILES)).orElse(named.matches("[a-z]+") ? named : "npm");
        // Not every manager leaves a trace: in its project, packages that biu did not install are its own.
        boolean filledByOther = (!command.equals("npm") || workspace.isPresent())
                && !Files.exists(top.resolve(NodeModules.NAME).resolve(NodeModules.RECEIPT))
                && !NodeModules.names(top).isEmpty();
        return new Manager(command, maker.isPresent() || filledByOther, workspace.isPresent(), top);
    }

    /** Returns this manager's lock file, or the one that it would write. */
    public Path lockFile() {
        List<Path> own = LOCK_FILES.keySet().stream()
                .filter(name -> command.equals(LOCK_FILES.get(name)))
                .map(top::resolve)
                .toList();
        return own.stream()
                .filter(Files::exists)
                .findFirst()
                .orElse(command.equals("npm") || own.isEmpty() ? top.resolve("package-lock.json") : own.get(0));
    }

    static boolean hasLockFile(Path folder) {
        return first(folder, LOCK_FILES).isPresent();
    }

    /** Returns every lock file that a project may have. */
    public static List<Path> lockFiles(Path project) {
        return below(project, LOCK_FILES);
    }

    /** Returns the files by which another manager shows that it has installed. */
    public static List<Path> traces(Path project) {
        return below(project, TRACES);
    }

    /** Tells whether the project's lock file is npm's, and biu may write it. */
    public boolean sharesLockFile() {
        return command.equals("npm") && !ownsFolder && !workspace;
    }

    private static List<Path> below(Path project, Map<String, String> managers) {
        List<Path> files = new ArrayList<>();
        for (String name : managers.keySet()) {
            files.add(project.resolve(name));
        }
        return files;
    }

    private static Optional<String> first(Path folder, Map<String, String> managers) {
        return managers.entrySet().stream()
                .filter(entry -> Files.exists(folder.resolve(entry.getKey())))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private static Map<String, String> pairs(String... keysAndValues) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            pairs.put(keysAndValues[i], keysAndValues[i + 1]);
        }
        return pairs;
    }
}
