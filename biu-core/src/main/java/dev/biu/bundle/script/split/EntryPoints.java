package dev.biu.bundle.script.split;

import dev.biu.bundle.link.Ref;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The scripts that the site asks for.
 *
 * @param others scripts that are named but that no page is known to run: preloads, further entries
 * @param inlineModules the text of the modules in pages that must be bundled
 * @param mappedFiles the scripts that an import map names by their folder, which makes them independent modules
 * @param kept the files that pages may load under their own names
 */
public record EntryPoints(
        Set<PageScripts> pages,
        Set<Ref> others,
        Map<Ref, String> inlineModules,
        Set<Path> mappedFiles,
        Set<Path> kept) {

    /**
     * @param scripts in the order in which the page names them
     * @param mapped the names in its import map
     */
    public record PageScripts(List<Ref> scripts, Set<String> mapped) {}
}
