package dev.biu.dev.serve;

import dev.biu.dev.http.BodyStream;
import dev.biu.dev.http.Connection;
import dev.biu.dev.http.Headers;
import dev.biu.dev.http.Listener;
import dev.biu.dev.http.Request;
import dev.biu.dev.http.WebSocket;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.net.Socket;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/**
 * Passes one request on to a back end. Both connections end with it, so that after the two heads the bytes can flow
 * both ways as they are: uploads, event streams and WebSockets need no code of their own. Only a page is opened up.
 */
final class ProxyExchange {

    private static final Pattern STATUS = Pattern.compile("HTTP/1\\.[01] ((\\d{3})( .*)?)");
    private static final Pattern COOKIE_DOMAIN = Pattern.compile(";\\s*domain\\s*=[^;]*", Pattern.CASE_INSENSITIVE);
    private static final Pattern COOKIE_PATH =
            Pattern.compile("(;\\s*path\\s*=\\s*)(/[^;\\s]*)", Pattern.CASE_INSENSITIVE);
    private static final Pattern PORT = Pattern.compile(":(\\d+)$");
    private static final int LONGEST_OPENING = 64 * 1024;

    private final Backend backend;
    private final Request request;
    private final Connection browser;
    private final String ownOrigin;
    private final CountDownLatch browserDone = new CountDownLatch(1);
    private boolean uploading;
    private boolean answered;

    /** Decides whether the browser gets a response. It may change the headers, and must leave the body unread. */
    interface Filter {
        Filter ALL = (status, headers, body) -> true;

        boolean accepts(int status, Headers headers, InputStream body) throws IOException;
    }

    ProxyExchange(Backend backend, Request request, Connection browser) {
        this.backend = backend;
        this.request = request;
        this.browser = browser;
        ownOrigin = "http://" + request.headers().get("Host");
    }

    /** Tells whether the browser has had the start of a response, so that a failure can no longer be explained. */
    boolean answered() {
        return answered;
    }

    /** Tells whether the browser went away, as when a page is left while it waits. */
    boolean abandoned() {
        return browserDone.getCount() == 0;
    }

    /**
     * Returns false if the filter declines, and the browser's connection is then untouched.
     *
     * @param filter {@link Filter#ALL} for a request with a body, which can be sent only once
     */
    boolean run(String build, Map<String, String> addedHeaders, Executor threads, Filter filter) throws IOException {
        try (Socket socket = backend.connect()) {
            Connection server = Connection.over(socket);
            sendRequest(server);
            if (filter.equals(Filter.ALL)) {
                startUpload(server, threads);
            }
            Head head = readFinalHead(server);
            if (!filter.accepts(Integer.parseInt(head.code()), head.headers(), server.in())) {
                // A server that cannot send all of it logs a broken pipe. That of a refused WebSocket stays open.
                if (!WebSocket.isAskedFor(request)) {
                    server.in().transferTo(OutputStream.nullOutputStream());
                }
                return false;
            }
            startUpload(server, threads);
            relayResponse(server, head, build, addedHeaders);
            return true;
        }
    }

    private void startUpload(Connection server, Executor threads) {
        if (!uploading) {
            uploading = true;
            threads.execute(() -> upload(server));
        }
    }

