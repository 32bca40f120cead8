package dev.biu.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** Tells an edited file from one that was only touched. Unlike a digest, it is fast in a JVM that has just started. */
public final class Checksum {

    private static final int BLOCK = 1 << 16;

    private Checksum() {}

    public static OptionalLong of(Path file) {
        try {
            return OptionalLong.of(read(file));
        } catch (IOException e) {
            return OptionalLong.empty();
        }
    }

    public static long read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            CRC32 high = new CRC32();
            CRC32C low = new CRC32C();
            byte[] block = new byte[Math.min(in.available(), BLOCK) + 1];
            for (int count = in.read(block); count >= 0; count = in.read(block)) {
                high.update(block, 0, count);
                low.update(block, 0, count);
            }
            return joined(high, low);
        }
    }

    public static long of(byte[] bytes) {
        CRC32 high = new CRC32();
        CRC32C low = new CRC32C();
        high.update(bytes);
        low.update(bytes);
        return joined(high, low);
    }

    /** Returns what can stand for the digest of bytes where nobody outside biu checks it. */
    public static String asDigest(byte[] bytes) {
        return asDigest(of(bytes), bytes.length);
    }

    public static String asDigest(String text) {
        return asDigest(text.getBytes(UTF_8));
    }

    public static String asDigest(long checksum, long length) {
        return Long.toHexString(checksum) + "x" + Long.toHexString(length);
    }

    private static long joined(CRC32 high, CRC32C low) {
        return high.getValue() << Integer.SIZE | low.getValue();
    }
}
