package dev.biu.packages.registry;

import dev.biu.io.Json;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The syntax of .npmrc. Like npm, it takes any text: a line that means nothing sets nothing that is read. */
final class Npmrc {

    static final Pattern VARIABLE = Pattern.compile("(\\\\?)\\$\\{([^${}?]+)(\\??)}");

    private Npmrc() {}

    /** Returns the settings. The values of a repeated {@code key[]} are joined with line breaks. */
    static Map<String, String> parse(String text, Map<String, String> environment) {
        Map<String, String> settings = new LinkedHashMap<>();
        for (String line : text.lines().map(String::strip).toList()) {
            if (line.startsWith("[") && line.endsWith("]")) {
                // All that follows belongs to sections, which npm does not read.
                break;
            }
            int equals = line.indexOf('=');
            if (line.isEmpty() || equals == 0 || line.startsWith("#") || line.startsWith(";")) {
                continue;
            }
            String key = substitute(unquote(equals < 0 ? line : line.substring(0, equals)), environment);
            String value = equals < 0 ? "true" : substitute(unquote(line.substring(equals + 1)), environment);
            if (key.endsWith("[]")) {
                settings.merge(key.substring(0, key.length() - 2), value, (first, next) -> first + "\n" + next);
            } else {
                settings.put(key, value);
            }
        }
        return settings;
    }

    private static String unquote(String padded) {
        String text = padded.strip();
        if (text.length() > 1 && text.startsWith("'") && text.endsWith("'")) {
            return text.substring(1, text.length() - 1);
        }
        if (text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")) {
            try {
                return Json.string(Json.parse(text));
            } catch (IOException e) {
                // A quoted Windows path has backslashes that are no JSON escapes.
                return text.substring(1, text.length() - 1);
            }
        }
        StringBuilder value = new StringBuilder();
        int i = 0;
        while (i < text.length() && text.charAt(i) != ';' && text.charAt(i) != '#') {
            if (text.charAt(i) == '\\' && i + 1 < text.length() && "\\;#".indexOf(text.charAt(i + 1)) >= 0) {
                i++;
            }
            value.append(text.charAt(i++));
        }
        return value.toString().strip();
    }

    /** A variable that is not set stays as written, unless a "?" makes it optional. */
    private static String substitute(String text, Map<String, String> environment) {
        return VARIABLE.matcher(text).replaceAll(variable -> {
            String unset = variable.group(3).isEmpty() ? variable.group() : "";
            return Matcher.quoteReplacement(
                    variable.group(1).isEmpty()
                            ? environment.getOrDefault(variable.group(2), unset)
                            : variable.group().substring(1));
        });
    }
}
