package dev.biu.bundle.script.rewrite;

import dev.biu.api.Diagnostic;
import dev.biu.syntax.js.Tokens;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Bundling renames the top-level names of a module, also where a direct {@code eval} could read them. */
final class DirectEvals {

    private static final Pattern VARIABLE = Pattern.compile("(?<![\\w$.])[\\w$]+");
    private static final List<String> DECLARES = List.of("var", "let", "const", "function", "class");

    private DirectEvals() {}

    /** Returns an error for each call whose code visibly has such a name. */
    static List<Diagnostic> faultsIn(Tokens tokens, Snippet snippet) {
        if (!tokens.source().contains("eval(")) {
            return List.of();
        }
        Set<String> names = topLevelNames(tokens);
        return IntStream.range(0, tokens.size())
                .filter(i -> tokens.isKeyword(i, "eval") && tokens.is(i + 1, "("))
                .boxed()
                .flatMap(i -> check(tokens, i, names, snippet).stream())
                .toList();
    }

    private static Optional<Diagnostic> check(Tokens tokens, int eval, Set<String> names, Snippet snippet) {
        return IntStream.range(eval + 2, tokens.nextSibling(eval + 1))
                .filter(i -> tokens.isString(i) || tokens.kind(i) == Tokens.Kind.TEMPLATE_HEAD)
                .boxed()
                .flatMap(i -> VARIABLE.matcher(tokens.value(i)).results().map(MatchResult::group))
                .filter(names::contains)
                .findFirst()
                .map(name -> Diagnostic.error("This eval reads " + name + ", which has another name in a bundle.")
                        .at(snippet.places().apply(tokens.start(eval)))
                        .withRemedy("Pass it in: new Function(\"" + name + "\", \"return \" + code)(" + name + ")."));
    }

    private static Set<String> topLevelNames(Tokens tokens) {
        Set<String> names = new HashSet<>();
        boolean inImport = false;
        for (int i = 0; i < tokens.size(); i++) {
            boolean isTop = tokens.depth(i) == 0;
            if (isTop && DECLARES.contains(tokens.text(i))) {
                names.add(tokens.text(i + 1));
            }
            inImport &= !tokens.isString(i) && !tokens.is(i, "from");
            if (inImport) {
                names.add(tokens.text(i));
            }
            inImport |= isTop && tokens.isKeyword(i, "import") && !tokens.is(i + 1, "(") && !tokens.is(i + 1, ".");
        }
        return names;
    }
}
