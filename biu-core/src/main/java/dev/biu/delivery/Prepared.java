package dev.biu.delivery;

import dev.biu.io.Digests;
import dev.biu.output.Content;
import dev.biu.output.cache.CacheFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * What the runtime library needs to know of a file's bytes.
 *
 * @param head the CRC-32 of the first bytes
 * @param copies the smaller forms, by their content coding or {@code webp}
 */
record Prepared(String digest, long head, long checksum, Map<String, Content> copies) {
    /** The server's bytes are dropped for a copy only once it is all but sure that they are the file. */
    private static final int HEAD_OF_COPIED = 256 << 10;

    private static final int HEAD = 8 << 10;

    static Prepared of(Content content, Map<String, Content> copies) throws IOException {
        MessageDigest digest = Digests.create("SHA-256");
        CRC32 checksum = new CRC32();
        try (InputStream in = new CheckedInputStream(new DigestInputStream(content.open(), digest), checksum)) {
            var unused = in.readNBytes(headSize(content.size(), copies));
            long head = checksum.getValue();
            in.transferTo(OutputStream.nullOutputStream());
            return new Prepared(HexFormat.of().formatHex(digest.digest()), head, checksum.getValue(), copies);
        }
    }

    /** Returns how many of a response's first bytes the runtime library holds back. */
    static int headSize(long size, Map<String, Content> copies) {
        return (int) Math.min(size, copies.isEmpty() ? HEAD : HEAD_OF_COPIED);
    }

    void write(CacheFile.Writer out) {
        out.string(digest);
        out.number(head);
        out.number(checksum);
        out.number(copies.size());
        copies.forEach((format, copy) -> {
            out.string(format);
            out.content(copy);
        });
    }

    static Prepared read(CacheFile.Reader in) {
        Prepared prepared = new Prepared(in.string(), in.number(), in.number(), new TreeMap<>());
        for (long count = in.number(); count > 0; count--) {
            prepared.copies.put(in.string(), in.content());
        }
        return prepared;
    }
}
