package dev.biu.syntax.css;

import dev.biu.syntax.RefusalException;
import java.util.Arrays;

/**
 * Finds the rules and declarations of a stylesheet, and says what the gap before each token means. A gap keeps a space
 * unless it is at one of the few places where white space is known to mean nothing.
 */
final class StyleGrammar {

    enum Gap {
        /** Any white space there means the same as one space. */
        SPACE,
        NEEDLESS,
        /** A script or an old browser reads it as written. */
        VERBATIM
    }

    private final StyleTokens tokens;
    private final Gap[] gaps;
    private int depth;

    private StyleGrammar(StyleTokens tokens) {
        this.tokens = tokens;
        this.gaps = new Gap[tokens.last() + 1];
        Arrays.fill(gaps, Gap.SPACE);
    }

    /**
     * @param tokens with matching brackets
     * @throws RefusalException if something is neither a rule nor a declaration
     */
    static Gap[] gaps(StyleTokens tokens) {
        StyleGrammar grammar = new StyleGrammar(tokens);
        int at = 0;
        while (at < tokens.last()) {
            at = grammar.item(at) + 1;
        }
        // It only counts as the very first bytes, so it must not move there.
        if (tokens.isWord(0, "@charset")) {
            grammar.gaps[0] = Gap.SPACE;
        }
        return grammar.gaps;
    }

    /** Reads a declaration, the head of a rule or the end of a block, and returns its last token. */
    private int item(int first) {
        // The last value of a block may have claimed the gap before its end.
        gaps[first] = gaps[first] == Gap.VERBATIM ? Gap.VERBATIM : Gap.NEEDLESS;
        if (tokens.kind(first) == '}') {
            depth--;
            return first;
        }
        boolean isCustom = depth > 0 && isCustomProperty(first);
        int end = endOfItem(first, isCustom);
        gaps[end] = Gap.NEEDLESS;
        if (isCustom) {
            gaps[first + 1] = Gap.NEEDLESS;
            customValue(first + 2, end);
        } else if (tokens.startsWith(first, "@")) {
            atRule(first, end);
        } else if (tokens.kind(end) == '{') {
            selector(first, end);
        } else if (depth == 0) {
            throw RefusalException.syntaxError(tokens.start(first));
        } else if (end > first) {
            declaration(first, end);
        }
        depth += tokens.kind(end) == '{' ? 1 : 0;
        return tokens.kind(end) == ';' || tokens.kind(end) == '{' ? end : end - 1;
    }

    private boolean isCustomProperty(int name) {
        return tokens.kind(name + 1) == ':'
                && (tokens.startsWith(name, "--")
                        || tokens.isWord(name, "initial-value")
                        || tokens.isWord(name, "result")
                        || tokens.startsWith(name, "\\")
                        || tokens.startsWith(name, "-\\"));
    }

    private int endOfItem(int first, boolean allowsBlocks) {
        int at = first;
        while (true) {
            char kind = tokens.kind(at);
            if (kind == ';' || kind == '}' || kind == StyleTokens.END || (kind == '{' && !allowsBlocks)) {
                return at;
            }
            at = tokens.closer(at) + 1;
        }
    }

    /** Older browsers hand a script even the white space around the value. */
    private void customValue(int first, int end) {
        Arrays.fill(gaps, first, end + 1, Gap.VERBATIM);
    }

    private void declaration(int first, int end) {
        // One sign before the name is a hack for old browsers, as in *zoom.
        int colon = tokens.kind(first) == StyleTokens.WORD ? first + 1 : first + 2;
        if (colon >= end || tokens.kind(colon) != ':' || tokens.kind(colon - 1) != StyleTokens.WORD) {
            throw RefusalException.syntaxError(tokens.start(first));
        }
        gaps[colon] = Gap.NEEDLESS;
        gaps[colon + 1] = colon + 1 == end ? Gap.SPACE : Gap.NEEDLESS;
        for (int at = colon + 1; at < end; at++) {
            if (tokens.isWord(at, "progid") || (tokens.kind(at + 1) == '(' && tokens.isWord(at, "expression"))) {
                Arrays.fill(gaps, colon + 2, end, Gap.VERBATIM);
                return;
            }
            if (tokens.kind(at) == '!' && tokens.isWord(at + 1, "important")) {
                gaps[at] = Gap.NEEDLESS;
            }
        }
        punctuation(colon + 1, end);
    }

    private void atRule(int first, int end) {
        if (tokens.isWord(first, "@charset")) {
            Arrays.fill(gaps, first + 1, end + 1, Gap.VERBATIM);
            return;
        }
        if (tokens.isWord(first, "@media") || tokens.isWord(first, "@supports") || tokens.isWord(first, "@container")) {
            for (int at = first + 1; at + 3 < end; at++) {
                if (isFeature(at)) {
                    gaps[at + 3] = Gap.NEEDLESS;
                } else if (tokens.kind(at) == '(' && tokens.isWord(at - 1, "selector")) {
                    at = tokens.closer(at);
                }
            }
        }
        punctuation(first + 1, end);
    }

    /** As {@code (min-width: 1px)}. */
    private boolean isFeature(int paren) {
        return tokens.kind(paren) == '('
                && (!tokens.touchesPrevious(paren) || tokens.kind(paren - 1) == '(')
                && tokens.kind(paren + 1) == StyleTokens.WORD
                && tokens.kind(paren + 2) == ':'
                && tokens.kind(paren + 3) != ')';
    }

    private void selector(int first, int end) {
        for (int at = first; at < end; at = tokens.closer(at) + 1) {
            if (isCombinator(at) && !isCombinator(at - 1) && !isCombinator(at + 1) && !wouldJoin(at)) {
                gaps[at] = Gap.NEEDLESS;
                gaps[at + 1] = Gap.NEEDLESS;
            }
        }
        punctuation(first, end);
    }

    private boolean isCombinator(int index) {
        char kind = tokens.kind(index);
        return kind == '>' || kind == '+' || kind == '~';
    }

    /** Tells whether a combinator would become a part of {@code u+a}, {@code +1}, {@code ~=} or {@code -->}. */
    private boolean wouldJoin(int combinator) {
        char next = tokens.text[tokens.start(combinator + 1)];
        return tokens.isWord(combinator - 1, "u")
                || (combinator > 0 && tokens.text[tokens.end(combinator - 1) - 1] == '-')
                || Character.isDigit(next)
                || next == '='
                || (next == '.' && Character.isDigit(tokens.text[tokens.start(combinator + 1) + 1]));
    }

    /** White space means nothing around a comma and on the inner side of a parenthesis. */
    private void punctuation(int first, int end) {
        for (int at = first; at < end; at++) {
            char kind = tokens.kind(at);
            if (kind == '(' && tokens.startsWith(at + 1, "--") && tokens.kind(at + 2) == ':') {
                customValue(at + 3, tokens.closer(at)); // a query compares it with a custom property
                at = tokens.closer(at);
            } else if (kind == '(') {
                gaps[at + 1] = Gap.NEEDLESS;
            } else if (kind == ',') {
                gaps[at] = Gap.NEEDLESS;
                gaps[at + 1] = tokens.kind(at + 1) == ')' ? Gap.SPACE : Gap.NEEDLESS; // var(--x, )
            } else if (kind == ')' && tokens.kind(at - 1) != ',') {
                gaps[at] = Gap.NEEDLESS;
            } else if (kind == '/' && tokens.kind(at + 1) == '/' && tokens.touchesPrevious(at + 1)) {
                throw RefusalException.syntaxError(tokens.start(at)); // its author takes the line for a comment
            }
        }
    }
}
