package dev.biu.syntax.css;

import dev.biu.syntax.Comments;
import dev.biu.syntax.RefusalException;
import dev.biu.syntax.ServerSyntax;
import java.util.Arrays;

/**
 * The tokens of a stylesheet by CSS Syntax 3, without white space and comments. Numbers, hashes and at-keywords are all words
 * here, and a number's sign or point is a token of its own: tokens that touch are never parted, so that makes no difference.
 */
final class StyleTokens {

    /** The kind of any other token is its one character. */
    static final char WORD = 'w';

    static final char STRING = 's';
    /** A whole {@code url(…)} without quotes. */
    static final char URL = 'u';

    static final char END = 'e';

    final String source;
    final char[] text;

    private final ServerSyntax server;
    /** For each token its kind, start and end, and for an opening bracket the index of the closing one. */
    private int[] data = new int[4 * 256];

    private int size;
    private int[] open = new int[16];
    private int depth;
    private int firstError = -1;

    /** @throws RefusalException if it is a template, or holds a control character */
    StyleTokens(String source) {
        this.source = source;
        this.text = source.toCharArray();
        this.server = new ServerSyntax(source);
        int at = 0;
        while (at < text.length) {
            at = read(at);
        }
        if (depth > 0) {
            fail(start(open[depth - 1]));
        }
        add(END, text.length, text.length);
    }

    /** The offset of the first broken token or unmatched bracket, or -1. A template is named as such wherever that is. */
    int firstError() {
        return firstError;
    }

    /** The index of {@link #END}. */
    int last() {
        return size - 1;
    }

    char kind(int index) {
        return index < 0 || index >= size ? END : (char) data[4 * index];
    }

    int start(int index) {
        return data[4 * index + 1];
    }

    int end(int index) {
        return index < 0 ? 0 : data[4 * index + 2];
    }

    /** Returns the bracket that closes a token, or the token itself if it opens nothing. */
    int closer(int index) {
        return data[4 * index + 3];
    }

    boolean touchesPrevious(int index) {
        return start(index) == end(index - 1);
    }

    boolean isWord(int index, String word) {
        return kind(index) == WORD
                && end(index) - start(index) == word.length()
                && source.regionMatches(true, start(index), word, 0, word.length());
    }

    boolean startsWith(int index, String prefix) {
        return kind(index) == WORD && source.startsWith(prefix, start(index));
    }

    static boolean isSpace(char c) {
        return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f';
    }

    /** Returns where a comment ends, which is the end of the text if nothing closes it. */
    int endOfComment(int start) {
        char[] all = text;
        for (int at = start + 3; at < all.length; at++) {
            if (all[at] == '/' && all[at - 1] == '*') {
                return at + 1;
            }
        }
        fail(start);
        return all.length;
    }

    private int read(int start) {
        char c = text[start];
        if (isSpace(c)) {
            return start + 1;
        }
        if (c == '/' && at(start + 1) == '*') {
            return endOfComment(start);
        }
        if (c == '"' || c == '\'') {
            return string(start);
        }
        if (isNameCharacter(c) || c == '\\') {
            return word(start, start);
        }
        if (c < ' ') {
            throw RefusalException.controlCharacter(start);
        }
        if (isServerSign(start)) {
            throw RefusalException.serverSyntax(start);
        }
        if (c == '@' || c == '#') {
            return word(start, start + 1);
        }
        add(c, start, start + 1);
        match(c, start);
        return start + 1;
    }

    /** CSS itself has a dollar only in {@code [a$=b]}, and a hash only before a name. */
    private boolean isServerSign(int start) {
        char next = at(start + 1);
        return switch (text[start]) {
            case '$' -> next != '=';
            case '#' -> next == '#' || next == '*' || server.startsAt(start);
            case '[' -> next == '[' || next == '(' || next == '#';
            case '<' -> next == '?' || source.startsWith("<!--#", start) || server.startsAt(start);
            case '{', '@' -> server.startsAt(start);
            default -> false;
        };
    }

