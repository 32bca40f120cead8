package dev.biu.syntax.js;

import dev.biu.syntax.js.Tokens.Kind;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * Tells code from comments, strings, regular expressions, template literals and JSX text. It does not parse, and never
 * fails: esbuild reports syntax errors.
 */
public final class Lexer {

    private static final int MAX_NESTING = 400;
    private static final Set<String> BEFORE_EXPRESSION = Set.of(
            "return",
            "typeof",
            "instanceof",
            "in",
            "of",
            "new",
            "delete",
            "void",
            "throw",
            "case",
            "do",
            "else",
            "yield",
            "await",
            "default");

    /** By character, whether it is one of ASCII that can be in a word. */
    private static final boolean[] IN_WORD = new boolean[256];

    static {
        for (char c = 0; c < 128; c++) {
            IN_WORD[c] = isWordCharacter(c);
        }
    }

    private final String source;

    private final byte[] characters;

    private final boolean jsx;
    private final Tokens tokens;
    /** By depth, the token of the open bracket. */
    private int[] openers = new int[64];

    private final Set<Integer> notJsx = new HashSet<>();
    private int position;
    private int depth;
    private int nesting;
    private int lastClosed;

    private Lexer(String source, boolean jsx) {
        this.source = source;

        this.jsx = jsx;
        this.tokens = new Tokens(source);
        this.characters = tokens.characters;
    }

    public static Tokens lex(String source, boolean jsx) {
        Lexer lexer = new Lexer(source, jsx);
        if (source.startsWith("#!")) {
            lexer.skipLine();
        }
        lexer.code(-1);
        if (lexer.depth != 0) {
            lexer.tokens.markUnbalanced();
        }
        return lexer.tokens;
    }

    /** Tells whether the token before an index leaves room for an expression, as opposed to an operator. */
    static boolean startsExpression(Tokens tokens, int index) {
        int previous = index - 1;
        return switch (tokens.kind(previous)) {
            case NONE, TEMPLATE_HEAD, TEMPLATE_MIDDLE -> true;
            case WORD -> BEFORE_EXPRESSION.contains(tokens.text(previous)) && !tokens.is(previous - 1, ".");
            case SIGN -> !closesExpression(tokens, previous);
            default -> false;
        };
    }

    private static boolean closesExpression(Tokens tokens, int sign) {
        char c = tokens.source().charAt(tokens.start(sign));
        boolean touches = sign > 0 && tokens.end(sign - 1) == tokens.start(sign);
        return switch (c) {
            case ')', ']', '}' -> true;
            case '+', '-' -> touches && tokens.is(sign - 1, String.valueOf(c));
            case '!' -> touches && !startsExpression(tokens, sign); // TypeScript's "not null"
            default -> false;
        };
    }

    /** Reads code up to the end, or up to the brace that closes a substitution that was opened at a depth. */
    private boolean code(int closingDepth) {
        for (plainCode(closingDepth); position < characters.length; plainCode(closingDepth)) {
            char c = at(position);
            if (c == '}') {
                return true;
            }
            if (c == '"' || c == '\'') {
                string(c);
            } else if (c == '`') {
                template();
            } else if (c == '/' ? !regex() : !jsxExpression()) {
                tokens.add(Kind.SIGN, position, ++position, depth);
            }
        }
        return false;
    }

    /** Reads words and signs up to anything that takes a decision. Nearly all text is read here, so this stays small. */
    private void plainCode(int closingDepth) {
        byte[] text = characters;
        int at = position;
        while (at < text.length) {
            int c = text[at] & 0xff;
            if (c <= ' ') {
                at++;
            } else if (IN_WORD[c]) {
                at = word(at);
            } else if (isSign(c) && (c != '}' || depth != closingDepth)) {
                sign((char) c, at++);
            } else {
                position = at;
                if (!skipTrivia() || (position == at && !wordOrSign())) {
                    return;
                }
                at = position;
            }
        }
        position = at;
    }

    /** Tells the characters of ASCII, other than those of words, that can start nothing longer. */
    private static boolean isSign(int c) {
        return c < 128 && c != '"' && c != '\'' && c != '`' && c != '/' && c != '<' && c != '?';
    }

