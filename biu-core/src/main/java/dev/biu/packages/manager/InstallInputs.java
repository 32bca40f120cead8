package dev.biu.packages.manager;

import dev.biu.io.Failures;
import dev.biu.io.Folders;
import dev.biu.io.Json;
import dev.biu.io.PercentEncoding;
import dev.biu.packages.project.LockFiles;
import dev.biu.packages.project.NodeModules;
import dev.biu.packages.project.PackageJson;
import dev.biu.packages.project.Workspaces;
import dev.biu.packages.registry.NpmConfig;
import dev.biu.packages.registry.YamlFile;
import dev.biu.packages.tree.LockFile;
import dev.biu.source.SitePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Collects the files of a project that decide what its manager installs. Some need not exist. */
final class InstallInputs {

    /** The scripts that npm runs when it installs a project. */
    static final List<String> SCRIPTS = List.of(
            "preinstall",
            "install",
            "postinstall",
            "prepublish",
            "preprepare",
            "prepare",
            "postprepare",
            "dependencies");

    private static final List<String> SETTINGS = List.of(
            ".npmrc", ".yarnrc", ".yarnrc.yml", "bunfig.toml", Workspaces.PNPM_FILE, ".pnpmfile.cjs", ".pnpmfile.mjs");
    private static final Pattern LOCAL = Pattern.compile("(?:(file|link|portal):|(?=\\.\\.?/))(.+)");
    private static final Pattern YARN_PATCH = Pattern.compile("patch:[^#]*#(?:~/)?([^:]+).*");

    private final ManagedProject project;
    private final boolean linksFolders;
    private final Set<Path> files = new TreeSet<>();
    private final Set<Path> visited = new HashSet<>();

    private InstallInputs(ManagedProject project, boolean linksFolders) {
        this.project = project;
        this.linksFolders = linksFolders;
    }

    static Set<Path> of(ManagedProject project, NpmConfig config) {
        InstallInputs inputs =
                new InstallInputs(project, project.manager().equals("npm") && !config.flag("install-links", false));
        try {
            inputs.addRoot(project.root());
        } catch (IOException e) {
            throw Failures.cannot("read", project.root(), e);
        }
        return inputs.files;
    }

    private void addRoot(Path root) throws IOException {
        files.addAll(LockFiles.candidates(root));
        SETTINGS.forEach(name -> files.add(root.resolve(name)));
        ManagerFinder.yarnPath(project).ifPresent(files::add);
        addTree(root.resolve(".yarn/plugins"));
        addTree(root.resolve(".yarn/patches"));
        Map<String, Object> manifest = project.manifest().json();
        Map<String, Object> workspace =
                project.manager().equals("pnpm") ? YamlFile.read(root.resolve(Workspaces.PNPM_FILE)) : Map.of();
        for (Map<String, Object> settings : List.of(manifest, Json.object(manifest.get("pnpm")), workspace)) {
            for (Object patch : Json.object(settings.get("patchedDependencies")).values()) {
                addFile(root, Json.string(patch));
            }
            addSources(root, settings.get("overrides"));
            addSources(root, settings.get("resolutions"));
        }
        for (Path folder : project.packages()) {
            addPackage(folder);
        }
    }

    private void addPackage(Path folder) throws IOException {
        if (!visited.add(folder)) {
            return;
        }
        files.add(folder.resolve(PackageJson.NAME));
        addTree(folder.resolve("patches"));
        Map<String, Object> manifest = NodeModules.readIfValid(folder.resolve(PackageJson.NAME));
        for (String section : LockFile.SECTIONS) {
            addSources(folder, manifest.get(section));
        }
        // What an install script reads is not known, but it is likely to read the files that it names.
        for (String script : SCRIPTS) {
            String command = Json.string(Json.object(manifest.get("scripts")).get(script));
            for (String word : command.split("[\\s\"'&|;=]+", -1)) {
                if (word.matches("[\\w./-]+\\.([cm]?[jt]s|sh)") && !word.contains(NodeModules.NAME)) {
                    addFile(folder, word);
                }
            }
        }
    }

    /** Adds the local packages and patches that a map of specifiers names. */
    private void addSources(Path folder, @Nullable Object specifiers) throws IOException {
        for (Object value : Json.object(specifiers).values()) {
            addSources(folder, value);
            Matcher patch = YARN_PATCH.matcher(Json.string(value));
            Matcher local = LOCAL.matcher(Json.string(value));
            if (patch.matches()) {
                addFile(folder, PercentEncoding.decode(patch.group(1)));
            } else if (local.matches()) {
                Path source = folder.resolve(local.group(2)).normalize();
                boolean linked = linksFolders || "link".equals(local.group(1)) || "portal".equals(local.group(1));
                if (!linked || !Files.isDirectory(source)) {
                    addTree(source);
                }
                if (Files.isDirectory(source)) {
                    addPackage(source);
                }
            }
        }
    }

    private void addFile(Path folder, String path) {
        files.add(folder.resolve(path).normalize());
    }

    private void addTree(Path path) throws IOException {
        if (Files.isRegularFile(path)) {
            files.add(path);
        } else if (!Folders.isLink(path)) {
            for (Path entry : Folders.list(path)) {
                if (!SitePaths.fileName(entry).matches("node_modules|target|\\.git")) {
                    addTree(entry);
                }
            }
        }
    }
}
