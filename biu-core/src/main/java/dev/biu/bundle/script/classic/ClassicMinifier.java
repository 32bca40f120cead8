package dev.biu.bundle.script.classic;

import dev.biu.api.MinifyOptions.Step;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.bundle.toolchain.ScriptMinifier;
import dev.biu.bundle.toolchain.Toolchain;
import dev.biu.engine.esbuild.Esbuild;
import dev.biu.engine.esbuild.Flags;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.source.text.Code;
import dev.biu.source.text.IndexedText;
import dev.biu.syntax.Compacted;
import dev.biu.syntax.js.NameReads;
import dev.biu.syntax.js.ScriptCompactor;
import dev.biu.syntax.js.SwitchFunctions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Minifies a classic script. Other scripts can read and replace anything in it, so it only loses its comments and white
 * space, unless {@link Step#CLASSIC} allows more.
 */
public record ClassicMinifier(Options options, Toolchain tools) {

    /** Tells whether the user has opted into renaming and rewriting. */
    public static boolean rewrites(Options options) {
        return Flags.minifies(options, Step.JS) && Flags.minifies(options, Step.CLASSIC);
    }

    /**
     * Renames and rewrites a script that stays in place. Nothing is lowered, and no constant is replaced.
     *
     * @param sourceName how its map, if the options ask for one, names the script
     * @return nothing if esbuild refuses the script, or would break it
     */
    public static Optional<Code> rewrite(Esbuild esbuild, Options options, String sourceName, String script) {
        List<String> flags = flags(options, script, options.get(Option.SOURCE_MAPS));
        flags.add("--sourcefile=" + sourceName);
        return SwitchFunctions.occurIn(script) ? Optional.empty() : codeOf(esbuild.transform(script, flags));
    }

    /** Takes plain JavaScript, so that the helpers of a compiler are globals by now and keep their long names. */
    public Code minify(Code code) {
        return tools.flags().minifyJs() ? minify(code, ScriptCompactor.compact(code.text())) : code;
    }

    /** @param compacted what the compactor makes of the code */
    public Code minify(Code code, Compacted compacted) {
        if (!tools.flags().minifyJs()) {
            return code;
        }
        // esbuild's minifier refuses some code that runs, such as an assignment to a constant that is never reached.
        Optional<Code> rewritten = rewrites(options) && !SwitchFunctions.occurIn(code.text())
                ? codeOf(new ScriptMinifier(options, tools)
                        .minify(code.withInlineMap(), flags(options, code.text(), code.map() != null)))
                : Optional.empty();
        return rewritten.orElseGet(() -> compacted.applyTo(code));
    }

    private static List<String> flags(Options options, String script, boolean maps) {
        List<String> flags = new ArrayList<>(List.of("--loader=js", "--legal-comments=inline", "--minify-whitespace"));
        if (!NameReads.occurIn(IndexedText.plain(script))) {
            flags.add("--minify-identifiers");
        }
        // Shorter syntax is often newer syntax, which the browsers that the user named may lack.
        if (!options.isSet(Option.TARGET)) {
            flags.add("--minify-syntax");
        }
        if (maps) {
            flags.add("--sourcemap=external");
        }
        return flags;
    }

    private static Optional<Code> codeOf(Outcome outcome) {
        return outcome.succeeded() ? Optional.of(outcome.code()) : Optional.empty();
    }
}
