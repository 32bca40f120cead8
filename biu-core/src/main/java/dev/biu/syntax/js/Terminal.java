package dev.biu.syntax.js;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The kinds of token that the grammar tells apart. Those that it treats alike, such as most operators, are one. */
enum Terminal {
    END,
    NAME(Use.NAME),
    PRIVATE_NAME,
    NUMBER,
    STRING,
    REGEX,
    TEMPLATE,
    TEMPLATE_HEAD,
    TEMPLATE_MIDDLE,
    TEMPLATE_TAIL,

    OPEN_PAREN,
    CLOSE_PAREN,
    OPEN_BRACKET,
    CLOSE_BRACKET,
    OPEN_BRACE,
    CLOSE_BRACE,
    SEMICOLON,
    COMMA,
    COLON,
    QUESTION,
    DOT,
    OPTIONAL_DOT,
    ELLIPSIS,
    ARROW,
    EQUALS,
    STAR,
    /** A division, with or without an assignment. */
    SLASH,
    PLUS_OR_MINUS,
    /** {@code ++} or {@code --}. */
    UPDATE,
    /** {@code !} or {@code ~}. */
    NOT,
    /** Any other operator between two operands. */
    INFIX,

    AS(Use.NAME),
    ASSERT(Use.NAME),
    ASYNC(Use.NAME),
    AWAIT(Use.NAME),
    FROM(Use.NAME),
    GET(Use.NAME),
    LET(Use.NAME),
    OF(Use.NAME),
    SET(Use.NAME),
    STATIC(Use.NAME),
    USING(Use.NAME),
    YIELD(Use.NAME),

    BREAK(Use.RESERVED),
    CASE(Use.RESERVED),
    CATCH(Use.RESERVED),
    CLASS(Use.RESERVED),
    CONST(Use.RESERVED),
    CONTINUE(Use.RESERVED),
    DEBUGGER(Use.RESERVED),
    DEFAULT(Use.RESERVED),
    DELETE(Use.RESERVED),
    DO(Use.RESERVED),
    ELSE(Use.RESERVED),
    ENUM(Use.RESERVED),
    EXPORT(Use.RESERVED),
    EXTENDS(Use.RESERVED),
    FINALLY(Use.RESERVED),
    FOR(Use.RESERVED),
    FUNCTION(Use.RESERVED),
    IF(Use.RESERVED),
    IMPORT(Use.RESERVED),
    IN(Use.RESERVED),
    INSTANCEOF(Use.RESERVED),
    NEW(Use.RESERVED),
    RETURN(Use.RESERVED),
    SWITCH(Use.RESERVED),
    THROW(Use.RESERVED),
    TRY(Use.RESERVED),
    TYPEOF(Use.RESERVED),
    VAR(Use.RESERVED),
    VOID(Use.RESERVED),
    WHILE(Use.RESERVED),
    WITH(Use.RESERVED);

    private enum Use {
        NO_WORD,
        NAME,
        RESERVED
    }

    private static final int SLOTS = 512;
    private static final int LONGEST = "instanceof".length();
    /** An open hash table, which spares a string for each word of a file. */
    private static final @Nullable Terminal[] KEYWORDS = new Terminal[SLOTS];

    static {
        for (Terminal terminal : values()) {
            if (terminal.isWord && terminal != NAME) {
                int slot = slot(terminal.spelling, 0, terminal.spelling.length);
                while (KEYWORDS[slot] != null) {
                    slot = (slot + 1) % SLOTS;
                }
                KEYWORDS[slot] = terminal;
            }
        }
    }

    /** Whether it can name a variable. */
    final boolean isName;
    /** Whether it can name a property. */
    final boolean isWord;

    @SuppressWarnings("ImmutableEnumChecker") // never written
    private final char[] spelling = name().toLowerCase(Locale.ROOT).toCharArray();

    Terminal() {
        this(Use.NO_WORD);
    }

    Terminal(Use use) {
        this.isName = use == Use.NAME;
        this.isWord = use != Use.NO_WORD;
    }

    static Terminal ofWord(char[] text, int start, int end) {
        if (end - start < 2 || end - start > LONGEST) {
            return NAME;
        }
        for (int slot = slot(text, start, end); ; slot = (slot + 1) % SLOTS) {
            Terminal keyword = KEYWORDS[slot];
            if (keyword == null) {
                return NAME;
            }
            if (keyword.isSpelled(text, start, end)) {
                return keyword;
            }
        }
    }

    private boolean isSpelled(char[] text, int start, int end) {
        if (spelling.length != end - start) {
            return false;
        }
        int same = 0;
        while (same < spelling.length && spelling[same] == text[start + same]) {
            same++;
        }
        return same == spelling.length;
    }

    private static int slot(char[] text, int start, int end) {
        return (text[start] * 61 + text[start + 1] * 17 + end - start) % SLOTS;
    }
}
