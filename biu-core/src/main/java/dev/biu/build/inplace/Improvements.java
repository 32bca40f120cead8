package dev.biu.build.inplace;

import dev.biu.api.Diagnostic;
import dev.biu.io.TextFile;
import dev.biu.output.Content;
import dev.biu.output.cache.CacheFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * All that one build makes of an application's files. It is saved, because the resources plugin copies the sources over
 * the outputs in every build, and they must then be written again though nothing changed.
 *
 * @param contents the bytes that differ from their source, by the path to which they go
 * @param notes what was left as it is, and why
 */
record Improvements(Map<Path, Content> contents, String summary, List<String> notes, List<Diagnostic> warnings) {

    static Improvements read(CacheFile.Reader in) {
        Map<Path, Content> contents = new LinkedHashMap<>();
        for (long count = in.number(); count > 0; count--) {
            contents.put(in.path(), in.content());
        }
        return new Improvements(contents, in.string(), in.strings(), in.warnings());
    }

    void write(CacheFile.Writer out) {
        out.number(contents.size());
        contents.forEach((output, content) -> {
            out.string(output.toString());
            out.content(content instanceof Content.OnDisk copy ? Content.of(TextFile.bytes(copy.file())) : content);
        });
        out.string(summary);
        out.all(notes);
        out.warnings(warnings);
    }
}
