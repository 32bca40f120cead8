package dev.biu.dev.serve;

import dev.biu.dev.http.Request;
import dev.biu.dev.http.Response;
import dev.biu.io.Digests;
import dev.biu.output.Content;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Answers with the bytes that a build made, honouring If-None-Match and Range. */
final class FileResponse {

    private static final Pattern ONE_RANGE = Pattern.compile("bytes=(?=-?\\d)(\\d{0,18})-(\\d{0,18})");

    /** Beyond this a file is streamed, and known by its size alone. */
    private static final long LARGEST_VERIFIED = 8 * 1024 * 1024;

    private FileResponse() {}

    /** Throws when the bytes are gone: a copied file changed, and so did the copy that the build wrote. */
    static Response of(Request request, Content content, Path copy, String type) throws IOException {
        String tag = '"' + content.digest() + '"';
        String known = request.headers().get("If-None-Match");
        Response response = known.contains(tag) || known.equals("*")
                ? Response.empty(304)
                : whatIsAskedOf(request, content, copy, tag).with("Content-Type", type);
        return response.with("ETag", tag).with("Accept-Ranges", "bytes");
    }

    /** A copied file may be in the middle of being saved, or deleted; the output folder then still has it. */
    static InputStream open(Content content, Path copy) throws IOException {
        if (!(content instanceof Content.OnDisk original)) {
            return content.open();
        }
        try {
            return openUnchanged(original.file(), content);
        } catch (IOException changed) {
            return openUnchanged(copy, content);
        }
    }

    private static Response whatIsAskedOf(Request request, Content content, Path copy, String tag) throws IOException {
        long size = content.size();
        String condition = request.headers().get("If-Range");
        Matcher range = ONE_RANGE.matcher(request.headers().get("Range"));
        if (!range.matches() || !(condition.isEmpty() || condition.equals(tag))) {
            return Response.of(200, open(content, copy), size);
        }
        boolean fromEnd = range.group(1).isEmpty();
        long first = fromEnd ? Math.max(0, size - Long.parseLong(range.group(2))) : Long.parseLong(range.group(1));
        long last = fromEnd || range.group(2).isEmpty() ? size - 1 : Math.min(size - 1, Long.parseLong(range.group(2)));
        if (first > last) {
            return Response.empty(416).with("Content-Range", "bytes */" + size);
        }
        InputStream body = open(content, copy);
        try {
            body.skipNBytes(first);
        } catch (IOException e) {
            body.close();
            throw e;
        }
        return Response.of(206, body, last - first + 1)
                .with("Content-Range", "bytes " + first + "-" + last + "/" + size);
    }

    private static InputStream openUnchanged(Path file, Content content) throws IOException {
        if (Files.size(file) == content.size()) {
            if (content.size() > LARGEST_VERIFIED) {
                return Files.newInputStream(file);
            }
            byte[] bytes = Files.readAllBytes(file);
            if (Digests.sha256(bytes).equals(content.digest())) {
                return new ByteArrayInputStream(bytes);
            }
        }
        throw new IOException(file + " changed since the last good build");
    }
}
