package dev.biu.syntax.js;

import dev.biu.syntax.js.Tokens.Kind;
import java.util.ArrayList;
import java.util.List;

/**
 * An {@code import} statement of JavaScript or TypeScript.
 *
 * @param first the index of its keyword
 * @param last the index of its last token, which is its semicolon if it has one
 * @param names the local names that it binds, types too
 */
public record ImportStatement(int first, int last, List<String> names) {

    public static List<ImportStatement> allIn(Tokens tokens) {
        List<ImportStatement> statements = new ArrayList<>();
        for (int i = tokens.nextNotable(0); i >= 0; i = tokens.nextNotable(i + 1)) {
            int path = tokens.depth(i) == 0 && tokens.isKeyword(i, "import") ? pathOf(tokens, i) : -1;
            if (path > 0) {
                statements.add(read(tokens, i, path));
            }
        }
        return statements;
    }

    /** Returns -1 for {@code import()}, {@code import.meta} and TypeScript's {@code import a = b}. */
    private static int pathOf(Tokens tokens, int keyword) {
        int at = keyword + 1;
        while (tokens.kind(at) == Kind.WORD || tokens.is(at, "*") || tokens.is(at, ",") || tokens.is(at, "{")) {
            at = tokens.nextSibling(at) + (tokens.is(at, "{") ? 1 : 0);
        }
        return tokens.kind(at) == Kind.STRING ? at : -1;
    }

    private static ImportStatement read(Tokens tokens, int keyword, int path) {
        List<String> names = new ArrayList<>();
        for (int at = keyword + 1; at < path - 1; at++) {
            if (tokens.kind(at) == Kind.WORD && (at == path - 2 || tokens.is(at + 1, ",") || tokens.is(at + 1, "}"))) {
                names.add(tokens.text(at));
            }
        }
        boolean hasAttributes = tokens.are(path + 1, "with", "{") || tokens.are(path + 1, "assert", "{");
        int last = hasAttributes ? Math.min(tokens.nextSibling(path + 2), tokens.size() - 1) : path;
        return new ImportStatement(keyword, tokens.is(last + 1, ";") ? last + 1 : last, List.copyOf(names));
    }
}
