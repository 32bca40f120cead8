package dev.biu.packages.project;

import dev.biu.io.Json;
import dev.biu.packages.format.ManagerFiles;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The versions that Deno's lock file, or npm's of version 1, names. biu prefers them, though it cannot follow the file. */
public final class LockedVersions {
    private static final Pattern DENO_KEY =
            Pattern.compile("(?m)^ +\"((?:@[\\w.-]+/)?[\\w.-]+)@(\\d+\\.\\d+\\.\\d+(?:-[0-9A-Za-z.-]+)?)");

    private LockedVersions() {}

    /** Returns the versions of each name, sorted. */
    public static Map<String, Set<String>> of(Path project) {
        Map<String, Set<String>> pins = new TreeMap<>();
        addVersionOne(NodeModules.readIfValid(project.resolve("npm-shrinkwrap.json")), pins);
        addVersionOne(NodeModules.readIfValid(project.resolve("package-lock.json")), pins);
        Matcher key = DENO_KEY.matcher(ManagerFiles.text(project.resolve("deno.lock")));
        while (key.find()) {
            add(pins, key.group(1), key.group(2));
        }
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
