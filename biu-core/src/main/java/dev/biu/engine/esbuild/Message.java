package dev.biu.engine.esbuild;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.Diagnostic;
import dev.biu.api.Level;
import dev.biu.api.Location;
import dev.biu.io.Json;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An error or warning of esbuild.
 *
 * @param id names the kind of a warning, such as {@code css-syntax-error}
 */
public record Message(String id, Diagnostic diagnostic) {

    private static final String UNRESOLVED = "Could not resolve \"";

    static List<Message> all(Map<String, Object> response, Path directory) {
        List<Message> messages = new ArrayList<>();
        Json.array(response.get("errors")).forEach(error -> messages.add(of(Level.ERROR, error, directory)));
        Json.array(response.get("warnings")).forEach(warning -> messages.add(of(Level.WARNING, warning, directory)));
        messages.removeIf(message -> message.diagnostic().message().equals(Callbacks.REPORTED));
        return messages;
    }

    /** Returns the import path, when this says that one did not resolve. */
    public Optional<String> unresolvedImport() {
        String text = diagnostic.message();
        return diagnostic.isError() && text.startsWith(UNRESOLVED) && text.endsWith("\"")
                ? Optional.of(text.substring(UNRESOLVED.length(), text.length() - 1))
                : Optional.empty();
    }

    private static Message of(Level level, Object value, Path directory) {
        Map<String, Object> message = Json.object(value);
        Map<String, Object> place = Json.object(message.get("location"));
        return new Message(
                Json.string(message.get("id")),
                new Diagnostic(level, Json.string(message.get("text")), location(place, directory), remedy(message)));
    }

    /** Notes that point elsewhere or speak of esbuild's own settings would mislead. */
    private static @Nullable String remedy(Map<String, Object> message) {
        return Json.array(message.get("notes")).stream()
                .map(note -> Json.string(Json.object(note).get("text")))
                .filter(note ->
                        !note.isBlank() && !note.endsWith(":") && !note.matches("(?s).*(external|esbuild|platform).*"))
                .findFirst()
                .orElse(null);
    }

    private static @Nullable Location location(Map<String, Object> place, Path directory) {
        if (!(place.get("line") instanceof Integer line) || !(place.get("column") instanceof Integer byteColumn)) {
            return null;
        }
        String text = Json.string(place.get("lineText"));
        byte[] bytes = text.getBytes(UTF_8);
        int column = new String(bytes, 0, Math.min(byteColumn, bytes.length), UTF_8).length() + 1;
        try {
            return new Location(Metafile.file(directory, Json.string(place.get("file"))), line, column, text);
        } catch (InvalidPathException e) {
            return null; // a virtual module's name need not be a valid path
        }
    }
}
