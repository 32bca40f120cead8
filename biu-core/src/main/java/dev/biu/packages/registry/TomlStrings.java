package dev.biu.packages.registry;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The strings of a TOML file, which is all that bunfig.toml says about registries. Other values are passed over. */
final class TomlStrings {
    private static final String STRING = "\"(?:[^\"\\\\\\n]|\\\\.)*+\"|'[^'\\n]*+'";
    private static final String PART = STRING + "|[\\w-]++";
    private static final String KEY = "(?:" + PART + ")(?:[ \\t]*\\.[ \\t]*(?:" + PART + "))*+";
    private static final Pattern KEY_PART = Pattern.compile(PART);
    private static final Pattern TOKEN = Pattern.compile("(?m)#.*|^[ \\t]*\\[+[ \\t]*(?<table>" + KEY
            + ")[ \\t]*]|(?<key>" + KEY + ")[ \\t]*=[ \\t]*(?<value>\\{|" + STRING + ")|" + PART + "|}");

    private TomlStrings() {}

    /** Returns each string by the path of keys that leads to it. */
    static Map<List<String>, String> parse(String text) {
        Map<List<String>, String> strings = new LinkedHashMap<>();
        Deque<List<String>> tables = new ArrayDeque<>(List.of(List.of()));
        Matcher token = TOKEN.matcher(text);
        while (token.find()) {
            if (token.group("table") != null) {
                tables.clear();
                tables.push(path(List.of(), token.group("table")));
            } else if ("{".equals(token.group("value"))) {
                tables.push(path(tables.element(), token.group("key")));
            } else if (token.group("key") != null) {
                strings.put(path(tables.element(), token.group("key")), unquote(token.group("value")));
            } else if (token.group().equals("}") && tables.size() > 1) {
                tables.pop();
            }
        }
        return strings;
    }

    private static List<String> path(List<String> table, String key) {
        return Stream.concat(table.stream(), KEY_PART.matcher(key).results().map(part -> unquote(part.group())))
                .toList();
    }

    private static String unquote(String text) {
        if (text.startsWith("\"")) {
            return text.substring(1, text.length() - 1).replace("\\n", "\n").replaceAll("\\\\([\\\\\"])", "$1");
        }
        return text.startsWith("'") ? text.substring(1, text.length() - 1) : text;
    }
}
