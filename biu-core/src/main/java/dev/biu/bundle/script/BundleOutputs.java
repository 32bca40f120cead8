package dev.biu.bundle.script;

import dev.biu.bundle.link.Link;
import dev.biu.bundle.link.Piece;
import dev.biu.bundle.link.Placeholders;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.script.split.SplitPlan.Kind;
import dev.biu.bundle.script.split.SplitPlan.Unit;
import dev.biu.engine.esbuild.Flags;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.text.Code;
import dev.biu.source.text.Edit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * Turns esbuild's output files into pieces.
 *
 * @param ownUrl the expression that gives the URL of an output while it runs
 */
record BundleOutputs(Layout layout, Placeholders placeholders, Unit unit, String ownUrl) {

    private static final String PREFIX = "biu-output-";
    private static final String CAPTURED_URL = "__biuUrl";

    static String entryName(int index) {
        return PREFIX + (10_000_000 + index);
    }

    /** A worker's bundle has no module syntax unless it exports, so that it loads with or without {@code type: "module"}. */
    static String ownUrl(Unit unit, boolean isModuleWorker) {
        if (unit.kind() == Kind.WRAPPED) {
            return CAPTURED_URL;
        }
        return unit.kind() == Kind.WORKER && !isModuleWorker ? "self.location.href" : "import.meta.url";
    }

    static String path(Layout layout, Path file) {
        return SitePaths.withoutExtension(layout.outputPath(file)) + ".js";
    }

    /** For a bundle with one output for each root. */
    List<Piece.Text> pieces(Outcome outcome, UnaryOperator<Code> finish) {
        List<Piece.Text> pieces = new ArrayList<>();
        unit.roots().forEach(root -> {
            String name = entryName(pieces.size()) + ".js";
            pieces.add(piece(root.ref(), finish.apply(outcome.output(name)))
                    .madeOf(Objects.requireNonNull(outcome.metafile().outputs().get(name))
                            .bytes()));
        });
        return pieces;
    }

    Piece.Text piece(Ref ref, Code code) {
        List<Edit> edits = expressions(code.text(), placeholders, ownUrl);
        edits.addAll(prologue(code.text(), !edits.isEmpty()));
        return new Piece.Text(ref, path(layout, ref.file()), code.edit(edits));
    }

    /**
     * Puts in the absolute URLs, and the stand-in for {@code process}. Done after compiling, because in TypeScript or JSX a
     * string can stand where no expression may.
     */
    static List<Edit> expressions(String text, Placeholders placeholders, String ownUrl) {
        List<Edit> edits = new ArrayList<>();
        for (int i = text.indexOf(Flags.PROCESS); i >= 0; i = text.indexOf(Flags.PROCESS, i + 1)) {
            edits.add(new Edit(i, i + Flags.PROCESS.length(), "(globalThis.process||{env:{}})"));
        }
        for (Placeholders.Hole hole : placeholders.holes(text)) {
            char quote = text.charAt(hole.start() - 1);
            int close = text.indexOf(quote, hole.end());
            boolean isWholeString = "\"'`".indexOf(quote) >= 0
                    && (close == hole.end() || (close > 0 && "?#".indexOf(text.charAt(hole.end())) >= 0));
            if (hole.link().form() == Link.Form.FROM_MODULE && isWholeString) {
                edits.add(Edit.insert(hole.start() - 1, "(new globalThis.URL("));
                edits.add(Edit.insert(close + 1, "," + ownUrl + ").href)"));
            }
        }
        return edits;
    }

    private List<Edit> prologue(String text, boolean hasEdits) {
        if (unit.kind() == Kind.WRAPPED && (hasEdits || text.contains(CAPTURED_URL))) {
            // currentScript is only set while the script first runs, and has no src when it is inlined.
            return List.of(
                    Edit.insert(0, "(" + CAPTURED_URL + "=>{"),
                    Edit.insert(
                            text.length(),
                            "})(document.currentScript&&document.currentScript.src||document.baseURI);\n"));
        }
        return List.of();
    }
}
