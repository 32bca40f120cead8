package dev.biu.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.AtomicFiles;
import dev.biu.io.Digests;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;

/**
 * The folder of one engine in the cache. Each file is renamed into place whole, and the receipt that lists them comes
 * last. Builds that install at the same time write the same bytes, so they need no lock.
 */
final class Installation {

    private static final String RECEIPT = "receipt.txt";

    /** Installed files carry this time, so that a stat shows whether anything wrote to them since. */
    private static final FileTime UNTOUCHED = FileTime.fromMillis(1_600_000_000_000L);

    private final Path directory;
    private final StringBuilder receipt = new StringBuilder();

    Installation(Path directory) {
        this.directory = directory;
    }

    Path directory() {
        return directory;
    }

    private Path receiptFile() {
        return directory.resolve(RECEIPT);
    }

    /** Tells whether every file is as it was installed. Contents are read only on suspicion, or when {@code deep}. */
    boolean isIntact(boolean deep) {
        try {
            String text = new String(Files.readAllBytes(receiptFile()), UTF_8);
            if (!text.endsWith("\n.")) {
                return false;
            }
            for (String line : text.substring(0, text.length() - 2).split("\n", -1)) {
                String[] fields = line.split(" ", 3);
                if (fields.length < 3 || !isIntact(directory.resolve(fields[2]), fields[0], fields[1], deep)) {
                    return false;
                }
            }
            return true;
        } catch (IOException | IllegalArgumentException e) {
            return false;
        }
    }

    /** Adds a file, unless {@code pin} refuses its digest. */
    void add(String name, InputStream content, Pin pin) throws IOException {
        Path file = directory.resolve(name);
        Files.createDirectories(AtomicFiles.parent(file));
        Path temporary = AtomicFiles.temporarySibling(file);
        try {
            long size = Files.copy(content, temporary);
            String digest = Digests.sha256(temporary);
            pin.check(digest);
            seal(temporary);
            // Another build may be running the same file by now, and Windows would not let it be replaced.
            if (!Files.isRegularFile(file) || !isIntact(file, digest, Long.toString(size), true)) {
                AtomicFiles.move(temporary, file);
            }
            receipt.append(digest + " " + size + " " + name + "\n");
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    void complete() throws IOException {
        AtomicFiles.write(receiptFile(), (receipt + ".").getBytes(UTF_8));
    }

    void discard() throws IOException {
        Files.deleteIfExists(receiptFile());
    }

    private static boolean isIntact(Path file, String digest, String size, boolean deep) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        if (!size.equals(Long.toString(attributes.size()))) {
            return false;
        }
        boolean sealed = attributes.lastModifiedTime().equals(UNTOUCHED) && Files.isExecutable(file);
        if (sealed && !deep) {
            return true;
        }
        // A cache that CI restored has new times and perhaps no executable bits, yet the right bytes.
        if (!Digests.sha256(file).equals(digest)) {
            return false;
        }
        if (!sealed && Files.isWritable(file)) {
            seal(file);
        }
        return true;
    }

    private static void seal(Path file) throws IOException {
        if (!file.toFile().setExecutable(true, false) && !Files.isExecutable(file)) {
            throw new IOException("programs cannot be run from this folder");
        }
        Files.setLastModifiedTime(file, UNTOUCHED);
    }
}
