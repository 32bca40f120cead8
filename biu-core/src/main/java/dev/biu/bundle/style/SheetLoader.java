package dev.biu.bundle.style;

import dev.biu.bundle.toolchain.Toolchain;
import dev.biu.bundle.transform.Transform;
import dev.biu.bundle.transform.TransformInput;
import dev.biu.bundle.transform.Transforms;
import dev.biu.source.SourceTree;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Code;
import dev.biu.source.text.SourceMap;
import java.nio.file.Path;

/** Gives each stylesheet as plain CSS, through the transforms that it needs. */
public record SheetLoader(SourceTree tree, Toolchain tools, Transforms transforms) {

    private record Key(Path file, Transform.Stage stage) {}

    Sheet entry(Path file, Findings findings) {
        return sheet(Transform.Stage.ENTRY, file, findings);
    }

    Sheet imported(Path file, Findings findings) {
        return sheet(Transform.Stage.EACH_FILE, file, findings);
    }

    /** Returns a stylesheet as a stage, and any before it, leave it. */
    private TransformInput through(Transform.Stage stage, Path file, Findings findings) {
        if (stage == Transform.Stage.EACH_FILE
                && file.equals(Styles.tailwindEntry(tree.layout()))
                && !tree.isScanned(file)) {
            return TransformInput.generated(file, "css", "@import \"" + Styles.TAILWIND + "\";\n", "");
        }
        return tools.memo().get(new Key(file, stage), findings, own -> {
            TransformInput input = stage == Transform.Stage.ENTRY
                    ? through(Transform.Stage.EACH_FILE, file, own)
                    : transforms.stylesheet(file, own);
            return transforms
                    .run(stage, input, own)
                    .map(result -> TransformInput.generated(file, "css", result.code(), result.sourceMap()))
                    .orElseGet(() -> {
                        String css = input.code().get();
                        return new TransformInput(file, "css", () -> css, input.generated(), input.sourceMap());
                    });
        });
    }

    private Sheet sheet(Transform.Stage stage, Path file, Findings findings) {
        TransformInput css = through(stage, file, findings);
        SourceMap map = tools.flags().sourceMaps() ? css.parsedMap().orElse(null) : null;
        return new Sheet(new Code(css.code().get(), map), css.generated(), css::parsedMap, () -> {
            Findings own = new Findings();
            through(stage, file, own);
            return own.reads().all();
        });
    }
}
