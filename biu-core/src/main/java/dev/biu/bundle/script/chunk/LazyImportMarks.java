package dev.biu.bundle.script.chunk;

import dev.biu.api.Diagnostic;
import dev.biu.engine.esbuild.Message;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.Outline;
import dev.biu.syntax.js.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Takes {@code import()} out of esbuild's hands. A mark on the path brings it to {@link EntryHolderPlugin}, and a static
 * import at the end of the file brings in the target's {@link EntryHolder}.
 */
public final class LazyImportMarks {
    static final String CALL = "!";
    static final String HOLD = "!!";

    /** What the path of a marked import becomes in the bundle, before the holder's key . */
    private static final String RESOLVED = "biu-lazy-";

    private static final Set<String> OF_PROMISES = Set.of("then", "catch", "finally");
    private static final Pattern COMMON_JS = Pattern.compile("\\b(?:module\\.exports|exports\\s*[.,\\[])");

    private LazyImportMarks() {}

    /** A static import would turn CommonJS into a module, so there the target is bundled in. */
    static String mark(String code, boolean jsx) {
        if (!code.contains("import(") && !code.contains("import (")) {
            return code;
        }
        Tokens tokens = Lexer.lex(code, jsx);
        Outline outline = Outline.of(tokens);
        if (!outline.isModule() && COMMON_JS.matcher(code).find()) {
            return code;
        }
        List<Edit> edits = new ArrayList<>();
        StringBuilder holders = new StringBuilder();
        for (Outline.Import wanted : outline.imports()) {
            if (wanted.form() == Outline.Form.LAZY && isMarkable(tokens, wanted)) {
                String literal = tokens.text(wanted.token());
                char quote = literal.charAt(0) == '`' ? '"' : literal.charAt(0);
                edits.add(Edit.insert(tokens.start(wanted.token()) + 1, CALL));
                holders.append("\n;import " + quote + HOLD + wanted.path() + quote);
            }
        }
        return Edited.apply(code, edits) + holders;
    }

    /** Not a TypeScript type, nor an import whose attributes make a value of a file. */
    private static boolean isMarkable(Tokens tokens, Outline.Import wanted) {
        int close = Identifiers.closer(tokens, wanted.token() - 1);
        boolean isType = tokens.is(wanted.token() - 3, "typeof")
                || (tokens.is(close + 1, ".")
                        && tokens.kind(close + 2) == Tokens.Kind.WORD
                        && !OF_PROMISES.contains(tokens.text(close + 2)));
        return !isType && (close - wanted.token() <= 2 || wanted.path().endsWith(".json"));
    }

    /** Returns a path as the user wrote it. */
    public static String unmarked(String path) {
        return path.startsWith(HOLD)
                ? path.substring(HOLD.length())
                : path.startsWith(CALL) ? path.substring(CALL.length()) : path;
    }

    public static Message unmarked(Message message) {
        Diagnostic found = message.diagnostic();
        return message.unresolvedImport().filter(path -> path.startsWith(CALL)).isEmpty()
                ? message
                : new Message(
                        message.id(),
                        new Diagnostic(
                                found.level(),
                                found.message().replaceFirst(CALL, ""),
                                found.location(),
                                found.remedy()));
    }

    static String resolved(String key) {
        return RESOLVED + key;
    }

    /** Returns the id of the holder, where a token of the bundle is the path of a marked import. */
    static Optional<String> targetAt(Tokens tokens, int token) {
        return isPathAt(tokens, token, RESOLVED)
                ? Optional.of(EntryHolder.idOf(tokens.value(token).substring(RESOLVED.length())))
                : Optional.empty();
    }

    /** Tells whether a token of the bundle is the path of a marked import, resolved or not. */
    static boolean isAt(Tokens tokens, int token) {
        return isPathAt(tokens, token, RESOLVED) || isPathAt(tokens, token, CALL);
    }

    private static boolean isPathAt(Tokens tokens, int token, String prefix) {
        return tokens.is(token - 2, "import")
                && tokens.is(token - 1, "(")
                && tokens.kind(token) == Tokens.Kind.STRING
                && tokens.source().startsWith(prefix, tokens.start(token) + 1);
    }
}
