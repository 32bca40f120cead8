package dev.biu.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ServerSocketFactory;

/** A forward proxy on loopback that passes requests and tunnels on to other loopback ports. */
public final class TestProxy implements AutoCloseable {

    private final ServerSocket server;
    private final String authorization;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<String> requests = new CopyOnWriteArrayList<>();

    /** Starts a proxy that wants this Proxy-Authorization, or none when it is empty. */
    public TestProxy(String authorization) throws IOException {
        this(authorization, ServerSocketFactory.getDefault());
    }

    TestProxy(String authorization, ServerSocketFactory sockets) throws IOException {
        this.authorization = authorization;
        server = sockets.createServerSocket(0, 50, InetAddress.getByName("127.0.0.1"));
        background(() -> {
            while (!server.isClosed()) {
                Socket client = server.accept();
                background(() -> pass(client));
            }
        });
    }

    public int port() {
        return server.getLocalPort();
    }

    /** Returns the first line of each request. */
    public List<String> requests() {
        return List.copyOf(requests);
    }

    @Override
    public void close() throws IOException {
        server.close();
        threads.shutdownNow();
    }

    private void pass(Socket client) throws IOException {
        try (client) {
            InputStream in = client.getInputStream();
            StringBuilder head = new StringBuilder();
            while (head.indexOf("\r\n\r\n") < 0) {
                int next = in.read();
                // A TLS handshake starts with the byte 22.
                if (next < 0 || next == 22) {
                    return;
                }
                head.append((char) next);
            }
            requests.add(head.substring(0, head.indexOf("\r\n")));
            boolean loggedIn =
                    head.toString().lines().anyMatch(("Proxy-Authorization: " + authorization)::equalsIgnoreCase);
            if (!authorization.isEmpty() && !loggedIn) {
                client.getOutputStream().write("HTTP/1.1 407 No\r\nContent-Length: 0\r\n\r\n".getBytes(ISO_8859_1));
                return;
            }
            String[] words = head.toString().split(" ", 3);
            boolean tunnel = words[0].equals("CONNECT");
            try (Socket target = new Socket(
                    "127.0.0.1", URI.create((tunnel ? "//" : "") + words[1]).getPort())) {
                (tunnel ? client : target)
                        .getOutputStream()
                        .write((tunnel ? "HTTP/1.1 200 OK\r\n\r\n" : head.toString()).getBytes(ISO_8859_1));
                background(() -> in.transferTo(target.getOutputStream()));
                target.getInputStream().transferTo(client.getOutputStream());
            }
        }
    }

    private void background(Work work) {
        // The future keeps the exception with which a closed socket ends the work.
        var unused = threads.submit(() -> {
            try {
                work.run();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private interface Work {
        void run() throws IOException;
    }
}
