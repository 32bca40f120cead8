package dev.biu.bundle.transform;

import dev.biu.source.SitePaths;
import dev.biu.source.SourceTree;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.SourceMap;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A file, as the transforms before this one left it.
 *
 * @param language the file's extension, or what an earlier transform made of it
 * @param code read on demand, since some compilers read the file themselves
 * @param generated whether the code is a compiler's, and so not the text of the file
 * @param sourceMap of generated code, as in {@link TransformResult}
 */
public record TransformInput(Path file, String language, Supplier<String> code, boolean generated, String sourceMap) {

    public static TransformInput of(Path file, SourceTree tree, Findings findings) {
        return new TransformInput(
                file, SitePaths.extension(file), () -> tree.read(file, findings).text(), false, "");
    }

    public static TransformInput generated(Path file, String language, String code, String sourceMap) {
        return new TransformInput(file, language, () -> code, true, sourceMap);
    }

    public TransformInput inLanguage(String other) {
        return new TransformInput(file, other, code, generated, sourceMap);
    }

    public Optional<SourceMap> parsedMap() {
        return sourceMap.isEmpty() ? Optional.empty() : Optional.of(SourceMap.parse(sourceMap));
    }
}
