package dev.biu.packages.project;

import dev.biu.io.Json;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The versions that npm's lock file of version 1 names. biu prefers them, though it cannot follow the file. */
public final class LockedVersions {

    private LockedVersions() {}

    /** Returns the versions of each name, sorted. */
    public static Map<String, Set<String>> of(Path project) {
        Map<String, Set<String>> pins = new TreeMap<>();
        addVersionOne(NodeModules.readIfValid(project.resolve("npm-shrinkwrap.json")), pins);
        addVersionOne(NodeModules.readIfValid(project.resolve("package-lock.json")), pins);
        return pins;
    }

    private static void addVersionOne(Map<String, Object> entry, Map<String, Set<String>> pins) {
        if (!entry.containsKey("packages")) {
            Json.object(entry.get("dependencies")).forEach((name, nested) -> {
                add(pins, name, Json.string(Json.object(nested).get("version")));
                addVersionOne(Json.object(nested), pins);
            });
        }
    }

    private static void add(Map<String, Set<String>> pins, String name, String version) {
        pins.computeIfAbsent(name, key -> new TreeSet<>()).add(version);
    }
}
