package dev.biu.bundle.page;

import dev.biu.io.Json;
import java.util.regex.Pattern;

/** Makes code safe to stand between the tags of a {@code script} or {@code style} element. */
final class Embedding {

    private static final Pattern SCRIPT_END = Pattern.compile("</(?=script)", Pattern.CASE_INSENSITIVE);
    private static final Pattern STYLE_END = Pattern.compile("</(?=style)", Pattern.CASE_INSENSITIVE);
    private static final Pattern SCRIPT_START = Pattern.compile("<script", Pattern.CASE_INSENSITIVE);
    /** With the backslash that may needlessly escape it, and any pairs of backslashes before that. */
    private static final Pattern COMMENT_START = Pattern.compile("(?<!\\\\)((?:\\\\\\\\)*)\\\\?<!--");

    private Embedding() {}

    /** In compiled code these sequences occur only in strings, regexes and comments, where the escapes mean the same. */
    static String escape(String code, String element) {
        if (element.equals("style")) {
            return STYLE_END.matcher(code).replaceAll("<\\\\/");
        }
        String escaped = SCRIPT_END.matcher(code).replaceAll("<\\\\/");
        // Only together do the two keep a parser from seeing the end tag.
        return escaped.contains("<!--") && SCRIPT_START.matcher(escaped).find()
                ? COMMENT_START.matcher(escaped).replaceAll("$1\\\\x3C!--")
                : escaped;
    }

    /**
     * Browsers ignore {@code defer} on an inline classic script. A module is deferred in the same queue, so this module
     * runs the classic code at the right time, with its globals.
     */
    static String deferred(String classicCode) {
        return "const s=document.createElement(\"script\");s.nonce=document.querySelector(\"script[nonce]\")?.nonce??\"\";s.text="
                + Json.quote(classicCode) + ";document.head.append(s);s.remove()";
    }
}
