package dev.biu.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** Tells an edited file from one that was only touched. Unlike a digest, it is fast in a JVM that has just started. */
public final class Checksum {

    private Checksum() {}

    public static OptionalLong of(Path file) {
        try {
            return OptionalLong.of(of(Files.readAllBytes(file)));
        } catch (IOException e) {
            return OptionalLong.empty();
        }
    }

    public static long of(byte[] bytes) {
        CRC32 high = new CRC32();
        CRC32C low = new CRC32C();
        high.update(bytes);
        low.update(bytes);
        return high.getValue() << Integer.SIZE | low.getValue();
    }
}
