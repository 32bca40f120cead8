package dev.biu.packages.archive;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.io.AtomicFiles;
import dev.biu.io.FileNames;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Writes the entries of one package's archive. Only plain files are made, so no link can lead elsewhere. */
public final class Unpacker {

    private static final long MAX_BYTES = 1L << 30;
    private static final int MAX_FILES = 100_000;

    private final String label;
    private final Path directory;
    private final Set<Path> folders = new HashSet<>();
    private final byte[] buffer = new byte[32 * 1024];
    private long announcedBytes;
    private long writtenBytes;
    private int files;

    public Unpacker(String label, Path directory) {
        this.label = label;
        this.directory = directory;
    }

    /** Counts an entry against the limits before anything of it is read. */
    public void announce(long size) {
        announcedBytes += Math.min(Math.max(0, size), MAX_BYTES + 1);
        if (++files > MAX_FILES) {
            throw refusal("holds more than the limit of 100,000 files");
        }
        checkSize(announcedBytes);
    }

    /** Writes an entry without the first {@code skippedFolders} folders of its name, and returns the file. */
    public Path write(String entry, int skippedFolders, InputStream content) throws IOException {
        Path file = locate(entry, skippedFolders);
        Path folder = AtomicFiles.parent(file);
        if (folders.add(folder)) {
            Files.createDirectories(folder);
        }
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int read = content.read(buffer); read >= 0; read = content.read(buffer)) {
                // The size that a zip file announces need not be true.
                writtenBytes += read;
                checkSize(writtenBytes);
                out.write(buffer, 0, read);
            }
        }
        return file;
    }

    private Path locate(String entry, int skippedFolders) {
        List<String> parts = Arrays.stream(entry.split("[/\\\\]", -1))
                .filter(part -> !part.isEmpty() && !part.equals("."))
                .toList();
        boolean absolute = entry.startsWith("/") || entry.startsWith("\\") || entry.indexOf(':') == 1;
        if (absolute || parts.isEmpty() || parts.contains("..")) {
            throw outside(entry);
        }
        try {
            String relative = String.join("/", parts.subList(Math.min(skippedFolders, parts.size() - 1), parts.size()));
            Path file = directory.resolve(relative).normalize();
            if (!file.startsWith(directory)) {
                throw outside(entry);
            }
            return file;
        } catch (InvalidPathException e) {
            throw FileNames.isUnmappable(e)
                    ? new BiuException(
                            FileNames.unreadable("the name " + printable(entry) + " of the package " + label))
                    : refusal("holds a file whose name this system cannot store: " + printable(entry));
        }
    }

    private void checkSize(long bytes) {
        if (bytes > MAX_BYTES) {
            throw refusal("unpacks to more than the limit of 1 GiB");
        }
    }

    private BiuException outside(String entry) {
        return refusal("holds an entry that would land outside its folder: " + printable(entry));
    }

    private BiuException refusal(String reason) {
        return new BiuException(Diagnostic.error("The package " + label + " " + reason + ".")
                .withRemedy("It was not unpacked. Use another version of it."));
    }

    private static String printable(String entry) {
        return entry.replaceAll("\\p{Cntrl}", "?");
    }
}