    /** Ends the response, and lets the browser read it before the connection goes. */
    void finish() throws IOException {
        if (!uploading) {
            browser.finish();
            return;
        }
        browser.socket().shutdownOutput();
        try {
            if (!browserDone.await(Connection.LINGER_MILLIS, TimeUnit.MILLISECONDS)) {
                browser.socket().close();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void sendRequest(Connection server) throws IOException {
        Headers headers = request.headers().copy();
        // An application that insists on HTTPS would send the browser to biu's port with it.
        if (!(backend.isOwn() && backend.secure())) {
            headers.set("X-Forwarded-Host", headers.get("Host"));
            headers.set("X-Forwarded-Proto", "http");
            // Tomcat takes the port from this header alone, and else assumes 80.
            Matcher port = PORT.matcher(headers.get("Host"));
            headers.set("X-Forwarded-Port", port.find() ? port.group(1) : "80");
            headers.set("X-Forwarded-For", browser.socket().getInetAddress().getHostAddress());
        }
        // A local application makes its links from the Host; a remote server picks the application by it.
        if (!backend.isLocal() || backend.secure()) {
            headers.set("Host", backend.authority());
            headers.replace("Origin", origin -> origin.equals(ownOrigin) ? backend.origin() : origin);
        }
        if (request.isNavigation()) {
            // The page must come whole and readable, to get the client and the name of the current build.
            headers.remove("If-None-Match", "If-Modified-Since");
            headers.set("Accept-Encoding", "identity");
        }
        boolean upgrade = WebSocket.isAskedFor(request);
        headers.remove("Keep-Alive", "Proxy-Connection");
        if (!upgrade) {
            headers.remove("Upgrade", "HTTP2-Settings");
        }
        headers.set("Connection", upgrade ? "Upgrade" : "close");
        String target = backend.pathFor(request.rawPath()) + request.query();
        headers.write(request.method() + " " + target + " " + request.version(), server.out());
        server.out().flush();
    }

    private void upload(Connection server) {
        try {
            try {
                server.relay(browser.in());
            } catch (IOException e) {
                // The back end may have answered without reading it all; that answer must still arrive.
                browser.in().transferTo(OutputStream.nullOutputStream());
            }
        } catch (IOException ignored) {
            // The browser is gone, which ends the exchange as its closing would.
        } finally {
            browserDone.countDown();
            Listener.closeQuietly(server.socket());
        }
    }

    private Head readFinalHead(Connection server) throws IOException {
        Head head = Head.read(server.in());
        while (head.code().matches("10[023]")) {
            head.write(browser.out());
            browser.out().flush();
            head = Head.read(server.in());
        }
        return head;
    }

    private void relayResponse(Connection server, Head head, String build, Map<String, String> addedHeaders)
            throws IOException {
        Headers headers = head.headers();
        if (!head.code().equals("101")) {
            headers.remove("Keep-Alive");
            headers.set("Connection", "close");
        }
        headers.replace("Location", location -> backend.throughProxy(location, ownOrigin));
        headers.replace("Set-Cookie", this::forBrowser);
        addedHeaders.forEach(headers::set);
        SecurityPolicy.admitClient(headers, request);
        InputStream body = server.in();
        byte[] opening = {};
        if (isReadablePage(head.code(), headers)) {
            body = BodyStream.ofResponse(headers, body);
            body = headers.mentions("Content-Encoding", "gzip") ? new GZIPInputStream(body) : body;
            opening = withClient(readOpening(body), ReloadClient.tag(build, request));
            headers.remove("Content-Length", "Transfer-Encoding", "Content-Encoding", "ETag", "Last-Modified");
            headers.set("Cache-Control", headers.mentions("Cache-Control", "no-store") ? "no-store" : "no-cache");
        }
        answered = true;
        head.write(browser.out());
        browser.out().write(opening);
        browser.relay(body);
    }

    private String forBrowser(String cookie) {
        return COOKIE_PATH
                .matcher(COOKIE_DOMAIN.matcher(cookie).replaceAll(""))
                .replaceAll(path -> Matcher.quoteReplacement(path.group(1) + backend.cookiePath(path.group(2))));
    }

    private boolean isReadablePage(String status, Headers headers) {
        return headers.mentions("Content-Type", "text/html")
                && !headers.mentions("Content-Disposition", "attachment")
                && headers.get("Content-Encoding").matches("(?i)|identity|gzip")
                && !request.method().equals("HEAD")
                && !status.matches("101|204|205|206|3..");
    }

    private byte[] withClient(PageText opening, String tag) {
        return (request.isNavigation() || opening.isDocument() ? opening.withFirstInHead(tag) : opening).bytes();
    }

    /** Reads no further than needed, since the back end may stream the rest slowly. */
    private static PageText readOpening(InputStream body) throws IOException {
        ByteArrayOutputStream read = new ByteArrayOutputStream();
        byte[] buffer = new byte[Connection.BUFFER_SIZE];
        PageText opening = PageText.of(read.toByteArray());
        // UTF-16 cannot be cut at an odd byte.
        while ((!opening.reachesHead() && read.size() < LONGEST_OPENING) || opening.bytes().length != read.size()) {
            int count = body.read(buffer);
            if (count < 0) {
                break;
            }
            read.write(buffer, 0, count);
            opening = PageText.of(read.toByteArray());
        }
        return opening;
    }

    private record Head(String status, String code, Headers headers) {

        static Head read(InputStream in) throws IOException {
            Matcher status = STATUS.matcher(Headers.readLine(in));
            if (!status.matches()) {
                throw new ProtocolException("it does not speak HTTP/1.1");
            }
            return new Head(status.group(1), status.group(2), Headers.read(in));
        }

        void write(OutputStream out) throws IOException {
            headers.write("HTTP/1.1 " + status, out);
        }
    }
}
