package dev.biu.output;

import dev.biu.io.Digests;
import dev.biu.io.Failures;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The bytes of an output: in memory when biu made them, on disk when they are a copy. */
public sealed interface Content {

    long size();

    /** The SHA-256 of the bytes, in hexadecimal. For a file that stays in place, anything that changes with them. */
    String digest();

    InputStream open() throws IOException;

    /** Returns all the bytes, which the caller must not change. */
    byte[] bytes();

    static Content of(byte[] bytes) {
        return new InMemory(bytes, Digests.sha256(bytes));
    }

    @SuppressWarnings("ArrayRecordComponent") // never modified; compared by digest
    record InMemory(byte[] bytes, String digest) implements Content {
        @Override
        public long size() {
            return bytes.length;
        }

        @Override
        public InputStream open() {
            return new ByteArrayInputStream(bytes);
        }
    }

    /** The file may have changed since the build measured it. */
    record OnDisk(Path file, long size, String digest) implements Content {
        @Override
        public InputStream open() throws IOException {
            return Files.newInputStream(file);
        }

        @Override
        public byte[] bytes() {
            try {
                return Files.readAllBytes(file);
            } catch (IOException e) {
                throw Failures.cannot("read", file, e);
            }
        }
    }
}
