package dev.biu.dev.serve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A page as text in which markup can be found and added without knowing or disturbing its encoding. */
record PageText(String text, Charset carrier) {

    private static final Pattern BYTE_ORDER_MARK = Pattern.compile("\\x{FEFF}|\\xEF\\xBB\\xBF");
    private static final Pattern OPENING = Pattern.compile(
            "\\s++|<!--.*?-->|<\\?[^>]*+>|<(!doctype|html|head)(?=[\\s/>])(?:[^'\">]++|\"[^\"]*+\"|'[^']*+')*+>",
            Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
    private static final Pattern OTHER_CONTENT =
            Pattern.compile("[^<]|<(?!!|\\?|html[\\s/>]|head[\\s/>])[^\\s/>]*+[\\s/>]", Pattern.CASE_INSENSITIVE);
    private static final Pattern DOCUMENT =
            Pattern.compile("<(!doctype|html|head|body)[\\s>]", Pattern.CASE_INSENSITIVE);
    private static final Pattern META_CHARSET =
            Pattern.compile("<meta\\s[^>]*?charset\\s*=\\s*[\"']?([\\w.:-]+)", Pattern.CASE_INSENSITIVE);

    static PageText of(byte[] bytes) {
        int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
        Charset carrier = mark == 0xFEFF ? UTF_16BE : mark == 0xFFFE ? UTF_16LE : ISO_8859_1;
        return new PageText(new String(bytes, carrier), carrier);
    }

    byte[] bytes() {
        return text.getBytes(carrier);
    }

    PageText withText(String changed) {
        return new PageText(changed, carrier);
    }

    /** False for a fragment that a script puts into a page. */
    boolean isDocument() {
        return DOCUMENT.matcher(text).find();
    }

    /** Adds a tag as the first thing in the head: after the doctype, and before any base or policy. */
    PageText withFirstInHead(String tag) {
        int position = endOfOpening();
        return withText(text.substring(0, position) + tag + text.substring(position));
    }

    /** Tells whether enough of a streamed page has come to know where its head starts. */
    boolean reachesHead() {
        int position = endOfOpening();
        return text.length() > 3
                && OTHER_CONTENT.matcher(text).region(position, text.length()).lookingAt();
    }

    /** Returns the encoding that the page declares. A byte-order mark outranks the header anyway. */
    String charset(Charset otherwise) {
        Matcher meta = META_CHARSET.matcher(text);
        String name = (meta.find() ? meta.group(1) : otherwise.name()).toLowerCase(Locale.ROOT);
        return name.startsWith("utf-16") ? "utf-8" : name;
    }

    private int endOfOpening() {
        Matcher mark = BYTE_ORDER_MARK.matcher(text);
        int position = mark.lookingAt() ? mark.end() : 0;
        Matcher opening = OPENING.matcher(text);
        while (opening.region(position, text.length()).lookingAt()) {
            position = opening.end();
        }
        return position;
    }
}