    private void match(char c, int start) {
        if (c == '(' || c == '[' || c == '{') {
            if (depth == open.length) {
                open = Arrays.copyOf(open, 2 * depth);
            }
            open[depth++] = size - 1;
        } else if (c == ')' || c == ']' || c == '}') {
            if (depth > 0 && kind(open[depth - 1]) == (c == ')' ? '(' : c == ']' ? '[' : '{')) {
                data[4 * open[--depth] + 3] = size - 1;
            } else {
                fail(start);
            }
        }
    }

    private int word(int start, int from) {
        int end = from;
        boolean hasEscape = false;
        while (end < text.length && (isNameCharacter(text[end]) || text[end] == '\\')) {
            hasEscape |= text[end] == '\\';
            end = text[end] == '\\' ? endOfEscape(end, false) : end + 1;
        }
        if (at(end) == '(') {
            if (hasEscape) {
                throw RefusalException.doubt("it has an escape in the name of a function", start);
            }
            if (end - start == "url".length() && source.regionMatches(true, start, "url", 0, end - start)) {
                int content = skipSpace(end + 1);
                if (at(content) != '"' && at(content) != '\'') {
                    return url(start, content);
                }
                refuseVariable(content + 1);
            }
        }
        add(WORD, start, end);
        return end;
    }

    /** One white space after hexadecimal digits belongs to the escape. */
    private int endOfEscape(int backslash, boolean isInString) {
        int end = backslash + 1;
        while (end < backslash + 7 && at(end) < 128 && Character.digit(at(end), 16) >= 0) {
            end++;
        }
        if (end > backslash + 1 && !isSpace(at(end))) {
            return end;
        }
        if (end == text.length || (end == backslash + 1 && !isInString && isLineBreak(text[end]))) {
            fail(backslash);
            return end;
        }
        return source.startsWith("\r\n", end) ? end + 2 : end + 1;
    }

    private int string(int start) {
        int end = start + 1;
        while (end < text.length && text[end] != text[start] && !isLineBreak(text[end])) {
            end = text[end] == '\\' ? endOfEscape(end, true) : end + 1;
        }
        checkContent(start + 1, end);
        if (at(end) != text[start]) {
            fail(start);
            return end;
        }
        add(STRING, start, end + 1);
        return end + 1;
    }

    private int url(int start, int content) {
        refuseVariable(content);
        int end = content;
        while (end < text.length && text[end] != ')') {
            char c = text[end];
            int next = c == '\\' ? endOfEscape(end, false) : isSpace(c) ? skipSpace(end) : end + 1;
            if (c == '"' || c == '\'' || c == '(' || (isSpace(c) && at(next) != ')')) {
                fail(end);
            }
            end = next;
        }
        checkContent(content, end);
        if (end == text.length) {
            fail(start);
            return end;
        }
        add(URL, start, end + 1);
        return end + 1;
    }

    /** As Velocity's {@code url($base/a.png)}. */
    private void refuseVariable(int content) {
        if (at(content) == '$') {
            throw RefusalException.serverSyntax(content);
        }
    }

    private void checkContent(int start, int end) {
        boolean isData = source.startsWith("data:", start); // SVG has tags of its own
        for (int at = start; at < end; at++) {
            char c = text[at];
            if (Comments.isControl(c)) {
                throw RefusalException.controlCharacter(at);
            }
            boolean mayStart = c == '$' || c == '#' || (!isData && (c == '<' || c == '{' || c == '[' || c == '@'));
            if (mayStart && at + 2 < end && server.startsAt(at)) {
                throw RefusalException.serverSyntax(at);
            }
        }
    }

    private int skipSpace(int start) {
        int end = start;
        while (isSpace(at(end))) {
            end++;
        }
        return end;
    }

    private void add(char kind, int start, int end) {
        if (4 * size == data.length) {
            data = Arrays.copyOf(data, 2 * data.length);
        }
        data[4 * size] = kind;
        data[4 * size + 1] = start;
        data[4 * size + 2] = end;
        data[4 * size + 3] = size;
        size++;
    }

    private void fail(int offset) {
        firstError = firstError < 0 ? offset : firstError;
    }

    private char at(int index) {
        return index < text.length ? text[index] : '\0';
    }

    private static boolean isLineBreak(char c) {
        return c == '\n' || c == '\r' || c == '\f';
    }

    private static boolean isNameCharacter(char c) {
        return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || (c >= '0' && c <= '9') || c == '-' || c == '_' || c > 127;
    }
}
