package dev.biu.packages.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.Json;
import dev.biu.io.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The versions that lock files of other formats name. biu prefers them, though it cannot follow their layout. */
public final class LockedVersions {

    private static final String NAME = "((?:@[\\w.-]+/)?[\\w.-]+)";
    /** A key of pnpm or Deno, or a value of Bun: name@1.2.3, or /name/1.2.3 before pnpm 8. */
    private static final Pattern INLINE =
            Pattern.compile("(?m)(?:^ +['\"]?/?|\\[\")" + NAME + "[@/](\\d+\\.\\d+\\.\\d+(?:-[0-9A-Za-z.-]+)?)");

    private static final Pattern YARN = Pattern.compile(
            "(?m)^\"?" + NAME + "@(?:npm:" + NAME + "@)?.*\\R(?:  name .*\\R)?  version:? \"?([^\"\\s]+)");

    private LockedVersions() {}

    /** Returns the versions of each name, sorted. */
    public static Map<String, Set<String>> of(Path project) {
        Map<String, Set<String>> pins = new TreeMap<>();
        for (Path file : Manager.lockFiles(project)) {
            String name = String.valueOf(file.getFileName());
            if (!Files.isRegularFile(file) || name.equals("bun.lockb")) {
                continue;
            }
            if (name.endsWith(".json")) {
                addVersionOne(NodeModules.readIfValid(file), pins);
                continue;
            }
            boolean yarn = name.equals("yarn.lock");
            Matcher entry = (yarn ? YARN : INLINE).matcher(new String(TextFile.bytes(file), UTF_8));
            while (entry.find()) {
                add(pins, entry.group(yarn && entry.group(2) != null ? 2 : 1), entry.group(entry.groupCount()));
            }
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
