package dev.biu.bundle.script;

import dev.biu.bundle.link.Piece;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.script.Bundle.Status;
import dev.biu.bundle.script.classic.ClassicMinifier;
import dev.biu.bundle.script.classic.SharedNames;
import dev.biu.bundle.script.classic.SplitScript;
import dev.biu.bundle.script.split.SplitPlan.Kind;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Code;
import dev.biu.source.text.Edited;
import dev.biu.source.text.SourceMap;
import dev.biu.syntax.js.Lexer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the globals of the classic scripts among a unit's roots. One that stays classic is a {@link SplitScript}, of which
 * esbuild bundles only the head. Any other gets {@link SharedNames}.
 */
final class ClassicEntries {

    private record Halves(SplitScript script, String head, Code body) {}

    private final Bundler bundler;
    private final Project project;
    private final Bundler.Order order;
    private final Findings findings;
    private @Nullable Halves halves;

    ClassicEntries(Bundler bundler, Bundler.Order order, Findings findings) {
        this.bundler = bundler;
        this.project = bundler.project();
        this.order = order;
        this.findings = findings;
    }

    /** Comes before the bundling, since only the compiled body shows which imports are used. */
    Status compileBody() {
        Path file = order.unit().roots().get(0).ref().file();
        if (order.unit().kind() != Kind.WRAPPED
                || bundler.rewriter().compiled(file, findings).isPresent()) {
            return Status.BUILT;
        }
        Edited edited = bundler.rewriter().bundled(file, findings).edited();
        SplitScript script = new SplitScript(
                order.unit().roots().get(0).id(),
                Lexer.lex(edited.text(), loader(file).endsWith("sx")));
        if (!script.isPossible()) {
            return Status.BUILT;
        }
        StandaloneCompiler compiler =
                new StandaloneCompiler(project, bundler.siteUrls().references(), bundler.tools(), bundler.rewriter());
        Code source = compiler.traceable(file, edited).edit(script.bodyEdits());
        Outcome outcome = compiler.transform(
                file, source, script.bodyFlags(bundler.tools().flags().defines()), findings);
        if (outcome.messages().stream().anyMatch(Bundler::isAboutAwait)) {
            return Status.AWAITS;
        }
        compiler.report(outcome, edited, true, findings);
        if (!outcome.succeeded()) {
            return Status.FAILED;
        }
        Code body = script.withoutLoading(outcome.code());
        body = body.edit(
                BundleOutputs.expressions(body.text(), bundler.siteUrls().placeholders(), script.ownUrl()));
        String head = script.head(body.text());
        // Without a map of its own, the head would be shown as the file's text.
        SourceMap map = body.map() == null
                ? null
                : SourceMap.ofPlaces(file.toUri().toString(), edited.original(), head, new TreeMap<>(Map.of(0, 0)));
        halves = new Halves(
                script,
                new Code(head, map).withInlineMap(),
                new ClassicMinifier(project.options(), bundler.tools()).minify(body));
        return Status.BUILT;
    }

    Bundle withBody(Bundle bundle) {
        if (halves == null || bundle.status() != Status.BUILT) {
            return bundle;
        }
        Piece.Text head = bundle.pieces().get(0);
        Piece.Text whole = head.with(halves.script().join(head.code(), halves.body()));
        return new Bundle(bundle.status(), List.of(whole), bundle.nodes(), bundle.overlooked()).with(bundle.hot());
    }

    Plugin around(Plugin inner) {
        return order.classic().isEmpty()
                ? inner
                : new Plugin() {
                    @Override
                    public Optional<Resolution> resolve(Import request, Resolver resolver) {
                        return inner.resolve(request, resolver);
                    }

                    @Override
                    public Optional<Source> load(Module module) {
                        Optional<Source> loaded = inner.load(module);
                        return order.classic().stream()
                                .filter(root -> isRoot(module, root))
                                .findAny()
                                .map(root -> entry(root.file(), loaded))
                                .or(() -> loaded);
                    }
                };
    }

    private static boolean isRoot(Plugin.Module module, Ref root) {
        return !module.namespace().equals(Plugin.VIRTUAL)
                && module.suffix().equals(root.variant())
                && Path.of(module.path()).equals(root.file());
    }

    private Plugin.Source entry(Path file, Optional<Plugin.Source> loaded) {
        Path directory = project.layout().directoryOf(file);
        if (halves != null) {
            return new Plugin.Source(halves.head(), loader(file), directory);
        }
        Plugin.Source source = loaded.orElseGet(() -> new Plugin.Source(
                bundler.rewriter().bundled(file, findings).edited().original(), loader(file), directory));
        List<String> flags =
                new ArrayList<>(Tsconfig.of(file, project.tree(), findings).transformFlags());
        // Lowered, decorators are plain calls, which the grammar knows.
        flags.addAll(List.of("--loader=" + source.loader(), "--supported:decorators=false"));
        String plain =
                bundler.tools().esbuild().transform(source.text(), flags).code().text();
        String text = SharedNames.addTo(Lexer.lex(source.text(), source.loader().endsWith("sx")), plain);
        return new Plugin.Source(text, source.loader(), source.directory());
    }

    private String loader(Path file) {
        return project.types().loader(SitePaths.extension(file));
    }
}
