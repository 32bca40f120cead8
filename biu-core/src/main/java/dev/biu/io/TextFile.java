package dev.biu.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Decoded text, with what it takes to write it back the same way. All text that users wrote is decoded here.
 *
 * @param text without the byte-order mark
 */
public record TextFile(String text, Charset charset, boolean byteOrderMark) {

    public static final long MAX_BYTES = 64L << 20;

    private static final String MARK = "\uFEFF";
    /** Labels that browsers read as a wider encoding. A file that could be read this far is not UTF-16. */
    private static final Map<String, String> AS_BROWSERS_READ = Map.of(
            "iso-8859-1", "windows-1252",
            "us-ascii", "windows-1252",
            "gb2312", "GBK",
            "shift_jis", "windows-31j",
            "euc-kr", "x-windows-949",
            "utf-16", "UTF-8",
            "utf-16le", "UTF-8",
            "utf-16be", "UTF-8");

    /** Returns the encoding that a browser takes a label in a page or stylesheet for, if it knows the label. */
    public static Optional<Charset> charsetOfLabel(String label) {
        try {
            String name = Charset.forName(label).name();
            return Optional.of(Charset.forName(AS_BROWSERS_READ.getOrDefault(name.toLowerCase(Locale.ROOT), name)));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** Reads a file in the encoding that its byte-order mark gives, else in {@code fallback}. */
    public static TextFile read(Path file, Charset fallback) {
        return decode(file, bytes(file), fallback);
    }

    /** Reads a text source, refusing one that is over the limit. */
    public static byte[] bytes(Path file) {
        try {
            if (Files.size(file) > MAX_BYTES) {
                throw new BiuException(Diagnostic.error("This file is over the limit of 64 MiB for a text source.")
                        .at(Location.of(file))
                        .withRemedy("Split it, or move it to the static folder, which has no limit."));
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw Failures.cannot("read", file, e);
        }
    }

    /** Decodes strictly: bytes that are not valid in the encoding are an error, never a replacement character. */
    public static TextFile decode(Path file, byte[] bytes, Charset fallback) {
        boolean mayHaveMark = bytes.length > 0 && bytes[0] < 0;
        for (Charset charset : mayHaveMark ? List.of(UTF_8, UTF_16LE, UTF_16BE) : List.<Charset>of()) {
            byte[] mark = MARK.getBytes(charset);
            if (bytes.length >= mark.length
                    && ByteBuffer.wrap(bytes, 0, mark.length).equals(ByteBuffer.wrap(mark))) {
                return new TextFile(strictly(file, bytes, mark.length, charset), charset, true);
            }
        }
        return new TextFile(strictly(file, bytes, 0, fallback), fallback, false);
    }

    /** Encodes other text as this file was encoded. */
    public byte[] encode(String other) {
        return (byteOrderMark ? MARK + other : other).getBytes(charset);
    }

    private static String strictly(Path file, byte[] bytes, int start, Charset charset) {
        String text = new String(bytes, start, bytes.length - start, charset);
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        CharBuffer decoded = CharBuffer.allocate(text.length() + 1);
        if (!charset.newDecoder()
                .decode(ByteBuffer.wrap(bytes, start, bytes.length - start), decoded, true)
                .isError()) {
            return text;
        }
        throw new BiuException(Diagnostic.error("This file is not valid " + charset.name() + ".")
                .at(Location.at(file, text, decoded.position()))
                .withRemedy("Save it as UTF-8, or name its encoding in the encoding parameter"
                        + " (project.build.sourceEncoding in Maven)."));
    }
}
