package dev.biu.build.style;

import dev.biu.build.bundling.Toolchain;
import dev.biu.build.transform.Transform;
import dev.biu.build.transform.TransformInput;
import dev.biu.build.transform.TransformResult;
import dev.biu.build.transform.Transforms;
import dev.biu.source.SourceTree;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Code;
import dev.biu.source.text.SourceMap;
import java.nio.file.Path;
import java.util.Optional;

/** Gives each stylesheet as plain CSS, through the transforms that it needs. */
public record SheetLoader(SourceTree tree, Toolchain tools, Transforms transforms) {

    private record Key(Path file, Transform.Stage stage) {}

    Sheet entry(Path file, Findings findings) {
        return tools.memo().get(new Key(file, Transform.Stage.ENTRY), findings, own -> {
            Sheet sheet = imported(file, own);
            TransformInput input = new TransformInput(file, "css", sheet.code()::text, sheet.generated());
            return transforms
                    .run(Transform.Stage.ENTRY, input, own)
                    .map(this::generated)
                    .orElse(sheet);
        });
    }

    Sheet imported(Path file, Findings findings) {
        if (file.equals(Styles.tailwindEntry(tree.layout())) && !tree.isScanned(file)) {
            return new Sheet(Code.of("@import \"" + Styles.TAILWIND + "\";\n"), true, Optional::empty);
        }
        return tools.memo().get(new Key(file, Transform.Stage.EACH_FILE), findings, own -> {
            TransformInput input = TransformInput.of(file, tree, own);
            return transforms
                    .run(Transform.Stage.EACH_FILE, input, own)
                    .map(this::generated)
                    .orElseGet(() -> new Sheet(Code.of(input.code().get()), false, Optional::empty));
        });
    }

    private Sheet generated(TransformResult result) {
        SourceMap map = tools.flags().sourceMaps() ? result.parsedMap().orElse(null) : null;
        return new Sheet(new Code(result.code(), map), true, result::parsedMap);
    }
}
