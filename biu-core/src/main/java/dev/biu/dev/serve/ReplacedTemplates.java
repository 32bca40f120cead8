package dev.biu.dev.serve;

import dev.biu.source.Stamp;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Set;

/**
 * Notices a page that a back end made from another build's templates, as after its restart by Maven. Such a page names other
 * files, so no update reaches it. The templates are not put back before the next save, since that build may be packaging them.
 */
final class ReplacedTemplates {

    private Set<Path> templates = Set.of();
    private Instant writtenBy = Instant.EPOCH;
    private volatile boolean wereRendered;

    /** Starts anew, after a build has written its own. */
    synchronized void follow(Set<Path> written) {
        templates = written;
        writtenBy = Instant.now();
        wereRendered = false;
    }

    /** Call when a back end is asked for a page. */
    synchronized void notePage() {
        wereRendered = wereRendered
                || templates.stream().map(Stamp::of).anyMatch(now -> !now.isFile() || now.changedAfter(writtenBy));
    }

    boolean wereRendered() {
        return wereRendered;
    }
}