    /** Reads one token at a character that may have meant more, and tells whether it was a plain one. */
    private boolean wordOrSign() {
        char c = at(position);
        if (isWordCharacter(c)) {
            position = word(position);
        } else if (c == '?' || (c == '<' && !jsx)) {
            sign(c, position++);
        } else {
            return false;
        }
        return true;
    }

    /** Returns where the word ends. */
    private int word(int start) {
        return word(start, start);
    }

    /** @param last a character that is known to belong to the word, such as the brace that ends an escape */
    private int word(int start, int last) {
        byte[] text = characters;
        int end = last + 1;
        while (end < text.length
                && (IN_WORD[text[end] & 0xff]
                        || ((text[end] < 0 || text[end] == '?') && isWordCharacter(source.charAt(end))))) {
            end++;
        }
        if (end < text.length && text[end] == '{' && text[end - 1] == 'u' && source.startsWith("\\", end - 2)) {
            return word(start, Math.max(end, source.indexOf('}', end)));
        }
        tokens.add(Kind.WORD, start, end, depth);
        return end;
    }

    private void sign(char c, int at) {
        if (c == ')' || c == ']' || c == '}') {
            if (depth == 0) {
                tokens.markUnbalanced();
            }
            depth = Math.max(0, depth - 1);
            lastClosed = depth < openers.length ? openers[depth] : 0;
        }
        tokens.add(Kind.SIGN, at, at + 1, depth);
        if (c == '(' || c == '[' || c == '{') {
            if (depth >= openers.length) {
                openers = Arrays.copyOf(openers, 2 * depth);
            }
            openers[depth++] = tokens.size() - 1;
        }
    }

    private boolean isCondition(int keyword) {
        return tokens.isKeyword(keyword, "if")
                || tokens.isKeyword(keyword, "while")
                || tokens.isKeyword(keyword, "for");
    }

    private boolean isBlock(int brace) {
        return brace == 0
                || tokens.is(brace - 1, ")")
                || tokens.is(brace - 1, ";")
                || tokens.is(brace - 1, ">")
                || tokens.is(brace - 1, "else")
                || !startsExpression(tokens, brace);
    }

    private boolean expressionMayStart() {
        int index = tokens.size();
        if (tokens.is(index - 1, ")")) {
            return isCondition(lastClosed - 1);
        }
        return tokens.is(index - 1, "}") ? isBlock(lastClosed) : startsExpression(tokens, index);
    }

    private void string(char quote) {
        int start = position++;
        byte[] text = characters;
        while (position < text.length && text[position] != quote && text[position] != '\n') {
            position += text[position] != '\\' ? 1 : source.startsWith("\r\n", position + 1) ? 3 : 2;
        }
        if (at(position) != quote) {
            tokens.markUnbalanced();
        }
        position = Math.min(position + 1, characters.length);
        tokens.add(Kind.STRING, start, position, depth);
    }

    private void template() {
        int start = position++;
        boolean first = true;
        while (position < characters.length && characters[position] != '`') {
            if (characters[position] == '$' && at(position + 1) == '{') {
                position += 2;
                tokens.add(first ? Kind.TEMPLATE_HEAD : Kind.TEMPLATE_MIDDLE, start, position, depth);
                substitution();
                start = position++;
                first = false;
            } else {
                position += characters[position] == '\\' ? 2 : 1;
            }
        }
        if (position >= characters.length) {
            tokens.markUnbalanced();
            position = characters.length;
        } else {
            tokens.add(first ? Kind.TEMPLATE : Kind.TEMPLATE_TAIL, start, ++position, depth);
        }
    }

    /** Reads the code after an opening brace, and stops at its closing brace. */
    private boolean substitution() {
        if (nesting == MAX_NESTING) {
            position = characters.length;
            return false;
        }
        int outer = depth;
        nesting++;
        boolean closed = code(++depth);
        nesting--;
        depth = outer;
        return closed;
    }

