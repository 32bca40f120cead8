package dev.biu.bundle.script.rewrite;

import dev.biu.source.text.Edit;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Vue's compilers turn a {@code v-model} of a constant into an assignment to it, which usually never runs. Browsers
 * take that, but esbuild does not bundle it, so such a constant becomes a variable.
 */
public final class ModelConstants {
    private static final Pattern ASSIGNMENT = Pattern.compile("\\$event => \\(*([\\w$]+)\\)? = \\$event");

    private ModelConstants() {}

    /** Returns edits that move no other text. */
    public static List<Edit> edits(String compiled, boolean jsx) {
        Set<String> assigned = ASSIGNMENT
                .matcher(compiled)
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.toSet());
        if (assigned.isEmpty()) {
            return List.of();
        }
        Tokens tokens = Lexer.lex(compiled, jsx);
        List<Edit> edits = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.isKeyword(i, "const") && !tokens.is(i - 1, "as") && declares(tokens, i, assigned)) {
                edits.add(new Edit(tokens.start(i), tokens.end(i), "let  "));
            }
        }
        return edits;
    }

    private static boolean declares(Tokens tokens, int keyword, Set<String> names) {
        int end = tokens.is(keyword + 1, "{") || tokens.is(keyword + 1, "[")
                ? tokens.nextSibling(keyword + 1)
                : keyword + 1;
        return IntStream.rangeClosed(keyword + 1, Math.min(end, tokens.size() - 1))
                .anyMatch(i -> names.contains(tokens.text(i)));
    }
}
