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
import java.nio.file.Path;
import java.util.Arrays;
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
            return WholeFiles.readUpTo(file, MAX_BYTES).orElseThrow(() -> tooLarge(file));
        } catch (IOException e) {
            throw Failures.cannot("read", file, e);
        }
    }

    public static void checkSize(Path file, long size) {
        if (size > MAX_BYTES) {
            throw tooLarge(file);
        }
    }

    private static BiuException tooLarge(Path file) {
        return new BiuException(Diagnostic.error("This file is over the limit of 64 MiB for a text source.")
                .at(Location.of(file))
                .withRemedy("Split it, or move it to the static folder, which has no limit."));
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
        Charset charset = withoutMark(bytes, fallback);
        return new TextFile(strictly(file, bytes, 0, charset), charset, false);
    }

    /** Tells whether {@link #decode} would read the bytes as UTF-8. Only what is not ASCII is decoded for that. */
    public static boolean isUtf8(byte[] bytes) {
        int start = nextBeyondAscii(bytes, 0);
        while (start < bytes.length) {
            int end = start;
            while (end < bytes.length && bytes[end] < 0) {
                end++;
            }
            byte[] again = new String(bytes, start, end - start, UTF_8).getBytes(UTF_8);
            if (!Arrays.equals(bytes, start, end, again, 0, again.length)) {
                return false;
            }
            start = nextBeyondAscii(bytes, end);
        }
        return withoutMark(bytes, UTF_8).equals(UTF_8);
    }

    private static int nextBeyondAscii(byte[] bytes, int from) {
        int at = from;
        while (at < bytes.length && bytes[at] >= 0) {
            at++;
        }
        return at;
    }

    /** Source text starts with ASCII, which UTF-16 without a mark pads with zeros. */
    private static Charset withoutMark(byte[] bytes, Charset fallback) {
        boolean littleEndian = bytes.length >= 4 && bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0;
        boolean bigEndian = bytes.length >= 4 && bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0;
        return littleEndian ? UTF_16LE : bigEndian ? UTF_16BE : fallback;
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
