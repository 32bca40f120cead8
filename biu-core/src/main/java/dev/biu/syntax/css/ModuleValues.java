package dev.biu.syntax.css;

import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The {@code @value} rules and {@code :export} blocks of a CSS module, which esbuild does not know.
 *
 * @param edits take them out, and put each value where its name stands
 * @param exports what a script gets beside the class names
 */
public record ModuleValues(List<Edit> edits, Map<String, String> exports) {

    private static final Pattern IMPORT = Pattern.compile("(?s)\\(?(.+?)\\)?\\s+from\\s+(\"[^\"]*\"|'[^']*'|[\\w-]+)");
    private static final Pattern DEFINITION = Pattern.compile("(?s)([\\w-]+)\\s*:?\\s*(.*)");
    private static final Pattern COMMENT = Pattern.compile("(?s)^(?:\\s*/\\*.*?\\*/)*");

    /** @param imported gives the value of a name in the file at a path */
    public static ModuleValues of(String css, BinaryOperator<String> imported) {
        ModuleValues found = new ModuleValues(new ArrayList<>(), new LinkedHashMap<>());
        Map<String, String> values = new HashMap<>();
        int i = css.contains("@value") || css.contains(":export") ? 0 : css.length();
        while (i < css.length()) {
            int end = CssText.next(css, i);
            if (css.startsWith("@value", i) && CssText.nameEnd(css, i + 1) == i + "@value".length()) {
                int last = CssText.valueEnd(css, i);
                end = last < 0 ? css.length() : last + 1;
                define(
                        css.substring(i + "@value".length(), last < 0 ? end : last)
                                .strip(),
                        values,
                        imported);
                found.remove(css, i, end);
            } else if (css.startsWith(":export", i)
                    && css.startsWith("{", CssText.skipSpace(css, i + ":export".length()))) {
                end = found.export(css, css.indexOf('{', i) + 1, values);
                found.remove(css, i, end);
            }
            i = end;
        }
        values.forEach(found.exports()::putIfAbsent);
        found.edits().addAll(uses(css, values));
        return found;
    }

    private static void define(String rule, Map<String, String> values, BinaryOperator<String> imported) {
        Matcher from = IMPORT.matcher(rule);
        Matcher definition = DEFINITION.matcher(rule);
        if (from.matches()) {
            String path = values.getOrDefault(from.group(2), from.group(2)).replaceAll("^[\"']|[\"']$", "");
            for (String item : from.group(1).split(",", -1)) {
                String[] names = item.strip().split("\\s+as\\s+", -1);
                if (!item.isBlank()) {
                    values.put(names[names.length - 1], imported.apply(path, names[0]));
                }
            }
        } else if (definition.matches()) {
            values.put(definition.group(1), expand(definition.group(2), values));
        }
    }

    /** Reads the declarations of a block, and returns its end. */
    private int export(String css, int start, Map<String, String> values) {
        int i = start;
        while (true) {
            int end = CssText.valueEnd(css, i);
            if (end < 0) {
                return css.length();
            }
            String[] parts =
                    COMMENT.matcher(css.substring(i, end)).replaceFirst("").split(":", 2);
            if (parts.length == 2) {
                exports.put(parts[0].strip(), expand(parts[1].strip(), values));
            }
            i = end + 1;
            if (css.charAt(end) == '}') {
                return i;
            }
        }
    }

    /** The lines stay, so that messages still name the right ones. */
    private void remove(String css, int start, int end) {
        edits.add(new Edit(start, end, css.substring(start, end).replaceAll("[^\n]", "")));
    }

    private static String expand(String text, Map<String, String> values) {
        return Edited.apply(text, uses(text, values));
    }

    private static List<Edit> uses(String css, Map<String, String> values) {
        List<Edit> edits = new ArrayList<>();
        int i = values.isEmpty() ? css.length() : 0;
        while (i < css.length()) {
            int nameEnd = CssText.skipBareUrl(css, i) > i ? i : CssText.nameEnd(css, i);
            String value = values.get(css.substring(i, nameEnd));
            // Not a property, a function, a class, an id or an at-rule of that name.
            if (value != null
                    && !css.startsWith(":", CssText.skipSpace(css, nameEnd))
                    && !css.startsWith("(", nameEnd)
                    && (i == 0 || ".#@".indexOf(css.charAt(i - 1)) < 0)) {
                edits.add(new Edit(i, nameEnd, value));
            }
            i = Math.max(nameEnd, CssText.next(css, i));
        }
        return edits;
    }
}
