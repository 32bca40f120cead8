package dev.biu.dev.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.dev.http.Request;
import dev.biu.dev.http.Response;
import dev.biu.io.Digests;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The script that the server adds to pages as it sends them, and the server's own small pages. */
final class ReloadClient {

    static final String SOCKET_PATH = "/@biu/socket";

    static final String MODULE_PATH = "/@biu/module";

    private static final byte[] SCRIPT = join(
            "families.js", "react.js", "preact.js", "vue.js", "modules.js", "styles.js", "overlay.js", "client.js");

    /** Named by its hash, so that a reload finds it in the browser's cache. */
    static final String SCRIPT_PATH = "/@biu/client-" + Digests.sha256(SCRIPT).substring(0, 8) + ".js";

    private ReloadClient() {}

    static Response script() {
        return Response.of(200, "text/javascript; charset=utf-8", SCRIPT)
                .with("Cache-Control", "max-age=31536000, immutable");
    }

    /**
     * Returns the tag for a page. It holds the page up, since the script must be there before React and the modules.
     *
     * @param build the build that the page shows
     */
    static String tag(String build, Request request) {
        return "<script src=\"" + SCRIPT_PATH + "\" data-build=\"" + build + "\" nonce=\"" + SecurityPolicy.NONCE + '"'
                + (request.reads() ? "" : " data-answers-form") + "></script>";
    }

    /** Returns a page that explains a status, and reloads like any other. */
    static Response notice(int status, String tag, String title, String explanation) {
        String page = "<!doctype html><html lang=\"en\"><head><meta charset=\"utf-8\">" + tag
                + "<meta name=\"color-scheme\" content=\"light dark\"><title>" + escape(title) + "</title></head>"
                + "<body style=\"font:16px/1.5 system-ui,sans-serif;max-width:42rem;margin:15vh auto;padding:0 1rem\">"
                + "<h1>" + escape(title) + "</h1><p>" + escape(explanation) + "</p></body></html>\n";
        return Response.of(status, "text/html; charset=utf-8", page.getBytes(UTF_8));
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }

    /** The files are modules so that their types can be checked. Their top-level names differ. */
    private static byte[] join(String... names) {
        String text = Stream.of(names).map(ReloadClient::read).collect(Collectors.joining());
        return ("(() => {\n\"use strict\";\n" + text.replaceAll("(?m)^(import .*|export )", "") + "})();\n")
                .getBytes(UTF_8);
    }

    private static String read(String name) {
        try (InputStream in = Objects.requireNonNull(ReloadClient.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
