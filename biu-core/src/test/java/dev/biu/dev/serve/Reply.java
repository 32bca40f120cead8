package dev.biu.dev.serve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The answer to a request that is sent exactly as written, as no HTTP client would allow. */
record Reply(String head, String rawBody) {

    static final String NAVIGATION = "Accept: text/html";

    static Reply get(DevServer server, String target, String... headers) throws IOException {
        return to(server, "GET " + target, headers);
    }

    static Reply to(DevServer server, String methodAndTarget, String... headers) throws IOException {
        boolean hasHost = Stream.of(headers).anyMatch(header -> header.startsWith("Host:"));
        StringBuilder request = new StringBuilder(methodAndTarget + " HTTP/1.1\r\nConnection: close\r\n");
        request.append(hasHost ? "" : "Host: " + server.url().getAuthority() + "\r\n");
        List.of(headers).forEach(header -> request.append(header).append("\r\n"));
        try (Socket socket = connect(server)) {
            socket.getOutputStream().write((request + "\r\n").getBytes(UTF_8));
            String[] parts = new String(socket.getInputStream().readAllBytes(), ISO_8859_1).split("\r\n\r\n", 2);
            return new Reply(parts[0], parts[1]);
        }
    }

    static Socket connect(DevServer server) throws IOException {
        Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), server.url().getPort());
        socket.setSoTimeout(20_000);
        return socket;
    }

    int status() {
        return Integer.parseInt(head.substring(9, 12));
    }

    List<String> headers(String name) {
        return head.lines()
                .filter(line -> line.toLowerCase(Locale.ROOT).startsWith(name.toLowerCase(Locale.ROOT) + ":"))
                .map(line -> line.substring(name.length() + 1).strip())
                .toList();
    }

    String header(String name) {
        return String.join(", ", headers(name));
    }

    byte[] bytes() {
        return rawBody.getBytes(ISO_8859_1);
    }

    /** Returns the text with the client's tag shortened to {@code <client>}. */
    String body() {
        return new String(bytes(), UTF_8).replaceAll("<script [^>]*/@biu/[^>]*></script>", "<client>");
    }
}
