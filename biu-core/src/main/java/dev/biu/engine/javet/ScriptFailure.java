package dev.biu.engine.javet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.io.TextFile;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Turns what a script threw into an error at the project's own line. */
final class ScriptFailure {

    record Thrown(String message, List<Frame> frames, Optional<Integer> refusal) {}

    record Frame(String file, int line, int column) {}

    private ScriptFailure() {}

    static BiuException of(NodeCall call, Thrown failure, List<BiuException> refusals) {
        Location place = failure.frames().stream()
                .sorted(Comparator.comparing(frame -> frame.file().contains("node_modules")))
                .flatMap(frame -> locate(frame).stream())
                .findFirst()
                .orElse(Location.of(call.subject()));
        if (failure.refusal().filter(index -> index < refusals.size()).isPresent()) {
            BiuException refusal = refusals.get(failure.refusal().get());
            return new BiuException(
                    refusal.diagnostics().stream()
                            .map(reason -> reason.location() == null ? reason.at(place) : reason)
                            .toList(),
                    refusal);
        }
        return new BiuException(Diagnostic.error(call.activity() + " failed: " + failure.message())
                .at(place));
    }

    private static Optional<Location> locate(Frame frame) {
        if (frame.line() < 1) {
            return Optional.empty();
        }
        try {
            Path file = Path.of(frame.file());
            String text = TextFile.read(file, UTF_8)
                    .text()
                    .lines()
                    .skip(frame.line() - 1L)
                    .findFirst()
                    .orElse("");
            return Optional.of(new Location(file, frame.line(), frame.column(), text));
        } catch (BiuException | InvalidPathException e) {
            return Optional.empty();
        }
    }
}
