package dev.biu.engine.esbuild;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.io.Json;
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

    /** Returns that of a transform with nothing to say. */
    public static Outcome of(Code code) {
        return new Outcome(true, Map.of(ONLY_OUTPUT, code), Metafile.EMPTY, List.of());
    }

    static Outcome ofBuild(Map<String, Object> response, Path directory) {
        Map<String, String> files = new LinkedHashMap<>();
        for (Object value : Json.array(response.get("outputFiles"))) {
            Map<String, Object> file = Json.object(value);
            String name = String.valueOf(Path.of(Json.string(file.get("path"))).getFileName());
            files.put(name, Json.string(file.get("contents")));
        }
        Map<String, Code> outputs = new HashMap<>();
        files.forEach((name, text) -> {
            if (!name.endsWith(".map")) {
                outputs.put(name, code(text, files.getOrDefault(name + ".map", "")));
            }
        });
        String metafile = Json.string(response.get("metafile"));
        return new Outcome(
                Json.array(response.get("errors")).isEmpty(),
                outputs,
                metafile.isEmpty() ? Metafile.EMPTY : Metafile.parse(metafile),
                Message.all(response, directory));
    }

    static Outcome ofTransform(Map<String, Object> response, Path directory) {
        Code code = code(Json.string(response.get("code")), Json.string(response.get("map")));
        return new Outcome(
                Json.array(response.get("errors")).isEmpty(),
                Map.of(ONLY_OUTPUT, code),
                Metafile.EMPTY,
                Message.all(response, directory));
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
