package dev.biu.syntax.js;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biu.source.text.Span;
import java.util.Arrays;
import java.util.BitSet;

/** The tokens of a script, by index. They are kept in one array, since a project can have millions. */
public final class Tokens {

    public enum Kind {
        /** Any index before the first token or after the last. */
        NONE,
        /** A name, a keyword or a number. */
        WORD,
        /** One character; an operator such as {@code =>} is several tokens. */
        SIGN,
        STRING,
        /** The quoted value of a JSX attribute. */
        JSX_STRING,
        /** The end of a JSX element. */
        JSX,
        REGEX,
        /** A template literal without substitutions. */
        TEMPLATE,
        TEMPLATE_HEAD,
        TEMPLATE_MIDDLE,
        TEMPLATE_TAIL
    }

    private static final Kind[] KINDS = Kind.values();
    private static final int FIELDS = 4;
    private static final int KEYWORD_LENGTH = "import".length();

    private static final String AWAIT = "await";

    private final String source;

    /** The same text with a question mark for what is beyond Latin-1. It is faster to read before the JIT has warmed up. */
    final byte[] characters;

    private int[] data;
    private int size;
    private boolean balanced = true;
    private final BitSet awaits = new BitSet();
    private final BitSet notable = new BitSet();

    Tokens(String source) {
        this.source = source;
        this.characters = narrowed(source);
        this.data = new int[FIELDS * Math.max(16, Math.min(source.length() / 10, 1 << 14))];
    }

    private static byte[] narrowed(String source) {
        byte[] bytes = source.getBytes(ISO_8859_1);
        if (bytes.length < source.length()) {
            // A surrogate pair has become one byte.
            char[] wide = source.toCharArray();
            bytes = new byte[wide.length];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) (wide[i] < 256 ? wide[i] : '?');
            }
        }
        return bytes;
    }

    @SuppressWarnings("EnumOrdinal") // read back through KINDS alone
    void add(Kind kind, int start, int end, int depth) {
        if (size * FIELDS == data.length) {
            data = Arrays.copyOf(data, data.length * 2);
        }
        if (depth == 0
                || (kind != Kind.SIGN
                        && (kind != Kind.WORD || (end - start == KEYWORD_LENGTH && isNotableWord(start))))) {
            notable.set(size);
        }
        if (end - start == AWAIT.length() && characters[start] == 'a' && source.startsWith(AWAIT, start)) {
            awaits.set(size);
        }
        int at = size++ * FIELDS;
        data[at] = kind.ordinal();
        data[at + 1] = start;
        data[at + 2] = end;
        data[at + 3] = depth;
    }

    private boolean isNotableWord(int start) {
        byte first = characters[start];
        return first == 'i' ? source.startsWith("import", start) : first == 't' && source.startsWith("typeof", start);
    }

    void truncate(int count) {
        notable.clear(count, size);
        awaits.clear(count, size);
        size = count;
    }

    void markUnbalanced() {
        balanced = false;
    }

    /** False when the brackets or literals do not add up: the script is broken, or the lexer misread it. */
    public boolean isBalanced() {
        return balanced;
    }

    /**
     * Returns the first token from an index on that is a literal, at the top level, {@code import} or {@code typeof}; else
     * -1. Everything of interest is found from these few.
     */
    public int nextNotable(int from) {
        return notable.nextSetBit(from);
    }

    /** Tells whether a token from one index up to another is the word {@code await}. */
    boolean hasAwait(int from, int to) {
        return !awaits.get(from, to).isEmpty();
    }

    public String source() {
        return source;
    }

    public int size() {
        return size;
    }

    public Kind kind(int index) {
        return index < 0 || index >= size ? Kind.NONE : KINDS[data[index * FIELDS]];
    }

    public int start(int index) {
        return data[index * FIELDS + 1];
    }

    public int end(int index) {
        return data[index * FIELDS + 2];
    }

    /** Returns the token that starts at an offset, or -1. */
    int startingAt(int offset) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (start(middle) < offset) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < size && start(low) == offset ? low : -1;
    }

    /** How many brackets are open around a token. */
    public int depth(int index) {
        return data[index * FIELDS + 3];
    }

    /** Returns the token that closes a bracket or a substitution, or {@link #size} if none does. */
    public int nextSibling(int index) {
        int next = index + 1;
        while (next < size && depth(next) > depth(index)) {
            next++;
        }
        return next;
    }

    /** Tells whether a token is this word or sign of ASCII. */
    public boolean is(int index, String text) {
        if (index < 0 || index >= size) {
            return false;
        }
        int start = data[index * FIELDS + 1];
        int length = data[index * FIELDS + 2] - start;
        return length == text.length()
                && characters[start] == text.charAt(0)
                && ((length == 1 && characters[start] != '?') || source.startsWith(text, start));
    }

    /** Tells whether these words and signs follow each other from a token on. */
    public boolean are(int index, String... texts) {
        for (int i = 0; i < texts.length; i++) {
            if (!is(index + i, texts[i])) {
                return false;
            }
        }
        return true;
    }

    /** Tells whether a token is this word, and not a property of that name. */
    public boolean isKeyword(int index, String word) {
        return is(index, word) && (!is(index - 1, ".") || is(index - 2, "."));
    }

    /** Tells whether a token is a whole string, in quotes or in untagged backticks. */
    public boolean isString(int index) {
        Kind kind = kind(index);
        return kind == Kind.STRING
                || kind == Kind.JSX_STRING
                || (kind == Kind.TEMPLATE && Lexer.startsExpression(this, index));
    }

    public String text(int index) {
        return source.substring(start(index), end(index));
    }

    /** Returns where the text of a string or of a part of a template literal is, without its delimiters. */
    public Span content(int index) {
        Kind kind = kind(index);
        int closer = kind == Kind.TEMPLATE_HEAD || kind == Kind.TEMPLATE_MIDDLE ? 2 : 1;
        return new Span(start(index) + 1, Math.max(start(index) + 1, end(index) - closer));
    }

    public String value(int index) {
        return content(index).of(source);
    }
}
