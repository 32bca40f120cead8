package dev.biu.output.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.Diagnostic;
import dev.biu.api.Level;
import dev.biu.api.Location;
import dev.biu.io.AtomicFiles;
import dev.biu.output.Content;
import dev.biu.source.Stamp;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32C;

/** A file of numbers and strings that starts with its key and ends with a checksum. Any other is as good as absent. */
public final class CacheFile {

    private CacheFile() {}

    public static Optional<Reader> open(Path file, String key) {
        try {
            ByteBuffer bytes = ByteBuffer.wrap(Files.isRegularFile(file) ? Files.readAllBytes(file) : new byte[0]);
            int length = bytes.limit() - Long.BYTES;
            if (length <= 0 || bytes.getLong(length) != checksum(bytes.slice(0, length))) {
                return Optional.empty();
            }
            Reader reader = new Reader(bytes.slice(0, length), file);
            return reader.string().equals(key) ? Optional.of(reader) : Optional.empty();
        } catch (IOException | BufferUnderflowException | IndexOutOfBoundsException e) {
            return Optional.empty();
        }
    }

    private static long checksum(ByteBuffer bytes) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes);
        return checksum.getValue();
    }

    /** Reads what a {@link Writer} wrote, in the same order. */
    public record Reader(ByteBuffer in, Path file, Relocation relocation) {

        Reader(ByteBuffer in, Path file) {
            this(in, file, new Relocation(file, file));
        }

        Reader movedBy(Relocation other) {
            return new Reader(in, file, other);
        }

        public long number() {
            return in.getLong();
        }

        public String string() {
            return new String(bytes(), UTF_8);
        }

        public byte[] bytes() {
            byte[] bytes = new byte[(int) number()];
            in.get(bytes);
            return bytes;
        }

        public Optional<byte[]> optionalBytes() {
            return number() == 0 ? Optional.empty() : Optional.of(bytes());
        }

        ByteBuffer section() {
            ByteBuffer section = in.slice(in.position() + Long.BYTES, (int) number());
            in.position(in.position() + section.remaining());
            return section;
        }

        public Stamp stamp() {
            return new Stamp(number(), number(), number());
        }

        public Path path() {
            return relocation.apply(file.getFileSystem().getPath(string()));
        }

        public List<String> strings() {
            List<String> strings = new ArrayList<>();
            for (long count = number(); count > 0; count--) {
                strings.add(string());
            }
            return strings;
        }

        public List<Path> paths() {
            List<Path> paths = new ArrayList<>();
            for (long count = number(); count > 0; count--) {
                paths.add(path());
            }
            return paths;
        }

        /** A file on disk is not in the cache: it must be among the inputs of the result. */
        public Content content() {
            String digest = string();
            if (number() != 0) {
                return new Content.OnDisk(path(), number(), digest);
            }
            return new Content.InMemory(bytes(), digest);
        }

        public List<Diagnostic> warnings() {
            List<Diagnostic> warnings = new ArrayList<>();
            for (long count = number(); count > 0; count--) {
                String message = relocation.apply(string());
                String remedy = relocation.apply(string());
                Location place = number() == 0 ? null : new Location(path(), (int) number(), (int) number(), string());
                warnings.add(new Diagnostic(Level.WARNING, message, place, remedy.isEmpty() ? null : remedy));
            }
            return warnings;
        }
    }

    /** Collects the content of a file in memory. */
    public static final class Writer {

        private final String key;
        private ByteBuffer out = ByteBuffer.allocate(4096);

        public Writer(String key) {
            this.key = key;
            string(key);
        }

        /** Starts a section. */
        Writer() {
            this.key = "";
        }

        String key() {
            return key;
        }

        int size() {
            return out.position();
        }

        ByteBuffer written() {
            return out.slice(0, size());
        }

        public void number(long value) {
            room(Long.BYTES).putLong(value);
        }

        public void string(String text) {
            bytes(text.getBytes(UTF_8));
        }

        public void bytes(byte[] bytes) {
            number(bytes.length);
            room(bytes.length).put(bytes);
        }

        public void optionalBytes(Optional<byte[]> bytes) {
            number(bytes.isPresent() ? 1 : 0);
            bytes.ifPresent(this::bytes);
        }

        void section(ByteBuffer section) {
            number(section.remaining());
            room(section.remaining()).put(section.duplicate());
        }

        public void stamp(Stamp stamp) {
            number(stamp.size());
            number(stamp.modified());
            number(stamp.changed());
        }

        /** Writes strings or paths. */
        public void all(Collection<?> values) {
            number(values.size());
            for (Object value : values) {
                string(value.toString());
            }
        }

        public void content(Content content) {
            string(content.digest());
            if (content instanceof Content.OnDisk copy) {
                number(1);
                string(copy.file().toString());
                number(copy.size());
            } else {
                number(0);
                bytes(content.bytes());
            }
        }

        public void warnings(List<Diagnostic> warnings) {
            number(warnings.size());
            for (Diagnostic warning : warnings) {
                string(warning.message());
                string(Objects.requireNonNullElse(warning.remedy(), ""));
                Location place = warning.location();
                number(place == null ? 0 : 1);
                if (place != null) {
                    string(place.file().toString());
                    number(place.line());
                    number(place.column());
                    string(place.lineText());
                }
            }
        }

        /** Returns whether it could be saved. Without the cache, the next build is slower and no less right. */
        public boolean saveAs(Path file) {
            number(checksum(written()));
            try {
                AtomicFiles.write(file, Arrays.copyOf(out.array(), size()));
                return true;
            } catch (IOException e) {
                return false;
            }
        }

        private ByteBuffer room(int bytes) {
            if (out.remaining() < bytes) {
                out = ByteBuffer.allocate((size() + bytes) / 2 * 3 + 2).put(out.flip());
            }
            return out;
        }
    }
}
