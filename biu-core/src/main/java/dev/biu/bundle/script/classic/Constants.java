package dev.biu.bundle.script.classic;

import dev.biu.engine.esbuild.Flags;
import dev.biu.syntax.js.Tokens;
import java.util.List;

/** Finds the compile-time constants in a script. One that a comment or a string only mentions needs no compiler. */
public final class Constants {

    private Constants() {}

    public static boolean occurIn(Tokens tokens, Flags flags) {
        for (String flag : flags.defines()) {
            List<String> path = List.of(
                    flag.substring(flag.indexOf(':') + 1, flag.indexOf('=')).split("\\.", -1));
            if (path.stream().allMatch(tokens.source()::contains) && occursIn(tokens, path)) {
                return true;
            }
        }
        return false;
    }

    private static boolean occursIn(Tokens tokens, List<String> path) {
        String first = path.get(0);
        for (int i = 0; i < tokens.size(); i++) {
            int next = tokens.isKeyword(i, first) ? i + 1 : -1;
            for (int member = 1; member < path.size() && next > 0; member++) {
                next = afterMember(tokens, next, path.get(member));
            }
            if (next > 0) {
                return true;
            }
        }
        return false;
    }

    /** Returns the token after {@code .name} or {@code ["name"]}, optional or not, or else -1. */
    private static int afterMember(Tokens tokens, int start, String name) {
        int at = tokens.are(start, "?", ".") ? start + 2 : tokens.is(start, ".") ? start + 1 : start;
        if (tokens.is(at, "[") && tokens.isString(at + 1)) {
            return tokens.value(at + 1).equals(name) ? at + 3 : -1;
        }
        return at > start && tokens.is(at, name) ? at + 1 : -1;
    }
}
