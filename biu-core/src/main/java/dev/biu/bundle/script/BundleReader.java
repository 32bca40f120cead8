package dev.biu.bundle.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.bundle.link.Piece;
import dev.biu.bundle.link.Placeholders;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.SiteUrls;
import dev.biu.bundle.script.Bundle.Status;
import dev.biu.bundle.script.chunk.ChunkedBundle;
import dev.biu.bundle.script.rewrite.Rewriter;
import dev.biu.bundle.script.rewrite.Rewritten;
import dev.biu.bundle.script.split.Graph;
import dev.biu.bundle.script.split.SplitPlan.Kind;
import dev.biu.bundle.script.split.SplitPlan.Unit;
import dev.biu.bundle.style.Styles;
import dev.biu.bundle.toolchain.ScriptMinifier;
import dev.biu.bundle.toolchain.Toolchain;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.Workers;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Code;
import dev.biu.syntax.js.SwitchFunctions;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes the pieces and the graph of a unit from a good run of esbuild, and finds the scripts that it overlooked. */
record BundleReader(Project project, SiteUrls siteUrls, Toolchain tools, Rewriter rewriter, Styles styles) {
    static final String META_URL = "import.meta.url";
    private static final int PLACEHOLDER_REACH = 80;
    private static final Pattern AFTER_PLACEHOLDER = Pattern.compile(Placeholders.PREFIX + "[^\"]*\",\\s*$");

    /** Tells whether a worker can only be loaded as a module. */
    boolean isModuleWorker(Unit unit) {
        if (unit.kind() != Kind.WORKER) {
            return false;
        }
        Rewritten script = rewriter.classic(unit.roots().get(0).ref().file(), new Findings());
        return script.outline().exportsNames()
                || Rewritten.isWorklet(script.edited().original());
    }

    Bundle read(
            Bundler.Order order,
            Outcome outcome,
            ModulePlugin plugin,
            @Nullable CompletableFuture<ChunkedBundle> chunks,
            Optional<PrebuiltPackages> packages,
            Findings findings) {
        String ownUrl = BundleOutputs.ownUrl(order.unit(), isModuleWorker(order.unit()));
        BundleOutputs outputs = new BundleOutputs(project.layout(), siteUrls.placeholders(), order.unit(), ownUrl);
        UnaryOperator<Code> finish = finishing(order, outcome);
        List<Piece.Text> whole = chunks != null
                ? List.of()
                : outputs.pieces(outcome, finish).stream()
                        .map(piece -> piece.hashedAhead(siteUrls.placeholders(), tools.workers()))
                        .toList();
        boolean packagesLocateFiles =
                outcome.outputs().values().stream().anyMatch(code -> usesUnknownUrl(code, ownUrl));
        Map<String, Rewritten> texts = new HashMap<>();
        Set<String> broken = outcome.outputs().values().stream().anyMatch(code -> SwitchFunctions.showIn(code.text()))
                ? withSwitchFunctions(outcome.metafile())
                : Set.of();
        Set<Path> overlooked = new HashSet<>();
        for (String id : outcome.metafile().inputs().keySet()) {
            Path file = Metafile.isVirtual(id)
                    ? null
                    : Metafile.file(project.layout().project(), id);
            if (file != null
                    && (project.types().isScript(SitePaths.extension(file))
                            || rewriter.compiled(file, findings).isPresent())
                    && (broken.contains(id) || isRewritable(file, plugin, packagesLocateFiles, findings))) {
                findings.diagnostics()
                        .attempt(() -> rewriter.bundled(file, findings))
                        .ifPresent(text -> {
                            texts.put(id, text);
                            if (!order.served().keepsNames()
                                    && ScriptOverrides.needsNames(project.layout(), file, text)) {
                                overlooked.add(file);
                            }
                            if (text.differsFromFile()
                                    && rewriter.compiled(file, findings).isEmpty()
                                    && !plugin.serves(file)) {
                                overlooked.add(file);
                            }
                        });
            }
        }
        new MissingExports(project, tools.esbuild(), outcome.metafile(), plugin).report(texts, findings.diagnostics());
        Map<String, Graph.Node> nodes = new GraphReader(
                        project,
                        siteUrls.placeholders(),
                        outcome.metafile(),
                        id -> Optional.ofNullable(texts.get(id)),
                        plugin)
                .nodes();
        if (order.unit().kind() == Kind.CHUNKED) {
            nodes.values().stream()
                    .filter(this::hasUnmarkedImport)
                    .map(Graph.Node::file)
                    .filter(file -> !plugin.serves(file))
                    .forEach(overlooked::add);
        }
        packages.ifPresent(built -> {
            nodes.putAll(built.nodes());
            overlooked.addAll(built.overlooked());
        });
        Set<Path> kept = new ShakenStyles(project, nodes, packages.isEmpty())
                .mark(order.unit().roots().stream().map(root -> root.id()).toList(), outcome.metafile());
        UnaryOperator<List<Piece.Text>> withPackages =
                pieces -> packages.map(built -> built.before(pieces, order.unit(), siteUrls.placeholders()))
                        .orElse(pieces);
        // With an overlooked script the unit is bundled again, so its chunks are never wanted.
        return chunks == null || !overlooked.isEmpty()
                ? new Bundle(Status.BUILT, withPackages.apply(whole), nodes, overlooked)
                : Bundle.uncut(
                        () -> withPackages.apply(cut(
                                Workers.await(chunks),
                                new Graph(nodes),
                                kept,
                                (ref, code) -> outputs.piece(ref, finish.apply(code)))),
                        nodes,
                        overlooked);
    }

