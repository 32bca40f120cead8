package dev.biu.bundle.transform;

import dev.biu.api.Diagnostic;
import dev.biu.packages.lookup.MissingImport;
import dev.biu.source.text.SourceMap;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a compiler made of a file.
 *
 * @param language of the code, as an extension such as {@code css} or {@code ts}
 * @param sourceMap JSON whose sources are absolute {@code file:} URLs, or empty
 * @param styles the stylesheets that stood inside a component
 * @param diagnostics with an error, the code is not used
 */
public record TransformResult(
        String language,
        String code,
        String sourceMap,
        List<Style> styles,
        Dependencies dependencies,
        List<Diagnostic> diagnostics) {

    public record Style(String language, String code, String sourceMap) {}

    /**
     * @param imported the files that the compiler found by resolving imports; they must be publishable
     * @param consulted other files and folders that it read, or looked for in vain
     * @param packages the npm names that the project's own files asked for
     * @param missing packages to install before another try; each has an error too
     * @param code the files that Node.js had loaded or may remember; many results share one such set
     */
    public record Dependencies(
            Set<Path> imported,
            Set<Path> consulted,
            Set<String> packages,
            List<MissingImport> missing,
            Set<Path> code) {
        public Dependencies(
                Set<Path> imported, Set<Path> consulted, Set<String> packages, List<MissingImport> missing) {
            this(imported, consulted, packages, missing, Set.of());
        }
    }

    public Optional<SourceMap> parsedMap() {
        return sourceMap.isEmpty() ? Optional.empty() : Optional.of(SourceMap.parse(sourceMap));
    }
}
