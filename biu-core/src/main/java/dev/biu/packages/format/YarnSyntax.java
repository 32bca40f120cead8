package dev.biu.packages.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The syntax of Yarn 1's yarn.lock and .yarnrc, which looks like YAML and is not. */
public final class YarnSyntax {
    private static final Pattern TOKEN =
            Pattern.compile("\\G\\s*+(?:(\"(?:[^\"\\\\]|\\\\.)*+\")|([^\\s,\"#][^\\s,]*+)|,|#.*+)");

    private YarnSyntax() {}

    /** Returns the entries. Keys that share one, as {@code a@1, a@^1:} do, each map to the same object. */
    public static Map<String, Object> parse(Path file, String text) {
        List<Map<String, Object>> open = new ArrayList<>(List.of(new LinkedHashMap<>()));
        int number = 0;
        for (String line : text.lines().toList()) {
            number++;
            List<String> words = words(line);
            if (words.isEmpty()) {
                continue;
            }
            int depth = (line.length() - line.stripLeading().length()) / 2;
            boolean opens = words.remove(":") && line.stripTrailing().endsWith(":");
            if (depth >= open.size() || line.matches("(<{7}|={7}|>{7}).*") || (!opens && words.size() < 2)) {
                throw ManagerFiles.malformed(file, text, number, "this line is not in Yarn's syntax");
            }
            open.subList(depth + 1, open.size()).clear();
            if (opens) {
                Map<String, Object> entry = new LinkedHashMap<>();
                words.forEach(key -> open.get(depth).put(key, entry));
                open.add(entry);
            } else {
                open.get(depth).put(words.get(0), String.join(" ", words.subList(1, words.size())));
            }
        }
        return open.get(0);
    }

    /** A colon that ends a key is a word of its own. */
    private static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        Matcher token = TOKEN.matcher(line);
        while (token.find()) {
            String bare = token.group(2);
            if (token.group(1) != null) {
                String quoted = token.group(1);
                words.add(quoted.substring(1, quoted.length() - 1).replaceAll("\\\\([\\\\\"])", "$1"));
            } else if (bare != null && bare.length() > 1 && bare.endsWith(":")) {
                words.addAll(List.of(bare.substring(0, bare.length() - 1), ":"));
            } else if (bare != null) {
                words.add(bare);
            }
        }
        return words;
    }
}
