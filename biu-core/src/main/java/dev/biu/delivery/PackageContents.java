package dev.biu.delivery;

import dev.biu.output.Content;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;

/** The package as it will be once biu's changes are in it. Paths are those of the build tool's output folders. */
public interface PackageContents {
    Collection<Path> below(Path folder);

    /** Returns nothing for a file that will not be there. */
    Optional<Content> read(Path file);

    /** Returns where the package has a folder, perhaps inside an archive. */
    Path packaged(Path folder);

    /** Returns the root of a jar, or a folder itself. */
    Path open(Path library);
}
