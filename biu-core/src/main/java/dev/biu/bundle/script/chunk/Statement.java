package dev.biu.bundle.script.chunk;

import dev.biu.syntax.js.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A top-level statement of the bundle.
 *
 * @param module the id of the input that it is from; empty for one of esbuild's helpers
 * @param start where the comments before it start
 * @param first its first token
 * @param end the token after its last
 */
record Statement(String module, int start, int first, int end) {

    private static final Pattern COMMENT = Pattern.compile("//[^\\n]*|/\\*.*?\\*/", Pattern.DOTALL);

    /** Splits a bundle that is not minified. esbuild names the input in a comment wherever another one begins. */
    static List<Statement> split(Tokens tokens, Set<String> inputs) {
        String text = tokens.source();
        List<Statement> statements = new ArrayList<>();
        String module = "";
        int first = 0;
        while (first < tokens.size()) {
            int start = first == 0 ? 0 : tokens.end(first - 1);
            // A licence comment can hold a line that looks like such a name.
            for (Matcher comment = COMMENT.matcher(text).region(start, tokens.start(first)); comment.find(); ) {
                String named =
                        comment.group().startsWith("// ") ? comment.group().substring(3) : "";
                module = inputs.contains(named) || isImplied(named) ? named : module;
            }
            int last = first;
            while (last < tokens.size() - 1 && !endsStatement(tokens, last)) {
                int next = tokens.nextNotable(last + 1);
                last = next < 0 ? tokens.size() - 1 : next;
            }
            statements.add(new Statement(module, start, first, last + 1));
            first = last + 1;
        }
        return statements;
    }

    /**
     * Tells whether esbuild made a module up, for an object that {@code define} gives or for the files that a computed
     * {@code require} may mean. The metafile lacks the imports that lead to it and from it.
     */
    static boolean isImplied(String module) {
        return module.startsWith("<define:") || module.startsWith("require(\"") || module.startsWith("import(\"");
    }

    private static boolean endsStatement(Tokens tokens, int index) {
        return tokens.depth(index) == 0
                && (tokens.is(index, ";") || tokens.is(index, "}"))
                && tokens.source().charAt(tokens.end(index)) == '\n';
    }

    /** Returns the comments before it, and nothing else. */
    Statement comments() {
        return new Statement(module, start, first, first);
    }

    /** Returns it from one of its tokens on, without comments before that. */
    Statement from(int token, Tokens tokens) {
        return new Statement(module, tokens.start(token), token, end);
    }

    String text(Tokens tokens) {
        return tokens.source().substring(tokens.start(first), tokens.end(end - 1));
    }
}
