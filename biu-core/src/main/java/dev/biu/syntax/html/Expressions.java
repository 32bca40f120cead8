package dev.biu.syntax.html;

import java.util.List;
import java.util.regex.Pattern;

/** The syntax that template engines, on the server or in the browser, put into markup. */
public final class Expressions {

    private static final int MAX_LENGTH = 1000;

    /** Each opener is followed by its closer. */
    private static final List<String> DELIMITERS =
            List.of("{{", "}}", "{%", "%}", "{#", "}", "${", "}", "[[", "]]", "[(", ")]", "<%", "%>", "<?", "?>");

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
            return serverTagEnd(text, start, limit);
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

    /** Its name has a prefix, as in {@code <c:url>}, or starts as FreeMarker's do. */
    private static int serverTagEnd(String text, int start, int limit) {
        int name = text.startsWith("</", start) ? start + 2 : start + 1;
        int i = name;
        while (i < limit && Tokenizer.isLetter(text.charAt(i))) {
            i++;
        }
        if (i >= limit || (i > name ? ":" : "#@").indexOf(text.charAt(i)) < 0) {
            return 0;
        }
        char quote = 0;
        for (; i < limit; i++) {
            char c = text.charAt(i);
            if (quote != 0) {
                quote = c == quote ? 0 : quote;
            } else if (c == '>') {
                return i + 1;
            } else if (c == '"' || c == '\'') {
                quote = c;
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
