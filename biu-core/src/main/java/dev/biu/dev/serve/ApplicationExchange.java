package dev.biu.dev.serve;

import dev.biu.dev.http.Connection;
import dev.biu.dev.http.Headers;
import dev.biu.dev.http.Request;
import dev.biu.dev.http.UrlPaths;
import dev.biu.dev.http.WebSocket;
import dev.biu.io.Digests;
import dev.biu.output.Content;
import dev.biu.output.OutputFile;
import dev.biu.source.MediaTypes;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import java.util.Optional;

/**
 * Answers one request through the application. That sees each request for a page or for a file of the site, so its
 * routes and security rules hold as they do in production.
 */
final class ApplicationExchange {

    private static final long LARGE_FILE = 256 * 1024;

    private final RunningApplication application;
    private final BackendProxy proxy;
    private final Request request;
    private final Connection browser;
    private final Snapshot shown;

    ApplicationExchange(
            RunningApplication application, BackendProxy proxy, Request request, Connection browser, Snapshot shown) {
        this.application = application;
        this.proxy = proxy;
        this.request = request;
        this.browser = browser;
        this.shown = shown;
    }

    /** Returns the output with which to answer, or nothing if the browser has its answer. */
    Optional<OutputFile> run() throws IOException {
        if (request.isNavigation()) {
            application.awaitScan();
        }
        if (!request.reads() || request.hasBody()) {
            toApplication(ProxyExchange.Filter.ALL);
            return Optional.empty();
        }
        Optional<OutputFile> output = output();
        if (output.isPresent()) {
            ProxyExchange.Filter refusals = (status, headers, body) -> !grants(status, headers, output.get());
            return proxy.forward(application.backend(), probe(output.get()), browser, shown.build(), refusals)
                    ? Optional.empty()
                    : output;
        }
        if (application.frontEnd().isPresent()) {
            withFrontEnd(application.frontEnd().get());
        } else {
            askApplication();
        }
        return Optional.empty();
    }

    private Optional<OutputFile> output() {
        String root = UrlPaths.decode(application.contextPath()) + "/";
        return Optional.of(request.path())
                .filter(path -> path.startsWith(root))
                .flatMap(path -> shown.find(path.substring(root.length())))
                .filter(file -> file.kind() != OutputFile.Kind.PAGE);
    }

    /** The answer is read to its end only for its status, so one byte of a large file will do. */
    private Request probe(OutputFile file) {
        Headers headers = request.headers().copy();
        if (file.content().size() > LARGE_FILE) {
            headers.remove("If-Range");
            headers.set("Range", "bytes=0-0");
        }
        return new Request(request.method(), request.rawPath(), request.query(), request.version(), headers);
    }

    /** A server's cache may hold the bytes of a moment ago, and Quarkus knows no name that is newer than its start. */
    private static boolean grants(int status, Headers headers, OutputFile file) {
        // A container answers with its login form in a file's place, and a client-side router's fallback with its page.
        boolean lacksFile = status == 404 || (status == 200 && headers.mentions("Content-Type", "text/html"));
        return lacksFile ? file.kind() != OutputFile.Kind.COPY : status == 200 || status == 206 || status == 304;
    }

    private void withFrontEnd(RunningApplication.FrontEndServer frontEnd) throws IOException {
        boolean isSocket = WebSocket.isAskedFor(request);
        if (isSocket || request.isNavigation()) {
            boolean isAnswered = toApplication((status, headers, body) ->
                    isSocket ? status == 101 : status != 404 && !isBuiltPage(frontEnd, headers, body));
            if (!isAnswered) {
                toDevServer(frontEnd.url(), ProxyExchange.Filter.ALL);
            }
            return;
        }
        // A dev server answers with its page where it has no file.
        ProxyExchange.Filter hasFile =
                (status, headers, body) -> status < 400 && !headers.mentions("Content-Type", "text/html");
        if (!toDevServer(frontEnd.url(), hasFile)) {
            askApplication();
        }
    }

    /** One that knows nothing of the context path has its files at the root. webpack's URL does not tell whether it does. */
    private boolean toDevServer(URI url, ProxyExchange.Filter filter) throws IOException {
        Backend below = Backend.own(application.contextPath(), url);
        boolean mayDropContext =
                !below.prefix().isEmpty() && url.getRawPath().matches("/?") && below.takes(request.rawPath());
        ProxyExchange.Filter found = (status, headers, body) -> status < 400 && filter.accepts(status, headers, body);
        return (mayDropContext && proxy.forward(below, request, browser, shown.build(), found))
                || proxy.forward(Backend.own("/", url), request, browser, shown.build(), filter);
    }

    private static boolean isBuiltPage(RunningApplication.FrontEndServer frontEnd, Headers headers, InputStream body)
            throws IOException {
        List<Content> alike = frontEnd.builtPages().stream()
                .filter(page -> headers.get("Content-Length").equals(Long.toString(page.size())))
                .toList();
        if (alike.isEmpty()) {
            return false;
        }
        int size = Math.toIntExact(alike.get(0).size());
        body.mark(size);
        String digest = Digests.sha256(body.readNBytes(size));
        body.reset();
        return alike.stream().anyMatch(page -> page.digest().equals(digest));
    }

    /** No file may stay in the browser's cache, or be judged by a time that counts whole seconds. */
    private void askApplication() throws IOException {
        if (!MediaTypes.isKnown(request.path())) {
            toApplication(ProxyExchange.Filter.ALL);
            return;
        }
        request.headers().remove("If-Modified-Since");
        toApplication((status, headers, body) -> {
            headers.set("Cache-Control", "no-cache");
            return true;
        });
    }

    private boolean toApplication(ProxyExchange.Filter filter) throws IOException {
        return proxy.forward(application.backend(), request, browser, shown.build(), filter);
    }
}
