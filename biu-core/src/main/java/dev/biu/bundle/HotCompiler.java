package dev.biu.bundle;

import dev.biu.api.Options;
import dev.biu.bundle.Builder.Steps;
import dev.biu.bundle.link.Linker;
import dev.biu.bundle.link.Linker.Linked;
import dev.biu.bundle.link.OutputNames;
import dev.biu.bundle.link.Piece;
import dev.biu.bundle.link.Placeholders;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.script.SingleModules;
import dev.biu.bundle.script.hot.HotPlugin;
import dev.biu.bundle.script.hot.HotSource;
import dev.biu.bundle.style.SheetLoader;
import dev.biu.bundle.style.Styles;
import dev.biu.bundle.toolchain.Toolchain;
import dev.biu.bundle.transform.Transforms;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.output.OutputFile;
import dev.biu.source.FileTypes;
import dev.biu.source.Memo;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceTree;
import dev.biu.source.findings.Findings;
import dev.biu.source.findings.PublishRules;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Compiles single modules and stylesheets of a site as they are on disk now, with all else as its build found it. It
 * shares nothing that changes with the next build, so the two can run side by side. One thread at a time.
 */
public final class HotCompiler {
    private final BiFunction<SourceTree, Memo, Steps> stepsOn;
    private final SourceTree built;
    private final Memo memo;
    private final Map<Ref, Piece> builtPieces;
    private final PublishRules publishing;
    private final Set<String> builtIds;
    private Steps steps;

    /**
     * A module as a script whose default export runs it.
     *
     * @param files the script, and what it names
     */
    public record Script(HotSite.Node node, HotSource source, String path, List<OutputFile> files) {}

    /** @param files the stylesheet, and what it names */
    public record Style(String identity, HotSite.Sheet sheet, List<OutputFile> files) {}

    HotCompiler(BiFunction<SourceTree, Memo, Steps> stepsOn, Steps built, CompiledSite site, Findings findings) {
        this.stepsOn = stepsOn;
        this.built = built.project().tree();
        this.memo = built.tools().memo().fork();
        this.builtPieces = site.pieces();
        this.builtIds = site.scripts().hot().sources().keySet();
        this.publishing = findings.publishing();
        this.steps = stepsOn.apply(this.built.after(Set.of()), memo);
    }

    /** Tells whether a file on disk is what a build would read: hooks may put another text in its place. */
    public boolean readsFromDisk(Path file) {
        return !built.virtualFiles().containsKey(file);
    }

    public void forget(Set<Path> changed) {
        memo.forget(changed);
        steps = stepsOn.apply(steps.project().tree().after(changed), memo);
    }

    /**
     * Returns nothing if it takes a whole build to make this module, or to say what is wrong with it.
     *
     * @param known where imports led before
     */
    public Optional<Script> script(String id, Map<String, String> known) {
        // Only the whole graph tells a linked package from a file that must not be published.
        if (!builtIds.contains(id)
                && built.refusal(HotPlugin.fileOf(id, built.layout())).isPresent()) {
            return Optional.empty();
        }
        Findings findings = new Findings();
        SingleModules modules =
                new SingleModules(steps.project(), steps.siteUrls(), steps.tools(), steps.styles(), findings);
        return good(
                findings,
                () -> modules.load(id).filter(HotSource::runsAlone).flatMap(source -> {
                    Map<String, String> imports = new HashMap<>(known);
                    List<String> added = source.paths().stream()
                            .filter(path -> !known.containsKey(path))
                            .toList();
                    if (!added.isEmpty()) {
                        imports.putAll(modules.resolve(id, source, added));
                    }
                    Piece.Text piece = imports.keySet().containsAll(added)
                            ? modules.compile(id, source).orElse(null)
                            : null;
                    if (piece == null) {
                        return Optional.empty();
                    }
                    Map<Ref, Piece> pieces = leaves(
                            steps.siteUrls().placeholders().targets(piece.code().text()), steps.styles(), findings);
                    pieces.put(piece.ref(), piece);
                    HotSite.Node node = HotSite.node(id, source, imports, steps, pieces::get);
                    return link(piece.ref(), pieces)
                            .map(files -> new Script(node, source, files.get(0).path(), files));
                }));
    }

    /** Returns nothing after an error. */
    public Optional<Style> style(Ref ref) {
        Findings findings = new Findings();
        Map<Ref, Piece> pieces = leaves(List.of(ref), withoutMaps(ref), findings);
        return good(findings, () -> link(ref, pieces))
                .map(files -> new Style(
                        files.get(0).identity(),
                        HotSite.sheet(Objects.requireNonNull(pieces.get(ref)), files.get(0), findings),
                        files));
    }

    /** Names a stylesheet of just the file that an id stands for, if importing that applies styles. */
    public Optional<Ref> sheetOf(String id) {
        Path file = HotPlugin.fileOf(id, built.layout());
        return Optional.of(file)
                .filter(unused -> Metafile.suffix(id).isEmpty() && FileTypes.isStyle(SitePaths.extension(file)))
                .map(unused -> steps.styles().importedBy(file, steps.styles().withComposed(List.of(file))));
    }

    private static <T> Optional<T> good(Findings findings, Supplier<Optional<T>> step) {
        return findings.diagnostics()
                .attempt(step)
                .flatMap(made -> made)
                .filter(unused -> !findings.diagnostics().hasErrors());
    }

    /** A stylesheet's map takes longer than its rules. The whole build brings it. */
    private Styles withoutMaps(Ref sheet) {
        boolean hasUrls = builtPieces.get(sheet) instanceof Piece.Text text
                && text.code().text().contains(Placeholders.PREFIX);
        Transforms transforms = steps.styles().transforms();
        Toolchain tools = steps.tools().withoutMaps();
        return new Styles(
                steps.project(),
                steps.siteUrls(),
                tools,
                new SheetLoader(steps.project().tree(), tools, hasUrls ? transforms : transforms.withoutSassMaps()));
    }

    private Map<Ref, Piece> leaves(List<Ref> refs, Styles styles, Findings findings) {
        ResourceCompiler leaves =
                new ResourceCompiler(steps.project().tree(), steps.siteUrls(), steps.tools(), styles, findings);
        leaves.build(refs);
        return new HashMap<>(leaves.pieces());
    }

    /** Returns the outputs of a piece, its own first, and of what it names. A script among those must be built already. */
    private Optional<List<OutputFile>> link(Ref root, Map<Ref, Piece> fresh) {
        Placeholders placeholders = steps.siteUrls().placeholders();
        boolean isWhole = fresh.containsKey(root)
                && fresh.values().stream()
                        .flatMap(piece -> piece instanceof Piece.Text text
                                ? placeholders.targets(text.code().text()).stream()
                                : Stream.empty())
                        .allMatch(ref ->
                                ref.role() == Role.PLACE || fresh.containsKey(ref) || builtPieces.containsKey(ref));
        if (!isWhole) {
            return Optional.empty();
        }
        Options options = steps.project().options();
        Map<Ref, Linked> linked = new Linker(
                        new OutputNames(built, options, publishing),
                        options,
                        placeholders,
                        ref -> Objects.requireNonNull(fresh.getOrDefault(ref, builtPieces.get(ref))))
                .link(List.of(root), List.of());
        return Optional.of(linked.values().stream()
                .filter(file -> fresh.containsKey(file.piece().ref()))
                .sorted(Comparator.comparing(file -> !file.piece().ref().equals(root)))
                .flatMap(file -> SiteAssembler.outputs(file, built.layout()).stream())
                .toList());
    }
}
