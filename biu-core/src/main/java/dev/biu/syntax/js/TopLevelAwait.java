package dev.biu.syntax.js;

/** Finds an {@code await} that is in no async function. */
public final class TopLevelAwait {
    private TopLevelAwait() {}

    /** Looks at the tokens from one index up to another. Type annotations can make it err towards true. */
    public static boolean occursIn(Tokens tokens, int from, int to) {
        if (!tokens.hasAwait(from, to)) {
            return false;
        }
        int asyncDepth = -1;
        for (int i = from; i < to; i++) {
            if (asyncDepth >= 0) {
                int depth = tokens.depth(i);
                boolean ends = depth < asyncDepth
                        || (depth == asyncDepth && (tokens.is(i, ",") || tokens.is(i, ";") || tokens.is(i, "}")));
                asyncDepth = ends ? -1 : asyncDepth;
            } else if (tokens.isKeyword(i, "async")) {
                asyncDepth = tokens.depth(i);
            } else if (tokens.isKeyword(i, "await") && !tokens.is(i + 1, ":")) {
                return true;
            }
        }
        return false;
    }
}
