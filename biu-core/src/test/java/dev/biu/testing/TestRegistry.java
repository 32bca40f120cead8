package dev.biu.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.biu.io.Digests;
import dev.biu.io.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** An npm registry on loopback, which can be told to misbehave. */
public final class TestRegistry implements AutoCloseable {

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Map<String, Map<String, Object>> versions = new ConcurrentHashMap<>();
    private final Map<String, Map<String, Object>> tags = new ConcurrentHashMap<>();
    private final Map<String, Map<String, Object>> times = new ConcurrentHashMap<>();
    private final Map<String, byte[]> tarballs = new ConcurrentHashMap<>();
    private final Map<String, HttpHandler> handlers = new ConcurrentHashMap<>();
    private final List<Request> requests = new CopyOnWriteArrayList<>();
    private volatile String requiredAuthorization = "";

    /** What was asked for. A header that was not sent is empty. */
    public record Request(String path, String accept, String authorization) {}

    public TestRegistry() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", this::answer);
        server.setExecutor(threads);
        server.start();
    }

    /** Returns the URL, which ends in a slash. */
    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
    }

    /** Returns an environment for a Host that uses this registry, and no settings but those in a home folder. */
    public Map<String, String> environment(Path home) {
        return Map.of(
                "npm_config_registry", url(),
                "npm_config_userconfig", home.resolve(".npmrc").toString(),
                "npm_config_fetch_retry_mintimeout", "1");
    }

    /** Publishes packages that are given as {@code name@version}. */
    public TestRegistry publish(String... ids) {
        for (String id : ids) {
            publish(TestPackage.of(id));
        }
        return this;
    }

    /** Publishes a package, which becomes "latest" unless it is a prerelease. */
    public TestRegistry publish(TestPackage published) {
        Map<String, Object> manifest = new LinkedHashMap<>(published.manifest());
        String name = Json.string(manifest.get("name"));
        String version = Json.string(manifest.get("version"));
        String path = name + "/-/" + name.substring(name.indexOf('/') + 1) + "-" + version + ".tgz";
        byte[] tarball = published.tarball();
        tarballs.put("/" + path, tarball);
        String digest =
                Base64.getEncoder().encodeToString(Digests.create("SHA-512").digest(tarball));
        Map<String, Object> dist =
                new LinkedHashMap<>(Map.of("tarball", url() + path, "integrity", "sha512-" + digest));
        dist.putAll(Json.object(manifest.get("dist")));
        manifest.put("dist", dist);
        versions.computeIfAbsent(name, key -> new ConcurrentHashMap<>()).put(version, manifest);
        publishedAt(name, version, Instant.parse("2020-01-01T00:00:00Z"));
        return version.contains("-") ? this : tag(name, "latest", version);
    }

    /** Returns the digest of a published {@code name@version}, as a lock file has it. */
    public String integrity(String id) {
        int at = id.lastIndexOf('@');
        Object manifest = versions.getOrDefault(id.substring(0, at), Map.of()).get(id.substring(at + 1));
        return Json.string(Json.object(Json.object(manifest).get("dist")).get("integrity"));
    }

    public TestRegistry publishedAt(String name, String version, Instant time) {
        times.computeIfAbsent(name, key -> new ConcurrentHashMap<>()).put(version, time.toString());
        return this;
    }

    public TestRegistry tag(String name, String tag, String version) {
        tags.computeIfAbsent(name, key -> new ConcurrentHashMap<>()).put(tag, version);
        return this;
    }

    /** Answers 401 to every request without this Authorization header. */
    public TestRegistry require(String authorization) {
        requiredAuthorization = authorization;
        return this;
    }

    /** Answers a path in another way; the handler may fall back on {@link #serve}. */
    public TestRegistry on(String path, HttpHandler handler) {
        handlers.put(path, handler);
        return this;
    }

    public List<Request> requests() {
        return List.copyOf(requests);
    }

    public void forgetRequests() {
        requests.clear();
    }

    /** Answers as a registry does. */
    public void serve(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        String name = path.substring(1);
        if (tarballs.containsKey(path)) {
            send(exchange, 200, tarballs.get(path));
        } else if (versions.containsKey(name)) {
            Map<String, Object> packument = Map.of(
                    "name",
                    name,
                    "dist-tags",
                    tags.getOrDefault(name, Map.of()),
                    "versions",
                    versions.get(name),
                    "time",
                    times.getOrDefault(name, Map.of()));
            send(exchange, 200, Json.write(packument, "").getBytes(UTF_8));
        } else {
            send(exchange, 404, new byte[0]);
        }
    }

    public static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
        exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
        exchange.getResponseBody().write(body);
    }

    /** Promises a body and hangs up in the middle of it. */
    public static void cut(HttpExchange exchange) throws IOException {
        exchange.sendResponseHeaders(200, 1000);
        exchange.getResponseBody().write(new byte[10]);
        exchange.getResponseBody().flush();
        throw new IOException("the server closes the connection of a handler that throws");
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void answer(HttpExchange exchange) throws IOException {
        Request request = new Request(
                exchange.getRequestURI().getPath(), header(exchange, "Accept"), header(exchange, "Authorization"));
        requests.add(request);
        // Closing flushes the body, which Nagle's algorithm would hold back on a kept connection.
        exchange.getResponseHeaders().set("Connection", "close");
        if (requiredAuthorization.isEmpty() || requiredAuthorization.equals(request.authorization())) {
            handlers.getOrDefault(request.path(), this::serve).handle(exchange);
        } else {
            send(exchange, 401, new byte[0]);
        }
        exchange.close();
    }

    private static String header(HttpExchange exchange, String name) {
        return String.join(",", exchange.getRequestHeaders().getOrDefault(name, List.of()));
    }
}
