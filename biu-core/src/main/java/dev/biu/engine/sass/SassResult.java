package dev.biu.engine.sass;

import dev.biu.api.Diagnostic;
import dev.biu.packages.lookup.MissingImport;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * What came of compiling a stylesheet.
 *
 * @param css expanded, with no {@code @charset} and no byte-order mark; empty after a failure
 * @param sourceMap JSON whose sources are absolute {@code file:} URLs; empty after a failure
 * @param loaded every file that was read, package manifests too, as far as the compiler got; and after a
 *     failed import, the files that it looked for
 * @param packages the npm names that the project's own files imported
 * @param missing imports that failed and look like packages; each has an error in {@code diagnostics} too
 */
public record SassResult(
        String css,
        String sourceMap,
        Set<Path> loaded,
        Set<String> packages,
        List<MissingImport> missing,
        List<Diagnostic> diagnostics) {

    public boolean succeeded() {
        return diagnostics.stream().noneMatch(Diagnostic::isError);
    }
}
