package dev.biu.packages.manager;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Json;
import dev.biu.packages.project.DeclaredTools;
import dev.biu.packages.project.JsonFile;
import dev.biu.packages.project.LockFiles;
import dev.biu.packages.project.PackageJson;
import dev.biu.packages.project.Workspaces;
import dev.biu.source.SitePaths;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A project as its package manager sees it.
 *
 * @param folder the folder of the package.json that is built
 * @param root where packages are installed: the top of the workspace, or else the same folder
 * @param manifest the package.json at the root
 * @param manager such as "npm" or "pnpm"
 * @param pin what follows the "@" in the field packageManager, or an empty string
 */
record ManagedProject(Path folder, Path root, JsonFile manifest, String manager, String pin) {

    static ManagedProject of(Options options, Path folder) {
        Charset encoding = options.get(Option.ENCODING);
        JsonFile own = JsonFile.read(folder.resolve(PackageJson.NAME), encoding);
        Path root = Workspaces.rootOf(folder, own.json()).orElse(folder);
        JsonFile manifest = root.equals(folder) ? own : JsonFile.read(root.resolve(PackageJson.NAME), encoding);
        String field = Json.string(manifest.json().get("packageManager")).strip();
        String[] parts = field.replaceFirst("^\\^", "").split("@", 2);
        return field.isEmpty()
                ? new ManagedProject(folder, root, manifest, implied(root, manifest), "")
                : new ManagedProject(folder, root, manifest, parts[0], parts.length > 1 ? parts[1] : "");
    }

    Optional<Path> lockFile() {
        return Optional.ofNullable(LockFiles.byManager(root).get(manager));
    }

    /** Returns the root, and the folder of each member of its workspace. */
    List<Path> packages() {
        return Stream.concat(
                        Stream.of(root),
                        Workspaces.membersOf(root, manifest.json()).stream().map(root::resolve))
                .toList();
    }

    /** Returns the folder and those above it that belong to the workspace or to the top-level project. */
    List<Path> upwards(Options options) {
        Path top = options.get(Option.ROOT_DIRECTORY);
        List<Path> folders = new ArrayList<>();
        for (Path at = folder; at != null && (at.startsWith(root) || at.startsWith(top)); at = at.getParent()) {
            folders.add(at);
        }
        return folders;
    }

    private static String implied(Path root, JsonFile manifest) {
        Map<String, Path> locks = LockFiles.byManager(root);
        Set<String> named = DeclaredTools.devEngines(manifest, "packageManager").keySet();
        if (named.size() == 1) {
            return named.iterator().next();
        }
        if (locks.size() > 1) {
            String files = locks.values().stream().map(SitePaths::fileName).collect(Collectors.joining(" and "));
            throw new BiuException(Diagnostic.error("There are lock files of several package managers: " + files + ".")
                    .at(Location.of(manifest.file()))
                    .withRemedy("Delete those that are not in use, or name the manager in package.json,"
                            + " as in \"packageManager\": \"pnpm@10.15.0\"."));
        }
        return Stream.concat(locks.keySet().stream(), named.stream())
                .findFirst()
                .orElseGet(() -> withoutLockFile(root));
    }

    /** npm would do the wrong thing with the settings or the node_modules of another manager. */
    private static String withoutLockFile(Path root) {
        return LockFiles.signsOfOthers(root).entrySet().stream()
                .filter(sign -> Files.exists(sign.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("npm");
    }
}
