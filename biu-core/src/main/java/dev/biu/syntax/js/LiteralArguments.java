package dev.biu.syntax.js;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The arguments of a call that are all literals: strings, booleans, numbers, arrays and objects.
 *
 * @param end the index of the closing parenthesis
 */
public record LiteralArguments(List<Object> values, int end) {

    /**
     * Reads the arguments that follow a function's name, and its type arguments if it has any.
     *
     * @throws IllegalArgumentException when there are none, or one is no literal
     */
    public static LiteralArguments after(Tokens tokens, int name) {
        Reader reader = new Reader(tokens, name + 1);
        for (int depth = 0; (depth > 0 || tokens.is(reader.at, "<")) && reader.at < tokens.size(); reader.at++) {
            boolean closes = tokens.is(reader.at, ">") && !tokens.is(reader.at - 1, "=");
            depth += tokens.is(reader.at, "<") ? 1 : closes ? -1 : 0;
        }
        reader.expect("(");
        return new LiteralArguments(reader.items(")"), reader.at - 1);
    }

    private static final class Reader {
        private final Tokens tokens;
        private int at;

        Reader(Tokens tokens, int at) {
            this.tokens = tokens;
            this.at = at;
        }

        List<Object> items(String closer) {
            List<Object> items = new ArrayList<>();
            while (!takes(closer)) {
                items.add(value());
                separator(closer);
            }
            return items;
        }

        private Object value() {
            if (takes("[")) {
                return items("]");
            }
            if (takes("{")) {
                Map<String, Object> members = new LinkedHashMap<>();
                while (!takes("}")) {
                    String name = tokens.kind(at) == Tokens.Kind.WORD ? tokens.text(at++) : value().toString();
                    expect(":");
                    members.put(name, value());
                    separator("}");
                }
                return members;
            }
            if (tokens.isString(at)) {
                return tokens.value(at++);
            }
            if (tokens.kind(at) != Tokens.Kind.WORD || !tokens.text(at).matches("true|false|\\d+")) {
                throw notLiteral();
            }
            String word = tokens.text(at++);
            return Character.isDigit(word.charAt(0)) ? word : Boolean.valueOf(word);
        }

        private void separator(String closer) {
            if (!tokens.is(at, closer)) {
                expect(",");
            }
        }

        private boolean takes(String sign) {
            boolean found = tokens.is(at, sign);
            at += found ? 1 : 0;
            return found;
        }

        void expect(String sign) {
            if (!takes(sign)) {
                throw notLiteral();
            }
        }

        private static IllegalArgumentException notLiteral() {
            return new IllegalArgumentException(
                    "must be called with literals alone, since it is worked out by the build");
        }
    }
}
