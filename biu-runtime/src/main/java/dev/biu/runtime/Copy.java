package dev.biu.runtime;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.jspecify.annotations.Nullable;

/** A smaller form of a file, which the build has made. */
final class Copy {
    static final String WEBP = "webp";

    /** A content coding, or {@link #WEBP}. */
    final String format;

    final String tag;

    /** The start of its SHA-256. */
    private final String id;

    private final FileList.Resources resources;
    private volatile SoftReference<byte[]> loaded = new SoftReference<>(null);
    private volatile boolean isDamaged;

    Copy(String format, String id, FileList.Resources resources) {
        this.format = format;
        this.id = id;
        this.tag = Answer.tag(id);
        this.resources = resources;
    }

    /** Returns null if it is missing or damaged. */
    byte @Nullable [] bytes() {
        byte[] bytes = loaded.get();
        return bytes != null || isDamaged ? bytes : load();
    }

    private synchronized byte @Nullable [] load() {
        if (loaded.get() != null || isDamaged) {
            return loaded.get();
        }
        String name = FileList.FOLDER + "copies/" + id;
        try {
            byte[] bytes = resources.read(name);
            BigInteger digest =
                    new BigInteger(1, MessageDigest.getInstance("SHA-256").digest(bytes));
            if (!String.format("%064x", digest).startsWith(id)) {
                throw new IOException("it is damaged");
            }
            loaded = new SoftReference<>(bytes);
            return bytes;
        } catch (IOException | NoSuchAlgorithmException e) {
            isDamaged = true;
            FileList.LOG.warning(
                    "biu cannot use " + name + ", since " + e.getMessage() + ". Its file is sent without it.");
            return null;
        }
    }
}
