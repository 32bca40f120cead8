package dev.biu.engine.tailwind;

import dev.biu.api.BiuException;
import dev.biu.io.TextFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells Tailwind's stylesheets from plain CSS, by their at-rules. */
final class Directives {

    /** {@code @apply --name} is an old proposal for CSS itself, and not Tailwind's. */
    private static final Pattern OWN = Pattern.compile("@(?:(?:import\\s*[\"']tailwindcss[\"'/])"
            + "|(?:reference|plugin|config|source)\\s*[\"']|source\\s+(?:not|inline)\\b|theme[\\s{]"
            + "|(?:tailwind|utility|variant|custom-variant)\\s|apply\\s++(?!--))");

    private static final Pattern LOCAL_IMPORT = Pattern.compile("@import\\s*[\"']([^\"':/][^\"':]*)[\"']");

    /** A comment, an escape, a string or an unquoted URL. */
    private static final Pattern OPAQUE = Pattern.compile(
            "(?s)/\\*.*?(?:\\*/|\\z)|\\\\.|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]++|\\\\.)*+'|url\\([^\\s\"'][^)]*+\\)");

    private Directives() {}

    static boolean needTailwind(String css) {
        return !find(OWN, css).isEmpty();
    }

    static boolean needTailwind(Path file, String css, Charset encoding) {
        return needTailwind(file, css, encoding, new HashSet<>());
    }

    private static boolean needTailwind(Path file, String css, Charset encoding, Set<Path> seen) {
        if (needTailwind(css)) {
            return true;
        }
        for (String url : find(LOCAL_IMPORT, css)) {
            try {
                Path imported = file.resolveSibling(url.endsWith(".css") ? url : url + ".css")
                        .normalize();
                if (seen.add(imported)
                        && Files.isRegularFile(imported)
                        && needTailwind(
                                imported, TextFile.read(imported, encoding).text(), encoding, seen)) {
                    return true;
                }
            } catch (BiuException | InvalidPathException ignored) {
                // Whichever compiler gets this stylesheet will report the import.
            }
        }
        return false;
    }

    /** Returns the last group of each at-rule that matches, outside comments and strings. */
    private static List<String> find(Pattern rule, String css) {
        List<String> found = new ArrayList<>();
        Matcher opaque = OPAQUE.matcher(css);
        int opaqueEnd = 0;
        boolean more = true;
        for (Matcher match = rule.matcher(css); match.find(); ) {
            while (more && opaqueEnd <= match.start()) {
                more = opaque.find();
                opaqueEnd = more ? opaque.end() : opaqueEnd;
            }
            if (!more || opaque.start() > match.start()) {
                found.add(match.group(match.groupCount()));
            }
        }
        return found;
    }
}
