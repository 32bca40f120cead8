package dev.biu.dev.http;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;

/** The body of a message without its framing. It fails when the source ends too early. */
public final class BodyStream extends InputStream {

    private final InputStream source;
    private boolean moreChunks;
    private long left;

    private BodyStream(InputStream source, long length, boolean chunked) {
        this.source = source;
        left = length;
        moreChunks = chunked;
    }

    static InputStream ofLength(InputStream source, long length) {
        return new BodyStream(source, length, false);
    }

    public static InputStream ofResponse(Headers headers, InputStream source) throws ProtocolException {
        if (headers.mentions("Transfer-Encoding", "chunked")) {
            return new BodyStream(source, 0, true);
        }
        String length = headers.get("Content-Length");
        return length.isEmpty() ? source : ofLength(source, number(length, 10));
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (left == 0 && moreChunks) {
            String line = Headers.readLine(source);
            // The line break that ends the chunk before.
            String size = line.isEmpty() ? Headers.readLine(source) : line;
            left = number(size.split(";", -1)[0], 16);
            moreChunks = left > 0;
        }
        if (left == 0) {
            return -1;
        }
        int count = source.read(buffer, offset, (int) Math.min(length, left));
        if (count < 0) {
            throw new EOFException("the body was cut short");
        }
        left -= count;
        return count;
    }

    private static long number(String text, int radix) throws ProtocolException {
        if (!text.strip().matches(radix == 16 ? "\\p{XDigit}{1,15}" : "\\d{1,18}")) {
            throw new ProtocolException("malformed length");
        }
        return Long.parseLong(text.strip(), radix);
    }
}
