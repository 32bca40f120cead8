package dev.biu.syntax.js;

import dev.biu.syntax.Comments;
import dev.biu.syntax.RefusalException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of a script as the language defines them. {@link Lexer} splits operators and numbers and skips what it does not
 * know, so this joins its tokens and checks that only white space and comments lie between them.
 */
final class Terminals {

    /** The gap before a terminal holds a line break. */
    static final int LINE_BREAK = 1;
    /** It holds a comment. */
    static final int COMMENT = 2;
    /** Its line break stands for a semicolon. Set by the grammar. */
    static final int ENDS_STATEMENT = 4;
    /** It is the whole body of a function. Set by the grammar. */
    static final int WHOLE_BODY = 8;

    final String source;
    final char[] text;
    /** The last is {@link Terminal#END}, whose gap is the rest of the file. */
    final Terminal[] kinds;

    final int[] starts;
    final int[] ends;
    final byte[] gaps;

    private final Tokens tokens;
    private int count;
    private int token;
    private int position;
    private int nextHash = -1;
    private @Nullable RefusalException failure;

    private Terminals(Tokens tokens) {
        this.tokens = tokens;
        this.source = tokens.source();
        this.text = source.toCharArray();
        this.kinds = new Terminal[tokens.size() + 1];
        this.starts = new int[kinds.length];
        this.ends = new int[kinds.length];
        this.gaps = new byte[kinds.length];
    }

    /** Ends early at something that is no token. The grammar may find its cause before it, in a slash that was misread. */
    static Terminals of(Tokens tokens) {
        Terminals terminals = new Terminals(tokens);
        try {
            while (terminals.readNext()) {
                terminals.count++;
            }
        } catch (RefusalException e) {
            terminals.failure = e;
            terminals.kinds[terminals.count] = Terminal.END;
        }
        return terminals;
    }

    /** Tells why the terminals end before the text does. */
    Optional<RefusalException> failure() {
        return Optional.ofNullable(failure);
    }

    /** The index of {@link Terminal#END}. */
    int last() {
        return count;
    }

    private boolean readNext() {
        int gap = skipGap();
        int start = position;
        gaps[count] = (byte) gap;
        starts[count] = start;
        if (start == text.length) {
            kinds[count] = Terminal.END;
            ends[count] = start;
            return false;
        }
        while (token < tokens.size() && tokens.start(token) < start) {
            token++; // the rest of an operator, or of a comment that the lexer does not know
        }
        if (token == tokens.size() || tokens.start(token) != start) {
            throw text[start] == '`' ? RefusalException.syntaxError(start) : unknown(start);
        }
        position = tokens.end(token);
        kinds[count] = switch (tokens.kind(token++)) {
            case WORD -> word(start);
            case SIGN -> sign(start);
            case STRING -> string(start);
            case REGEX -> regex(start);
            case TEMPLATE -> Terminal.TEMPLATE;
            case TEMPLATE_HEAD -> Terminal.TEMPLATE_HEAD;
            case TEMPLATE_MIDDLE -> Terminal.TEMPLATE_MIDDLE;
            case TEMPLATE_TAIL -> Terminal.TEMPLATE_TAIL;
            default -> throw RefusalException.syntaxError(start);
        };
        ends[count] = position;
        return true;
    }

    private RefusalException unknown(int at) {
        return Comments.isControl(text[at])
                ? RefusalException.controlCharacter(at)
                : RefusalException.doubt("its tokens are in doubt", at);
    }

    private int skipGap() {
        int gap = 0;
        int at = position;
        while (at < text.length) {
            char c = text[at];
            if (c == ' ' || c == '\t') {
                at++;
            } else if (c == '\n' || c == '\r') {
                gap |= LINE_BREAK;
                at++;
            } else if (c == '/' || c == '<' || c == '-' || at == 0) {
                int end = endOfComment(at, count == 0 || (gap & LINE_BREAK) != 0);
                if (end > at) {
                    gap |= text[at + 1] == '*' && hasLineBreak(at, end) ? COMMENT | LINE_BREAK : COMMENT;
                } else if (!isSpace(c)) {
                    break;
                }
                at = Math.max(end, at + 1);
            } else if (isSpace(c)) {
                at++;
            } else {
                break;
            }
        }
        position = at;
        return gap;
    }

    private static boolean isSpace(char c) {
        return c < 128 ? c == '\f' || c == 0x0b : c == '\uFEFF' || Character.getType(c) == Character.SPACE_SEPARATOR;
    }

    /** Returns where the comment ends that starts at an offset, or that offset if none does. */
    int endOfComment(int start, boolean startsLine) {
        char c = text[start];
        char next = at(start + 1);
        if (c == '/' && next == '*') {
            return endOfBlockComment(start);
        }
        boolean isLineComment = switch (c) {
            case '/' -> next == '/';
            case '<' -> next == '!' && source.startsWith("<!--", start);
            case '-' -> startsLine && source.startsWith("-->", start);
            default -> start == 0 && c == '#' && next == '!';
        };
        return isLineComment ? endOfLine(start, text.length) : start;
    }

    private int endOfBlockComment(int start) {
        char[] all = text;
        for (int at = start + 3; at < all.length; at++) {
            if (all[at] == '/' && all[at - 1] == '*') {
                return at + 1;
            }
        }
        throw RefusalException.syntaxError(start);
    }

