package dev.biu.maven;

import dev.biu.api.BiuException;
import dev.biu.api.BuildResult;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.api.TemplateDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The server templates that a build wrote.
 *
 * @param sources the source of each rewritten copy
 */
record RewrittenTemplates(Map<Path, Path> sources) {

    static RewrittenTemplates of(BuildResult result, List<TemplateDirectory> directories) {
        Map<Path, Path> sources = new TreeMap<>();
        for (TemplateDirectory directory : directories) {
            Path output = real(directory.output());
            for (BuildResult.Output written : result.outputs()) {
                if (written.file().startsWith(output)) {
                    Path source = directory.source().resolve(output.relativize(written.file()));
                    if (Files.isRegularFile(source)) {
                        sources.put(written.file(), source);
                    }
                }
            }
        }
        return new RewrittenTemplates(sources);
    }

    /**
     * The war plugin copies a source over an older file. A copy is older when its source was saved or checked out again
     * with no change, because biu does not rewrite the same bytes.
     */
    void keepAsNewAsSources() {
        sources.forEach((copy, source) -> {
            try {
                FileTime saved = Files.getLastModifiedTime(source);
                if (Files.getLastModifiedTime(copy).compareTo(saved) < 0) {
                    Files.setLastModifiedTime(copy, saved);
                }
            } catch (IOException e) {
                throw new BiuException(
                        Diagnostic.error("Cannot set the time of this file: " + e.getMessage())
                                .at(Location.of(copy)),
                        e);
            }
        });
    }

    /** The core names its outputs with links resolved. */
    static Path real(Path directory) {
        try {
            return directory.toRealPath();
        } catch (IOException e) {
            return directory;
        }
    }
}
