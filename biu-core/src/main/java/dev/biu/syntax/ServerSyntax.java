package dev.biu.syntax;

import java.util.HashSet;
import java.util.Set;

/**
 * Finds the tags and expressions of server templates where no grammar would: in the comments and literals of one file. A
 * server knows nothing of those, so what it reads as one tag may start in one of them and end in another.
 */
public final class ServerSyntax {

    /** @param isTag whether it holds a server's code, and not merely the name of a value */
    private record Marker(String opener, String closer, boolean isTag) {}

    private static final Marker[] MARKERS = {
        new Marker("<%", "%>", true),
        new Marker("{% ", "%}", true),
        new Marker("<#", ">", false),
        new Marker("</#", ">", false),
        new Marker("<@", ">", false),
        new Marker("${", "}", false),
        new Marker("$!{", "}", false),
        new Marker("#{", "}", false),
        new Marker("{{", "}", false),
    };
    private static final Marker ELEMENT = new Marker("<", ">", false);

    /** The ends of tags, and what hides inline code from a parser of HTML or XML. */
    private static final String[] OTHER_MARKS = {"%>", "<![CDATA[", "]]>", "<!--", "-->"};

    private static final String[] THYMELEAF = {"[[", "[(", "[#", "[/", "[+", "[-"};
    private static final String[] DIRECTIVES = {"<%", "<#", "</#", "{%", "{{#", "{{/", "{{^", "{{>", "[#if", "[#list"};
    private static final String[] VELOCITY = {"#if", "#elseif", "#set", "#foreach", "#parse", "#include", "#macro"};
    private static final String[] PREPROCESSOR = {"#if ", "#ifdef ", "#ifndef "};
    private static final int LONGEST_NAME = 80;

    private final String text;
    /** The closers that the rest of the text lacks, so that none is searched for twice. */
    private final Set<String> absent = new HashSet<>();

    private int tagStart;
    private int tagEnd;
    private int expressionEnd;

    public ServerSyntax(String text) {
        this.text = text;
    }

    public static boolean mayStartMarker(char c) {
        return switch (c) {
            case '<', '$', '#', '{', '@', '%', '?', ']', '-' -> true;
            default -> false;
        };
    }

    /** Tells whether a tag, an expression or a directive starts at an offset. */
    public boolean startsAt(int at) {
        return switch (charAt(at)) {
            case '<' -> opens(at) || isElement(at);
            case '$' -> opens(at);
            case '{' -> opens(at) || charAt(at + 1) == '%';
            case '#' -> opens(at) || isVelocityCall(at);
            case '[' -> text.startsWith("[#", at) || isInlined(at);
            case '@' -> isFilterToken(at);
            default -> false;
        };
    }

    /** Refuses a comment that starts with what steers a template. */
    public void refuseDirective(int content, int end) {
        int at = content;
        while (at < end && text.charAt(at) <= ' ') {
            at++;
        }
        boolean steers = switch (at < end ? text.charAt(at) : ' ') {
            case '[' -> isInlined(at) || startsWithAny(DIRECTIVES, at) || isThymeleaf(content, end);
            case '<' -> startsWithAny(DIRECTIVES, at) || isElement(at);
            case '{' -> startsWithAny(DIRECTIVES, at);
            case '#' -> startsWithAny(PREPROCESSOR, at);
            default -> false;
        };
        if (steers) {
            throw RefusalException.serverSyntax(at);
        }
    }

    /** Tells whether something starts in a comment that a server may read, so that the comment must stay. */
    boolean noteInComment(int at, int end) {
        char c = text.charAt(at);
        char next = charAt(at + 1);
        if (c == '@') {
            return isFilterToken(at);
        }
        if (c == '-' || c == '%' || c == '?' || c == ']') {
            return (next == '>' || charAt(at + 2) == '>') && startsWithAny(OTHER_MARKS, at);
        }
        if (c == '<' ? isCodeTag(at) : c == '#' && isVelocityCall(at)) {
            throw RefusalException.serverSyntax(at);
        }
        if (c == '{') {
            return next == '%' ? noteInLiteral(at) : next == '{' && !isRecordType(at, end);
        }
        return noteInLiteral(at) || (next == '!' && startsWithAny(OTHER_MARKS, at));
    }

