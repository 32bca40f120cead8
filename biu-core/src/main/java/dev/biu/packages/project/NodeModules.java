package dev.biu.packages.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.Failures;
import dev.biu.io.Folders;
import dev.biu.io.Json;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.PackageNames;
import dev.biu.packages.tree.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads what is installed, whoever installed it. */
public final class NodeModules {

    public static final String NAME = "node_modules";

    /** The file in node_modules that says what biu installed there. */
    public static final String RECEIPT = ".biu-lock.json";

    private NodeModules() {}

    /** Finds a package's folder as Node.js does, from a folder upwards. */
    public static Optional<Path> find(Path from, String name) {
        for (Path folder = from; folder != null; folder = folder.getParent()) {
            Path candidate = folder.resolve(NAME).resolve(name);
            if (isPackage(candidate)) {
                return Optional.of(candidate);
            }
        }
        return Optional.empty();
    }

    public static boolean isPackage(Path folder) {
        // Most folders that a search tries are absent, and listing one of those costs an exception.
        return Files.isRegularFile(folder.resolve(PackageJson.NAME))
                || (Files.isDirectory(folder) && !list(folder).isEmpty());
    }

    /** Describes an installed package. Without a readable package.json it has no version. */
    public static Manifest manifest(Path folder, String name) {
        Map<String, Object> json = readIfValid(folder.resolve(PackageJson.NAME));
        String ownName = Json.string(json.get("name"));
        return Manifest.of(PackageNames.isValid(ownName) ? ownName : name, json);
    }

    /** Returns the names of the packages in the node_modules of a folder. */
    public static List<String> names(Path folder) {
        List<String> names = new ArrayList<>();
        for (Path entry : list(folder.resolve(NAME))) {
            String name = String.valueOf(entry.getFileName());
            if (name.startsWith("@")) {
                list(entry).forEach(scoped -> names.add(name + "/" + scoped.getFileName()));
            } else {
                names.add(name);
            }
        }
        names.removeIf(name ->
                !PackageNames.isValid(name) || !isPackage(folder.resolve(NAME).resolve(name)));
        return names;
    }

    /** Adds to a tree the installed packages whose folders it leaves free, with all that is nested in them. */
    public static void adopt(Node root, Path project, List<String> except) {
        // npm notes here what a package's own files do not say: its address and digest.
        Map<String, Object> notes = Json.object(
                readIfValid(project.resolve(NAME).resolve(".package-lock.json")).get("packages"));
        for (String name : names(project)) {
            if (root.child(name) == null && !except.contains(name)) {
                adopt(root, name, project, notes);
            }
        }
    }

    /** Returns the object in a file that is not the user's to mend, or an empty one. */
    public static Map<String, Object> readIfValid(Path file) {
        try {
            return Json.object(Json.parse(new String(Files.readAllBytes(file), UTF_8).replace("\uFEFF", "")));
        } catch (IOException e) {
            return Map.of();
        }
    }

    private static void adopt(Node parent, String name, Path project, Map<String, Object> notes) {
        String location = (parent.isRoot() ? "" : parent.location() + "/") + NAME + "/" + name;
        Path folder = project.resolve(location);
        Manifest found = manifest(folder, name);
        Map<String, Object> fields = new LinkedHashMap<>(found.fields());
        Map<String, Object> noted = Json.object(notes.get(location));
        boolean link = Folders.isLink(folder);
        if (link) {
            fields.putAll(Map.of("link", true, "resolved", linkTarget(project, folder)));
        } else if (found.version().equals(noted.get("version"))) {
            fields.putAll(noted);
        } else if (parent.isBundled() || parent.manifest().fields().containsKey("bundleDependencies")) {
            fields.put("inBundle", true);
        }
        Node node = parent.addKnown(name, new Manifest(found.name(), fields));
        if (!link) {
            names(folder).forEach(nested -> adopt(node, nested, project, notes));
        }
    }

    private static String linkTarget(Path project, Path link) {
        try {
            Path from = project.toRealPath();
            Path to = link.toRealPath();
            boolean sameDrive = String.valueOf(from.getRoot()).equals(String.valueOf(to.getRoot()));
            return (sameDrive ? from.relativize(to) : to).toString().replace('\\', '/');
        } catch (IOException e) {
            throw Failures.cannot("read", link, e);
        }
    }

    static List<Path> list(Path folder) {
        try {
            return Folders.list(folder);
        } catch (IOException e) {
            throw Failures.cannot("read", folder, e);
        }
    }
}
