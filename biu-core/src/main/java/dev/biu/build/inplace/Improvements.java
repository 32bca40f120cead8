package dev.biu.build.inplace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biu.api.Diagnostic;
import dev.biu.io.Failures;
import dev.biu.output.Content;
import dev.biu.output.cache.CacheFile;
import dev.biu.source.Stamp;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * All that one build makes of an application's files. It is saved, because the resources plugin copies the sources over
 * the outputs in every build, and they must then be written again though nothing changed.
 *
 * @param contents the bytes that differ from their source, by the path to which they go
 * @param notes what was left as it is, and why
 */
record Improvements(Map<Path, Content> contents, String summary, List<String> notes, List<Diagnostic> warnings) {

    /** @param key stands for the options and for every file of the application */
    static Optional<Improvements> load(Path file, String key) {
        CacheFile.Reader in = CacheFile.open(file, key).orElse(null);
        if (in == null || !in.string().equals(stamps(in.paths()))) {
            return Optional.empty();
        }
        Map<Path, Content> contents = new TreeMap<>();
        for (long count = in.number(); count > 0; count--) {
            contents.put(in.path(), new Content.InMemory(in.string().getBytes(ISO_8859_1), in.string()));
        }
        return Optional.of(new Improvements(contents, in.string(), in.strings(), in.warnings()));
    }

    /** @param imports the files that compiled sources read */
    void save(Path file, String key, List<Path> imports) {
        CacheFile.Writer out = new CacheFile.Writer(key);
        out.string(stamps(imports));
        out.all(imports);
        out.number(contents.size());
        contents.forEach((output, content) -> {
            out.string(output.toString());
            try (InputStream in = content.open()) {
                out.string(new String(in.readAllBytes(), ISO_8859_1));
            } catch (IOException e) {
                throw Failures.cannot("read", output, e);
            }
            out.string(content.digest());
        });
        out.string(summary);
        out.all(notes);
        out.warnings(warnings);
        out.saveAs(file);
    }

    private static String stamps(List<Path> files) {
        return files.stream().map(file -> Stamp.of(file).toString()).collect(Collectors.joining(" "));
    }
}
