package dev.biu.build.script;

import dev.biu.api.Option;
import dev.biu.build.bundling.EsbuildDiagnostics;
import dev.biu.build.bundling.ScriptMinifier;
import dev.biu.build.bundling.Toolchain;
import dev.biu.build.link.Piece;
import dev.biu.build.link.Ref;
import dev.biu.build.link.ReferenceResolver;
import dev.biu.build.script.Bundle.Status;
import dev.biu.build.script.rewrite.Rewriter;
import dev.biu.build.script.rewrite.Rewritten;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Code;
import dev.biu.source.text.Edited;
import dev.biu.source.text.IndexedText;
import dev.biu.source.text.SourceMap;
import dev.biu.syntax.js.NameReads;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Compiles a classic script without bundling it, so that its top-level names stay global and it stays sloppy. */
public record StandaloneCompiler(Project project, ReferenceResolver references, Toolchain tools, Rewriter rewriter) {

    /** AngularJS and Prototype read the names of parameters at run time. */
    public static final List<String> READS_PARAMETERS = List.of("angular.module(", "$scope", "$super");

    /** Returns the flags that minify a script. */
    public static List<String> minifying(String code, boolean renames) {
        return minifying(IndexedText.plain(code), renames);
    }

    public static List<String> minifying(IndexedText code, boolean renames) {
        boolean keepsNames = !renames || code.containsAny(READS_PARAMETERS) || NameReads.occurIn(code);
        return keepsNames ? List.of("--minify-whitespace", "--minify-syntax") : List.of("--minify");
    }

    Bundle compile(Ref ref, Findings findings) {
        Path file = ref.file();
        Rewritten script = rewriter.classic(file, findings);
        Edited edited = script.edited();
        String allowed = project.types().loader(SitePaths.extension(file));
        // Any .js file may hold JSX, but that would have made it a module.
        String loader = allowed.equals("jsx") && !script.outline().isModule() ? "js" : allowed;
        String name = project.layout().name(file);
        List<String> flags = tools.flags().script();
        flags.addAll(List.of("--loader=" + loader, "--sourcefile=" + name, "--legal-comments=inline"));
        if (loader.startsWith("ts")) {
            flags.add(Tsconfig.of(file, project.tree(), findings).classicFlag());
        }
        // Helpers that esbuild adds are globals too. Minified at once, they get short names that clash with others.
        boolean minifiesLater = tools.flags().minifyJs()
                && (!loader.equals("js") || project.options().isSet(Option.TARGET));
        List<String> minified = new ArrayList<>(flags);
        minified.addAll(tools.flags().minifyJs() && !minifiesLater ? minifying(edited.original(), true) : List.of());
        boolean traces = tools.flags().sourceMaps() && !edited.edits().isEmpty();
        Code source = new Code(edited.original(), traces ? SourceMap.identity(name, edited.original()) : null);
        String input = source.edit(edited.edits()).withInlineMap();
        // Plain scripts are mostly libraries, whose warnings nobody here can mend.
        boolean isPlain = loader.equals("js");
        Outcome outcome =
                isPlain ? minifier().minify(input, minified) : tools.esbuild().transform(input, minified);
        if (!outcome.succeeded() && !minified.equals(flags)) {
            // The minifier alone refuses some code that runs, such as an assignment to a constant that is never
            // reached.
            flags.add("--minify-whitespace");
            outcome = tools.esbuild().transform(input, flags);
        }

        EsbuildDiagnostics problems =
                new EsbuildDiagnostics(project, references, unused -> Optional.of(edited), unused -> false);
        outcome.messages().stream()
                .filter(message -> message.diagnostic().isError() || !isPlain)
                .forEach(message -> problems.report(message, findings));
        if (!outcome.succeeded()) {
            return Bundle.without(Status.FAILED);
        }
        Code code = minifiesLater ? minify(outcome.code()) : outcome.code();
        return new Bundle(
                Status.BUILT,
                List.of(new Piece.Text(ref, BundleOutputs.path(project.layout(), file), code)),
                Map.of(),
                Set.of());
    }

    private Code minify(Code code) {
        List<String> flags = tools.flags().script();
        flags.addAll(minifying(code.text(), true));
        flags.add("--legal-comments=inline");
        Outcome outcome = minifier().minify(code.withInlineMap(), flags);
        return outcome.succeeded() ? outcome.code() : code;
    }

    private ScriptMinifier minifier() {
        return new ScriptMinifier(project.options(), tools);
    }
}
