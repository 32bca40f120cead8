package dev.biu.packages.foreign;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.Digests;
import dev.biu.io.TextFile;
import dev.biu.packages.archive.TarGz;
import dev.biu.packages.project.NodeModules;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/**
 * The checksum in the yarn.lock of Yarn 4. It is not the digest of the tarball, but of the zip file that Yarn makes of
 * it. Without compression, which is the default, every byte of that file follows from the tarball.
 */
public final class YarnChecksum {
    /** The format of Yarn's cache, and no compression. */
    public static final String PREFIX = "10c0/";

    private static final int LOCAL_HEADER = 0x04034b50;
    private static final int CENTRAL_HEADER = 0x02014b50;
    private static final int END = 0x06054b50;
    private static final short MADE_ON_UNIX = 0x033f;
    /** Yarn's fixed time of 1984-06-22 21:50, in the form of MS-DOS. */
    private static final int TIME = 0x08d6ae40;

    private static final int FOLDER = 0x41ed;
    private static final int FILE = 0x81a4;
    private static final int EXECUTABLE = 0x49;
    private static final int MAX_ENTRIES = 0xfffe;

    private final MessageDigest digest = Digests.create("SHA-512");
    private final ByteArrayOutputStream directory = new ByteArrayOutputStream();
    private final Set<String> names = new HashSet<>();
    private int offset;

    private YarnChecksum() {}

    /** Returns the checksum, or nothing for a tarball with links, repeated names or the like, on which Yarns differ. */
    public static Optional<String> of(String name, Path tarball) throws IOException {
        YarnChecksum zip = new YarnChecksum();
        try (InputStream in = Files.newInputStream(tarball);
                TarArchiveInputStream tar = TarGz.open(in)) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (!zip.add(name, entry, tar)) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(PREFIX + zip.finish());
    }

    private boolean add(String name, TarArchiveEntry entry, InputStream content) throws IOException {
        List<String> parts = List.of(entry.getName().replaceFirst("/$", "").split("/", -1));
        if (!entry.getName().matches("[ -\\[\\]-~]+")
                || parts.stream().anyMatch(part -> part.matches("\\.{0,2}"))
                || !(entry.isDirectory() || TarGz.isPlainFile(entry))
                || entry.getSize() > 4 * TextFile.MAX_BYTES
                || offset > 1 << 30
                || names.size() + parts.size() > MAX_ENTRIES) {
            return false;
        }
        if (parts.size() == 1) {
            return true;
        }
        String path = NodeModules.NAME + "/" + name
                + entry.getName().substring(parts.get(0).length());
        for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
            write(path.substring(0, slash + 1), FOLDER, new byte[0]);
        }
        if (entry.isDirectory()) {
            write(path.endsWith("/") ? path : path + "/", FOLDER, new byte[0]);
            return true;
        }
        return write(path, (entry.getMode() & EXECUTABLE) == 0 ? FILE : FILE | EXECUTABLE, content.readAllBytes());
    }

    private boolean write(String path, int mode, byte[] content) {
        if (!names.add(path)) {
            return false;
        }
        CRC32 crc = new CRC32();
        crc.update(content);
        byte[] name = path.getBytes(UTF_8);
        // The version needed, no flags and no compression, and at the end no extra field.
        byte[] common = buffer(26)
                .putShort((short) (mode == FOLDER ? 20 : 10))
                .putInt(0)
                .putInt(TIME)
                .putInt((int) crc.getValue())
                .putInt(content.length)
                .putInt(content.length)
                .putInt(name.length)
                .array();
        byte[] header = buffer(30 + name.length)
                .putInt(LOCAL_HEADER)
                .put(common)
                .put(name)
                .array();
        directory.writeBytes(buffer(46 + name.length)
                .putInt(CENTRAL_HEADER)
                .putShort(MADE_ON_UNIX)
                .put(common)
                .put(new byte[6])
                .putInt(mode << 16)
                .putInt(offset)
                .put(name)
                .array());
        digest.update(header);
        digest.update(content);
        offset += header.length + content.length;
        return true;
    }

    private String finish() {
        digest.update(directory.toByteArray());
        short count = (short) names.size();
        digest.update(buffer(22)
                .putInt(END)
                .putInt(0)
                .putShort(count)
                .putShort(count)
                .putInt(directory.size())
                .putInt(offset)
                .array());
        return HexFormat.of().formatHex(digest.digest());
    }

    private static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }
}
