package dev.biu.dev.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.dev.http.Connection;
import dev.biu.dev.http.Headers;
import dev.biu.dev.http.Listener;
import dev.biu.dev.http.Request;
import dev.biu.dev.http.Response;
import dev.biu.dev.http.UrlPaths;
import dev.biu.dev.http.WebSocket;
import dev.biu.io.Json;
import dev.biu.output.OutputFile;
import dev.biu.output.Site;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Stream;

/** Serves the last good site from memory, keeps open pages up to date, and passes other paths on to back ends. */
public final class DevServer implements AutoCloseable {

    private static final int IDLE_MILLIS = 10 * 60 * 1000;

    private final Host host;
    private final Map<String, String> addedHeaders = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final AllowedHosts allowedHosts;
    private final Routes routes;
    private final LiveReload liveReload;
    private final Listener listener = new Listener();
    private final BackendProxy proxy;
    private final String hostName;
    private final String run = Long.toString(System.currentTimeMillis(), Character.MAX_RADIX);

    private volatile Snapshot snapshot = new Snapshot(run + "-0", Optional.empty(), "", Map.of());
    private volatile Snapshot previous = snapshot;
    private final ExtraFiles extra = new ExtraFiles();
    private final ReplacedTemplates replaced = new ReplacedTemplates();
    private volatile Optional<Source> source = Optional.empty();
    private volatile Optional<RunningApplication> application = Optional.empty();
    private volatile String advice = "";

    /** By the output folder of their module. These are served by the application alone. */
    private final Map<Path, Site> otherSites = new HashMap<>();

    private final Map<Path, List<Diagnostic>> otherErrors = new TreeMap<>();
    private List<Diagnostic> errors = List.of();
    /** Names what open pages have: the snapshot's build, or a hot update after it. */
    private String state = snapshot.build();

    private int changes;
    private boolean accepting;

    /** Whoever builds the site. */
    public interface Source {
        /** Returns once the site that is shown has all changes so far. */
        void catchUp() throws InterruptedException;

        /**
         * Compiles a module that a page needs for an update, and returns what the page must know of it.
         *
         * @param withStyles whether the page lacks the rules, if it is a stylesheet
         */
        Optional<Object> module(String id, boolean withStyles);
    }

    public DevServer(Options options, Host host) {
        this.host = host;
        options.get(Option.HEADERS).forEach((name, value) -> addedHeaders.put(checkHeaderName(name), value));
        allowedHosts = new AllowedHosts(options.get(Option.HOST), options.get(Option.ALLOWED_HOSTS));
        routes = new Routes(options);
        liveReload = new LiveReload(options.projectDirectory());
        proxy = new BackendProxy(options.get(Option.PROXY), addedHeaders, listener.threads(), host);
        hostName = options.get(Option.HOST);
    }

    /** Takes the port at once. Requests wait for the first call of {@link #show} or {@link #showErrors}. */
    public static DevServer open(Options options, Host host) {
        DevServer server = new DevServer(options, host);
        try {
            server.listen(options.get(Option.PORT));
            server.proxy.refuseLoop(server.listener.port());
            return server;
        } catch (RuntimeException e) {
            server.close();
            throw e;
        }
    }

    /** @throws BiuException if the port is busy; another can then be tried */
    public void listen(int port) {
        listener.open(hostName, port);
    }

    public URI url() {
        return addresses().local();
    }

    /** Logs where the site is. */
    public void logUrls() {
        host.log(Level.INFO, "");
        addresses().describe(proxy.backends()).forEach(line -> host.log(Level.INFO, "  " + line));
        host.log(Level.INFO, "");
    }

    private Addresses addresses() {
        String start = application.map(running -> running.contextPath() + "/").orElse(routes.mount());
        return new Addresses(hostName, listener.address(), listener.port(), start);
    }

    /** From now on this application answers. Open pages reload, since it is a new one. */
    public synchronized void serveThrough(RunningApplication running) {
        application = Optional.of(running);
        announceBeyondSite(SiteChange.RELOAD);
    }

    /** Sets what a missing page says while {@link #lacksApplication}. */
    public void adviseOnMissingPages(String text) {
        advice = text;
    }

    /** Tells whether the site has server templates, and no back end to render them. */
    public boolean lacksApplication() {
        return proxy.backends().isEmpty()
                && snapshot.site().filter(site -> !site.templates().isEmpty()).isPresent();
    }

    public void serveFrom(Source given) {
        source = Optional.of(given);
    }

    /** False without open pages, and if they need a whole build and a reload. */
    public boolean pagesTakeUpdates() {
        return liveReload.hasPages() && !replaced.wereRendered();
    }

    /** Returns the URL's path for the path of an output. */
    public String urlOf(String path) {
        return routes.mount() + UrlPaths.encode(path);
    }

