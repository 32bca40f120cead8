package dev.biu.bundle.script.split;

import dev.biu.bundle.link.Ref;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The scripts that the site asks for.
 *
 * @param others scripts that are named but that no page is known to run: preloads, further entries
 * @param inlineModules the text of the modules in pages that must be bundled
 */
public record EntryPoints(Set<PageScripts> pages, Set<Ref> others, Map<Ref, String> inlineModules) {

    /**
     * @param scripts in the order in which the page names them
     * @param mapped the names in its import map
     */
    public record PageScripts(List<Ref> scripts, Set<String> mapped) {}
}
