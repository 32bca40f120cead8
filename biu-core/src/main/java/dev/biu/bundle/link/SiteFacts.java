package dev.biu.bundle.link;

import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What the pages as a whole mean for scripts.
 *
 * @param mentions the scripts that appear in any page: by file name, or by site path with a slash in front
 * @param scriptNames the file names among those
 * @param bases the site folders against which pages resolve their URLs
 */
public record SiteFacts(Set<String> mentions, Set<String> scriptNames, List<String> bases) {
    public SiteFacts(Set<String> mentions, List<String> bases) {
        this(mentions, mentions.stream().map(SitePaths::fileName).collect(Collectors.toSet()), bases);
    }

    /** Tells whether a page names a script, which makes it an independent module. */
    public boolean names(Path file, Layout layout) {
        String name = SitePaths.fileName(file);
        return scriptNames.contains(name)
                && (mentions.contains(name)
                        || layout.sitePath(file)
                                .map(path -> mentions.contains("/" + path))
                                .orElse(true));
    }

    /** The same for a path from the project's folder, of which most are ruled out without making a {@link Path}. */
    public boolean names(String path, Layout layout) {
        return scriptNames.contains(SitePaths.fileName(path))
                && names(layout.project().resolve(path).normalize(), layout);
    }
}
