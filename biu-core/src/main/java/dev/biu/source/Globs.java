package dev.biu.source;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Globs over site paths. Unlike the JDK's, a leading {@code **}{@code /} also matches no folder at all. */
public final class Globs {

    private static final Pattern BY_EXTENSION = Pattern.compile("\\*\\*/\\*\\.\\w+");

    private Globs() {}

    /** A glob that starts with {@code !} takes paths out again. Letter case is ignored, as on Windows and macOS. */
    public static Predicate<String> matcher(List<String> globs) {
        Predicate<String> included =
                any(globs.stream().filter(glob -> !glob.startsWith("!")).toList());
        Predicate<String> excluded = any(globs.stream()
                .filter(glob -> glob.startsWith("!"))
                .map(glob -> glob.substring(1))
                .toList());
        return path -> included.test(path) && !excluded.test(path);
    }

    /** Returns the test of one glob in which letter case counts, and which may have classes such as {@code [0-9]}. */
    public static Predicate<String> exactMatcher(String glob) {
        String regex = Pattern.compile("\\\\\\[(.+?)\\\\]")
                .matcher(regex(glob))
                .replaceAll(found -> Matcher.quoteReplacement(
                        "[" + found.group(1).replace("\\-", "-").replaceFirst("^\\\\[!^]", "^") + "]"));
        return Pattern.compile(regex, Pattern.DOTALL).asMatchPredicate();
    }

    private static Predicate<String> any(List<String> globs) {
        if (globs.isEmpty()) {
            return path -> false;
        }
        if (globs.stream().allMatch(BY_EXTENSION.asMatchPredicate())) {
            // The usual case, for which a regex is needlessly slow on thousands of files.
            List<String> extensions = globs.stream().map(SitePaths::extension).toList();
            return path -> extensions.contains(SitePaths.extension(path));
        }
        String regex = String.join("|", globs.stream().map(Globs::regex).toList());
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE | Pattern.DOTALL).asMatchPredicate();
    }

    private static String regex(String written) {
        String glob = written.replace('\\', '/').replaceFirst("^\\.?/", "").replaceFirst("/$", "/**");
        StringBuilder regex = new StringBuilder();
        int groupEnd = -1;
        int i = 0;
        while (i < glob.length()) {
            char c = glob.charAt(i);
            int length = glob.startsWith("**/", i) ? 3 : glob.startsWith("**", i) ? 2 : 1;
            if (c == '*') {
                regex.append(length == 3 ? "(?:.*/)?" : length == 2 ? ".*" : "[^/]*");
            } else if (c == '?') {
                regex.append("[^/]");
            } else if (c == '{' && i > groupEnd && glob.indexOf('}', i) > 0) {
                groupEnd = glob.indexOf('}', i);
                regex.append("(?:");
            } else if (i == groupEnd || (c == ',' && i < groupEnd)) {
                regex.append(c == ',' ? '|' : ')');
            } else {
                regex.append(c < 128 && !Character.isLetterOrDigit(c) ? "\\" : "")
                        .append(c);
            }
            i += length;
        }
        return regex.toString();
    }
}
