package dev.biu.bundle.script;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.Option;
import dev.biu.bundle.link.Piece;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.ReferenceResolver;
import dev.biu.bundle.script.Bundle.Status;
import dev.biu.bundle.script.classic.ClassicMinifier;
import dev.biu.bundle.script.classic.Constants;
import dev.biu.bundle.script.rewrite.Rewriter;
import dev.biu.bundle.toolchain.EsbuildDiagnostics;
import dev.biu.bundle.toolchain.Toolchain;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.io.TextFile;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Code;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import dev.biu.source.text.SourceMap;
import dev.biu.syntax.Compacted;
import dev.biu.syntax.Compacted.Refusal.Kind;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.ScriptCompactor;
import dev.biu.syntax.js.SwitchFunctions;
import dev.biu.syntax.js.Tokens;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Builds a classic script without bundling it, so that its top-level names stay global and it stays sloppy. esbuild rewrites
 * all that it prints, so it prints only a script that needs compiling.
 */
public record StandaloneCompiler(Project project, ReferenceResolver references, Toolchain tools, Rewriter rewriter) {

    /** The start of an HTML comment, which inlining may have to escape, or the name of a map that is not published. */
    private static final Pattern COMMENT_MARK = Pattern.compile("<!--|(?<=/[/*])[#@] sourceMappingURL=[^\\s*]*");

    Bundle compile(Ref ref, Findings findings) {
        Path file = ref.file();
        Edited edited = rewriter.classic(file, findings).edited();
        Code source = traceable(file, edited);
        Tokens tokens = Lexer.lex(source.text(), false);
        ClassicMinifier minifier = new ClassicMinifier(project.options(), tools);
        boolean isPlain = loader(file).equals("js");
        boolean compiles =
                !isPlain || project.options().isSet(Option.TARGET) || Constants.occurIn(tokens, tools.flags());
        Compacted compacted = compiles ? null : ScriptCompactor.compact(tokens);
        Code code = source;
        // Whether a script that the compactor refuses is broken, and why, is for esbuild to say.
        if (compacted == null || (compacted.refusal().isPresent() && !compacted.isRefusedAs(Kind.MINIFIED))) {
            Edited lifted = SwitchFunctions.lift(edited);
            Outcome outcome =
                    transform(file, lifted.equals(edited) ? source : traceable(file, lifted), List.of(), findings);
            // Plain scripts are mostly libraries, whose warnings nobody here can mend.
            report(outcome, lifted, !isPlain, findings);
            if (!outcome.succeeded()) {
                return Bundle.without(Status.FAILED);
            }
            code = compiles ? outcome.code() : source;
        }
        code = embeddable(compacted == null ? minifier.minify(code) : minifier.minify(code, compacted));
        // Without a mark, a browser reads a classic script in the encoding of its page.
        TextFile encoding = new TextFile("", UTF_8, !US_ASCII.newEncoder().canEncode(code.text()));
        Piece.Text piece = new Piece.Text(ref, BundleOutputs.path(project.layout(), file), code, encoding, "");
        return new Bundle(Status.BUILT, List.of(piece), Map.of(), Set.of());
    }

    /** Returns the edited text with its map back to the file. */
    Code traceable(Path file, Edited edited) {
        SourceMap map =
                tools.flags().sourceMaps() ? SourceMap.identity(project.layout().name(file), edited.original()) : null;
        return new Code(edited.original(), map).edit(edited.edits());
    }

    /** Removes types, replaces constants and lowers syntax. It does not minify. */
    Outcome transform(Path file, Code source, List<String> moreFlags, Findings findings) {
        List<String> flags = tools.flags().script();
        flags.addAll(List.of(
                "--loader=" + loader(file), "--sourcefile=" + project.layout().name(file), "--legal-comments=inline"));
        if (loader(file).startsWith("ts")) {
            flags.add(Tsconfig.of(file, project.tree(), findings).classicFlag());
        }
        flags.addAll(moreFlags);
        return tools.esbuild().transform(source.withInlineMap(), flags);
    }

    void report(Outcome outcome, Edited edited, boolean warns, Findings findings) {
        EsbuildDiagnostics problems =
                new EsbuildDiagnostics(project, references, unused -> Optional.of(edited), unused -> false);
        outcome.messages().stream()
                .filter(message -> warns || message.diagnostic().isError())
                .forEach(message -> problems.report(message, findings));
    }

    /** Any .js file may hold JSX, but that would have made it a module. */
    private String loader(Path file) {
        String allowed = project.types().loader(SitePaths.extension(file));
        return allowed.equals("jsx") ? "js" : allowed;
    }

    /** Makes text that may be as its author wrote it fit to be inlined, or to be followed by the name of its new map. */
    private static Code embeddable(Code code) {
        String text = code.text();
        List<Edit> edits = new ArrayList<>();
        if (text.contains("<!--") || text.contains("sourceMappingURL=")) {
            Tokens tokens = Lexer.lex(text, false);
            Matcher mark = COMMENT_MARK.matcher(text);
            for (int i = 0; i <= tokens.size(); i++) {
                int start = i == 0 ? 0 : tokens.end(i - 1);
                int end = i == tokens.size() ? text.length() : tokens.start(i);
                if (start < end) {
                    mark.region(start, end);
                    while (mark.find()) {
                        edits.add(
                                new Edit(mark.start(), mark.end(), mark.group().equals("<!--") ? " //<!--" : ""));
                    }
                }
            }
        }
        if (!text.endsWith("\n")) {
            edits.add(Edit.insert(text.length(), "\n"));
        }
        return code.edit(edits);
    }
}
