package dev.biu.output.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.Diagnostic;
import dev.biu.api.Level;
import dev.biu.api.Location;
import dev.biu.io.AtomicFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
            byte[] bytes = Files.readAllBytes(file);
            int length = bytes.length - Long.BYTES;
            if (length < 0 || ByteBuffer.wrap(bytes).getLong(length) != checksum(bytes, length)) {
                return Optional.empty();
            }
            Reader reader = new Reader(ByteBuffer.wrap(bytes, 0, length), file);
            return reader.string().equals(key) ? Optional.of(reader) : Optional.empty();
        } catch (IOException | BufferUnderflowException | IndexOutOfBoundsException e) {
            return Optional.empty();
        }
    }

    private static long checksum(byte[] bytes, int length) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, length);
        return checksum.getValue();
    }

    public record Reader(ByteBuffer in, Path file) {

        public long number() {
            return in.getLong();
        }

        public String string() {
            int length = (int) number();
            String text = new String(in.array(), in.arrayOffset() + in.position(), length, UTF_8);
            in.position(in.position() + length);
            return text;
        }

        public Path path() {
            return file.getFileSystem().getPath(string());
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

        public List<Diagnostic> warnings() {
            List<Diagnostic> warnings = new ArrayList<>();
            for (long count = number(); count > 0; count--) {
                String message = string();
                String remedy = string();
                Location place = number() == 0 ? null : new Location(path(), (int) number(), (int) number(), string());
                warnings.add(new Diagnostic(Level.WARNING, message, place, remedy.isEmpty() ? null : remedy));
            }
            return warnings;
        }
    }

    public static final class Writer {
        private final ByteArrayOutputStream out = new ByteArrayOutputStream();
        private final ByteBuffer number = ByteBuffer.allocate(Long.BYTES);

        public Writer(String key) {
            string(key);
        }

        public void number(long value) {
            out.writeBytes(number.putLong(0, value).array());
        }

        public void string(String text) {
            byte[] bytes = text.getBytes(UTF_8);
            number(bytes.length);
            out.writeBytes(bytes);
        }

        /** Writes strings or paths. */
        public void all(Collection<?> values) {
            number(values.size());
            for (Object value : values) {
                string(value.toString());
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

        public void saveAs(Path file) {
            number(checksum(out.toByteArray(), out.size()));
            try {
                AtomicFiles.write(file, out.toByteArray());
            } catch (IOException e) {
                // Without the cache, the next build is slower and no less right.
            }
        }
    }
}