    boolean hasLineBreak(int start, int end) {
        return endOfLine(start, end) < end;
    }

    private int endOfLine(int start, int limit) {
        char[] all = text;
        for (int at = start; at < limit; at++) {
            char c = all[at];
            if (c == '\n' || c == '\r') {
                return at;
            }
            if (c == '\u2028' || c == '\u2029') {
                throw RefusalException.doubt("it ends a line with a character that depends on its encoding", at);
            }
        }
        return limit;
    }

    private Terminal word(int start) {
        char first = text[start];
        if (isDigit(first)) {
            return number(start);
        }
        if (nextHash <= start) {
            int found = source.indexOf('#', start + 1);
            nextHash = found < 0 ? text.length : found;
        }
        if (nextHash < position || (first == '#' && position == start + 1)) {
            throw RefusalException.syntaxError(start);
        }
        return first == '#' ? Terminal.PRIVATE_NAME : Terminal.ofWord(text, start, position);
    }

    private Terminal number(int start) {
        boolean hasRadix = text[start] == '0' && "xXoObB".indexOf(at(start + 1)) >= 0;
        if (!hasRadix) {
            int end = endOfDigits(start);
            end = at(end) == '.' && !isLegacyOctal(start, end) ? endOfDigits(end + 1) : end;
            if (at(end) == 'e' || at(end) == 'E') {
                end = endOfDigits(at(end + 1) == '+' || at(end + 1) == '-' ? end + 2 : end + 1);
            }
            position = at(end) == 'n' ? end + 1 : end;
            if (Character.isJavaIdentifierStart(at(position))) {
                throw RefusalException.syntaxError(position);
            }
        }
        return Terminal.NUMBER;
    }

    private boolean isLegacyOctal(int start, int end) {
        int at = start;
        while (at < end && text[at] < '8') {
            at++;
        }
        return text[start] == '0' && end > start + 1 && at == end;
    }

    private int endOfDigits(int start) {
        int end = start;
        while (isDigit(at(end)) || at(end) == '_') {
            end++;
        }
        return end;
    }

    private Terminal string(int start) {
        int at = start + 1;
        while (at < position - 1 && text[at] != '\r') {
            at += text[at] != '\\' ? 1 : text[at + 1] == '\r' && at(at + 2) == '\n' ? 3 : 2;
        }
        if (at != position - 1 || text[at] != text[start]) {
            throw RefusalException.syntaxError(start);
        }
        return Terminal.STRING;
    }

    private Terminal regex(int start) {
        if (hasLineBreak(start, position)) {
            throw unknown(start);
        }
        if (tokens.kind(token) == Tokens.Kind.WORD && tokens.start(token) == position) {
            position = tokens.end(token++);
        }
        return Terminal.REGEX;
    }

    private Terminal sign(int start) {
        char c = text[start];
        return switch (c) {
            case '(' -> Terminal.OPEN_PAREN;
            case ')' -> Terminal.CLOSE_PAREN;
            case '[' -> Terminal.OPEN_BRACKET;
            case ']' -> Terminal.CLOSE_BRACKET;
            case '{' -> Terminal.OPEN_BRACE;
            case '}' -> Terminal.CLOSE_BRACE;
            case ';' -> Terminal.SEMICOLON;
            case ',' -> Terminal.COMMA;
            case ':' -> Terminal.COLON;
            case '~' -> Terminal.NOT;
            case '.' -> dot(start);
            case '=' -> take('>') ? Terminal.ARROW : comparison(Terminal.EQUALS);
            case '!' -> comparison(Terminal.NOT);
            case '+', '-' -> take(c) ? Terminal.UPDATE : take('=') ? Terminal.INFIX : Terminal.PLUS_OR_MINUS;
            case '?' -> question();
            case '*', '&', '|', '<', '>', '%', '^', '/' -> operator(c);
            case '\\' -> throw RefusalException.doubt("it has a backslash outside its literals", start);
            default -> throw RefusalException.syntaxError(start);
        };
    }

    private Terminal dot(int start) {
        if (isDigit(at(position))) {
            return number(start);
        }
        if (at(position) == '.' && at(position + 1) == '.') {
            position += 2;
            return Terminal.ELLIPSIS;
        }
        return Terminal.DOT;
    }

    private Terminal comparison(Terminal alone) {
        if (!take('=')) {
            return alone;
        }
        take('=');
        return Terminal.INFIX;
    }

    private Terminal question() {
        if (take('?')) {
            take('=');
            return Terminal.INFIX;
        }
        return !isDigit(at(position + 1)) && take('.') ? Terminal.OPTIONAL_DOT : Terminal.QUESTION;
    }

    private Terminal operator(char c) {
        boolean isDouble = c != '%' && c != '^' && c != '/' && take(c);
        if (isDouble && c == '>') {
            take(c);
        }
        boolean assigns = take('=');
        return c == '/' ? Terminal.SLASH : c == '*' && !isDouble && !assigns ? Terminal.STAR : Terminal.INFIX;
    }

    private boolean take(char c) {
        if (at(position) != c) {
            return false;
        }
        position++;
        return true;
    }

    private char at(int index) {
        return index < text.length ? text[index] : '\0';
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
