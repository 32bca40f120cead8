package dev.biu.bundle.script;

import dev.biu.bundle.link.Link;
import dev.biu.bundle.link.Piece;
import dev.biu.bundle.link.Placeholders;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.script.hot.PackageStubs;
import dev.biu.bundle.script.hot.PackageStubs.Syntax;
import dev.biu.bundle.script.split.Graph;
import dev.biu.bundle.script.split.SplitPlan.Kind;
import dev.biu.bundle.script.split.SplitPlan.Root;
import dev.biu.bundle.script.split.SplitPlan.Unit;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.io.Digests;
import dev.biu.source.Layout;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Edit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The packages of one unit under {@code serve}, as a script of their own. They are most of a real application, and are
 * built again only when the project imports other files of them.
 *
 * @param nodes their part of the graph, which takes the place of the stubs'
 */
record PrebuiltPackages(Piece.Text script, Map<String, Graph.Node> nodes, Set<Path> overlooked) {
    private static final String INLINE = "?inline-0";

    /** How esbuild wraps a module that awaits. It does not always refuse to {@code require} one. */
    private static final String AWAITING = "__esm({\n  async \"";

    /** A classic script cannot load the table, and a root must be there with its real exports. */
    static boolean suit(Unit unit, Layout layout) {
        return unit.splits()
                && unit.roots().stream()
                        .noneMatch(root -> layout.isDependency(root.ref().file()));
    }

    static String nameOf(Unit unit) {
        return "packages." + Digests.sha256(unit.roots().get(0).id()).substring(0, 4);
    }

    /**
     * Returns nothing if the packages must be bundled with the project after all: when one awaits at its top level, has an
     * error, or shares a script with the project.
     *
     * @param own what the bundle with the stubs has read
     */
    static Optional<PrebuiltPackages> of(
            Bundler bundler, Bundler.Order order, PackageStubs stubs, Metafile own, Findings findings) {
        Map<String, Syntax> wanted = stubs.stubbed();
        Bundler.Order table =
                orderFor(order, stubs, wanted.keySet(), bundler.project().layout());
        return bundler.tools()
                .memo()
                .get(table, findings, kept -> build(bundler, table, kept))
                .filter(built -> built.standsInFor(wanted, own));
    }

    /** Returns the unit's pieces with this script, which each root loads first. */
    List<Piece.Text> before(List<Piece.Text> pieces, Unit unit, Placeholders placeholders) {
        Set<Ref> roots = unit.roots().stream().map(Root::ref).collect(Collectors.toSet());
        String load = "import \"" + placeholders.placeholder(script.ref(), Link.Form.DOTTED) + "\";\n";
        List<Piece.Text> all = new ArrayList<>(List.of(script));
        for (Piece.Text piece : pieces) {
            all.add(roots.contains(piece.ref()) ? startingWith(load, piece) : piece);
        }
        return all;
    }

    private static Piece.Text startingWith(String line, Piece.Text piece) {
        String text = piece.code().text();
        return piece.with(piece.code()
                .edit(List.of(Edit.insert(text.startsWith("#!") ? text.indexOf('\n') + 1 : 0, line))));
    }

    /** The table is a script in a page that does not exist, beside the first root. */
    private static Bundler.Order orderFor(Bundler.Order order, PackageStubs stubs, Set<String> wanted, Layout layout) {
        Unit unit = order.unit();
        Path folder = layout.directoryOf(unit.roots().get(0).ref().file());
        Ref ref = new Ref(Role.MODULE, folder.resolve(nameOf(unit) + ".html"), INLINE);
        Set<Path> served =
                order.served().files().stream().filter(layout::isDependency).collect(Collectors.toSet());
        return new Bundler.Order(
                new Unit(
                        Kind.PACKAGES,
                        List.of(new Root(layout.name(ref.file()) + INLINE, ref)),
                        unit.mapped(),
                        Set.of()),
                Set.of(),
                Set.of(),
                new ScriptOverrides(served, Set.of(), order.served().keepsNames()),
                Map.of(ref, stubs.tableIn(folder, wanted)),
                Set.of(),
                NamedImports.NONE,
                Corrections.NONE);
    }

    private static Optional<PrebuiltPackages> build(Bundler bundler, Bundler.Order table, Findings kept) {
        Findings attempt = new Findings();
        Bundle bundle = attempt.diagnostics()
                .attempt(() -> withoutMaps(bundler).bundle(table, attempt))
                .orElse(Bundle.without(Bundle.Status.FAILED));
        if (bundle.status() != Bundle.Status.BUILT || attempt.diagnostics().hasErrors()) {
            return Optional.empty();
        }
        Piece.Text piece = bundle.pieces().get(0);
        Map<String, Graph.Node> nodes = new HashMap<>(bundle.nodes());
        nodes.remove(table.unit().roots().get(0).id());
        Layout layout = bundler.project().layout();
        if (piece.code().text().contains(AWAITING)
                || nodes.values().stream().anyMatch(node -> node.isCode() && !layout.isDependency(node.file()))) {
            return Optional.empty();
        }
        kept.addAll(attempt);
        Ref ref = new Ref(Role.CHUNK, piece.ref().file());
        return Optional.of(new PrebuiltPackages(
                new Piece.Text(ref, piece.path(), piece.code(), piece.encoding(), "", piece.ahead(), Map.of()),
                nodes,
                bundle.overlooked()));
    }

    /** The map of the packages would take longer than all the rest. */
    private static Bundler withoutMaps(Bundler bundler) {
        return new Bundler(
                bundler.project(),
                bundler.siteUrls(),
                bundler.tools().withoutMaps(),
                bundler.rewriter(),
                bundler.styles(),
                bundler.values());
    }

    private boolean standsInFor(Map<String, Syntax> wanted, Metafile own) {
        for (String id : own.inputs().keySet()) {
            Graph.Node node = nodes.get(id);
            Syntax stub = wanted.get(id);
            boolean fits = stub == null
                    ? node == null || !node.isCode() || id.endsWith(".json")
                    : node != null && (stub == Syntax.COMMON_JS || !node.commonJs());
            if (!fits) {
                return false;
            }
        }
        return true;
    }
}
