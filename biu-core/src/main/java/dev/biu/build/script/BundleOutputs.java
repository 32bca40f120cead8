package dev.biu.build.script;

import dev.biu.build.bundling.Toolchain;
import dev.biu.build.link.Link;
import dev.biu.build.link.Piece;
import dev.biu.build.link.Placeholders;
import dev.biu.build.link.Ref;
import dev.biu.build.link.Role;
import dev.biu.build.script.split.SplitPlan.Kind;
import dev.biu.build.script.split.SplitPlan.Root;
import dev.biu.build.script.split.SplitPlan.Unit;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.io.Digests;
import dev.biu.source.Layout;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Code;
import dev.biu.source.text.Edit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Turns esbuild's output files into pieces.
 *
 * @param ownUrl the expression that gives the URL of an output while it runs
 */
record BundleOutputs(Project project, Placeholders placeholders, Toolchain tools, Unit unit, String ownUrl) {

    private static final String PREFIX = "biu-output-";
    private static final String CAPTURED_URL = "__biuUrl";

    /** With "./" and ".js", as long as a placeholder, so that swapping the two leaves the source map as it is. */
    static final String CHUNK_NAMES = PREFIX + "[hash]";

    static String entryName(int index) {
        return PREFIX + (10_000_000 + index);
    }

    /** A worker's bundle has no module syntax unless it exports, so that it loads with or without {@code type: "module"}. */
    static String ownUrl(Unit unit, boolean exportsNames) {
        if (unit.kind() == Kind.WRAPPED) {
            return CAPTURED_URL;
        }
        return unit.kind() == Kind.WORKER && !exportsNames ? "self.location.href" : "import.meta.url";
    }

    static String path(Layout layout, Path file) {
        return SitePaths.withoutExtension(layout.outputPath(file)) + ".js";
    }

    List<Piece.Text> pieces(Outcome outcome, Findings findings) {
        Map<String, Root> roots = new HashMap<>();
        unit.roots().forEach(root -> roots.put(entryName(roots.size()) + ".js", root));
        Map<String, Code> files = new TreeMap<>(outcome.outputs());
        if (!unit.together().isEmpty()) {
            files.putAll(new ChunkFolder(project.layout(), tools, unit, outcome, roots).fold(findings.diagnostics()));
        }
        Map<String, Ref> refs = new HashMap<>();
        String unitDigest =
                Digests.sha256(unit.roots().stream().map(Root::id).toList().toString());
        outcome.metafile().outputs().forEach((name, output) -> {
            Root root = roots.get(name);
            refs.put(name, root == null ? chunk(output, unitDigest) : root.ref());
        });
        List<Piece.Text> pieces = new ArrayList<>();
        files.forEach((name, code) -> {
            Ref ref = Objects.requireNonNull(refs.get(name));
            List<Edit> edits = chunkLinks(code.text(), refs);
            edits.addAll(absoluteUrls(code.text()));
            Root root = roots.get(name);
            if (root != null) {
                edits.addAll(prologue(root, code.text(), !edits.isEmpty()));
            }
            pieces.add(new Piece.Text(ref, path(project.layout(), ref.file()), code.edit(edits)));
        });
        return pieces;
    }

    /** A chunk is named after its lazy import, or else after the last file in it, which imports the others. */
    private Ref chunk(Metafile.Output output, String unitDigest) {
        List<String> ids = new ArrayList<>(output.inputs());
        ids.add(output.entryPoint());
        Path named = project.layout().source().resolve("chunk.js");
        for (String id : ids) {
            named = id.isEmpty() || Metafile.isVirtual(id)
                    ? named
                    : Metafile.file(project.layout().project(), id);
        }
        return new Ref(Role.CHUNK, named, Digests.sha256(unitDigest + ids));
    }

    private List<Edit> chunkLinks(String text, Map<String, Ref> refs) {
        List<Edit> edits = new ArrayList<>();
        int length = entryName(0).length() + ".js".length();
        for (int i = text.indexOf("./" + PREFIX); i >= 0; i = text.indexOf("./" + PREFIX, i + 1)) {
            int end = Math.min(text.length(), i + "./".length() + length);
            Ref target = refs.get(text.substring(i + "./".length(), end));
            if (target != null) {
                edits.add(new Edit(i, end, placeholders.placeholder(target, Link.Form.DOTTED)));
            }
        }
        return edits;
    }

    /** Done after compiling, because in TypeScript or JSX a string can stand where no expression may. */
    private List<Edit> absoluteUrls(String text) {
        List<Edit> edits = new ArrayList<>();
        for (Placeholders.Hole hole : placeholders.holes(text)) {
            char quote = text.charAt(hole.start() - 1);
            int close = text.indexOf(quote, hole.end());
            boolean isWholeString = "\"'`".indexOf(quote) >= 0
                    && (close == hole.end() || (close > 0 && "?#".indexOf(text.charAt(hole.end())) >= 0));
            if (hole.link().form() == Link.Form.FROM_MODULE && isWholeString) {
                edits.add(Edit.insert(hole.start() - 1, "(new URL("));
                edits.add(Edit.insert(close + 1, "," + ownUrl + ").href)"));
            }
        }
        return edits;
    }

    private List<Edit> prologue(Root root, String text, boolean hasEdits) {
        if (unit.kind() == Kind.WRAPPED && (hasEdits || text.contains(CAPTURED_URL))) {
            // currentScript is only set while the script first runs, and has no src when it is inlined.
            return List.of(
                    Edit.insert(0, "(" + CAPTURED_URL + "=>{"),
                    Edit.insert(
                            text.length(),
                            "})(document.currentScript&&document.currentScript.src||document.baseURI);\n"));
        }
        // esbuild puts the imports of chunks before all others.
        return (unit.kind() == Kind.SPLIT ? root.runFirst() : List.<String>of())
                .stream()
                        .map(id -> new Ref(
                                Role.MODULE, Metafile.file(project.layout().project(), id)))
                        .map(module ->
                                Edit.insert(0, "import\"" + placeholders.placeholder(module, Link.Form.DOTTED) + "\";"))
                        .toList();
    }
}
