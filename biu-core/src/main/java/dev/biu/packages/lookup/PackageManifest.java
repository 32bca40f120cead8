package dev.biu.packages.lookup;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.io.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What an installed package's {@code package.json} says about where its files are. */
public final class PackageManifest {

    private final Map<String, Object> json;

    private PackageManifest(Map<String, Object> json) {
        this.json = json;
    }

    public static PackageManifest parse(Path file, String text) {
        try {
            return new PackageManifest(Json.object(Json.parse(text)));
        } catch (IOException e) {
            throw new BiuException(
                    Diagnostic.error("This file is not valid JSON.")
                            .at(Location.of(file))
                            .withRemedy("Delete the package's folder, so that it is installed again."),
                    e);
        }
    }

    /** Returns the text of those of the fields that are set, in order. */
    public List<String> fields(String... names) {
        List<String> values = new ArrayList<>();
        for (String name : names) {
            if (json.get(name) instanceof String value && !value.isEmpty()) {
                values.add(value);
            }
        }
        return values;
    }

    /** Returns the paths that {@code exports} offers for a subpath, best first; an empty subpath is the package. */
    public List<String> exported(String subpath, Set<String> conditions) {
        Object exports = json.get("exports");
        Map<String, Object> subpaths = Json.object(exports);
        List<String> targets = new ArrayList<>();
        String wanted = subpath.isEmpty() ? "." : "./" + subpath;
        if (subpaths.isEmpty() || !subpaths.keySet().iterator().next().startsWith(".")) {
            collect(subpath.isEmpty() ? exports : null, "*", conditions, targets);
            return targets;
        }
        return mapped(subpaths, wanted, conditions);
    }

    /** Returns the paths and packages that {@code imports} offers for a name such as {@code #theme}, best first. */
    public List<String> imported(String name, Set<String> conditions) {
        return mapped(Json.object(json.get("imports")), name, conditions);
    }

    private static List<String> mapped(Map<String, Object> subpaths, String wanted, Set<String> conditions) {
        List<String> targets = new ArrayList<>();
        if (subpaths.containsKey(wanted)) {
            collect(subpaths.get(wanted), "*", conditions, targets);
        } else {
            String pattern = bestPattern(subpaths.keySet(), wanted);
            if (!pattern.isEmpty()) {
                int star = pattern.indexOf('*');
                String match = wanted.substring(star, wanted.length() - (pattern.length() - star - 1));
                collect(subpaths.get(pattern), match, conditions, targets);
            }
        }
        return targets;
    }

    /** As in Node.js: the longest text before the star wins, and then the longest pattern. */
    private static String bestPattern(Set<String> keys, String wanted) {
        String best = "";
        for (String key : keys) {
            int star = key.indexOf('*');
            boolean matches = star >= 0
                    && wanted.length() >= key.length()
                    && wanted.startsWith(key.substring(0, star))
                    && wanted.endsWith(key.substring(star + 1));
            if (matches && (star > best.indexOf('*') || (star == best.indexOf('*') && key.length() > best.length()))) {
                best = key;
            }
        }
        return best;
    }

    private static void collect(@Nullable Object target, String match, Set<String> conditions, List<String> targets) {
        if (target instanceof String path) {
            targets.add(path.replace("*", match));
        }
        for (Object alternative : Json.array(target)) {
            collect(alternative, match, conditions, targets);
        }
        for (Map.Entry<String, Object> branch : Json.object(target).entrySet()) {
            if (branch.getKey().equals("default") || conditions.contains(branch.getKey())) {
                collect(branch.getValue(), match, conditions, targets);
            }
        }
    }
}
