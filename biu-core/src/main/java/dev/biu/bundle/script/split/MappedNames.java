package dev.biu.bundle.script.split;

import dev.biu.bundle.script.split.EntryPoints.PageScripts;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The import-map names that apply to each script: those of the pages that run it. */
final class MappedNames {

    private final Map<String, Set<String>> byRoot = new HashMap<>();
    private final Set<String> ofAnyPage = new HashSet<>();

    MappedNames(EntryPoints demand, Function<PageScripts, List<String>> runBy) {
        demand.pages().forEach(page -> ofAnyPage.addAll(page.mapped()));
        for (PageScripts page : ofAnyPage.isEmpty() ? Set.<PageScripts>of() : demand.pages()) {
            runBy.apply(page)
                    .forEach(root ->
                            byRoot.computeIfAbsent(root, id -> new HashSet<>()).addAll(page.mapped()));
        }
    }

    /** A script that no page is known to run could be run by any. */
    Set<String> of(Collection<String> roots) {
        Set<String> names = new HashSet<>();
        roots.forEach(root -> names.addAll(byRoot.getOrDefault(root, ofAnyPage)));
        return names;
    }
}
