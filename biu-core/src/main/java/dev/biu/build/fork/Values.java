package dev.biu.build.fork;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BuildResult.Output;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes and reads the values of the public API. Java's own serialisation takes no paths, and is slow to start. */
final class Values {
    private Values() {}

    static void write(@Nullable Object value, DataOutputStream out) throws IOException {
        if (value == null) {
            out.write('0');
        } else if (value instanceof Boolean flag) {
            out.write(flag ? 'T' : 'F');
        } else if (value instanceof Integer number) {
            out.write('i');
            out.writeInt(number);
        } else if (value instanceof Duration duration) {
            out.write('d');
            out.writeLong(duration.toNanos());
        } else if (value instanceof Output output) {
            // There are thousands of these, and reflection is slow while it is young.
            text('o', output.file().toString(), out);
            out.writeLong(output.size());
            out.writeBoolean(output.changed());
        } else if (value instanceof Path path) {
            text('p', path.toString(), out);
        } else if (value instanceof Enum<?> constant) {
            text('e', constant.getDeclaringClass().getName(), out);
            write(constant.name(), out);
        } else if (value instanceof Record members) {
            writeRecord(members, out);
        } else if (value instanceof Optional<?> optional) {
            out.write('?');
            write(optional.orElse(null), out);
        } else if (value instanceof Collection<?> items) {
            all(value instanceof Set ? 'S' : 'L', items, out);
        } else if (value instanceof Map<?, ?> map) {
            all('M', map.keySet(), out);
            all('L', map.values(), out);
        } else {
            text(tagOfText(value), value.toString(), out);
        }
    }

    static @Nullable Object read(DataInputStream in) throws IOException {
        int tag = in.readUnsignedByte();
        return switch (tag) {
            case '0' -> null;
            case 'T', 'F' -> tag == 'T';
            case 'i' -> in.readInt();
            case 'd' -> Duration.ofNanos(in.readLong());
            case 's' -> text(in);
            case 'p' -> Path.of(text(in));
            case 'u' -> URI.create(text(in));
            case 'c' -> Charset.forName(text(in));
            case 'o' -> new Output(Path.of(text(in)), in.readLong(), in.readBoolean());
            case 'e' -> constant(type(text(in)), read(in));
            case 'r' -> readRecord(type(text(in)), in);
            case '?' -> Optional.ofNullable(read(in));
            case 'L' -> all(in);
            case 'S' -> new LinkedHashSet<>(all(in));
            case 'M' -> readMap(in);
            default -> throw new IOException("Unknown tag " + tag);
        };
    }

    private static char tagOfText(Object value) {
        if (value instanceof String) {
            return 's';
        } else if (value instanceof URI) {
            return 'u';
        } else if (value instanceof Charset) {
            return 'c';
        }
        throw new IllegalArgumentException("Cannot send a " + value.getClass().getName());
    }

    private static void text(char tag, String text, DataOutputStream out) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        out.write(tag);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static String text(DataInputStream in) throws IOException {
        int length = in.readInt();
        byte[] bytes = in.readNBytes(Math.max(0, length));
        if (bytes.length != length) {
            throw new IOException("The input ends inside a text");
        }
        return new String(bytes, UTF_8);
    }

    private static void all(char tag, Collection<?> items, DataOutputStream out) throws IOException {
        out.write(tag);
        out.writeInt(items.size());
        for (Object item : items) {
            write(item, out);
        }
    }

    private static List<Object> all(DataInputStream in) throws IOException {
        List<Object> items = new ArrayList<>();
        for (int count = in.readInt(); count > 0; count--) {
            items.add(Objects.requireNonNull(read(in)));
        }
        return items;
    }

    private static Map<Object, Object> readMap(DataInputStream in) throws IOException {
        List<Object> keys = all(in);
        List<?> values = (List<?>) Objects.requireNonNull(read(in));
        Map<Object, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            map.put(keys.get(i), values.get(i));
        }
        return map;
    }

    private static void writeRecord(Record members, DataOutputStream out) throws IOException {
        text('r', members.getClass().getName(), out);
        try {
            for (RecordComponent component : members.getClass().getRecordComponents()) {
                write(component.getAccessor().invoke(members), out);
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(
                    "Cannot send a " + members.getClass().getName(), e);
        }
    }

    private static Object readRecord(Class<?> type, DataInputStream in) throws IOException {
        RecordComponent[] components = type.getRecordComponents();
        Class<?>[] types = new Class<?>[components.length];
        @Nullable Object[] values = new Object[components.length];
        for (int i = 0; i < components.length; i++) {
            types[i] = components[i].getType();
            values[i] = read(in);
        }
        try {
            return type.getConstructor(types).newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IOException("Cannot make a " + type.getName(), e);
        }
    }

    private static Object constant(Class<?> type, @Nullable Object name) throws IOException {
        for (Object constant : type.getEnumConstants()) {
            if (((Enum<?>) constant).name().equals(name)) {
                return constant;
            }
        }
        throw new IOException("Unknown constant " + name);
    }

    private static Class<?> type(String name) throws IOException {
        try {
            return Class.forName(name, false, Values.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IOException("Unknown type " + name, e);
        }
    }
}
