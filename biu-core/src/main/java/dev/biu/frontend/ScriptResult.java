package dev.biu.frontend;

import dev.biu.output.Content;
import dev.biu.output.cache.CacheFile;
import dev.biu.source.Layout;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What one good run of a script has left.
 *
 * @param site the folder of the site; absent for a check
 * @param files all that it wrote and that anything may need, the site too
 * @param hashed the paths in the site whose names hold a hash
 */
record ScriptResult(Optional<Path> site, Map<Path, Content> files, List<String> hashed) {
    void write(CacheFile.Writer out, Layout layout) {
        out.all(site.map(layout::name).stream().toList());
        out.number(files.size());
        files.forEach((file, content) -> {
            out.string(layout.name(file));
            out.content(content);
        });
        out.all(hashed);
    }

    static ScriptResult read(CacheFile.Reader in, Layout layout) {
        Optional<Path> site = in.strings().stream()
                .findFirst()
                .map(name -> layout.project().resolve(name).normalize());
        Map<Path, Content> files = new TreeMap<>();
        for (long count = in.number(); count > 0; count--) {
            files.put(layout.project().resolve(in.string()).normalize(), in.content());
        }
        return new ScriptResult(site, files, in.strings());
    }

    boolean isInSite(Path file) {
        return site.isPresent() && file.startsWith(site.get());
    }
}
