package dev.biu.packages.archive;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;

/** Reads a gzipped tar file, the form in which npm packages travel. */
public final class TarGz {

    private static final int OWNER_MAY_EXECUTE = 0b001_000_000;
    private static final int BUFFER = 64 * 1024;

    private TarGz() {}

    /** Unpacks the plain files. Links and devices are passed over, as npm does. */
    public static void unpack(InputStream archive, int skippedFolders, Unpacker unpacker) throws IOException {
        unpack(archive, skippedFolders, unpacker, name -> true);
    }

    /** Unpacks the plain files whose names in the archive are wanted. */
    public static void unpack(InputStream archive, int skippedFolders, Unpacker unpacker, Predicate<String> wanted)
            throws IOException {
        try (TarArchiveInputStream tar = open(archive)) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                unpacker.announce(entry.getRealSize());
                if (isPlainFile(entry) && wanted.test(entry.getName())) {
                    Path file = unpacker.write(entry.getName(), skippedFolders, tar);
                    if ((entry.getMode() & OWNER_MAY_EXECUTE) != 0) {
                        makeExecutable(file);
                    }
                }
            }
        }
    }

    /** Like npm, it takes headers whose owner, mode, time or device is no number, as some old packers wrote them. */
    public static TarArchiveInputStream open(InputStream archive) throws IOException {
        return new TarArchiveInputStream(
                decompress(archive), TarConstants.DEFAULT_BLKSIZE, TarConstants.DEFAULT_RCDSIZE, "UTF-8", true);
    }

    /** Some mvnpm jars hold a plain tar file under the name .tgz. */
    private static InputStream decompress(InputStream archive) throws IOException {
        InputStream in = new BufferedInputStream(archive, BUFFER);
        in.mark(2);
        int magic = in.read() | (in.read() << Byte.SIZE);
        in.reset();
        return magic == GZIPInputStream.GZIP_MAGIC
                ? new BufferedInputStream(new GZIPInputStream(in, BUFFER), BUFFER)
                : in;
    }

    public static boolean isPlainFile(TarArchiveEntry entry) {
        return !(entry.isDirectory()
                || entry.isSymbolicLink()
                || entry.isLink()
                || entry.isFIFO()
                || entry.isBlockDevice()
                || entry.isCharacterDevice());
    }

    public static void makeExecutable(Path file) throws IOException {
        PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        if (posix != null) {
            posix.setPermissions(PosixFilePermissions.fromString("rwxr-xr-x"));
        }
    }
}