    /** The scan can miss a script, as one outside the source folder. */
    private boolean hasUnmarkedImport(Graph.Node node) {
        return node.importsLazily(edge -> !edge.toChunk())
                && project.types().isScript(SitePaths.extension(node.file()));
    }

    private List<Piece.Text> cut(
            ChunkedBundle chunks, Graph graph, Set<Path> kept, BiFunction<Ref, Code, Piece.Text> finish) {
        Graph styled = graph.towardsStyles();
        ChunkedBundle.Sheets sheets = new ChunkedBundle.Sheets() {
            @Override
            public List<Path> importedBy(String id) {
                return styles.withComposed(styled.staticImports(id, new HashSet<>()).stream()
                        .filter(node -> node.content() == Graph.Content.STYLE && kept.contains(node.file()))
                        .map(Graph.Node::file)
                        .toList());
            }

            @Override
            public Ref sheetOf(List<Path> files) {
                return styles.importedBy(files.get(files.size() - 1), files);
            }
        };
        return chunks.cut(siteUrls.placeholders(), sheets, tools.workers(), finish);
    }

    /** Returns what is left to do to each output. */
    private UnaryOperator<Code> finishing(Bundler.Order order, Outcome outcome) {
        if (order.isMinifiedAtOnce(tools.flags())) {
            return UnaryOperator.identity();
        }
        boolean runsText = KeptNames.areAtRisk(order, outcome);
        return code -> minify(runsText ? KeptNames.withoutHelper(code) : code, order.unit());
    }

    /** Also drops what a chunk does not use of a file that it has a copy of. */
    private Code minify(Code chunk, Unit unit) {
        if (!tools.flags().minifyJs()) {
            return chunk;
        }
        List<String> flags = tools.flags().bundledScript();
        flags.addAll(List.of("--minify", "--tree-shaking=true", "--legal-comments=eof"));
        // Those two must not gain the syntax of a module.
        if (unit.kind() != Kind.WRAPPED && unit.kind() != Kind.WORKER) {
            flags.add("--format=esm");
        }
        Outcome outcome = new ScriptMinifier(project.options(), tools).minify(chunk.withInlineMap(), flags);
        if (outcome.succeeded()) {
            return outcome.code();
        }
        // The minifier alone refuses some code that runs, such as an assignment to a constant that is never reached.
        Outcome parsed = tools.esbuild().transform(chunk.text(), List.of());
        if (!parsed.succeeded()) {
            throw ChunkedBundle.fault("A chunk that biu cut does not parse: "
                    + parsed.messages().get(0).diagnostic().message());
        }
        return chunk;
    }

    /** Packages are only read when the output shows that one of them resolves URLs against itself. */
    private boolean isRewritable(Path file, ModulePlugin plugin, boolean packagesLocateFiles, Findings findings) {
        return !project.layout().isDependency(file)
                || plugin.serves(file)
                || (packagesLocateFiles
                        && project.tree().read(file, findings).text().contains(META_URL));
    }

    /** Returns the packages' scripts that have left code which esbuild may have broken. */
    private Set<String> withSwitchFunctions(Metafile metafile) {
        List<String> ids = metafile.outputs().values().stream()
                .flatMap(output -> output.inputs().stream())
                .distinct()
                .filter(id -> !Metafile.isVirtual(id))
                .toList();
        List<Optional<String>> found = tools.workers().map(ids, id -> {
            Path file = Metafile.file(project.layout().project(), id);
            boolean occurs = project.layout().isDependency(file)
                    && project.types().isScript(SitePaths.extension(file))
                    && SwitchFunctions.occurIn(new String(project.tree().bytes(file), UTF_8));
            return occurs ? Optional.of(id) : Optional.empty();
        });
        return found.stream().flatMap(Optional::stream).collect(Collectors.toSet());
    }

    private static boolean usesUnknownUrl(Code code, String ownUrl) {
        String text = code.text();
        for (int i = text.indexOf(ownUrl); i >= 0; i = text.indexOf(ownUrl, i + 1)) {
            if (!AFTER_PLACEHOLDER
                    .matcher(text)
                    .region(Math.max(0, i - PLACEHOLDER_REACH), i)
                    .find()) {
                return true;
            }
        }

        return false;
    }
}
