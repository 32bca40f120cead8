package dev.biu.bundle.page;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.api.MinifyOptions.Step;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.bundle.script.classic.ClassicMinifier;
import dev.biu.bundle.script.classic.Constants;
import dev.biu.bundle.toolchain.Toolchain;
import dev.biu.engine.esbuild.Flags;
import dev.biu.engine.esbuild.Message;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Code;
import dev.biu.source.text.Edited;
import dev.biu.source.text.IndexedText;
import dev.biu.source.text.Lines;
import dev.biu.syntax.Compacted;
import dev.biu.syntax.Compacted.Refusal.Kind;
import dev.biu.syntax.css.Verbatim;
import dev.biu.syntax.html.Expressions;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.NameReads;
import dev.biu.syntax.js.ScriptCompactor;
import dev.biu.syntax.js.SwitchFunctions;
import dev.biu.syntax.js.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Compiles the scripts and styles that stand in a page. What does not parse stays as it is, with a warning. */
record InlineCode(Options options, Toolchain tools, PageSource page, Findings findings) {

    private record Request(String code, List<String> flags) {}

    /** @param start where the code starts in the page */
    String script(Edited written, int start, boolean isModule) {
        boolean minifies = tools.flags().minifyJs() && Flags.minifies(options, Step.HTML);
        String text = written.text();
        Tokens tokens = Lexer.lex(text, false);
        boolean usesConstant = Constants.occurIn(tokens, tools.flags());
        if ((!minifies && !usesConstant) || isUntouchable(text)) {
            return text;
        }
        Edited code = SwitchFunctions.lift(written);
        List<String> flags = new ArrayList<>(tools.flags().defines());
        flags.add("--legal-comments=inline");
        boolean lowers = options.isSet(Option.TARGET);
        flags.addAll(lowers ? List.of(tools.flags().target()) : List.of());
        if (isModule) {
            flags.add("--format=esm");
            flags.addAll(minifies ? List.of("--minify-whitespace", "--minify-syntax") : List.of());
            flags.addAll(
                    minifies && !NameReads.occurIn(IndexedText.plain(text))
                            ? List.of("--minify-identifiers")
                            : List.of());
            return compile(code, start, "script", flags).orElse(text);
        }
        if (usesConstant || lowers) {
            return compile(code, start, "script", flags)
                    .map(plain -> minifies ? minified(plain, ScriptCompactor.compact(plain)) : plain)
                    .orElse(text);
        }
        Compacted compacted = ScriptCompactor.compact(tokens);
        boolean isSound = compacted.refusal().isEmpty() || compacted.isRefusedAs(Kind.MINIFIED);
        // esbuild says what is wrong, if anything is.
        return isSound || compile(code, start, "script", flags).isPresent() ? minified(text, compacted) : text;
    }

    private String minified(String script, Compacted compacted) {
        String text = new ClassicMinifier(options, tools)
                .minify(Code.of(script), compacted)
                .text();
        // The compactor joins nothing into a tag, and keeps the comments that hide one.
        return (text.equals(compacted.text()) ? text : Embedding.escape(text, "script")).stripTrailing();
    }

    String style(Edited code, int start) {
        if (!tools.flags().minifyCss() || !Flags.minifies(options, Step.HTML)) {
            return code.text();
        }
        List<String> flags = List.of(
                "--loader=css",
                "--minify",
                "--legal-comments=inline",
                tools.flags().target());
        Edited hidden = Edited.of(code.original(), Verbatim.hide(code.original(), code.edits()));
        boolean isPlain = !Expressions.areInCode(code.text()) && !isMisread(code.text());
        return (isPlain ? compile(hidden, start, "style", flags) : Optional.<String>empty())
                .map(css -> Edited.apply(css, Verbatim.reveal(css)))
                .orElseGet(code::text);
    }

    /** Tells whether a module parses, and warns if it does not. */
    boolean parses(Edited code, int start) {
        return compile(code, start, "script", List.of("--format=esm")).isPresent();
    }

    private boolean isMisread(String code) {
        return !page.exact() && code.chars().anyMatch(c -> c > 127);
    }

    private boolean isUntouchable(String code) {
        return code.isBlank() || isMisread(code) || Expressions.areInCode(code);
    }

    private Optional<String> compile(Edited code, int start, String kind, List<String> flags) {
        String text = code.text();
        if (isUntouchable(text)) {
            return Optional.empty();
        }
        // Many pages have the same snippet.
        Outcome outcome = tools.memo()
                .get(new Request(text, flags), findings, own -> tools.esbuild().transform(text, flags));
        Optional<Diagnostic> fault = outcome.messages().stream()
                .filter(message ->
                        message.diagnostic().isError() || message.id().equals("css-syntax-error"))
                .map(Message::diagnostic)
                .findFirst();
        fault.ifPresent(cause -> {
            Location place = cause.location();
            int offset = place == null
                    ? 0
                    : code.originalOffset(new Lines(text).start(place.line() - 1) + place.column() - 1);
            findings.diagnostics()
                    .report(Diagnostic.warning("This inline " + kind + " does not parse, so it stays as written: "
                                    + cause.message())
                            .at(Location.at(page.file(), page.text(), start + offset)));
        });
        return fault.isPresent()
                ? Optional.empty()
                : Optional.of(Embedding.escape(outcome.code().text().stripTrailing(), kind));
    }
}
