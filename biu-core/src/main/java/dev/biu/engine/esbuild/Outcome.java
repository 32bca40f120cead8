package dev.biu.engine.esbuild;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.io.JsonRecords;
import dev.biu.source.text.Code;
import dev.biu.source.text.SourceMap;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The result of a build or a transform.
 *
 * @param outputs by file name; empty after a failure
 */
public record Outcome(boolean succeeded, Map<String, Code> outputs, Metafile metafile, List<Message> messages) {

    private static final String ONLY_OUTPUT = "out";

    /** A build has files and a metafile, and a transform code and a map. */
    private record Response(
            List<Message.Sent> errors,
            List<Message.Sent> warnings,
            List<File> outputFiles,
            String metafile,
            String code,
            String map) {
        List<Message> messages(Path directory) {
            return Message.all(errors, warnings, directory);
        }
    }

    private record File(String path, String contents) {}

    /** Returns that of a transform with nothing to say. */
    public static Outcome of(Code code) {
        return new Outcome(true, Map.of(ONLY_OUTPUT, code), Metafile.EMPTY, List.of());
    }

    static Outcome ofBuild(Map<String, Object> sent, Path directory) {
        Response response = JsonRecords.read(sent, Response.class);
        Map<String, String> files = new LinkedHashMap<>();
        for (File file : response.outputFiles()) {
            files.put(String.valueOf(Path.of(file.path()).getFileName()), file.contents());
        }
        Map<String, Code> outputs = new HashMap<>();
        files.forEach((name, text) -> {
            if (!name.endsWith(".map")) {
                outputs.put(name, code(text, files.getOrDefault(name + ".map", "")));
            }
        });
        Metafile metafile = response.metafile().isEmpty() ? Metafile.EMPTY : Metafile.parse(response.metafile());
        return new Outcome(response.errors().isEmpty(), outputs, metafile, response.messages(directory));
    }

    static Outcome ofTransform(Map<String, Object> sent, Path directory) {
        Response response = JsonRecords.read(sent, Response.class);
        Map<String, Code> outputs = Map.of(ONLY_OUTPUT, code(response.code(), response.map()));
        return new Outcome(response.errors().isEmpty(), outputs, Metafile.EMPTY, response.messages(directory));
    }

    private static Code code(String text, String map) {
        return new Code(text, map.isEmpty() ? null : SourceMap.parse(map));
    }

    /** Returns this, or throws its errors. */
    public Outcome orThrow() {
        if (!succeeded) {
            throw new BiuException(
                    messages.stream()
                            .map(Message::diagnostic)
                            .filter(Diagnostic::isError)
                            .toList(),
                    null);
        }
        return this;
    }

    /** Returns the output of a job that has only one, or nothing after a failure. */
    public Code code() {
        return outputs.values().stream().findFirst().orElse(Code.of(""));
    }

    public Code output(String name) {
        return outputs.getOrDefault(name, Code.of(""));
    }
}
