package dev.biu.bundle.script.rewrite;

import dev.biu.source.SitePaths;
import dev.biu.syntax.js.Tokens;
import dev.biu.syntax.js.Tokens.Kind;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A path that a script puts together from text and variables, with a template literal or with {@code +}.
 *
 * @param texts what stands before, between and after the variables, up to any query
 * @param query from the {@code ?} on, as far as it is text
 * @param end the token after the expression
 */
record PathPattern(List<String> texts, String query, int end) {

    /** Reads the expression that starts at a token, if it starts with text. */
    static Optional<PathPattern> at(Tokens tokens, int start) {
        if (!tokens.isString(start) && tokens.kind(start) != Kind.TEMPLATE_HEAD) {
            return Optional.empty();
        }
        StringBuilder text = new StringBuilder();
        int i = start - 1;
        do {
            i++;
            if (tokens.isString(i)) {
                text.append(tokens.value(i++));
            } else if (tokens.kind(i) == Kind.TEMPLATE_HEAD) {
                for (; i < tokens.size() && tokens.kind(i) != Kind.TEMPLATE_TAIL; i = tokens.nextSibling(i)) {
                    text.append(tokens.value(i)).append('\0');
                }
                text.append(i < tokens.size() ? tokens.value(i++) : "");
            } else {
                text.append('\0');
                i = endOfOperand(tokens, i);
            }
        } while (tokens.is(i, "+"));
        String[] parts = text.toString().split("(?=\\?)", 2);
        return Optional.of(new PathPattern(
                List.of(parts[0].split("\0+", -1)), parts.length > 1 ? parts[1].split("\0", -1)[0] : "", i));
    }

    /** Returns the pattern that matches one path alone. */
    static PathPattern of(String path) {
        return new PathPattern(List.of(path), "", 0);
    }

    private static int endOfOperand(Tokens tokens, int start) {
        int i = tokens.kind(start) == Kind.WORD ? start + 1 : start;
        while (true) {
            if (tokens.is(i, "(") || tokens.is(i, "[")) {
                i = tokens.nextSibling(i) + 1;
            } else if (tokens.is(i, "!") || tokens.are(i, "?", ".")) {
                i++;
            } else if (tokens.is(i, ".")) {
                i += tokens.kind(i + 1) == Kind.WORD ? 2 : 1;
            } else {
                return i;
            }
        }
    }

    boolean isLiteral() {
        return texts.size() == 1;
    }

    /** Returns the folder that is written before the first variable. */
    String folder() {
        return SitePaths.directory(texts.get(0));
    }

    String extension() {
        return SitePaths.extension(texts.get(texts.size() - 1));
    }

    /** @param deep whether a variable may hold folders */
    Predicate<String> matcher(boolean deep) {
        List<String> quoted = texts.stream().map(Pattern::quote).toList();
        return Pattern.compile(String.join(deep ? ".*" : "[^/]*", quoted)).asMatchPredicate();
    }
}
