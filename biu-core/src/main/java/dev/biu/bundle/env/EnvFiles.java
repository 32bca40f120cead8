package dev.biu.bundle.env;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code .env} files: names and values, in quotes or not, with comments and {@code ${NAME:-fallback}}. */
final class EnvFiles {

    /** Compiled only for a project that has such a file. */
    private static final class Syntax {
        static final Pattern NAME =
                Pattern.compile("(?m)^[ \\t]*(?:export[ \\t]+)?([\\w.-]+)(?:[ \\t]*=|:[ \\t])[ \\t]*");
        static final Pattern REST_OF_LINE = Pattern.compile("(?m)[ \\t]*(#.*)?$");
        static final Pattern UNQUOTED = Pattern.compile("[^#\\n]*");
        static final Pattern REFERENCE =
                Pattern.compile("\\\\\\$|\\$([A-Za-z_]\\w*)|\\$\\{([\\w.]+)(?:(:?[-+])((?:[^{}]++|\\{[^{}]*})*+))?}");
    }

    private EnvFiles() {}

    /** Returns the files of a mode in order. A later one wins. */
    static List<Path> of(Path folder, String mode) {
        return List.of(
                folder.resolve(".env"),
                folder.resolve(".env.local"),
                folder.resolve(".env." + mode),
                folder.resolve(".env." + mode + ".local"));
    }

    /**
     * Returns the variables that have one of some prefixes. Those of the environment win over those of the files.
     */
    static SortedMap<String, String> read(List<Path> files, List<String> prefixes, Map<String, String> environment) {
        Map<String, String> written = new HashMap<>();
        for (Path file : files) {
            if (Files.isRegularFile(file)) {
                parse(TextFile.read(file, UTF_8).text().replace("\r\n", "\n"), written);
            }
        }
        Expansion expansion = new Expansion(written, environment, new HashSet<>());
        SortedMap<String, String> variables = new TreeMap<>();
        for (String prefix : prefixes) {
            for (String name : written.keySet()) {
                if (name.startsWith(prefix)) {
                    variables.put(name, expansion.valueOf(name).orElse(""));
                }
            }
            for (Map.Entry<String, String> variable : environment.entrySet()) {
                if (variable.getKey().startsWith(prefix)) {
                    variables.put(variable.getKey(), variable.getValue());
                }
            }
        }
        return variables;
    }

    private static void parse(String text, Map<String, String> into) {
        Matcher name = Syntax.NAME.matcher(text);
        for (int at = 0; name.find(at); ) {
            int start = name.end();
            at = endOfQuoted(text, start);
            if (at > 0) {
                String value = text.substring(start + 1, at - 1);
                into.put(
                        name.group(1),
                        text.charAt(start) == '"' ? value.replace("\\n", "\n").replace("\\r", "\r") : value);
            } else {
                Matcher value = Syntax.UNQUOTED.matcher(text).region(start, text.length());
                at = value.lookingAt() ? value.end() : start;
                into.put(name.group(1), text.substring(start, at).strip());
            }
        }
    }

    /** Returns -1 unless a value starts with a quote whose partner ends a line. */
    private static int endOfQuoted(String text, int start) {
        if (start == text.length() || "\"'`".indexOf(text.charAt(start)) < 0) {
            return -1;
        }
        int lineEnd = text.indexOf('\n', start);
        for (int end = text.indexOf(text.charAt(start), start + 1);
                end > 0;
                end = text.indexOf(text.charAt(start), end + 1)) {
            if (Syntax.REST_OF_LINE.matcher(text).region(end + 1, text.length()).lookingAt()) {
                return end + 1;
            }
            if (text.charAt(end - 1) != '\\' && lineEnd >= 0 && end > lineEnd) {
                break;
            }
        }
        return -1;
    }

    /** @param open the names that are being expanded, so that a cycle ends */
    private record Expansion(Map<String, String> written, Map<String, String> environment, Set<String> open) {

        Optional<String> valueOf(String name) {
            String text = written.get(name);
            if (environment.containsKey(name) || text == null || !open.add(name)) {
                return Optional.ofNullable(environment.get(name));
            }
            String value = expand(text);
            open.remove(name);
            return Optional.of(value);
        }

        private String expand(String text) {
            return Syntax.REFERENCE
                    .matcher(text)
                    .replaceAll(reference -> Matcher.quoteReplacement(replacement(reference)));
        }

        private String replacement(MatchResult reference) {
            if (reference.group().startsWith("\\")) {
                return "$";
            }
            String value = valueOf(Objects.requireNonNullElse(reference.group(1), reference.group(2)))
                    .orElse("");
            String operator = reference.group(3);
            if (operator == null) {
                return value;
            }
            return operator.endsWith("+") != value.isEmpty() ? expand(reference.group(4)) : value;
        }
    }
}
