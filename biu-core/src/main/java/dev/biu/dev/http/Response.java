package dev.biu.dev.http;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;

/** An answer of the server's own, of known length. Writing it closes its body. */
public record Response(int status, Headers headers, InputStream body, long length) {

    private static final Map<Integer, String> REASONS = Map.ofEntries(
            Map.entry(200, "OK"),
            Map.entry(204, "No Content"),
            Map.entry(206, "Partial Content"),
            Map.entry(302, "Found"),
            Map.entry(304, "Not Modified"),
            Map.entry(400, "Bad Request"),
            Map.entry(403, "Forbidden"),
            Map.entry(404, "Not Found"),
            Map.entry(405, "Method Not Allowed"),
            Map.entry(416, "Range Not Satisfiable"),
            Map.entry(502, "Bad Gateway"),
            Map.entry(503, "Service Unavailable"));

    public static Response empty(int status) {
        return of(status, InputStream.nullInputStream(), 0);
    }

    public static Response of(int status, String type, byte[] body) {
        return of(status, new ByteArrayInputStream(body), body.length).with("Content-Type", type);
    }

    public static Response of(int status, InputStream body, long length) {
        return new Response(status, new Headers(), body, length).with("Cache-Control", "no-cache");
    }

    public static Response redirect(String location) {
        return empty(302).with("Location", location);
    }

    public Response with(String name, String value) {
        headers.set(name, value);
        return this;
    }

    public void write(OutputStream out, boolean withBody) throws IOException {
        try (InputStream in = body) {
            if (status != 204 && status != 304) {
                headers.set("Content-Length", Long.toString(length));
            }
            headers.write("HTTP/1.1 " + status + " " + REASONS.get(status), out);
            if (withBody) {
                BodyStream.ofLength(in, length).transferTo(out);
            }
            out.flush();
        }
    }
}
