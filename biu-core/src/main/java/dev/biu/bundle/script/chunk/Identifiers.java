package dev.biu.bundle.script.chunk;

import dev.biu.syntax.js.Tokens;
import dev.biu.syntax.js.Tokens.Kind;
import java.util.ArrayList;
import java.util.List;

/** Tells which names a statement declares and which it refers to, in code as esbuild prints it. */
final class Identifiers {
    private Identifiers() {}

    /** In a bundle, esbuild moves each {@code var} of a top-level block out to the top. */
    static List<String> declaredBy(Tokens tokens, Statement statement) {
        int first = statement.first();
        int keyword = tokens.is(first, "async") || tokens.is(first, "await") ? first + 1 : first;
        List<String> names = new ArrayList<>();
        if (tokens.is(keyword, "function") || tokens.is(keyword, "class")) {
            names.add(tokens.text(tokens.is(keyword + 1, "*") ? keyword + 2 : keyword + 1));
        } else if (isVariable(tokens, keyword)) {
            for (int i = keyword; i < statement.end() && (i == keyword || tokens.is(i, ",")); ) {
                i = endOfItem(tokens, pattern(tokens, i + 1, names), 0);
            }
        } else if (isImport(tokens, statement)) {
            for (int i = first + 1; i < statement.end() && tokens.kind(i) != Kind.STRING; i++) {
                boolean isLast = tokens.is(i + 1, ",") || tokens.is(i + 1, "}") || i + 2 == pathOf(tokens, statement);
                if (tokens.kind(i) == Kind.WORD && isLast) {
                    names.add(tokens.text(i));
                }
                i += tokens.kind(i + 1) == Kind.STRING && tokens.depth(i + 1) > 0 ? 1 : 0;
            }
        }
        return names;
    }

    static boolean isVariable(Tokens tokens, int keyword) {
        return tokens.is(keyword, "var")
                || tokens.is(keyword, "let")
                || tokens.is(keyword, "const")
                || (tokens.is(keyword, "using") && tokens.kind(keyword + 1) == Kind.WORD);
    }

    static boolean isImport(Tokens tokens, Statement statement) {
        int first = statement.first();
        return tokens.is(first, "import") && !tokens.is(first + 1, "(") && !tokens.is(first + 1, ".");
    }

    /** Returns the token of an import statement's path. */
    static int pathOf(Tokens tokens, Statement statement) {
        int path = statement.first();
        while (tokens.kind(path) != Kind.STRING || tokens.depth(path) > 0) {
            path++;
        }
        return path;
    }

    /** Reads a name or a destructuring pattern, and returns the token after it. */
    private static int pattern(Tokens tokens, int start, List<String> names) {
        if (tokens.kind(start) == Kind.WORD) {
            names.add(tokens.text(start));
            return start + 1;
        }
        int close = closer(tokens, start);
        int depth = tokens.depth(start) + 1;
        for (int i = start + 1; i < close; i = endOfItem(tokens, i, depth) + 1) {
            int afterKey = tokens.is(i, "[") ? closer(tokens, i) + 1 : i + 1;
            if (tokens.is(i, ".")) {
                pattern(tokens, i + "...".length(), names);
            } else if (tokens.is(start, "{") && tokens.is(afterKey, ":")) {
                pattern(tokens, afterKey + 1, names);
            } else if (!tokens.is(i, ",")) {
                pattern(tokens, i, names);
            }
        }
        return close + 1;
    }

    /** Returns the comma, semicolon or closing bracket that ends an item of a list at a depth. */
    static int endOfItem(Tokens tokens, int from, int depth) {
        int i = from;
        while (i < tokens.size()
                && tokens.depth(i) >= depth
                && !(tokens.depth(i) == depth && (tokens.is(i, ",") || tokens.is(i, ";")))) {
            i++;
        }
        return i;
    }

    static int closer(Tokens tokens, int opener) {
        int i = opener + 1;
        while (i < tokens.size() && tokens.depth(i) > tokens.depth(opener)) {
            i++;
        }
        return i;
    }

    /** Tells whether a word may stand for a variable. It errs towards true, as for the field of a class. */
    static boolean isReference(Tokens tokens, int word) {
        if (tokens.is(word - 1, ".") && !tokens.is(word - 2, ".")) {
            return false;
        }
        if (tokens.is(word + 1, ":")) {
            return !tokens.is(word - 1, "{") && !tokens.is(word - 1, ",");
        }
        return !isMethod(tokens, word);
    }

    static boolean isMethod(Tokens tokens, int word) {
        return tokens.is(word + 1, "(")
                && tokens.is(closer(tokens, word + 1) + 1, "{")
                && !tokens.is(word - 1, "extends")
                && !tokens.is(word - 1, "new");
    }

    /** Tells whether a word is both the key and the value of a property, as in {@code { a }}. */
    static boolean isShorthand(Tokens tokens, int word) {
        if (!(tokens.is(word - 1, "{") || tokens.is(word - 1, ","))
                || !(tokens.is(word + 1, ",") || tokens.is(word + 1, "}"))) {
            return false;
        }
        int end = word + 1;
        while (end < tokens.size() && tokens.depth(end) >= tokens.depth(word)) {
            end++;
        }
        return tokens.is(end, "}");
    }
}
