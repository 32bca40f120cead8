package dev.biu.packages.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.io.Failures;
import dev.biu.io.Json;
import dev.biu.io.TextFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file that holds a JSON object, with its text as its author laid it out. One that is absent is empty. */
public record JsonFile(Path file, TextFile content, Map<String, Object> json) {

    private static final Pattern LOGIN = Pattern.compile("(?<=://)[^/\"]+(?=@)");
    private static final Pattern FIRST_INDENT = Pattern.compile("[\r\n]([ \t]+)\"");

    /** Reads UTF-8, or the project's encoding when the file is not that. */
    public static JsonFile read(Path file, Charset projectEncoding) {
        if (!Files.exists(file)) {
            return of(file, new TextFile("{}\n", UTF_8, false));
        }
        byte[] bytes = TextFile.bytes(file);
        TextFile content;
        try {
            content = TextFile.decode(file, bytes, UTF_8);
        } catch (BiuException e) {
            content = TextFile.decode(file, bytes, projectEncoding);
        }
        return of(file, content);
    }

    private static JsonFile of(Path file, TextFile content) {
        String text = content.text();
        try {
            Object value = Json.parse(text);
            if (!(value instanceof Map<?, ?>)) {
                throw malformed(Location.at(file, text, 0), "it must hold an object");
            }
            return new JsonFile(file, content, Json.object(value));
        } catch (JsonProcessingException e) {
            int offset = e.getLocation() == null ? 0 : (int) e.getLocation().getCharOffset();
            // The parser's advice names its own classes and settings.
            String reason = text.isBlank()
                    ? "it is empty"
                    : e.getOriginalMessage()
                            .replaceFirst("(?s) ?(\\(start marker|\\(for |\\(not recognized|: enable `).*", "")
                            .replaceAll(" \\((CTRL-CHAR, )?code [^)]*\\)", "");
            throw malformed(place(file, text, offset), reason);
        } catch (IOException e) {
            throw Failures.cannot("read", file, e);
        }
    }

    /** Returns this file with a string added to an object at its top level. Every other character stays. */
    public JsonFile with(String section, String key, String value) {
        try {
            String text = new JsonEditor(content.text(), indent(), lineBreak()).add(section, key, value);
            return of(file, new TextFile(text, content.charset(), content.byteOrderMark()));
        } catch (IOException e) {
            throw Failures.cannot("read", file, e);
        }
    }

    public byte[] bytes() {
        return content.encode(content.text());
    }

    /** Returns other JSON with the indentation and line breaks of this file. */
    public String format(Map<String, Object> other) {
        return (Json.write(other, indent()) + "\n").replace("\n", lineBreak());
    }

    /** Returns the place of the first key with a name, or of the file as a whole. */
    public Location locate(String key) {
        Matcher found =
                Pattern.compile(Pattern.quote(Json.quote(key)) + "\\s*:").matcher(content.text());
        return found.find() ? place(file, content.text(), found.start()) : Location.of(file);
    }

    /** The line is shown in errors, so a login within a URL is masked. */
    private static Location place(Path file, String text, int offset) {
        Location at = Location.at(file, text, offset);
        String line = LOGIN.matcher(at.lineText())
                .replaceAll(login -> "*".repeat(login.group().length()));
        return new Location(file, at.line(), at.column(), line);
    }

    private String indent() {
        Matcher indent = FIRST_INDENT.matcher(content.text());
        return indent.find() ? indent.group(1) : "  ";
    }

    private String lineBreak() {
        return content.text().contains("\r\n") ? "\r\n" : content.text().contains("\r") ? "\r" : "\n";
    }

    private static BiuException malformed(Location place, String reason) {
        String remedy = place.lineText().matches("(<{7}|={7}|>{7}).*")
                ? "Resolve the merge conflict."
                : "Correct it. JSON allows no comments, no trailing commas and no single quotes.";
        return new BiuException(Diagnostic.error(place.file().getFileName() + " is not valid JSON: " + reason + ".")
                .at(place)
                .withRemedy(remedy));
    }
}
