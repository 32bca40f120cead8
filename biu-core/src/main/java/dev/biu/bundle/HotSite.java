package dev.biu.bundle;

import dev.biu.bundle.Builder.Steps;
import dev.biu.bundle.link.Piece;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.script.hot.HotPlugin;
import dev.biu.bundle.script.hot.HotScripts;
import dev.biu.bundle.script.hot.HotSource;
import dev.biu.bundle.script.split.Graph;
import dev.biu.bundle.transform.EmbeddedStyle;
import dev.biu.engine.esbuild.Flags;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.io.Digests;
import dev.biu.output.OutputFile;
import dev.biu.output.Site;
import dev.biu.source.FileTypes;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Findings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a good build under {@code serve} knows beside its files: enough to tell which modules the next one changed, and to
 * compile one of them alone meanwhile.
 *
 * @param modules the project's own, by id
 * @param others what else is in the bundles, packages mostly, each with a text that changes when it does
 * @param pinned the modules that something imports which cannot run again
 * @param bundles the identities of the outputs that consist of those two kinds
 * @param sheets by the identities of their outputs
 * @param settings changes when all scripts may
 */
public record HotSite(
        Map<String, Node> modules,
        Map<String, String> others,
        Set<String> pinned,
        Set<String> bundles,
        Map<String, Sheet> sheets,
        Flags settings,
        HotCompiler compiler) {

    /**
     * @param version changes with its code, with where its imports lead, and with the files whose URLs it holds
     * @param imports the id for each path
     * @param file the one on disk that holds its text
     */
    public record Node(String version, Map<String, String> imports, boolean runsAlone, Path file) {}

    /**
     * A stylesheet that a page may link.
     *
     * @param rules a digest that leaves out its source map, which any edit of a component with styles changes
     */
    public record Sheet(Ref ref, String path, String digest, String rules, Set<Path> inputs) {

        /** Returns the ids of the files in it that scripts import. */
        public List<String> imported() {
            return ref.role() == Role.IMPORTED_STYLES ? ref.variant().lines().toList() : List.of();
        }

        /** Tells whether a lazy import brings it, and not a page. */
        public boolean isLazy() {
            return ref.role() == Role.IMPORTED_STYLES && FileTypes.isStyle(SitePaths.extension(ref.file()));
        }
    }

    static HotSite of(Steps steps, CompiledSite compiled, Site site, HotCompiler compiler) {
        Layout layout = steps.project().layout();
        HotScripts scripts = compiled.scripts().hot();
        Map<String, Node> modules = new HashMap<>();
        Map<String, String> others = new HashMap<>();
        Set<String> pinned = new HashSet<>();
        scripts.graph().nodes().forEach((id, node) -> {
            HotSource source = scripts.sources().get(id);
            Set<String> paths = source == null ? Set.of() : Set.copyOf(source.paths());
            Map<String, String> imports = new TreeMap<>();
            for (Graph.Edge edge : node.edges()) {
                if (paths.contains(edge.specifier())) {
                    imports.put(edge.specifier(), edge.target());
                } else if (scripts.sources().containsKey(edge.target())
                        && !edge.specifier().isEmpty()) {
                    pinned.add(edge.target());
                }
            }
            if (source != null) {
                modules.put(id, node(id, source, imports, steps, compiled.pieces()::get));
            } else if (!Metafile.isVirtual(id)) {
                others.put(id, steps.project().tree().stamp(node.file()).toString());
            }
        });

        Map<String, OutputFile> outputs = new HashMap<>();
        site.files().values().forEach(file -> outputs.put(file.identity(), file));
        Map<String, Sheet> sheets = new HashMap<>();
        for (Ref ref : compiled.pieces().keySet()) {
            boolean isSheet = ref.role() == Role.STYLESHEET || ref.role() == Role.IMPORTED_STYLES;
            OutputFile output = isSheet ? outputs.get(SiteAssembler.identity(ref, layout)) : null;
            if (output != null) {
                Findings remembered = new Findings();
                steps.styles().compile(ref, remembered);
                sheets.put(
                        output.identity(),
                        sheet(Objects.requireNonNull(compiled.pieces().get(ref)), output, remembered));
            }
        }
        Set<String> bundles = scripts.bundles().stream()
                .map(ref -> SiteAssembler.identity(ref, layout))
                .collect(Collectors.toSet());
        return new HotSite(
                modules, others, pinned, bundles, sheets, steps.tools().flags(), compiler);
    }

    static Sheet sheet(Piece piece, OutputFile output, Findings findings) {
        String rules = Digests.sha256(((Piece.Text) piece).code().text());
        return new Sheet(
                piece.ref(),
                output.path(),
                output.content().digest(),
                rules,
                Set.copyOf(findings.reads().all()));
    }

    /** @param resolved lacks the imports that the browser follows */
    static Node node(
            String id,
            HotSource source,
            Map<String, String> resolved,
            Steps steps,
            Function<Ref, @Nullable Piece> pieces) {
        Map<String, String> imports = new TreeMap<>();
        source.paths().forEach(path -> imports.put(path, resolved.getOrDefault(path, path)));
        StringBuilder state = new StringBuilder(source.digest() + imports);
        for (Ref named : steps.siteUrls().placeholders().targets(source.source().text())) {
            Piece piece = named.role().isScript() ? null : pieces.apply(named);
            if (piece instanceof Piece.Bytes bytes) {
                state.append(bytes.content().digest());
            } else if (piece instanceof Piece.Text text && !id.endsWith("?link")) {
                // The sheet of a lazy import is linked, and so swapped like any other.
                state.append(text.code().text());
            }
        }
        return new Node(
                Digests.sha256(state.toString()).substring(0, 12),
                imports,
                source.runsAlone(),
                EmbeddedStyle.holder(HotPlugin.fileOf(id, steps.project().layout())));
    }
}
