package dev.biu.bundle.page;

import dev.biu.bundle.script.rewrite.ImportPaths;
import dev.biu.io.JsonStrings;
import dev.biu.source.text.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The content of an import map.
 *
 * @param names what it maps, in all scopes
 * @param targets where the URLs are that it maps them to
 */
record ImportMap(Set<String> names, List<Span> targets) {

    static ImportMap parse(String json) {
        ImportMap map = new ImportMap(new HashSet<>(), new ArrayList<>());
        for (JsonStrings.Member member : JsonStrings.in(json)) {
            if (member.path().get(0).equals("imports") || member.path().get(0).equals("scopes")) {
                if (ImportPaths.isPath(member.name()) && member.value().startsWith(member.name() + "?")) {
                    // The rule gives a file a version, and must go on doing so under the file's new name.
                    int key = json.lastIndexOf('"' + member.name() + '"', member.start()) + 1;
                    map.targets.add(new Span(key, key + member.name().length()));
                } else {
                    map.names.add(member.name());
                }
                map.targets.add(new Span(member.start(), member.end()));
            }
        }
        return map;
    }
}
