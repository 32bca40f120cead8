package dev.biu.bundle.script;

import dev.biu.engine.esbuild.Outcome;
import dev.biu.source.text.Code;
import dev.biu.source.text.Edit;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.Tokens;
import java.util.ArrayList;
import java.util.List;

/**
 * esbuild keeps the name of a function by passing it to a helper. Code that starts a worker from the text of a function,
 * as fflate and Papa Parse do, would send the calls without the helper.
 */
final class KeptNames {

    private static final String IN_PLACE =
            "((target, value) => Object.defineProperty(target, \"name\", { value, configurable: true }))";

    private KeptNames() {}

    /** Tells whether a bundle may make a worker or a worklet from text. Others are spared the longer form. */
    static boolean areAtRisk(Bundler.Order order, Outcome outcome) {
        return order.served().keepsNames()
                && outcome.outputs().values().stream().anyMatch(code -> mayRunText(code.text()));
    }

    private static boolean mayRunText(String bundle) {
        return (bundle.contains("Worker(") || bundle.contains("addModule("))
                && (bundle.contains("Blob(") || bundle.contains("data:text/") || bundle.contains("data:application/"));
    }

    /** Writes the helper out at each call, in code that is not minified. */
    static Code withoutHelper(Code code) {
        Tokens tokens = Lexer.lex(code.text(), false);
        List<Edit> edits = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            if (tokens.isKeyword(i, "__name") && tokens.is(i + 1, "(")) {
                edits.add(new Edit(tokens.start(i), tokens.end(i), IN_PLACE));
            }
        }
        return code.edit(edits);
    }
}