    /** Notes how far a tag or expression reaches that starts at an offset, and tells whether one does. */
    public boolean noteInLiteral(int at) {
        char next = charAt(at + 1);
        if (next == '{' || next == '%' || next == '?' || next == '#' || next == '@' || next == '!' || next == '/') {
            for (Marker marker : MARKERS) {
                if (text.startsWith(marker.opener(), at)) {
                    open(marker, at);
                    return true;
                }
            }
        }
        if (text.charAt(at) == '<' && isElement(at)) {
            open(ELEMENT, at);
            return true;
        }
        return false;
    }

    /** Tells whether an offset may be inside an expression that was noted, so that nothing there must change. */
    public boolean isInExpression(int offset) {
        return offset < expressionEnd;
    }

    /** Refuses a change inside a tag that was noted. */
    public void allowChange(int offset) {
        if (offset < tagEnd && offset > tagStart) {
            throw RefusalException.serverSyntax(tagStart);
        }
    }

    private void open(Marker marker, int at) {
        if (at < (marker.isTag() ? tagEnd : expressionEnd) || absent.contains(marker.closer())) {
            return;
        }
        int close = text.indexOf(marker.closer(), at + marker.opener().length());
        if (close < 0) {
            absent.add(marker.closer());
        } else if (marker.isTag()) {
            tagStart = at;
            tagEnd = close;
        } else {
            expressionEnd = close + 1;
        }
    }

    private boolean opens(int at) {
        for (Marker marker : MARKERS) {
            if (text.startsWith(marker.opener(), at)) {
                return true;
            }
        }
        return false;
    }

    /** No Java server runs PHP, so its tags in a comment are prose. */
    private boolean isCodeTag(int at) {
        return text.startsWith("<%@", at);
    }

    /** As {@code <c:if} or {@code </c:if}, and unlike {@code <http://} or {@code <mailto:a@b>}. */
    private boolean isElement(int at) {
        int prefix = charAt(at + 1) == '/' ? at + 2 : at + 1;
        int colon = endOfName(prefix, "");
        if (colon == prefix || charAt(colon) != ':') {
            return false;
        }
        int end = endOfName(colon + 1, "");
        return end > colon + 1 && (charAt(end) <= ' ' || charAt(end) == '>' || charAt(end) == '/');
    }

    /** As Maven's {@code @project.version@}. */
    private boolean isFilterToken(int at) {
        int end = endOfName(at + 1, "._-0123456789");
        return end > at + 1 && charAt(end) == '@';
    }

    private boolean isVelocityCall(int at) {
        for (String name : VELOCITY) {
            if (text.startsWith(name, at)) {
                return text.startsWith("(", at + name.length()) || text.startsWith(" (", at + name.length());
            }
        }
        return false;
    }

    /** As Thymeleaf's {@code [[${x}]]} and {@code [(#{x})]}. */
    private boolean isInlined(int at) {
        int inside = charAt(at + 2) == ' ' ? at + 3 : at + 2;
        return (charAt(at + 1) == '[' || charAt(at + 1) == '(')
                && "$*#@~".indexOf(charAt(inside)) >= 0
                && charAt(inside + 1) == '{';
    }

    private boolean isThymeleaf(int content, int end) {
        return startsWithAny(THYMELEAF, content) && text.startsWith("]*/", end - 3);
    }

    /** JSDoc writes the type of an object in two braces too, with a colon or over several lines. */
    private boolean isRecordType(int at, int end) {
        int after = at + 2;
        while (after < Math.min(end, at + LONGEST_NAME) && ":\n}".indexOf(text.charAt(after)) < 0) {
            after++;
        }
        return charAt(after) != '}';
    }

    private int endOfName(int start, String alsoAllowed) {
        int end = start;
        while (end < start + LONGEST_NAME && (isLetter(charAt(end)) || alsoAllowed.indexOf(charAt(end)) >= 0)) {
            end++;
        }
        return end;
    }

    private static boolean isLetter(char c) {
        return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
    }

    private boolean startsWithAny(String[] words, int at) {
        for (String word : words) {
            if (text.startsWith(word, at)) {
                return true;
            }
        }
        return false;
    }

    private char charAt(int at) {
        return at < text.length() ? text.charAt(at) : '\0';
    }
}