    private boolean regex() {
        if (!expressionMayStart()) {
            return false;
        }
        boolean inClass = false;
        int i = position + 1;
        while (i < characters.length && at(i) != '\n' && (inClass || at(i) != '/')) {
            inClass = at(i) == '[' || (inClass && at(i) != ']');
            i += at(i) == '\\' ? 2 : 1;
        }
        if (at(i) != '/') {
            return false;
        }
        tokens.add(Kind.REGEX, position, i + 1, depth);
        position = i + 1;
        return true;
    }

    /** In TSX, a {@code <} can also start type parameters; what does not read as an element is not one. */
    private boolean jsxExpression() {
        int start = position;
        if (!jsx || !expressionMayStart() || notJsx.contains(start)) {
            return false;
        }
        int count = tokens.size();
        if (jsxElement()) {
            tokens.add(Kind.JSX, position - 1, position, depth);
            return true;
        }
        notJsx.add(start);
        position = start;
        tokens.truncate(count);
        return false;
    }

    private boolean jsxElement() {
        int open = 0;
        do {
            char c = at(position);
            if (c == '<' && at(position + 1) == '/') {
                position = source.indexOf('>', position) + 1;
                open = position == 0 ? -1 : open - 1;
            } else if (c == '<') {
                if (!jsxTag()) {
                    return false;
                }
                open += at(position - 2) == '/' ? 0 : 1;
            } else if (c == '{' ? !jsxSubstitution() : c == '}' || c == '>' || position++ >= characters.length) {
                return false;
            }
        } while (open > 0);
        return open == 0;
    }

    private boolean jsxTag() {
        position++;
        int typeArguments = 0;
        while (skipTrivia() && (at(position) != '>' || typeArguments > 0)) {
            char c = at(position);
            if (c == '"' || c == '\'') {
                int end = source.indexOf(c, position + 1) + 1;
                if (end == 0) {
                    return false;
                }
                tokens.add(Kind.JSX_STRING, position, end, depth + 1);
                position = end;
            } else if (c == '{') {
                if (!jsxSubstitution()) {
                    return false;
                }
            } else if (isWordCharacter(c) || "-.:=/<".indexOf(c) >= 0 || typeArguments > 0) {
                typeArguments += c == '<' ? 1 : c == '>' ? -1 : 0;
                position++;
            } else {
                return false;
            }
        }
        return position++ < characters.length;
    }

    private boolean jsxSubstitution() {
        tokens.add(Kind.SIGN, position, ++position, depth + 1);
        boolean closed = substitution();
        if (closed) {
            tokens.add(Kind.SIGN, position, ++position, depth + 1);
        }
        return closed;
    }

    /** Skips white space and comments, and tells whether anything is left. */
    private boolean skipTrivia() {
        while (position < characters.length) {
            char c = at(position);
            if (c <= ' ' || (c > 127 && !isWordCharacter(c))) {
                position++;
            } else if ((c == '/' && at(position + 1) == '/')
                    || (c == '<' && at(position + 1) == '!' && at(position + 2) == '-' && at(position + 3) == '-')) {
                skipLine();
            } else if (c == '/' && at(position + 1) == '*') {
                skipBlockComment();
            } else {
                return true;
            }
        }
        return false;
    }

    private void skipLine() {
        byte[] text = characters;
        int end = position;
        while (end < text.length && text[end] != '\n' && text[end] != '\r') {
            end++;
        }
        position = end;
    }

    private void skipBlockComment() {
        byte[] text = characters;
        int end = position + "/*".length() + 1;
        while (end < text.length && !(text[end] == '/' && text[end - 1] == '*')) {
            end++;
        }
        position = Math.min(end + 1, characters.length);
    }

    private char at(int index) {
        return index < characters.length ? source.charAt(index) : '\0';
    }

    private static boolean isWordCharacter(char c) {
        if (c > 127) {
            return Character.isSurrogate(c) || (Character.isUnicodeIdentifierPart(c) && c != '\uFEFF');
        }
        return (c >= 'a' && c <= 'z')
                || (c >= 'A' && c <= 'Z')
                || (c >= '0' && c <= '9')
                || c == '_'
                || c == '$'
                || c == '#'
                || c == '\\'; // esbuild prints the letters beyond ASCII as escapes
    }
}
