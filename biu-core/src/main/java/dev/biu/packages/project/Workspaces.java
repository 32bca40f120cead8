package dev.biu.packages.project;

import dev.biu.io.Folders;
import dev.biu.io.Json;
import dev.biu.packages.registry.YamlFile;
import dev.biu.source.Globs;
import dev.biu.source.SitePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Recognises the workspaces of npm, yarn, bun and pnpm. */
public final class Workspaces {
    public static final String PNPM_FILE = "pnpm-workspace.yaml";

    private static final int MAX_DEPTH = 12;

    private Workspaces() {}

    /** Returns the folders of the members, as paths from the root, each after those above it. */
    public static List<String> membersOf(Path root, Map<String, Object> packageJson) {
        List<String> globs = globs(root, packageJson);
        Set<String> members = new TreeSet<>();
        for (String glob : globs) {
            if (!glob.startsWith("!")) {
                int wildcard = glob.replaceAll("[?{]", "*").indexOf('*');
                String start = wildcard < 0 ? glob : glob.substring(0, glob.lastIndexOf('/', wildcard) + 1);
                int depth = glob.contains("**")
                        ? MAX_DEPTH
                        : wildcard < 0 ? 0 : glob.substring(start.length()).split("/", -1).length;
                collect(root, root.resolve(start).normalize(), depth, members);
            }
        }
        return members.stream().filter(Globs.matcher(globs)).toList();
    }

    private static void collect(Path root, Path folder, int depth, Set<String> found) {
        if (!folder.startsWith(root) || !Files.isDirectory(folder)) {
            return;
        }
        if (!folder.equals(root) && Files.isRegularFile(folder.resolve(PackageJson.NAME))) {
            found.add(SitePaths.between(root, folder));
        }
        for (Path entry : depth == 0 ? List.<Path>of() : NodeModules.list(folder)) {
            if (!SitePaths.fileName(entry).matches("node_modules|target|\\..*") && !Folders.isLink(entry)) {
                collect(root, entry, depth - 1, found);
            }
        }
    }

    /** Returns the root of the workspace that a project heads or belongs to. */
    public static Optional<Path> rootOf(Path project, Map<String, Object> packageJson) {
        if (!globs(project, packageJson).isEmpty()) {
            return Optional.of(project);
        }
        for (Path above = project.getParent(); above != null; above = above.getParent()) {
            Path manifest = above.resolve(PackageJson.NAME);
            if ((Files.isRegularFile(manifest) || Files.isRegularFile(above.resolve(PNPM_FILE)))
                    && Globs.matcher(globs(above, NodeModules.readIfValid(manifest)))
                            .test(SitePaths.between(above, project))) {
                // A member may have a lock file of its own in place of the shared one.
                return !LockFiles.byManager(project).isEmpty()
                                && LockFiles.byManager(above).isEmpty()
                        ? Optional.empty()
                        : Optional.of(above);
            }
        }
        return Optional.empty();
    }

    private static List<String> globs(Path folder, Map<String, Object> packageJson) {
        Path pnpm = folder.resolve(PNPM_FILE);
        Object listed = Files.isRegularFile(pnpm) ? YamlFile.read(pnpm).get("packages") : null;
        Object workspaces = listed == null ? packageJson.get("workspaces") : listed;
        return Json.array(Json.object(workspaces).getOrDefault("packages", workspaces)).stream()
                .map(glob -> Json.string(glob).replaceFirst("^(!?)\\./", "$1").replaceFirst("/$", ""))
                .filter(glob -> !glob.matches("\\.?"))
                .toList();
    }
}
