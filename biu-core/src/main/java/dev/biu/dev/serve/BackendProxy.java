package dev.biu.dev.serve;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.dev.http.Connection;
import dev.biu.dev.http.Request;
import dev.biu.dev.http.Response;
import dev.biu.io.Failures;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;

/** Picks the back end of a request, and says so when it is down. */
final class BackendProxy {

    private final List<Backend> backends;
    private final Map<String, String> addedHeaders;
    private final Executor threads;
    private final Host host;
    private final Set<Backend> down = ConcurrentHashMap.newKeySet();

    BackendProxy(Map<String, String> targets, Map<String, String> addedHeaders, Executor threads, Host host) {
        backends = targets.entrySet().stream()
                .map(target -> Backend.of(target.getKey(), target.getValue()))
                .sorted(Comparator.comparingInt(backend -> -backend.prefix().length()))
                .toList();
        this.addedHeaders = addedHeaders;
        this.threads = threads;
        this.host = host;
    }

    void refuseLoop(int ownPort) {
        for (Backend backend : backends) {
            if (backend.isLocal() && backend.port() == ownPort) {
                throw new BiuException(Diagnostic.error(
                                "The proxy to " + backend.origin() + " leads to the dev server itself.")
                        .withRemedy("Name the port of the back end in proxy, or give the dev server another port."));
            }
        }
    }

    List<Backend> backends() {
        return backends;
    }

    Optional<Backend> backendFor(Request request) {
        return backends.stream()
                .filter(backend -> backend.takes(request.rawPath()))
                .findFirst();
    }

    /** Returns false if the filter has declined the response, so that the request is still to be answered. */
    boolean forward(Backend backend, Request request, Connection browser, String build, ProxyExchange.Filter filter)
            throws IOException {
        ProxyExchange exchange = new ProxyExchange(backend, request, browser);
        try {
            if (!exchange.run(build, addedHeaders, threads, filter)) {
                return false;
            }
            down.remove(backend);
        } catch (IOException e) {
            if (exchange.answered() || exchange.abandoned()) {
                throw e;
            }
            explain(backend, request, build, e)
                    .write(browser.out(), !request.method().equals("HEAD"));
        }
        exchange.finish();
        return true;
    }

    private Response explain(Backend backend, Request request, String build, IOException failure) {
        String cause = "The back end at " + backend.origin() + " does not answer: " + Failures.reason(failure) + ".";
        // Once for each outage: the page below asks again and again.
        if (down.add(backend)) {
            host.log(Level.WARNING, cause);
        }
        String tag = ReloadClient.tag(build, request);
        // Reloading the answer to a form would send the form again.
        boolean retry = request.method().equals("GET");
        Response notice = ReloadClient.notice(
                502,
                retry ? tag.replace("<script ", "<script data-await-backend ") : tag,
                "The back end is down",
                cause + (retry ? " Start it, and this page loads by itself." : ""));
        addedHeaders.forEach(notice::with);
        SecurityPolicy.admitClient(notice.headers(), request);
        return notice.with("X-Biu-Backend", "down").with("Connection", "close");
    }
}
