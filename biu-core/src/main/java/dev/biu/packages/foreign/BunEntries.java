package dev.biu.packages.foreign;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.biu.io.Failures;
import dev.biu.io.Json;
import dev.biu.packages.format.ManagerFiles;
import dev.biu.packages.project.NodeModules;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Puts the entries of bun.lock into the form that package-lock.json has. */
final class BunEntries {
    private static final Pattern NAME = Pattern.compile("(?:@[^/]+/)?[^/]+");

    private BunEntries() {}

    static Map<String, Object> read(LockedProject project, String text) {
        Map<String, Object> json = parse(project.lockFile(), text);
        Object version = json.getOrDefault("lockfileVersion", 1);
        if (!version.toString().matches("[012]")) {
            throw project.unknownVersion(version);
        }
        Map<String, Object> entries = new LinkedHashMap<>(Json.object(json.get("workspaces")));
        Map<String, String> members = new HashMap<>();
        entries.forEach((folder, member) -> {
            if (!folder.isEmpty()) {
                members.put(Json.string(Json.object(member).get("name")), folder);
            }
        });
        Set<String> patched = Json.object(json.get("patchedDependencies")).keySet();
        Json.object(json.get("packages"))
                .forEach((key, entry) -> entries.put(location(key, members), entry(Json.array(entry), patched)));
        return entries;
    }

    /** A key is the names of the packages that nest, and may start with that of a member. */
    private static String location(String key, Map<String, String> members) {
        List<String> names =
                NAME.matcher(key).results().map(name -> name.group()).toList();
        String first = names.isEmpty() ? "" : names.get(0);
        String nested = NodeModules.NAME + "/" + String.join("/" + NodeModules.NAME + "/", names);
        return names.size() > 1 && members.containsKey(first)
                ? members.get(first) + nested.substring((NodeModules.NAME + "/" + first).length())
                : nested;
    }

    /** An entry is [name@version, address, facts, digest] for a registry, and [name@source, facts, digest] else. */
    private static Map<String, Object> entry(List<Object> items, Set<String> patched) {
        String id = Json.string(item(items, 0));
        Descriptor named = Descriptor.parse(id);
        String source = named.reference();
        boolean fromRegistry = item(items, 1) instanceof String;
        Map<String, Object> entry = new HashMap<>(Json.object(item(items, fromRegistry ? 2 : 1)));
        entry.put("name", named.name());
        entry.put("patched", patched.contains(id));
        entry.put("inBundle", entry.getOrDefault("bundled", false));
        entry.put("integrity", item(items, fromRegistry ? 3 : 2));
        if (fromRegistry) {
            entry.putAll(Map.of("version", source, "resolved", item(items, 1)));
        } else if (source.matches("(workspace|root):.*")) {
            entry.putAll(Map.of("link", true, "resolved", source.substring(source.indexOf(':') + 1)));
        } else {
            // Bun's "link:" names a package that was registered on one machine, and no path.
            entry.put("resolved", source.contains(":") ? source.replaceFirst("^link:", "bun link:") : "file:" + source);
        }
        return entry;
    }

    private static Object item(List<Object> items, int index) {
        return index < items.size() ? items.get(index) : Json.NULL;
    }

    private static Map<String, Object> parse(Path file, String text) {
        try (JsonParser parser = Json.parser(text)) {
            parser.enable(JsonReadFeature.ALLOW_JAVA_COMMENTS.mappedFeature());
            parser.enable(JsonReadFeature.ALLOW_TRAILING_COMMA.mappedFeature());
            return parser.nextToken() == null ? Map.of() : Json.object(Json.read(parser));
        } catch (JsonProcessingException e) {
            throw ManagerFiles.malformed(
                    file, text, e.getLocation() == null ? 0 : e.getLocation().getLineNr(), "it is not valid JSON");
        } catch (IOException e) {
            throw Failures.cannot("read", file, e);
        }
    }
}
