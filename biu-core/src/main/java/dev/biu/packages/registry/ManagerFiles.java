package dev.biu.packages.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.io.TextFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the files of other package managers, and says where one is broken. */
public final class ManagerFiles {
    private ManagerFiles() {}

    /** Returns the text of a file, or none when it is absent. A comment in a legacy code page is harmless. */
    public static String text(Path file) {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        byte[] bytes = TextFile.bytes(file);
        try {
            return TextFile.decode(file, bytes, UTF_8).text();
        } catch (BiuException e) {
            return new String(bytes, StandardCharsets.ISO_8859_1);
        }
    }

    /** The line is not quoted, since it may hold a token. */
    public static BiuException malformed(Path file, String text, int line, String reason) {
        boolean conflict = text.lines().anyMatch(each -> each.startsWith("<<<<<<<"));
        return new BiuException(Diagnostic.error(file.getFileName() + " cannot be read: " + reason + ".")
                .at(new Location(file, line, 1, ""))
                .withRemedy(
                        conflict ? "Resolve the merge conflict." : "Correct it, or restore it from version control."));
    }
}
