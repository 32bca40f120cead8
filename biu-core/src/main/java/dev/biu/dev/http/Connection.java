package dev.biu.dev.http;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;

/** A socket with its buffered streams. */
public record Connection(Socket socket, InputStream in, OutputStream out) {

    public static final int BUFFER_SIZE = 32 * 1024;
    public static final int LINGER_MILLIS = 2000;

    public static Connection over(Socket socket) throws IOException {
        // With Nagle's algorithm the end of a response can wait 40 ms for an acknowledgement.
        socket.setTcpNoDelay(true);
        return new Connection(
                socket,
                new BufferedInputStream(socket.getInputStream()),
                new BufferedOutputStream(socket.getOutputStream(), BUFFER_SIZE));
    }

    /** Sends on whatever arrives, as it arrives. */
    public void relay(InputStream source) throws IOException {
        out.flush();
        byte[] buffer = new byte[BUFFER_SIZE];
        for (int count = source.read(buffer); count >= 0; count = source.read(buffer)) {
            out.write(buffer, 0, count);
            out.flush();
        }
    }

    /** Closing a socket with unread input resets it, and the peer may then lose the response. */
    public void finish() throws IOException {
        socket.shutdownOutput();
        socket.setSoTimeout(LINGER_MILLIS);
        in.transferTo(OutputStream.nullOutputStream());
    }
}
