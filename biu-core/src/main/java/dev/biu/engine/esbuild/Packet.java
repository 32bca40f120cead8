package dev.biu.engine.esbuild;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.Json;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One message of esbuild's stdio protocol: a little-endian length, an id whose low bit marks a response, and a tagged
 * value. Values are {@link Json#NULL}, booleans, ints, strings, byte arrays, lists and maps.
 */
record Packet(int id, boolean isRequest, Map<String, Object> value) {

    private static final int NULL = 0;
    private static final int BOOLEAN = 1;
    private static final int INT = 2;
    private static final int STRING = 3;
    private static final int BYTES = 4;
    private static final int LIST = 5;
    private static final int MAP = 6;

    /** Returns the packet with its length in front. */
    byte[] encode() {
        ByteArrayOutputStream out =
                new ByteArrayOutputStream(512 + (value.get("input") instanceof byte[] text ? text.length : 0));
        writeInt(0, out);
        writeInt(id << 1 | (isRequest ? 0 : 1), out);
        write(value, out);
        byte[] bytes = out.toByteArray();
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(bytes.length - Integer.BYTES);
        return bytes;
    }

    /** Reads what follows the length. Byte arrays become strings, since all that esbuild sends in them is text. */
    static Packet decode(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int header = in.getInt();
        return new Packet(header >>> 1, (header & 1) == 0, Json.object(read(in)));
    }

    private static void write(Object value, ByteArrayOutputStream out) {
        if (value instanceof Boolean flag) {
            out.write(BOOLEAN);
            out.write(flag ? 1 : 0);
        } else if (value instanceof Integer number) {
            out.write(INT);
            writeInt(number, out);
        } else if (value instanceof String text) {
            out.write(STRING);
            writeBytes(text.getBytes(UTF_8), out);
        } else if (value instanceof byte[] bytes) {
            out.write(BYTES);
            writeBytes(bytes, out);
        } else if (value instanceof List<?> list) {
            out.write(LIST);
            writeInt(list.size(), out);
            list.forEach(item -> write(item, out));
        } else if (value instanceof Map<?, ?> map) {
            out.write(MAP);
            writeInt(map.size(), out);
            for (Map.Entry<?, ?> member : map.entrySet()) {
                writeBytes(member.getKey().toString().getBytes(UTF_8), out);
                write(member.getValue(), out);
            }
        } else {
            out.write(NULL);
        }
    }

    private static void writeBytes(byte[] bytes, ByteArrayOutputStream out) {
        writeInt(bytes.length, out);
        out.writeBytes(bytes);
    }

    private static void writeInt(int value, ByteArrayOutputStream out) {
        for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
            out.write(value >>> shift);
        }
    }

    private static Object read(ByteBuffer in) {
        int tag = in.get();
        switch (tag) {
            case LIST -> {
                List<Object> list = new ArrayList<>();
                for (int count = in.getInt(); count > 0; count--) {
                    list.add(read(in));
                }
                return list;
            }
            case MAP -> {
                Map<String, Object> map = new LinkedHashMap<>();
                for (int count = in.getInt(); count > 0; count--) {
                    map.put(readText(in), read(in));
                }
                return map;
            }
            default -> {
                return switch (tag) {
                    case NULL -> Json.NULL;
                    case BOOLEAN -> in.get() != 0;
                    case INT -> in.getInt();
                    case STRING, BYTES -> readText(in);
                    default -> throw new IllegalArgumentException("Unknown value tag " + tag);
                };
            }
        }
    }

    private static String readText(ByteBuffer in) {
        int length = in.getInt();
        if (length < 0 || length > in.remaining()) {
            throw new IllegalArgumentException("A value is longer than its packet");
        }
        in.position(in.position() + length);
        return new String(in.array(), in.arrayOffset() + in.position() - length, length, UTF_8);
    }
}
