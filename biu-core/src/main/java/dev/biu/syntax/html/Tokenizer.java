package dev.biu.syntax.html;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.syntax.html.Token.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Splits markup where a browser's tokenizer would. No tree is built, so nothing is moved, added or dropped, and a
 * fragment or a server template is as good as a whole page.
 */
public final class Tokenizer {

    private static final Set<String> RAW_ELEMENTS =
            Set.of("script", "style", "textarea", "title", "xmp", "iframe", "noembed", "noframes", "plaintext");

    private static final Pattern SERVER_COMMENT = Pattern.compile("<[%#]--|\\{\\{?!");
    private static final int MAX_DEPTH = 10_000;

    private final String html;
    private final boolean template;
    private final List<Token> tokens = new ArrayList<>();
    private int position;
    private int foreignDepth;

    private Tokenizer(String html, boolean template) {
        this.html = html;
        this.template = template;
    }

    public static List<Token> page(String html) {
        Tokenizer tokenizer = new Tokenizer(html, false);
        boolean more = true;
        while (more) {
            more = tokenizer.step();
        }
        return tokenizer.tokens;
    }

    /**
     * Refuses markup that is nested too deeply, before its tokens fill the memory.
     *
     * @param template whether this is a server template, in which an expression can hold its attribute's own quote
     */
    public static List<Token> checked(Path file, String html, boolean template) {
        Tokenizer tokenizer = new Tokenizer(html, template);
        OpenElements open = new OpenElements();
        for (int visited = 0; tokenizer.step(); ) {
            // Fewer tokens cannot be too deep.
            for (; tokenizer.tokens.size() > MAX_DEPTH && visited < tokenizer.tokens.size(); visited++) {
                Token token = tokenizer.tokens.get(visited);
                open.visit(token, false);
                if (open.depth() > MAX_DEPTH) {
                    throw new BiuException(Diagnostic.error(
                                    "The markup is nested deeper than the limit of 10,000 elements.")
                            .at(Location.at(file, html, token.start()))
                            .withRemedy("Look for an element that is opened again and again, and never closed."));
                }
            }
        }
        return tokenizer.tokens;
    }

    public static boolean isSpace(char c) {
        return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f';
    }

    private boolean step() {
        if (position >= html.length()) {
            return false;
        }
        int markup = nextMarkup();
        if (markup > position) {
            add(Kind.TEXT, markup, "");
        } else {
            markup();
        }
        return true;
    }

    private int nextMarkup() {
        for (int i = position; i < html.length(); i++) {
            char c = html.charAt(i);
            if (c == '<' ? startsMarkup(i) : template && c == '{' && serverCodeEnd(i) > 0) {
                return i;
            }
        }
        return html.length();
    }

    /** In a template, {@code @if(a<b)} and {@code {{<layout}}} are no tags, and must not swallow the next one. */
    private boolean startsMarkup(int start) {
        char next = at(start + 1);
        if (template && isLetter(next)) {
            int end = start + 1;
            while (isLetter(next)
                    || (!endsName(next) && (Character.isLetterOrDigit(next) || "-_:.".indexOf(next) >= 0))) {
                next = at(++end);
            }
            return (endsName(next) || next == '{' || next == '$') && !html.startsWith("{{", start - 2);
        }
        return isLetter(next) || next == '/' || next == '!' || next == '?' || serverCodeEnd(start) > 0;
    }

    private void markup() {
        char next = at(position + 1);
        if (serverCodeEnd(position) > 0) {
            add(
                    SERVER_COMMENT.matcher(html).region(position, html.length()).lookingAt()
                            ? Kind.SERVER_COMMENT
                            : Kind.OPAQUE,
                    serverCodeEnd(position),
                    "");
        } else if (html.startsWith("<!--", position)) {
            add(Kind.COMMENT, commentEnd(), "");
        } else if (foreignDepth > 0 && html.startsWith("<![CDATA[", position)) {
            add(Kind.OPAQUE, after("]]>", position), "");
        } else if (isLetter(next) || (next == '/' && isLetter(at(position + 2)))) {
            tag(next == '/');
        } else {
            boolean doctype = html.regionMatches(true, position, "<!doctype", 0, "<!doctype".length());
            add(doctype ? Kind.DOCTYPE : Kind.OPAQUE, after(">", position), "");
        }
    }

    /** Returns the end of the scriptlet, PHP block or template comment that starts here, or 0. */
    private int serverCodeEnd(int start) {
        char second = at(start + 1);
        if (second != '%' && second != '?' && second != '#' && second != '{' && second != '!') {
            return 0; // nearly every tag ends the search here
        }
        String closer = "";
        if (html.startsWith("<%", start)) {
            closer = html.startsWith("<%--", start) ? "--%>" : "%>";
        } else if (html.startsWith("<?php", start) || html.startsWith("<?=", start)) {
            closer = "?>";
        } else if (template && html.startsWith("<#--", start)) {
            closer = "-->";
        } else if (template && html.startsWith("{{!", start)) {
            closer = html.startsWith("{{!--", start) ? "--}}" : "}}";
        } else if (template && html.startsWith("{!", start)) {
            closer = "!}";
        }
        int end = closer.isEmpty() ? -1 : html.indexOf(closer, start + 2);
        return end < 0 ? 0 : end + closer.length();
    }

