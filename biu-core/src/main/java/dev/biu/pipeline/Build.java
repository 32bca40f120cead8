package dev.biu.pipeline;

import dev.biu.api.BuildResult;
import dev.biu.api.Diagnostic;
import dev.biu.output.Site;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * One run of the pipeline.
 *
 * @param site absent after a failure
 * @param inputs files that the build read, and files whose appearance would change it; known after a failure too
 */
public record Build(BuildResult result, Optional<Site> site, Set<Path> inputs) {

    public List<Diagnostic> errors() {
        return result.diagnostics().stream().filter(Diagnostic::isError).toList();
    }
}
