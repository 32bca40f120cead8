package dev.biu.build.vite;

import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.Tokens;
import java.util.Collection;
import java.util.Collections;
import java.util.Set;

/**
 * Tells whether a config gives another result each time, by the clock or by chance. Its code decides this and not its
 * run, in which plugins read the clock for their own timing.
 */
final class ClockReads {

    private static final Set<String> GLOBALS = Set.of("Date", "Temporal", "getRandomValues");
    private static final Set<String> PACKAGES = Set.of("dayjs", "moment", "moment-timezone", "luxon", "nanoid", "uuid");

    private ClockReads() {}

    /** A package that is only named, as in {@code manualChunks} or {@code optimizeDeps}, does not count. */
    static boolean areIn(String code, Collection<String> importedPackages) {
        if (!Collections.disjoint(PACKAGES, importedPackages)) {
            return true;
        }
        Tokens tokens = Lexer.lex(code, false);
        for (int at = 0; at < tokens.size(); at++) {
            String word = tokens.kind(at) == Tokens.Kind.WORD ? tokens.text(at) : "";
            boolean isUsed = tokens.is(at + 1, "(") || tokens.is(at + 1, ".");
            if (GLOBALS.contains(word) || word.startsWith("random") || (isUsed && PACKAGES.contains(word))) {
                return true;
            }
        }
        return false;
    }
}
