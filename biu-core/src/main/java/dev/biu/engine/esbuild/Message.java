package dev.biu.engine.esbuild;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.Diagnostic;
import dev.biu.api.Level;
import dev.biu.api.Location;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An error or warning of esbuild.
 *
 * @param id names the kind of a warning, such as {@code css-syntax-error}
 */
public record Message(String id, Diagnostic diagnostic) {

    private static final String UNRESOLVED = "Could not resolve \"";

    /** A message or one of its notes, as esbuild sends it. */
    record Sent(String id, String text, Optional<Place> location, List<Sent> notes) {}

    /** @param column in bytes */
    record Place(String file, int line, int column, String lineText) {}

    static List<Message> all(List<Sent> errors, List<Sent> warnings, Path directory) {
        List<Message> messages = new ArrayList<>();
        errors.forEach(error -> messages.add(of(Level.ERROR, error, directory)));
        warnings.forEach(warning -> messages.add(of(Level.WARNING, warning, directory)));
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

    private static Message of(Level level, Sent message, Path directory) {
        Location place =
                message.location().map(sent -> location(sent, directory)).orElse(null);
        return new Message(message.id(), new Diagnostic(level, message.text(), place, remedy(message)));
    }

    /** Notes that point elsewhere or speak of esbuild's own settings would mislead. */
    private static @Nullable String remedy(Sent message) {
        return message.notes().stream()
                .map(Sent::text)
                .filter(note ->
                        !note.isBlank() && !note.endsWith(":") && !note.matches("(?s).*(external|esbuild|platform).*"))
                .findFirst()
                .orElse(null);
    }

    private static @Nullable Location location(Place place, Path directory) {
        String text = place.lineText();
        byte[] bytes = text.getBytes(UTF_8);
        int column = new String(bytes, 0, Math.min(place.column(), bytes.length), UTF_8).length() + 1;
        try {
            return new Location(Metafile.file(directory, place.file()), place.line(), column, text);
        } catch (InvalidPathException e) {
            return null; // a virtual module's name need not be a valid path
        }
    }
}
