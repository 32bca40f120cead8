package dev.biu.engine.javet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.io.Json;
import dev.biu.io.TextFile;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns what a script threw into an error at the project's own line. */
final class ScriptFailure {

    private ScriptFailure() {}

    static BiuException of(NodeCall call, Map<String, Object> failure, List<BiuException> refusals) {
        Location place = Json.array(failure.get("frames")).stream()
                .map(Json::object)
                .sorted(Comparator.comparing(
                        frame -> Json.string(frame.get("file")).contains("node_modules")))
                .flatMap(frame -> locate(frame).stream())
                .findFirst()
                .orElse(Location.of(call.subject()));
        if (failure.get("refusal") instanceof Number index && index.intValue() < refusals.size()) {
            BiuException refusal = refusals.get(index.intValue());
            return new BiuException(
                    refusal.diagnostics().stream()
                            .map(reason -> reason.location() == null ? reason.at(place) : reason)
                            .toList(),
                    refusal);
        }
        return new BiuException(Diagnostic.error(call.activity() + " failed: " + Json.string(failure.get("message")))
                .at(place));
    }

    private static Optional<Location> locate(Map<String, Object> frame) {
        if (!(frame.get("line") instanceof Number line && frame.get("column") instanceof Number column)) {
            return Optional.empty();
        }
        try {
            Path file = Path.of(Json.string(frame.get("file")));
            String text = TextFile.read(file, UTF_8)
                    .text()
                    .lines()
                    .skip(line.intValue() - 1L)
                    .findFirst()
                    .orElse("");
            return Optional.of(new Location(file, line.intValue(), column.intValue(), text));
        } catch (BiuException | InvalidPathException e) {
            return Optional.empty();
        }
    }
}
