package dev.biu.maven.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.concurrent.TimeUnit;
import java.util.zip.GZIPInputStream;
import org.brotli.dec.BrotliInputStream;

/** Asks a running application over HTTP, and decodes nothing by itself. */
record Visitor(String base, HttpClient.Version version) {
    private static final HttpClient CLIENT = HttpClient.newHttpClient();

    Visitor(String base) {
        this(base, HttpClient.Version.HTTP_1_1);
    }

    record Reply(HttpResponse<byte[]> response) {
        int status() {
            return response.statusCode();
        }

        String header(String name) {
            return String.join(", ", response.headers().allValues(name));
        }

        byte[] sent() {
            return response.body();
        }

        String text() throws IOException {
            InputStream sent = new ByteArrayInputStream(sent());
            InputStream decoded = switch (header("Content-Encoding")) {
                case "br" -> new BrotliInputStream(sent);
                case "gzip" -> new GZIPInputStream(sent);
                default -> sent;
            };
            return new String(decoded.readAllBytes(), UTF_8);
        }
    }

    /** @param headers each name is followed by its value */
    Reply get(String path, String... headers) {
        return ask("GET", path, headers);
    }

    Reply ask(String method, String path, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + path))
                .version(version)
                .method(method, HttpRequest.BodyPublishers.noBody());

        // The client's own time limit ends with the headers.
        return new Reply(CLIENT.sendAsync(
                        (headers.length == 0 ? request : request.headers(headers)).build(),
                        HttpResponse.BodyHandlers.ofByteArray())
                .orTimeout(30, TimeUnit.SECONDS)
                .join());
    }
}
