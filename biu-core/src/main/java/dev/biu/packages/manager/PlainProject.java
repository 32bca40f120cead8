package dev.biu.packages.manager;

import dev.biu.io.AtomicFiles;
import dev.biu.io.Json;
import dev.biu.packages.project.LockFiles;
import dev.biu.packages.project.NodeModules;
import dev.biu.packages.registry.ManagerFiles;
import dev.biu.packages.registry.NpmConfig;
import dev.biu.packages.registry.ReleaseCutoff;
import dev.biu.packages.tree.LockFile;
import java.nio.file.Files;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the projects that biu can install exactly as their manager would from all others. */
final class PlainProject {

    /** The settings that change what is installed, and that biu's installer follows with any value. */
    private static final Set<String> FOLLOWED = Set.of("legacy-peer-deps", "package-lock");

    /** The values of other settings with which npm does as biu's installer does. */
    private static final Set<String> SAME = Set.of(
            "ignore-scripts=true",
            "ignore-scripts=false",
            "install-strategy=hoisted",
            "install-links=false",
            "strict-peer-deps=false",
            "prefer-dedupe=false",
            "force=false",
            "tag=latest",
            "lockfile-version=3",
            "production=false",
            "optional=true",
            "include=dev",
            "include=optional",
            "omit=",
            "shrinkwrap=true");

    private static final Pattern LOCKED_ELSEWHERE = Pattern.compile("\"(?:link\": ?true|resolved\": ?\"(?:git|file:))");

    private PlainProject() {}

    /** Returns what makes a project not plain, in words that follow "it has". */
    static Optional<String> obstacle(ManagedProject project, NpmConfig config) {
        Map<String, Object> json = project.manifest().json();
        if (!project.manager().equals("npm")) {
            return Optional.of(project.manager() + " as its package manager");
        }
        if (!project.root().equals(project.folder()) || project.packages().size() > 1) {
            return Optional.of("workspaces");
        }
        if (json.containsKey("patchedDependencies")) {
            return Optional.of("patches");
        }
        return InstallInputs.SCRIPTS.stream()
                .filter(script ->
                        Json.object(json.get("scripts")).containsKey(script) && !config.flag("ignore-scripts", false))
                .map(script -> "the script " + script)
                .findFirst()
                .or(() -> Stream.concat(LockFile.SECTIONS.stream(), Stream.of("overrides"))
                        .flatMap(section -> fromElsewhere(json.get(section)))
                        .map(name -> "the package " + name + ", which is not from a registry")
                        .findFirst())
                .or(() -> config.choices().entrySet().stream()
                        .filter(entry -> !ReleaseCutoff.understands(entry.getKey(), entry.getValue()))
                        .filter(entry -> !FOLLOWED.contains(entry.getKey())
                                && !SAME.contains(entry.getKey() + "=" + entry.getValue()))
                        .map(entry -> "the npm setting " + entry.getKey())
                        .findFirst())
                .or(() -> LockFiles.signsOfOthers(project.root()).entrySet().stream()
                        .filter(sign -> AtomicFiles.parent(sign.getKey()).endsWith(NodeModules.NAME)
                                && Files.exists(sign.getKey()))
                        .map(sign -> "packages that " + sign.getValue() + " installed")
                        .findFirst())
                .or(() -> project.lockFile()
                        .filter(file -> LOCKED_ELSEWHERE
                                .matcher(ManagerFiles.text(file))
                                .find())
                        .map(file -> "a local or Git package in " + file.getFileName()));
    }

    /** An override may be nested, or refer to a dependency as "$name". */
    private static Stream<String> fromElsewhere(@Nullable Object specifiers) {
        return Json.object(specifiers).entrySet().stream()
                .flatMap(entry -> entry.getValue() instanceof String text
                        ? Stream.of(entry.getKey())
                                .filter(name -> !text.startsWith("$")
                                        && text.matches("(?!npm:).*([:/\\\\].*|\\.(tgz|tar|tar\\.gz))|\\.\\.?"))
                        : fromElsewhere(entry.getValue()));
    }
}
