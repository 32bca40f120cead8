package dev.biu.packages.registry;

import dev.biu.io.Json;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One version of a package.
 *
 * @param fields what an entry of package-lock.json says about it
 */
public record Manifest(String name, Map<String, Object> fields) {

    /** The fields of a package.json that a lock file repeats. */
    static final Set<String> LOCKED_FIELDS = Set.of(
            "version",
            "dependencies",
            "optionalDependencies",
            "peerDependencies",
            "peerDependenciesMeta",
            "bundleDependencies",
            "acceptDependencies",
            "bin",
            "cpu",
            "deprecated",
            "engines",
            "funding",
            "hasInstallScript",
            "libc",
            "license",
            "os");

    /** Reads a package.json, or one version of a registry's document. */
    public static Manifest of(String name, Map<String, Object> json) {
        Map<String, Object> fields = new LinkedHashMap<>(json);
        fields.keySet().retainAll(LOCKED_FIELDS);

        Map<String, Object> required = new LinkedHashMap<>(Json.object(json.get("dependencies")));
        required.keySet()
                .removeAll(Json.object(json.get("optionalDependencies")).keySet());
        fields.put("dependencies", required);
        Object bundled = json.getOrDefault("bundleDependencies", json.get("bundledDependencies"));
        fields.put("bundleDependencies", isTrue(bundled) ? List.copyOf(required.keySet()) : Json.array(bundled));
        if (json.get("bin") instanceof String file) {
            fields.put("bin", Map.of(name.substring(name.indexOf('/') + 1), file));
        }
        Map<String, Object> commands = new LinkedHashMap<>(Json.object(fields.get("bin")));
        commands.replaceAll((command, file) -> Json.string(file).replaceFirst("^\\./", ""));
        fields.put("bin", commands);
        if (json.get("funding") instanceof String url) {
            fields.put("funding", Map.of("url", url));
        }
        if (json.get("license") instanceof Map<?, ?> license) {
            fields.put("license", Json.string(license.get("type")));
        }
        Map<String, Object> scripts = Json.object(json.get("scripts"));
        if (scripts.containsKey("preinstall") || scripts.containsKey("install") || scripts.containsKey("postinstall")) {
            fields.put("hasInstallScript", true);
        }
        Map<String, Object> dist = Json.object(json.get("dist"));
        fields.put("resolved", Json.string(dist.get("tarball")));
        fields.put("integrity", integrityOf(dist));
        fields.values().removeIf(Manifest::isEmpty);
        return new Manifest(name, fields);
    }

    public String version() {
        return Json.string(fields.get("version"));
    }

    /** Returns the URL of the tarball, or an empty string when it is left to the registry. */
    public String resolved() {
        return Json.string(fields.get("resolved"));
    }

    public String integrity() {
        return Json.string(fields.get("integrity"));
    }

    /** Returns a field that maps names to specifiers, such as "dependencies". */
    public Map<String, String> section(String field) {
        Map<String, String> section = new LinkedHashMap<>();
        Json.object(fields.get(field)).forEach((key, value) -> section.put(key, Json.string(value)));
        return section;
    }

    /** Returns a field that holds one name or a list of them, such as "os". */
    public List<String> names(String field) {
        return fields.get(field) instanceof String one
                ? List.of(one)
                : Json.array(fields.get(field)).stream().map(Json::string).toList();
    }

    public boolean flag(String field) {
        return isTrue(fields.get(field));
    }

    public boolean isOptionalPeer(String peer) {
        return isTrue(
                Json.object(Json.object(fields.get("peerDependenciesMeta")).get(peer))
                        .get("optional"));
    }

    public boolean isDeprecated() {
        return fields.containsKey("deprecated");
    }

    @Override
    public String toString() {
        return version().isEmpty() ? name : name + "@" + version();
    }

    private static String integrityOf(Map<String, Object> dist) {
        String sha1 = Json.string(dist.get("shasum"));
        return dist.containsKey("integrity") || !sha1.matches("\\p{XDigit}{40}")
                ? Json.string(dist.get("integrity"))
                : sha1Integrity(sha1);
    }

    /** Returns a SHA-1 in hexadecimal in the form of the field "integrity". */
    public static String sha1Integrity(String hex) {
        return "sha1-" + Base64.getEncoder().encodeToString(HexFormat.of().parseHex(hex));
    }

    private static boolean isTrue(@Nullable Object value) {
        return value instanceof Boolean flag && flag;
    }

    private static boolean isEmpty(Object value) {
        return List.of("", false, Json.NULL, Map.of(), List.of()).contains(value);
    }
}
