package dev.biu.syntax.css;

import java.util.ArrayList;
import java.util.List;

/** The lexical rules of CSS that every scanner here needs. */
final class CssText {

    private CssText() {}

    /** Returns the end of the comment, string or escape that starts here, or {@code start} when none does. */
    static int skipOpaque(String css, int start) {
        char c = css.charAt(start);
        if (c == '\\') {
            return Math.min(start + 2, css.length());
        }
        if (c == '/' && css.startsWith("*", start + 1)) {
            int end = css.indexOf("*/", start + 2);
            return end < 0 ? css.length() : end + 2;
        }
        if (c != '"' && c != '\'') {
            return start;
        }
        int i = start + 1;
        while (i < css.length() && css.charAt(i) != c && css.charAt(i) != '\n') {
            i += css.charAt(i) == '\\' ? 2 : 1;
        }
        return Math.min(i + 1, css.length());
    }

    /** Returns the end of the unquoted {@code url(...)} that starts here, or {@code start} when none does. */
    static int skipBareUrl(String css, int start) {
        if (!isFunction(css, start, "url(")) {
            return start;
        }
        int i = skipSpace(css, start + "url(".length());
        if (i < css.length() && (css.charAt(i) == '"' || css.charAt(i) == '\'')) {
            return start;
        }
        while (i < css.length() && css.charAt(i) != ')') {
            i += css.charAt(i) == '\\' ? 2 : 1;
        }
        return Math.min(i + 1, css.length());
    }

    /** Returns the end of what starts here: of a comment, a string, an escape, a bare URL, or else one character. */
    static int next(String css, int start) {
        return Math.max(start + 1, Math.max(skipOpaque(css, start), skipBareUrl(css, start)));
    }

    static int nameEnd(String css, int start) {
        int i = start;
        while (i < css.length() && isNameCharacter(css.charAt(i))) {
            i++;
        }
        return i;
    }

    /** Returns the {@code ;} or the closing brace that ends a value, or -1 if its brackets do not add up. */
    static int valueEnd(String css, int start) {
        int depth = 0;
        for (int i = start; i < css.length() && depth >= 0; i = next(css, i)) {
            char c = css.charAt(i);
            if (depth == 0 && (c == ';' || c == '}')) {
                return i;
            }
            depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
        }
        return -1;
    }

    static boolean isFunction(String css, int start, String name) {
        return (css.charAt(start) | ' ') == name.charAt(0)
                && css.regionMatches(true, start, name, 0, name.length())
                && (start == 0 || !isNameCharacter(css.charAt(start - 1)));
    }

    static boolean isNameCharacter(char c) {
        return c == '-' || c == '_' || c > 127 || Character.isLetterOrDigit(c);
    }

    static int skipSpace(String css, int start) {
        int i = start;
        while (i < css.length() && css.charAt(i) <= ' ') {
            i++;
        }
        return i;
    }

    /** Returns the end of the escape that starts here, with the space that may close a hexadecimal one. */
    static int escapeEnd(String css, int start) {
        int i = start + 1;
        while (i < css.length() && i <= start + 6 && Character.digit(css.charAt(i), 16) >= 0) {
            i++;
        }
        return i == start + 1 || (i < css.length() && css.charAt(i) <= ' ') ? Math.min(i + 1, css.length()) : i;
    }

    static String unescape(String css) {
        StringBuilder out = new StringBuilder();
        int i = 0;
        while (i < css.length()) {
            if (css.charAt(i) != '\\') {
                out.append(css.charAt(i++));
                continue;
            }
            int end = escapeEnd(css, i);
            String escaped = css.substring(i + 1, end);
            if (!escaped.isEmpty() && Character.digit(escaped.charAt(0), 16) >= 0) {
                out.appendCodePoint(Math.min(Integer.parseInt(escaped.trim(), 16), Character.MAX_CODE_POINT));
            } else if (!escaped.equals("\n")) {
                out.append(escaped);
            }
            i = end;
        }
        return out.toString();
    }

    /** Splits at separators that are outside of strings and brackets. Each separator is an item of its own. */
    static List<String> split(String css, String separators) {
        List<String> parts = new ArrayList<>();
        int depth = 0;
        int start = 0;
        int i = 0;
        while (i < css.length()) {
            char c = css.charAt(i);
            depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
            if (depth == 0 && separators.indexOf(c) >= 0) {
                parts.add(css.substring(start, i));
                parts.add(String.valueOf(c));
                start = i + 1;
            }
            i = c == '\\' ? escapeEnd(css, i) : Math.max(i + 1, skipOpaque(css, i));
        }
        parts.add(css.substring(start));
        return parts;
    }
}
