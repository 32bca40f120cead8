package dev.biu.syntax.css;

import java.util.ArrayList;
import java.util.List;

/**
 * A URL in a stylesheet: in {@code url()}, after {@code @import}, or as a string in {@code image-set()}.
 *
 * @param start where the URL starts, inside any quotes
 * @param value with its escapes decoded
 */
public record CssUrl(int start, int end, String value, boolean isImport) {

    public static List<CssUrl> findAll(String css) {
        List<CssUrl> urls = new ArrayList<>();
        boolean importing = false;
        int depth = 0;
        int stringsAreUrlsAt = -1;
        int urlFunctionAt = -1;
        int i = 0;
        while (i < css.length()) {
            char c = css.charAt(i);
            int end = Math.max(CssText.skipOpaque(css, i), CssText.skipBareUrl(css, i));
            boolean isString = c == '"' || c == '\'';
            if (end > i && c != '/' && c != '\\') {
                if (!isString) {
                    add(css, CssText.skipSpace(css, i + "url(".length()), end - 1, importing, urls);
                } else if (importing || depth == stringsAreUrlsAt || depth == urlFunctionAt) {
                    add(css, i + 1, end - 1, importing, urls);
                }
                importing = false;
            } else if (isAtRule(css, i, "@import")) {
                importing = true;
            } else if (isAtRule(css, i, "@namespace")) {
                end = css.indexOf(';', i); // that URL is a name, and is never loaded
            } else if (c == '(') {
                depth++;
                if (css.regionMatches(true, i - "image-set".length(), "image-set", 0, "image-set".length())) {
                    stringsAreUrlsAt = depth;
                } else if (i >= "url".length() && CssText.isFunction(css, i - "url".length(), "url(")) {
                    urlFunctionAt = depth;
                }
            } else if (c == ')') {
                stringsAreUrlsAt = depth == stringsAreUrlsAt ? -1 : stringsAreUrlsAt;
                urlFunctionAt = -1;
                depth--;
            } else if (c == ';' || c == '{') {
                importing = false;
            }
            i = Math.max(i + 1, end);
        }
        return urls;
    }

    /** Returns where the text of its line starts, which in a compiler's output is its declaration. */
    public int lineStart(String css) {
        int offset = css.lastIndexOf('\n', start) + 1;
        while (offset < start && css.charAt(offset) <= ' ') {
            offset++;
        }
        return offset;
    }

    /** A browser closes a comment at the end of the file; esbuild refuses it. */
    public static boolean endsInComment(String css) {
        int last = 0;
        for (int i = css.lastIndexOf("/*") > css.lastIndexOf("*/") ? 0 : css.length(); i < css.length(); ) {
            last = i;
            i = Math.max(i + 1, Math.max(CssText.skipOpaque(css, i), CssText.skipBareUrl(css, i)));
        }
        return last > 0 && css.startsWith("/*", last) && !css.endsWith("*/");
    }

    /** A browser resolves the URL of a custom property from the stylesheet that uses it. */
    public boolean isInCustomProperty(String css) {
        return property(css).startsWith("--");
    }

    /** Returns the name of the property in whose value this stands. */
    public String property(String css) {
        int name = CssText.skipSpace(css, Math.max(css.lastIndexOf(';', start), css.lastIndexOf('{', start)) + 1);
        while (css.startsWith("/*", name)) {
            name = CssText.skipSpace(css, CssText.skipOpaque(css, name));
        }
        return css.substring(name, CssText.nameEnd(css, name));
    }

    /** Returns where the path ends in the stylesheet, before any query or fragment. */
    public int pathEnd(String css) {
        for (int i = start; i < end; i++) {
            if (css.charAt(i) == '?' || css.charAt(i) == '#') {
                return css.charAt(i - 1) == '\\' ? i - 1 : i;
            }
        }
        return end;
    }

    private static boolean isAtRule(String css, int start, String name) {
        return css.charAt(start) == '@' && css.regionMatches(true, start, name, 0, name.length());
    }

    private static void add(String css, int start, int limit, boolean isImport, List<CssUrl> urls) {
        int end = limit;
        while (end > start && css.charAt(end - 1) <= ' ') {
            end--;
        }
        if (end > start) {
            urls.add(new CssUrl(start, end, CssText.unescape(css.substring(start, end)), isImport));
        }
    }
}
