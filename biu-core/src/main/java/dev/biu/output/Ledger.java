package dev.biu.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.AtomicFiles;
import dev.biu.io.Failures;
import dev.biu.source.FileStates;
import dev.biu.source.SitePaths;
import dev.biu.source.Stamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The list of the files that biu wrote, which is how it tells its own stale files from other plugins'. After the header,
 * each line holds, separated by spaces: {@code built} or {@code copy}, its {@link Content#digest}, the file's stamp, and its path from
 * the project folder with {@code %} and line breaks percent-encoded.
 */
record Ledger(Path file, Path project) {

    private static final String HEADER = "biu outputs 1";
    private static final int FIELDS = 4;

    /** @param copy whether the name is one that another plugin might write too */
    record Entry(boolean copy, String digest, String stamp) {

        boolean isUntouched(Stamp current) {
            return stamp.equals(current.toString());
        }

        /** Returns the digest that the file has now. It is read only if its stamp does not vouch for it. */
        String digestOf(Path file, Stamp current) {
            return isUntouched(current) ? digest : FileStates.digestOf(file);
        }

        /** Tells whether biu wrote such content. After a killed build, the entry has two digests. */
        boolean matches(String found) {
            return digest.contains(found);
        }

        /** Tells whether the file is as biu wrote it. */
        boolean holds(Path file) {
            return matches(digestOf(file, Stamp.of(file)));
        }
    }

    /** A line that cannot be read is passed over: at worst a stale file stays. */
    Map<Path, Entry> read() {
        Map<Path, Entry> entries = new HashMap<>();
        List<String> lines;
        try {
            lines = new String(Files.readAllBytes(file), UTF_8).lines().toList();
        } catch (NoSuchFileException e) {
            return entries;
        } catch (IOException e) {
            throw Failures.cannot("read", file, e);
        }
        for (String line : lines.isEmpty() || !lines.get(0).equals(HEADER) ? List.<String>of() : lines) {
            String[] fields = line.split(" ", FIELDS);
            if (fields.length == FIELDS && fields[3].indexOf('\0') < 0) {
                String path =
                        fields[3].replace("%0A", "\n").replace("%0D", "\r").replace("%25", "%");
                entries.put(
                        project.resolve(path).normalize(), new Entry(fields[0].equals("copy"), fields[1], fields[2]));
            }
        }
        return entries;
    }

    void write(Map<Path, Entry> entries) {
        StringBuilder text = new StringBuilder(HEADER).append('\n');
        entries.forEach((output, entry) -> text.append(entry.copy() ? "copy " : "built ")
                .append(entry.digest())
                .append(' ')
                .append(entry.stamp())
                .append(' ')
                .append(encoded(SitePaths.between(project, output)))
                .append('\n'));
        try {
            if (entries.isEmpty()) {
                Files.deleteIfExists(file);
            } else {
                AtomicFiles.write(file, text.toString().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw Failures.cannot("write", file, e);
        }
    }

    private static String encoded(String path) {
        return path.indexOf('%') < 0 && path.indexOf('\n') < 0 && path.indexOf('\r') < 0
                ? path
                : path.replace("%", "%25").replace("\n", "%0A").replace("\r", "%0D");
    }
}
