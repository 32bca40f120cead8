package dev.biu.syntax;

import dev.biu.syntax.Compacted.Refusal;
import dev.biu.syntax.Compacted.Refusal.Kind;

/** Ends the reading of a file that must stay as it is. It never leaves a compactor. */
public final class RefusalException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final Kind kind;
    private final String reason;
    private final int offset;

    private RefusalException(Kind kind, String reason, int offset) {
        super(reason, null, false, false);
        this.kind = kind;
        this.reason = reason;
        this.offset = offset;
    }

    public static RefusalException minified() {
        return new RefusalException(Kind.MINIFIED, "it is minified already", 0);
    }

    public static RefusalException serverSyntax(int offset) {
        return new RefusalException(Kind.SERVER_SYNTAX, "it holds server syntax", offset);
    }

    public static RefusalException syntaxError(int offset) {
        return new RefusalException(Kind.SYNTAX_ERROR, "it does not parse", offset);
    }

    public static RefusalException doubt(String reason, int offset) {
        return new RefusalException(Kind.DOUBT, reason, offset);
    }

    /** In ISO-2022-JP, the bytes after an escape only look like quotes and slashes. */
    public static RefusalException controlCharacter(int offset) {
        return doubt("it holds a control character, so its encoding is in doubt", offset);
    }

    public Refusal refusal() {
        return new Refusal(kind, reason, offset);
    }
}
