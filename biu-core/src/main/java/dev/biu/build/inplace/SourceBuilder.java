package dev.biu.build.inplace;

import dev.biu.api.Options;
import dev.biu.output.Site;
import dev.biu.source.findings.Findings;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/** Builds a site in memory, by the rules for the source folder. */
public interface SourceBuilder {

    /**
     * Returns nothing after an error.
     *
     * @param changed files that are known to have changed
     */
    Optional<Site> build(Options options, Set<Path> changed, Findings findings);
}
