package dev.biu.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;

/** The escapes of URLs. A plus sign is no space here. */
public final class PercentEncoding {
    private PercentEncoding() {}

    public static String decode(String text) {
        return text.indexOf('%') < 0 ? text : decode(text.getBytes(UTF_8));
    }

    /** A percent sign that starts no escape stands for itself, as it does in browsers. */
    public static String decode(byte[] bytes) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(bytes.length);
        int i = 0;
        while (i < bytes.length) {
            boolean escape = bytes[i] == '%'
                    && i + 2 < bytes.length
                    && HexFormat.isHexDigit(bytes[i + 1])
                    && HexFormat.isHexDigit(bytes[i + 2]);
            out.write(
                    escape
                            ? HexFormat.fromHexDigit(bytes[i + 1]) << 4 | HexFormat.fromHexDigit(bytes[i + 2])
                            : bytes[i]);
            i += escape ? 3 : 1;
        }
        return out.toString(UTF_8);
    }
}
