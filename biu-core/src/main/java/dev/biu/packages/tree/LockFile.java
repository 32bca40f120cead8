package dev.biu.packages.tree;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.io.Json;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.PackageNames;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A package-lock.json of version 2 or 3, as read. */
public record LockFile(Path file, Map<String, Object> json) {

    public static final List<String> SECTIONS =
            List.of("dependencies", "devDependencies", "optionalDependencies", "peerDependencies");

    private static final String FOLDER = "node_modules/";

    public Map<String, Object> packages() {
        return Json.object(json.get("packages"));
    }

    /** Returns what the project declared when the file was written. */
    public Manifest project() {
        return new Manifest("", Json.object(packages().get("")));
    }

    /** Puts the locked packages into an empty tree. */
    public void load(Node root) {
        Map<String, Node> nodes = new HashMap<>(Map.of("", root));
        List<String> locations = packages().keySet().stream()
                .filter(location -> location.startsWith(FOLDER))
                .sorted(Comparator.comparingInt(String::length))
                .toList();
        for (String location : locations) {
            int last = location.lastIndexOf("/" + FOLDER);
            String folder = location.substring(last + 1 + FOLDER.length());
            Map<String, Object> fields =
                    new LinkedHashMap<>(Json.object(packages().get(location)));
            Manifest manifest = new Manifest(Json.string(fields.getOrDefault("name", folder)), fields);
            if (manifest.flag("link")) {
                // What a linked folder needs may be installed here, and must stay.
                Json.object(packages().get(manifest.resolved())).forEach(fields::putIfAbsent);
            }
            if (!PackageNames.isValid(folder) || !PackageNames.isValid(manifest.name())) {
                throw new BiuException(
                        Diagnostic.error("The entry \"" + location + "\" is not the folder of a package.")
                                .at(Location.of(file))
                                .withRemedy("Restore the lock file, or delete it to have it made anew."));
            }
            Node parent = nodes.get(location.substring(0, Math.max(0, last)));
            if (parent != null && !manifest.flag("extraneous")) {
                nodes.put(location, parent.addKnown(folder, manifest));
            }
        }
    }
}