    /** Serves the site of a good build from now on, and brings open pages up to date. */
    public void show(Site site) {
        show(site, "", Optional.empty());
    }

    /**
     * @param graph as in {@link Snapshot}
     * @param known how modules and stylesheets changed; without it, any changed script reloads the pages
     */
    public synchronized void show(Site site, String graph, Optional<Update.OfBuild> known) {
        Snapshot before = snapshot;
        SiteChange change = before.site()
                .filter(unused -> !replaced.wereRendered())
                .map(old -> known.isPresent()
                        ? OtherChanges.between(old, site, known.get().accounted())
                        : SiteChange.between(old, site))
                .orElse(SiteChange.RELOAD);
        Update update = known.map(Update.OfBuild::update).orElse(Update.NONE).and(change.styles());
        String from = state;
        if (change.isNothing()
                && update.isEmpty()
                && from.equals(before.build())
                && before.files().keySet().equals(site.files().keySet())) {
            snapshot = new Snapshot(from, Optional.of(site), graph, before.superseded());
        } else {
            snapshot = before.next(nextState(), site, graph);
            previous = before;
        }
        extra.supersede(site);
        replaced.follow(site.templates().keySet());
        errors = List.of();
        announce(change.reload() ? "" : from, change.reload() ? Update.NONE : update);
        startAccepting();
    }

    /** Serves files that no build has made yet. */
    public void offer(List<OutputFile> files) {
        files.forEach(extra::offer);
    }

    /** Takes open pages a step beyond the last build. */
    public synchronized void push(Update update) {
        String from = state;
        nextState();
        errors = List.of();
        announce(from, update);
    }

    /** Shows the errors of a failed build over the last good site. */
    public synchronized void showErrors(List<Diagnostic> found) {
        errors = found;
        announce("", Update.NONE);
        startAccepting();
    }

    /**
     * Shows a build of another module of the application: its stylesheets swap, and all else reloads.
     *
     * @param site absent after a failure
     */
    public synchronized void showOther(Path output, Optional<Site> site, List<Diagnostic> found) {
        otherErrors.put(output, found);
        SiteChange change = site.map(now -> Optional.ofNullable(otherSites.put(output, now))
                        .map(before -> SiteChange.between(before, now))
                        .orElse(SiteChange.RELOAD))
                .filter(made -> !made.isNothing())
                .orElse(null);
        if (change == null) {
            announce("", Update.NONE);
        } else {
            announceBeyondSite(change);
        }
    }

    private void announceBeyondSite(SiteChange change) {
        String from = state;
        previous = snapshot;
        snapshot = new Snapshot(nextState(), previous.site(), previous.graph(), previous.superseded());
        announce(change.reload() ? "" : from, Update.NONE.and(change.styles()));
    }

    private void announce(String swappableFrom, Update update) {
        List<Diagnostic> all = new ArrayList<>(errors);
        otherErrors.values().forEach(all::addAll);
        liveReload.announce(state, swappableFrom, update, all);
    }

    private String nextState() {
        changes++;
        state = run + "-" + changes;
        return state;
    }

    @Override
    public void close() {
        listener.close();
    }

    private void startAccepting() {
        if (!accepting) {
            accepting = true;
            listener.accept(this::converse);
        }
    }

    private void converse(Socket socket) {
        try {
            Connection connection = Connection.over(socket);
            boolean open = true;
            while (open) {
                open = answerNext(connection);
            }
        } catch (IOException | RejectedExecutionException ignored) {
            // Browsers drop connections all the time, and closing the server drops them all.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            host.log(Level.WARNING, "The dev server could not answer a request: " + e);
        }
    }

    /** Tells whether the connection can take another request. */
    private boolean answerNext(Connection connection) throws IOException, InterruptedException {
        Request request;
        try {
            connection.socket().setSoTimeout(IDLE_MILLIS);
            request = Request.read(connection.in());
            connection.socket().setSoTimeout(0);
        } catch (ProtocolException e) {
            return refuse(connection, 400, "Bad request: " + e.getMessage() + ".");
        }
        String hostHeader = request.headers().get("Host");
        if (!allowedHosts.allowsHost(hostHeader)) {
            return refuse(connection, 403, "The host \"" + hostHeader + "\" is not allowed. Add it to allowedHosts.");
        }
        if (request.rawPath().equals(ReloadClient.SOCKET_PATH) && WebSocket.isAskedFor(request)) {
            if (!allowedHosts.allowsOrigin(request.headers().get("Origin"), hostHeader)) {
                return refuse(connection, 403, "This origin is not allowed. Add its host to allowedHosts.");
            }
            attend(WebSocket.accept(request, connection), request.query());
            return false;
        }
        if (source.isPresent() && mustBeFresh(request)) {
            source.get().catchUp();
        }
        Response response = answerOrForward(request, connection).orElse(null);
        if (response == null) {
            return false;
        }
        addedHeaders.forEach(response::with);
        SecurityPolicy.admitClient(response.headers(), request);
        response.with("Connection", request.allowsAnother() ? "keep-alive" : "close")
                .write(connection.out(), !request.method().equals("HEAD"));
        if (!request.allowsAnother()) {
            connection.finish();
        }
        return request.allowsAnother();
    }

