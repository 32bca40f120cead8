package dev.biu.bundle.script.rewrite;

import dev.biu.api.Location;
import dev.biu.bundle.link.Link;
import dev.biu.bundle.link.Placeholders;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.ReferenceResolver.Origin;
import dev.biu.bundle.link.Role;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * The text of a script and where it stands: in a file of its own, or in a page.
 *
 * @param directory the folder from which its imports lead
 * @param bases the site folders of the pages that may run it, from which its other URLs lead
 * @param places turns an offset in the text into a place in the file
 */
public record Snippet(Path file, String text, Path directory, List<String> bases, IntFunction<Location> places) {

    /** Returns the placeholder for the URL of the folder in which this was written, if that is part of the site. */
    Optional<String> folderUrl(Layout layout, Placeholders placeholders) {
        return layout.sitePath(directory)
                .map(path -> new Ref(Role.PLACE, directory, SitePaths.asFolder(path)))
                .map(place -> placeholders.placeholder(place, Link.Form.DOTTED));
    }

    Origin origin(int offset, List<Path> directories) {
        return new Origin(file, directories, () -> places.apply(offset));
    }
}
