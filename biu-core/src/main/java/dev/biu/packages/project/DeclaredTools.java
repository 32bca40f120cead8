package dev.biu.packages.project;

import dev.biu.api.Location;
import dev.biu.io.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The versions of Node.js and of package managers that a package.json asks for. */
public final class DeclaredTools {

    private DeclaredTools() {}

    /** A version or range, and where it is written. */
    public record Wanted(String range, Location place) {}

    /** Reads volta, devEngines and engines, in that order; {@code kind} is a key of devEngines. */
    public static Optional<Wanted> wanted(JsonFile manifest, String kind, String tool) {
        Map<String, String> ranges = new LinkedHashMap<>();
        ranges.put(
                "volta", Json.string(Json.object(manifest.json().get("volta")).get(tool)));
        ranges.put("devEngines", devEngines(manifest, kind).getOrDefault(tool, ""));
        ranges.put(
                "engines",
                Json.string(Json.object(manifest.json().get("engines")).get(tool)));
        return ranges.entrySet().stream()
                .filter(entry -> !entry.getValue().isBlank())
                .findFirst()
                .map(entry -> new Wanted(entry.getValue(), manifest.locate(entry.getKey())));
    }

    /** Returns the range of each tool of a kind. The field holds one tool, or a list of alternatives. */
    public static Map<String, String> devEngines(JsonFile manifest, String kind) {
        Object field = Json.object(manifest.json().get("devEngines")).get(kind);
        Map<String, String> ranges = new LinkedHashMap<>();
        for (Object tool : field instanceof Map<?, ?> ? List.of(field) : Json.array(field)) {
            ranges.putIfAbsent(
                    Json.string(Json.object(tool).get("name")),
                    Json.string(Json.object(tool).get("version")));
        }
        return ranges;
    }
}
