package dev.biu.syntax.html;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The syntax that template engines, on the server or in the browser, put into markup. */
public final class Expressions {

    private static final int MAX_LENGTH = 1000;

    /** Each opener is followed by its closer. */
    private static final List<String> DELIMITERS =
            List.of("{{", "}}", "{%", "%}", "{#", "}", "${", "}", "[[", "]]", "[(", ")]", "<%", "%>", "<?", "?>");

    private static final Pattern SERVER_TAG =
            Pattern.compile("</?(?:[#@]|[a-zA-Z]+:)(?:[^>\"']++|\"[^\"]*+\"|'[^']*+')*+>");
    private static final Pattern IN_CODE =
            Pattern.compile("\\{\\{|\\{%|<%|<\\?(?:php|=)|\\[[\\[(][$#@*]\\{|/\\*\\[[\\[(#]");

    private Expressions() {}

    /** Tells whether an inline script or style is really a template, which no compiler may touch. */
    public static boolean areInCode(String code) {
        return IN_CODE.matcher(code).find();
    }

    public static boolean areIn(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (delimiterAt(text, i) >= 0) {
                return true;
            }
        }
        return false;
    }

    /** Returns the end of the delimited expression that starts here, {@code limit} if it is not closed, or 0. */
    static int delimitedEnd(String text, int start, int limit) {
        int delimiter = delimiterAt(text, start);
        if (delimiter < 0) {
            return 0;
        }
        String closer = DELIMITERS.get(delimiter + 1);
        for (int i = start + 2; i + closer.length() <= limit; i++) {
            if (text.startsWith(closer, i)) {
                return i + closer.length();
            }
        }
        return limit;
    }

    /** Returns the end of the balanced braces or the server-side tag that starts here, or 0. */
    static int end(String text, int start) {
        int limit = Math.min(text.length(), start + MAX_LENGTH);
        if (text.charAt(start) == '<') {
            Matcher tag = SERVER_TAG.matcher(text).region(start, limit);
            return tag.lookingAt() ? tag.end() : 0;
        }
        int depth = 0;
        for (int i = start; i < limit && text.charAt(i) != '\n'; i++) {
            depth += text.charAt(i) == '{' ? 1 : text.charAt(i) == '}' ? -1 : 0;
            if (depth == 0) {
                return i + 1;
            }
        }
        return 0;
    }

    private static int delimiterAt(String text, int index) {
        if ("{$[<".indexOf(text.charAt(index)) >= 0) {
            for (int i = 0; i < DELIMITERS.size(); i += 2) {
                if (text.startsWith(DELIMITERS.get(i), index)) {
                    return i;
                }
            }
        }
        return -1;
    }
}
