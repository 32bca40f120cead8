package dev.biu.engine.javet;

import dev.biu.io.Json;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.Tokens;
import java.util.ArrayList;
import java.util.List;

/**
 * Hands a script's regular expressions with <code>\p{…}</code> to {@code unicode.js}, which spells the property out when
 * the expression is first used. Every line keeps its number.
 */
final class UnicodeRegexes {
    private static final String FUNCTION = " biu$RegExp";

    private UnicodeRegexes() {}

    /** Returns the start, end and replacement of each edit, in order. A compiler can have megabytes, and needs few. */
    static List<List<Object>> edits(String script) {
        Tokens tokens = Lexer.lex(script, false);
        List<List<Object>> edits = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.kind(i) == Tokens.Kind.REGEX && tokens.text(i).matches("(?s).*\\\\[pP]\\{.*")) {
                String literal = tokens.text(i);
                int slash = literal.lastIndexOf('/');
                int end = tokens.start(i) + slash + 1;
                while (end < script.length() && Character.isLetter(script.charAt(end))) {
                    end++;
                }
                String arguments = Json.quote(literal.substring(1, slash)) + ","
                        + Json.quote(script.substring(tokens.start(i) + slash + 1, end));
                edits.add(List.of(tokens.start(i), end, FUNCTION + "(" + arguments + ")"));
            } else if (tokens.are(i, "RegExp", "(") && !tokens.is(i - 1, ".") && !tokens.is(i - 1, "function")) {
                edits.add(List.of(tokens.start(i), tokens.end(i), FUNCTION));
            }
        }
        return edits;
    }
}