    /** Returns nothing if a back end has answered. */
    private Optional<Response> answerOrForward(Request request, Connection connection) throws IOException {
        Snapshot shown = snapshot;
        Optional<OutputFile> beside = request.reads() ? extra.find(request.path(), shown) : Optional.empty();
        if (beside.isPresent()) {
            return Optional.of(routes.answer(request, beside.get()));
        }
        Optional<Backend> backend = isOwn(request, shown) ? Optional.empty() : proxy.backendFor(request);
        if (backend.isPresent()) {
            if (isForPage(request)) {
                replaced.notePage();
            }
            proxy.forward(backend.get(), request, connection, shown.build(), ProxyExchange.Filter.ALL);
            return Optional.empty();
        }
        if (application.isEmpty() || isOwn(request, shown)) {
            return Optional.of(answer(request, shown));
        }
        return new ApplicationExchange(application.get(), proxy, request, connection, shown)
                .run()
                .map(file -> routes.answer(request, file));
    }

    /** The page names the build that it loaded, whose chunks it may ask for as long as it is open. */
    private void attend(WebSocket page, String query) throws IOException {
        Optional<Snapshot> loaded = Stream.of(snapshot, previous)
                .filter(known -> query.equals("?" + known.build()))
                .findFirst();
        loaded.ifPresent(extra::keep);
        try {
            liveReload.attend(page, loaded.map(Snapshot::graph).orElse(""), listener.threads());
        } finally {
            loaded.ifPresent(known -> extra.release(known.build()));
        }
    }

    /** All but what an open page asks for, which hot updates keep up to date, and the calls of a back end. */
    private boolean mustBeFresh(Request request) {
        if (request.rawPath().startsWith("/@biu/")
                || extra.find(request.path(), snapshot).isPresent()) {
            return false;
        }
        boolean isFromOpenPage = request.headers().mentions("Sec-Fetch-Site", "same-origin");
        return isForPage(request)
                || (!isFromOpenPage
                        && (isOwn(request, snapshot)
                                || proxy.backendFor(request).isEmpty()));
    }

    private static boolean isForPage(Request request) {
        return request.headers().mentions("Accept", "text/html");
    }

    private Response module(String query) {
        // "?id" or "?id&styles"
        String[] parts = query.replaceFirst("^\\?", "").split("&", -1);
        return source.flatMap(given -> given.module(UrlPaths.decode(parts[0]), parts.length > 1))
                .map(found -> Response.of(
                        200, "application/json", Json.write(found, "").getBytes(UTF_8)))
                .orElseGet(() -> Response.empty(204));
    }

    /** An output wins over a back end of the parameter proxy, whose copy of it may be older, or which may have none. */
    private boolean isOwn(Request request, Snapshot shown) {
        return request.reads()
                && (request.rawPath().equals(ReloadClient.SCRIPT_PATH)
                        || request.rawPath().equals(ReloadClient.MODULE_PATH)
                        || (application.isEmpty() && routes.namesOutput(request, shown)));
    }

    private Response answer(Request request, Snapshot shown) {
        if (!request.reads()) {
            return Response.empty(request.method().equals("OPTIONS") ? 204 : 405)
                    .with("Allow", "GET, HEAD, OPTIONS");
        }
        if (request.rawPath().equals(ReloadClient.MODULE_PATH)) {
            return module(request.query());
        }
        if (request.rawPath().equals(ReloadClient.SCRIPT_PATH)) {
            return ReloadClient.script();
        }
        Response response = routes.answer(request, shown);
        return response.status() == 404 && isForPage(request) && lacksApplication() && !advice.isEmpty()
                ? ReloadClient.notice(404, ReloadClient.tag(shown.build(), request), "Not found", advice)
                : response;
    }

    private static boolean refuse(Connection connection, int status, String reason) throws IOException {
        Response.of(status, "text/plain; charset=utf-8", (reason + "\n").getBytes(UTF_8))
                .with("Connection", "close")
                .write(connection.out(), true);
        connection.finish();
        return false;
    }

    private static String checkHeaderName(String name) {
        if (!Headers.NAME.matcher(name).matches()) {
            throw new BiuException(Diagnostic.error("\"" + name + "\" in the parameter headers is no header name.")
                    .withRemedy("Use letters, digits and hyphens, as in Access-Control-Allow-Origin."));
        }
        return name;
    }
}
