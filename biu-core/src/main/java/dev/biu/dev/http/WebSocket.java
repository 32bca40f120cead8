package dev.biu.dev.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.Digests;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Base64;

/** The server's end of a WebSocket (RFC 6455) over which only the server has something to say. */
public final class WebSocket {

    private static final String HANDSHAKE_SUFFIX = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";
    private static final int TEXT = 1;
    private static final int CLOSE = 8;
    private static final int PING = 9;
    private static final int PONG = 10;
    private static final int LONGEST_SHORT_FRAME = 125;

    private final DataInputStream in;
    private final DataOutputStream out;

    private WebSocket(Connection connection) {
        in = new DataInputStream(connection.in());
        out = new DataOutputStream(connection.out());
    }

    public static boolean isAskedFor(Request request) {
        return request.headers().mentions("Upgrade", "websocket")
                && !request.headers().get("Sec-WebSocket-Key").isEmpty();
    }

    public static WebSocket accept(Request request, Connection connection) throws IOException {
        byte[] key = (request.headers().get("Sec-WebSocket-Key") + HANDSHAKE_SUFFIX).getBytes(ISO_8859_1);
        Headers headers = new Headers();
        headers.set("Upgrade", "websocket");
        headers.set("Connection", "Upgrade");
        headers.set(
                "Sec-WebSocket-Accept",
                Base64.getEncoder().encodeToString(Digests.create("SHA-1").digest(key)));
        headers.write("HTTP/1.1 101 Switching Protocols", connection.out());
        connection.out().flush();
        return new WebSocket(connection);
    }

    public void send(String text) throws IOException {
        write(TEXT, text.getBytes(UTF_8));
    }

    /** Answers control frames until the peer closes, goes away, or sends more than any control frame holds. */
    public void awaitClose() {
        try {
            int opcode = 0;
            while (opcode != CLOSE) {
                opcode = in.readUnsignedByte() & 0x0F;
                int length = in.readUnsignedByte() & 0x7F;
                if (length > LONGEST_SHORT_FRAME) {
                    return;
                }
                byte[] payload = readMasked(length);
                if (opcode == PING || opcode == CLOSE) {
                    write(opcode == PING ? PONG : CLOSE, payload);
                }
            }
        } catch (IOException ignored) {
            // A tab that is closed often just drops the connection.
        }
    }

    private byte[] readMasked(int length) throws IOException {
        byte[] mask = new byte[4];
        in.readFully(mask);
        byte[] payload = new byte[length];
        for (int i = 0; i < length; i++) {
            payload[i] = (byte) (in.readByte() ^ mask[i % 4]);
        }
        return payload;
    }

    private synchronized void write(int opcode, byte[] payload) throws IOException {
        out.write(0x80 | opcode);
        if (payload.length <= LONGEST_SHORT_FRAME) {
            out.write(payload.length);
        } else if (payload.length <= 0xFFFF) {
            out.write(126);
            out.writeShort(payload.length);
        } else {
            out.write(127);
            out.writeLong(payload.length);
        }
        out.write(payload);
        out.flush();
    }
}
