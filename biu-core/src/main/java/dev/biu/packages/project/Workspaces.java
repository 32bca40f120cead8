package dev.biu.packages.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.Json;
import dev.biu.io.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises the workspaces of npm, yarn, bun and pnpm. */
final class Workspaces {

    private static final Pattern LIST_ITEM = Pattern.compile("\\s*-\\s*['\"]?([^'\"#\\s]+).*");

    private Workspaces() {}

    /** Returns the root of the workspace that a project heads or belongs to. */
    static Optional<Path> rootOf(Path project, Map<String, Object> packageJson) {
        if (!members(project, packageJson).isEmpty()) {
            return Optional.of(project);
        }
        for (Path above = project.getParent(); above != null; above = above.getParent()) {
            Path manifest = above.resolve(PackageJson.NAME);
            String path = above.relativize(project).toString().replace('\\', '/');
            if (Files.isRegularFile(manifest) && includes(members(above, NodeModules.readIfValid(manifest)), path)) {
                return Optional.of(above);
            }
        }
        return Optional.empty();
    }

    private static List<String> members(Path folder, Map<String, Object> packageJson) {
        Object workspaces = packageJson.get("workspaces");
        List<String> globs = new ArrayList<>();
        Json.array(Json.object(workspaces).getOrDefault("packages", workspaces))
                .forEach(glob -> globs.add(Json.string(glob)));
        Path pnpm = folder.resolve("pnpm-workspace.yaml");
        if (Files.isRegularFile(pnpm)) {
            boolean inList = false;
            for (String line : new String(TextFile.bytes(pnpm), UTF_8).lines().toList()) {
                Matcher item = LIST_ITEM.matcher(line);
                inList = line.matches("\\w.*") ? line.startsWith("packages:") : inList;
                if (inList && item.matches() && !item.group(1).equals(".")) {
                    globs.add(item.group(1));
                }
            }
        }
        return globs;
    }

    private static boolean includes(List<String> globs, String path) {
        boolean included = false;
        for (String glob : globs) {
            String regex = Pattern.quote(glob.replaceFirst("^!?(\\./)?", "").replaceFirst("/$", ""))
                    .replace("**", "\\E.+\\Q")
                    .replace("*", "\\E[^/]+\\Q");
            included = path.matches(regex) ? !glob.startsWith("!") : included;
        }
        return included;
    }
}
