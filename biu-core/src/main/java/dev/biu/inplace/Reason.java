package dev.biu.inplace;

import dev.biu.inplace.read.ScriptReading;
import dev.biu.syntax.Compacted.Refusal;
import java.util.Optional;

/**
 * Why biu leaves a file or a URL as it is.
 *
 * @param text reads after "since"
 * @param refusal present where the file's own text is the reason
 */
record Reason(String text, String remedy, Optional<Refusal> refusal) {
    static Optional<Reason> of(String text, String remedy) {
        return Optional.of(new Reason(text, remedy, Optional.empty()));
    }

    static Reason of(Refusal refusal) {
        String remedy = switch (refusal.kind()) {
            case SYNTAX_ERROR ->
                "Mend it here. A browser stops at such a script, and drops the rules around such a place in a stylesheet.";
            case SERVER_SYNTAX -> "Move what the server fills in to the page, as a data attribute for example.";
            default ->
                refusal.equals(ScriptReading.NOT_UTF_8)
                        ? "Save it as UTF-8."
                        : "Rewrite this place more plainly, or use a minified copy of the file.";
        };
        return new Reason(refusal.reason(), remedy, Optional.of(refusal));
    }
}
