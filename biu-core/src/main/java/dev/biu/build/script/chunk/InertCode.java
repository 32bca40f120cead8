package dev.biu.build.script.chunk;

import dev.biu.syntax.js.Tokens;
import dev.biu.syntax.js.Tokens.Kind;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Recognises statements that neither change nor read anything that another file could change, so that it makes no
 * difference when they run. It errs towards false, which only costs a finer chunk.
 *
 * @param isConstant tells whether a top-level name has the same value whenever the statement runs
 * @param isLibrary tells whether a top-level name stands for the exports of a CommonJS package
 */
record InertCode(Tokens tokens, Predicate<String> isConstant, Predicate<String> isLibrary) {
    private static final Set<String> WORDS =
            Set.of("true", "false", "null", "undefined", "void", "async", "get", "set", "NaN", "Infinity");

    /** React's functions that only wrap what they are given. */
    private static final Set<String> WRAPPERS = Set.of("forwardRef", "memo", "lazy", "createContext");

    /** What components say about themselves. */
    private static final Set<String> DESCRIPTIONS = Set.of("propTypes", "displayName");

    boolean test(Statement statement) {
        int first = statement.first();
        if (first == statement.end() || tokens.is(first, "function") || tokens.are(first, "async", "function")) {
            return true;
        }
        if (tokens.are(first + 3, "=") && tokens.is(first + 1, ".") && DESCRIPTIONS.contains(tokens.text(first + 2))) {
            return isConstant.test(tokens.text(first));
        }
        if (!Identifiers.isVariable(tokens, first) || tokens.kind(first + 1) != Kind.WORD) {
            return false;
        }
        int i = first + (tokens.is(first + 2, "=") ? 3 : 2);
        while (i >= 0 && i < statement.end()) {
            i = tokens.kind(i) == Kind.WORD ? afterWord(i) : afterOther(i);
        }
        return i >= 0;
    }

    /** Each of these returns the next token to look at, or -1 for code that is not inert. */
    private int afterWord(int i) {
        String word = tokens.text(i);
        if (word.equals("function") || Identifiers.isMethod(tokens, i)) {
            return Identifiers.closer(tokens, Identifiers.closer(tokens, next(i, "(")) + 1) + 1;
        }
        if (word.equals("class")) {
            return afterClass(i);
        }
        if (tokens.are(i, "import", ".", "meta", ".", "url")) {
            return i + 5;
        }
        if (isMarkedPure(i)) {
            return next(i, "(") + 1;
        }
        if (isLibrary.test(word) && tokens.is(i + 1, ".")) {
            int member = tokens.are(i + 2, "default", ".") ? i + 4 : i + 2;
            int call = tokens.is(member + 1, ")") ? member + 2 : member + 1;
            return WRAPPERS.contains(tokens.text(member)) && tokens.is(call, "(") ? call + 1 : member + 1;
        }
        if (Character.isDigit(word.charAt(0))) {
            return tokens.is(i + 1, ".") && Character.isDigit(tokens.text(i + 2).charAt(0)) ? i + 2 : i + 1;
        }
        return !Identifiers.isReference(tokens, i) || WORDS.contains(word) || isConstant.test(word) ? i + 1 : -1;
    }

    private int afterOther(int i) {
        if (tokens.is(i, "(") && tokens.are(Identifiers.closer(tokens, i) + 1, "=", ">")) {
            return Identifiers.endOfItem(tokens, i, tokens.depth(i));
        }
        if (tokens.is(i, "(") && isMarkedPure(i)) {
            return Identifiers.closer(tokens, i) + 2;
        }
        boolean followsValue = (tokens.kind(i - 1) != Kind.SIGN && !tokens.is(i - 1, "async"))
                || tokens.is(i - 1, ")")
                || tokens.is(i - 1, "]")
                || tokens.is(i - 1, "}");
        boolean callsOrReads = tokens.is(i, "(")
                || tokens.is(i, "[")
                || tokens.kind(i) == Kind.TEMPLATE
                || tokens.kind(i) == Kind.TEMPLATE_HEAD;
        boolean changes = tokens.is(i, "=") || tokens.are(i, "+", "+") || tokens.are(i, "-", "-");
        return (callsOrReads && followsValue) || changes || tokens.is(i, ".") ? -1 : i + 1;
    }

    private int afterClass(int keyword) {
        int body = next(keyword, "{");
        int close = Identifiers.closer(tokens, body);
        if (body - keyword > 4 || tokens.is(body - 1, ")")) {
            return -1;
        }
        for (int i = body + 1; i < close; i++) {
            boolean runsAtOnce = tokens.is(i, "static") && !tokens.is(i + 2, "(") && !tokens.is(i + 3, "(");
            if (tokens.depth(i) == tokens.depth(body) + 1
                    && (runsAtOnce || (tokens.is(i, "[") && !tokens.is(i - 1, "=")))) {
                return -1;
            }
        }
        // What it extends is a value like any other.
        return (!tokens.is(body - 2, "extends") && !tokens.is(body - 2, ".")) || isConstant.test(tokens.text(body - 1))
                ? close + 1
                : -1;
    }

    private int next(int from, String sign) {
        int i = from;
        while (i < tokens.size() && !tokens.is(i, sign)) {
            i++;
        }
        return i;
    }

    private boolean isMarkedPure(int token) {
        String mark = "/* @__PURE__ */ ";
        return tokens.source().startsWith(mark, tokens.start(token) - mark.length());
    }
}