    private int commentEnd() {
        for (int i = html.indexOf("--", position + 2); i >= 0; i = html.indexOf("--", i + 1)) {
            if (at(i + 2) == '>') {
                return i + 3;
            }
            if (i >= position + 4 && html.startsWith("!>", i + 2)) {
                return i + 4;
            }
        }
        return html.length();
    }

    private void tag(boolean closing) {
        int nameStart = position + (closing ? 2 : 1);
        int i = nameStart;
        while (i < html.length() && !endsName(html.charAt(i))) {
            i++;
        }
        String name = lowerCase(nameStart, i);
        List<Attribute> attributes = new ArrayList<>();
        boolean selfClosing = false;
        while (i < html.length() && html.charAt(i) != '>') {
            selfClosing = html.charAt(i) == '/';
            if (selfClosing || isSpace(html.charAt(i))) {
                i++;
            } else if (template && expressionEnd(i) > 0) {
                i = expressionEnd(i);
            } else {
                Attribute attribute = attribute(i);
                attributes.add(attribute);
                i = attribute.end();
            }
        }
        if (i >= html.length()) {
            add(Kind.OPAQUE, html.length(), "");
            return;
        }
        boolean foreignRoot = name.equals("svg") || name.equals("math");
        Kind kind = closing ? Kind.END : Kind.START;
        tokens.add(new Token(kind, position, i + 1, name, attributes, selfClosing, foreignRoot || foreignDepth > 0));
        position = i + 1;
        enter(name, closing, selfClosing, foreignRoot);
    }

    private void enter(String name, boolean closing, boolean selfClosing, boolean foreignRoot) {
        if (foreignRoot && !selfClosing) {
            foreignDepth = Math.max(0, foreignDepth + (closing ? -1 : 1));
        }
        // A template engine such as Thymeleaf honours "/>" on any element.
        boolean empty = selfClosing && (foreignDepth > 0 || template);
        if (!closing && !empty && RAW_ELEMENTS.contains(name)) {
            add(Kind.RAW, name.equals("plaintext") ? html.length() : rawEnd(name), name);
        }
    }

    private Attribute attribute(int start) {
        int nameEnd = start + 1;
        while (nameEnd < html.length() && !endsName(html.charAt(nameEnd)) && html.charAt(nameEnd) != '=') {
            nameEnd++;
        }
        String name = lowerCase(start, nameEnd);
        int equals = skipSpace(nameEnd);
        if (at(equals) != '=') {
            return new Attribute(name, "", start, nameEnd, nameEnd);
        }
        int open = skipSpace(equals + 1);
        char quote = at(open);
        boolean quoted = quote == '"' || quote == '\'';
        int valueStart = quoted ? open + 1 : open;
        int i = valueStart;
        while (i < html.length()) {
            char c = html.charAt(i);
            if (quoted ? c == quote : isSpace(c) || c == '>') {
                break;
            }
            i = template && (c == '<' || c == '{') ? Math.max(i + 1, expressionEnd(i)) : i + 1;
        }
        return new Attribute(name, html.substring(valueStart, i), start, valueStart, quoted ? i + 1 : i);
    }

    /** Returns the end of the template expression or server-side tag that starts here, or 0. */
    private int expressionEnd(int start) {
        if (at(start) != '<' && at(start) != '{') {
            return 0;
        }
        return Math.max(serverCodeEnd(start), Expressions.end(html, start));
    }

    /** Inside {@code <!--}, a script can mention a whole script element without ending itself. */
    private int rawEnd(String name) {
        boolean escaped = false;
        boolean nested = false;
        for (int i = position; i < html.length(); i++) {
            char c = html.charAt(i);
            if (c == '<' && at(i + 1) == '/' && isTagName(i + 2, name)) {
                if (!nested) {
                    return i;
                }
                nested = false;
            } else if (c == '<' && name.equals("script")) {
                escaped |= html.startsWith("<!--", i);
                nested |= escaped && isTagName(i + 1, name);
            } else if (c == '-' && html.startsWith("-->", i)) {
                escaped = false;
                nested = false;
            }
        }
        return html.length();
    }

    private boolean isTagName(int start, String name) {
        return html.regionMatches(true, start, name, 0, name.length()) && endsName(at(start + name.length()));
    }

    private void add(Kind kind, int end, String name) {
        tokens.add(new Token(kind, position, end, name, List.of(), false, foreignDepth > 0));
        position = end;
    }

    /** Keeps the length, so that offsets still hold. */
    private String lowerCase(int start, int end) {
        String written = html.substring(start, end);
        String lower = written.toLowerCase(Locale.ROOT);
        return lower.length() == written.length() ? lower : written;
    }

    private int after(String closer, int from) {
        int found = html.indexOf(closer, from);
        return found < 0 ? html.length() : found + closer.length();
    }

    private int skipSpace(int from) {
        int i = from;
        while (isSpace(at(i))) {
            i++;
        }
        return i;
    }

    private char at(int index) {
        return index < html.length() ? html.charAt(index) : '\0';
    }

    private static boolean endsName(char c) {
        return isSpace(c) || c == '/' || c == '>';
    }

    static boolean isLetter(char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    }
}
