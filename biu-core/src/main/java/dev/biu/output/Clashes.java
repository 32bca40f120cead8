package dev.biu.output;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.io.Failures;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Settles who gets a path that both the bundled site and the build tool have a file for. */
final class Clashes {
    private Clashes() {}

    /**
     * The build tool's file stays, since a profile may well replace a default. Only a plain copy of the output's own
     * source gives way.
     *
     * @param own what biu has for the path
     * @throws BiuException for a page, which would leave the rest of the site unused
     */
    static boolean mayReplace(Path file, Ledger.@Nullable Entry own, Layout layout) {
        String path = SitePaths.between(layout.output(), file);
        try {
            for (Path source :
                    List.of(layout.source().resolve(path), layout.statics().resolve(path))) {
                if (Files.isRegularFile(source) && Files.mismatch(source, file) < 0) {
                    return true;
                }
            }

        } catch (IOException e) {
            throw Failures.cannot("read", file, e);
        }
        if (own != null && own.holds(file)) {
            return true;
        }
        if (SitePaths.extension(path).startsWith("htm")) {
            throw new BiuException(Diagnostic.error("Two files claim the output " + path
                            + ": a page of the bundled site, and this one, which the build has put there.")
                    .at(Location.of(file))
                    .withRemedy("Rename, remove or exclude one of them. If it is left from an earlier build,"
                            + " run mvn clean."));
        }
        return false;
    }
}
