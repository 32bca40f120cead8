package dev.biu.syntax.css;

import dev.biu.source.text.Excerpts;
import dev.biu.syntax.Comments;
import dev.biu.syntax.Compacted;
import dev.biu.syntax.RefusalException;
import dev.biu.syntax.ServerSyntax;
import dev.biu.syntax.css.StyleGrammar.Gap;
import java.util.BitSet;

/**
 * Removes the comments and white space of a stylesheet, and nothing else. It only ever shortens the gap between two tokens.
 * A template is refused as one, even if it is also broken or minified.
 */
public final class StyleCompactor {

    /** Written CSS has a needless gap at about every second token. */
    private static final int TOKENS_PER_GAP_IF_MINIFIED = 40;

    private static final char NOTHING = 0;

    private final StyleTokens tokens;
    private final char[] text;
    private final ServerSyntax server;
    private final Comments comments;
    private final Excerpts out;
    /** The offsets of the comments that stay. */
    private final BitSet kept = new BitSet();
    /** The tokens before which the gap stays as it is. */
    private final BitSet verbatim = new BitSet();

    private boolean hasSeenComment;
    private boolean isInHack;

    private StyleCompactor(StyleTokens tokens) {
        this.tokens = tokens;
        this.text = tokens.text;
        this.server = new ServerSyntax(tokens.source);
        this.comments = new Comments(tokens.source, text, server);
        this.out = new Excerpts(tokens.source);
    }

    public static Compacted compact(String css) {
        try {
            return new StyleCompactor(new StyleTokens(css)).write();
        } catch (RefusalException e) {
            return Compacted.refused(css, e.refusal());
        }
    }

    private Compacted write() {
        for (int i = 0; i <= tokens.last(); i++) {
            judgeComments(i);
        }
        if (tokens.firstError() >= 0) {
            throw RefusalException.syntaxError(tokens.firstError());
        }
        Gap[] gaps = StyleGrammar.gaps(tokens);
        int changed = 0;
        for (int i = 0; i <= tokens.last(); i++) {
            if (!tokens.touchesPrevious(i) && gaps[i] != Gap.VERBATIM && !verbatim.get(i) && shorten(i, gaps[i])) {
                // A minified file keeps the map that its end names.
                changed += i < tokens.last() || i == 0 ? 1 : 0;
            }
        }
        if (changed <= tokens.last() / TOKENS_PER_GAP_IF_MINIFIED) {
            throw RefusalException.minified();
        }
        return Compacted.of(out);
    }

    private void judgeComments(int index) {
        int start = tokens.end(index - 1);
        int end = tokens.start(index);
        server.allowChange(start);
        verbatim.set(index, server.isInExpression(start));
        for (int at = start; at < end; at++) {
            if (text[at] == '/') {
                int close = tokens.endOfComment(at);
                kept.set(at, comments.stays(at, close, index == 0 || !hasSeenComment));
                hasSeenComment = true;
                // Without the comment, a space after it would end the escape before it.
                if (isHack(at, close) || (at == start && index > 0 && hasEscape(index - 1))) {
                    verbatim.set(index);
                }
                server.allowChange(close);
                at = close - 1;
            }
        }
    }

    /** Old browsers stumble over an empty comment, and read on to the next after one that ends in a backslash. */
    private boolean isHack(int start, int end) {
        boolean endsHack = isInHack;
        boolean isShort = end - start <= "/*\\**/".length();
        isInHack = end - start > "/**/".length() && (text[end - 3] == '\\' || (isShort && text[start + 2] == '/'));
        return endsHack || isInHack || end - start == "/**/".length() || (isShort && text[start + 2] == '\\');
    }

    private boolean hasEscape(int index) {
        for (int at = tokens.start(index); at < tokens.end(index); at++) {
            if (text[at] == '\\') {
                return true;
            }
        }
        return false;
    }

    /** Tells whether that changed anything. */
    private boolean shorten(int index, Gap gap) {
        int start = tokens.end(index - 1);
        int end = tokens.start(index);
        boolean isNeedless = gap == Gap.NEEDLESS && !wouldJoin(index);
        boolean hasChanged = false;
        boolean hasSpace = false;
        int from = start;
        for (int at = start; at < end; at++) {
            if (text[at] != '/') {
                hasSpace = true;
                continue;
            }
            int close = tokens.endOfComment(at);
            // A comment parts two tokens without being a combinator, which nothing else can do.
            boolean separates = !isNeedless && !hasSpace && close == end && from == start && index < tokens.last();
            if (kept.get(at) || separates) {
                hasChanged |= out.omit(from, at, hasSpace && !isNeedless ? ' ' : NOTHING);
                hasSpace = false;
                from = close;
            }
            at = close - 1;
        }
        return out.omit(from, end, hasSpace ? lastSeparator(index, isNeedless, from > start) : NOTHING) || hasChanged;
    }

    /** A licence is followed by a line break where that is free, and the last line stays ended. */
    private char lastSeparator(int index, boolean isNeedless, boolean followsComment) {
        if (isNeedless) {
            return followsComment ? '\n' : NOTHING;
        }
        return index < tokens.last() ? ' ' : index > 0 || followsComment ? '\n' : NOTHING;
    }

    /** Tells whether two tokens would start an expression of a server, or one character in another encoding. */
    private boolean wouldJoin(int index) {
        if (index == 0 || index == tokens.last()) {
            return false;
        }
        char last = text[tokens.end(index - 1) - 1];
        char first = text[tokens.start(index)];
        return last > 127 || (first == '{' && (last == '{' || last == '#')) || (last == '{' && first == '%');
    }
}
