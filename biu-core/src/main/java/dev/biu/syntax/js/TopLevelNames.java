package dev.biu.syntax.js;

import dev.biu.syntax.RefusalException;
import java.util.LinkedHashMap;
import java.util.Map;

/** The names that plain JavaScript declares outside its functions, and that a classic script would make global. */
public final class TopLevelNames {

    public enum Kind {
        FUNCTION,
        VAR,
        /** A class too. */
        LET,
        CONST
    }

    private final Terminals terminals;
    private final Map<String, Kind> names = new LinkedHashMap<>();

    TopLevelNames(Terminals terminals) {
        this.terminals = terminals;
    }

    /** Returns none for a script that does not parse. */
    public static Map<String, Kind> of(String script) {
        try {
            return ScriptGrammar.check(Terminals.of(Lexer.lex(script, false))).names;
        } catch (RefusalException e) {
            return Map.of();
        }
    }

    /** Notes the names of a binding that the grammar has read, and returns the terminal after it. */
    int declare(int binding, Kind kind) {
        Terminal opener = terminals.kinds[binding];
        if (opener.isName) {
            names.putIfAbsent(terminals.source.substring(terminals.starts[binding], terminals.ends[binding]), kind);
        }
        if (opener != Terminal.OPEN_BRACE && opener != Terminal.OPEN_BRACKET) {
            return binding + 1;
        }
        int at = binding + 1;
        while (!isCloser(terminals.kinds[at])) {
            if (terminals.kinds[at] == Terminal.ELLIPSIS) {
                at++;
            } else if (opener == Terminal.OPEN_BRACE && terminals.kinds[after(at)] == Terminal.COLON) {
                at = after(at) + 1;
            }
            at = terminals.kinds[at].isName || isOpener(terminals.kinds[at]) ? declare(at, kind) : at;
            while (terminals.kinds[at] != Terminal.COMMA && !isCloser(terminals.kinds[at])) {
                at = after(at); // a default value
            }
            at += terminals.kinds[at] == Terminal.COMMA ? 1 : 0;
        }
        return at + 1;
    }

    /** Skips a terminal with all that it encloses. */
    private int after(int terminal) {
        int at = terminal;
        int depth = 0;
        do {
            Terminal kind = terminals.kinds[at++];
            depth += isOpener(kind) ? 1 : isCloser(kind) ? -1 : 0;
        } while (depth > 0);
        return at;
    }

    private static boolean isOpener(Terminal kind) {
        return kind == Terminal.OPEN_BRACE
                || kind == Terminal.OPEN_BRACKET
                || kind == Terminal.OPEN_PAREN
                || kind == Terminal.TEMPLATE_HEAD;
    }

    private static boolean isCloser(Terminal kind) {
        return kind == Terminal.CLOSE_BRACE
                || kind == Terminal.CLOSE_BRACKET
                || kind == Terminal.CLOSE_PAREN
                || kind == Terminal.TEMPLATE_TAIL;
    }
}
