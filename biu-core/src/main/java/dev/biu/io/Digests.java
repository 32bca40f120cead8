package dev.biu.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Message digests of text, bytes and files. */
public final class Digests {

    private Digests() {}

    public static MessageDigest create(String algorithm) {
        try {
            return MessageDigest.getInstance(algorithm);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java runtime has " + algorithm, e);
        }
    }

    /** Streams the file, so that its size does not matter. */
    public static byte[] of(String algorithm, Path file) throws IOException {
        MessageDigest digest = create(algorithm);
        try (InputStream in = Files.newInputStream(file)) {
            byte[] buffer = new byte[32 * 1024];
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                digest.update(buffer, 0, read);
            }
        }
        return digest.digest();
    }

    public static String sha256(Path file) throws IOException {
        return HexFormat.of().formatHex(of("SHA-256", file));
    }

    public static String sha256(byte[] bytes) {
        return HexFormat.of().formatHex(create("SHA-256").digest(bytes));
    }

    public static String sha256(String text) {
        return sha256(text.getBytes(UTF_8));
    }
}
