package dev.biu.syntax.css;

/**
 * Removes comments and needless white space from CSS that no parser could read, such as a template literal with holes.
 * Nothing else changes.
 */
public final class CssCompactor {

    /** A space before a colon can be a combinator, and one around a plus sign or parenthesis can be syntax. */
    private static final String NO_SPACE_BEFORE = "{};,)>";

    private static final String NO_SPACE_AFTER = "{};,(:>";

    private CssCompactor() {}

    /** @param hole the character that stands for an interpolation; a comment that holds one stays */
    public static String compact(String css, char hole) {
        if (!hasMatchingBraces(css)) {
            return css; // how a library recovers from a stray brace can depend on the lines
        }
        StringBuilder out = new StringBuilder(css.length());
        boolean spacePending = false;
        boolean separated = false;
        int i = 0;
        while (i < css.length()) {
            char c = css.charAt(i);
            int end = endOfUnit(css, i);
            if (css.startsWith("//", i)) {
                return css; // a line comment, which styled-components allows, needs its line break
            }
            if (c <= ' ') {
                spacePending = true;
            } else if (!css.startsWith("/*", i) || !isRemovable(css, i, end, hole)) {
                boolean emptyValue = out.length() > 0 && out.charAt(out.length() - 1) == ':' && (c == ';' || c == '}');
                boolean needsSpace = out.length() == 0 ? isValue(css) : !separated && NO_SPACE_BEFORE.indexOf(c) < 0;
                out.append(spacePending && (needsSpace || emptyValue) ? " " : "")
                        .append(css, i, end);
                separated = end == i + 1 && NO_SPACE_AFTER.indexOf(c) >= 0;
                spacePending = false;
            }
            i = end;
        }
        return out.append(spacePending && !separated && isValue(css) ? " " : "").toString();
    }

    private static boolean hasMatchingBraces(String css) {
        int depth = 0;
        for (int i = 0; i < css.length() && depth >= 0; i = endOfUnit(css, i)) {
            depth += css.charAt(i) == '{' ? 1 : css.charAt(i) == '}' ? -1 : 0;
        }
        return depth == 0;
    }

    /** A comment, a string and a URL each count as one. */
    private static int endOfUnit(String css, int start) {
        return Math.max(start + 1, Math.max(CssText.skipOpaque(css, start), CssText.skipBareUrl(css, start)));
    }

    /** A literal without a declaration is put into other CSS, where the space at its ends can matter. */
    private static boolean isValue(String css) {
        return css.indexOf(':') < 0 && css.indexOf('{') < 0;
    }

    private static boolean isRemovable(String css, int start, int end, char hole) {
        String comment = css.substring(start, end);
        boolean separatesNames = start > 0
                && end < css.length()
                && css.charAt(start - 1) > ' '
                && css.charAt(end) > ' '
                && NO_SPACE_AFTER.indexOf(css.charAt(start - 1)) < 0;
        return !separatesNames && !comment.startsWith("/*!") && comment.endsWith("*/") && comment.indexOf(hole) < 0;
    }
}
