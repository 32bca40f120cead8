package dev.biu.packages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.AtomicFiles;
import dev.biu.io.Failures;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Proof that a project's packages were in order, which holds while some files keep their size and time. Checking it
 * parses no JSON, so a build with everything in place pays almost nothing.
 */
final class UpToDateMarker {

    private final Path file;
    private final String heading;

    /**
     * Takes the state of the inputs as it is now, before anything is concluded from them. They count by content,
     * since two edits can fall within one tick of the file system's clock.
     */
    UpToDateMarker(Path file, String settings, List<Path> inputs) {
        this.file = file;
        StringBuilder text = new StringBuilder(settings);
        for (Path input : inputs) {
            try {
                boolean regular = input.toFile().isFile();
                text.append(' ')
                        .append(
                                regular
                                        ? Arrays.hashCode(Files.readAllBytes(input))
                                        : input.toFile().exists());
            } catch (IOException e) {
                throw Failures.cannot("read", input, e);
            }
        }
        this.heading = text.toString();
    }

    boolean holds() {
        try {
            List<String> lines = Files.readAllLines(file);
            if (lines.isEmpty() || !lines.get(0).equals(heading)) {
                return false;
            }
            for (String line : lines.subList(1, lines.size())) {
                if (!line.equals(describe(new File(line.substring(line.indexOf('\t') + 1))))) {
                    return false;
                }
            }
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    void write(List<Path> evidence) throws IOException {
        StringBuilder text = new StringBuilder(heading).append('\n');
        evidence.stream()
                .distinct()
                .forEach(path -> text.append(describe(path.toFile())).append('\n'));
        AtomicFiles.write(file, text.toString().getBytes(UTF_8));
    }

    private static String describe(File evidence) {
        return evidence.length() + " " + evidence.lastModified() + "\t" + evidence;
    }
}
