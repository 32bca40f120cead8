package dev.biu.engine.sass;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.TreeMap;

/**
 * A Protocol Buffers message, as far as the embedded Sass protocol needs: integers, strings and messages, by field
 * number. Generated classes and their runtime take longer to load than most stylesheets take to compile.
 */
final class ProtoMessage {

    private static final int VARINT = 0;
    private static final int FIXED_64 = 1;
    private static final int BYTES = 2;
    private static final int FIXED_32 = 5;

    private final ByteArrayOutputStream encoded = new ByteArrayOutputStream();
    private final Map<Integer, Long> numbers = new TreeMap<>();
    private final Map<Integer, byte[]> blobs = new TreeMap<>();

    /** Reads a message to the end of the stream. Of a repeated field, the last value is kept. */
    static ProtoMessage read(ByteArrayInputStream in) throws IOException {
        ProtoMessage message = new ProtoMessage();
        while (in.available() > 0) {
            long tag = readVarint(in);
            int field = (int) (tag >>> 3);
            switch ((int) (tag & 7)) {
                case VARINT -> message.numbers.put(field, readVarint(in));
                case BYTES -> message.blobs.put(field, readDelimited(in));
                case FIXED_64 -> in.skipNBytes(8);
                case FIXED_32 -> in.skipNBytes(4);
                default -> throw new IOException("it sent something other than the embedded Sass protocol");
            }
        }
        return message;
    }

    ProtoMessage with(int field, long number) {
        writeVarint(encoded, (long) field << 3 | VARINT);
        writeVarint(encoded, number);
        return this;
    }

    ProtoMessage with(int field, boolean flag) {
        return with(field, flag ? 1 : 0);
    }

    ProtoMessage with(int field, String text) {
        return with(field, text.getBytes(UTF_8));
    }

    ProtoMessage with(int field, ProtoMessage message) {
        return with(field, message.toBytes());
    }

    private ProtoMessage with(int field, byte[] bytes) {
        writeVarint(encoded, (long) field << 3 | BYTES);
        writeVarint(encoded, bytes.length);
        encoded.writeBytes(bytes);
        return this;
    }

    /** Returns the fields that were added with {@code with}. */
    byte[] toBytes() {
        return encoded.toByteArray();
    }

    boolean has(int field) {
        return blobs.containsKey(field);
    }

    long number(int field) {
        return numbers.getOrDefault(field, 0L);
    }

    String text(int field) {
        return new String(blobs.getOrDefault(field, new byte[0]), UTF_8);
    }

    ProtoMessage message(int field) throws IOException {
        return read(new ByteArrayInputStream(blobs.getOrDefault(field, new byte[0])));
    }

    static byte[] readDelimited(InputStream in) throws IOException {
        long length = readVarint(in);
        byte[] bytes = in.readNBytes((int) Math.max(0, Math.min(length, Integer.MAX_VALUE)));
        if (bytes.length != length) {
            throw new EOFException("its output ended early");
        }
        return bytes;
    }

    static long readVarint(InputStream in) throws IOException {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            int next = in.read();
            if (next < 0) {
                throw new EOFException("its output ended");
            }
            value |= (next & 0x7FL) << shift;
            if (next < 0x80) {
                return value;
            }
        }
        throw new IOException("it sent a number that is too long");
    }

    static void writeVarint(ByteArrayOutputStream out, long value) {
        long rest = value;
        while ((rest & ~0x7FL) != 0) {
            out.write((int) (rest & 0x7F) | 0x80);
            rest >>>= 7;
        }
        out.write((int) rest);
    }
}
