package dev.biu.runtime.quarkus;

import dev.biu.runtime.Answer;
import dev.biu.runtime.FileList;
import dev.biu.runtime.Request;
import dev.biu.runtime.StaticFile;
import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.HttpVersion;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/**
 * The last route before Quarkus's handler of static files. Security rules, filters and the application's own routes have
 * had their say by then. That handler sends its files past any observer, so this one sends the copies itself.
 */
final class StaticFilesRoute {
    private static final String SETTINGS = "quarkus.http.static-resources.";
    private static final String CODING = "Content-Encoding";
    private static final long DEFAULT_MAX_AGE = 86_400;

    /** With an escaped separator, dot or percent sign, a path could mean one thing to the security rules and another here. */
    private static final Pattern PLAIN_PATH = Pattern.compile(
            "/(?:[\\w.~!$&'()*+,=@/-]++|%(?!2[35EF]|3[BF]|5C|7F)[2-9A-F]\\p{XDigit})*+", Pattern.CASE_INSENSITIVE);

    private final FileList files;
    private final ClassLoader loader;
    private final Map<String, Optional<StaticFile>> served = new ConcurrentHashMap<>();
    private final String indexPage;
    private final String charset;
    private final boolean servesHidden;

    /** Over HTTP/2, a server that compresses takes one of these in Content-Encoding as an order to do so again. */
    private final Set<String> serverCodings = new HashSet<>();

    /** What Quarkus would say by the application's settings: empty for nothing, and null if it has set none. */
    private final @Nullable String ownPolicy;

    StaticFilesRoute(FileList files, ClassLoader loader, Config config) {
        this.files = files;
        this.loader = loader;
        this.indexPage =
                config.getOptionalValue(SETTINGS + "index-page", String.class).orElse("index.html");
        this.charset = config.getOptionalValue(SETTINGS + "content-encoding", String.class)
                .orElse("UTF-8");
        this.servesHidden = config.getOptionalValue(SETTINGS + "include-hidden", Boolean.class)
                .orElse(true);
        if (config.getOptionalValue("quarkus.http.enable-compression", Boolean.class)
                .orElse(false)) {
            serverCodings.add("gzip");
            config.getOptionalValues("quarkus.http.compressors", String.class).ifPresent(serverCodings::addAll);
        }
        long maxAge = config.getOptionalValue(SETTINGS + "max-age", Duration.class)
                .map(Duration::getSeconds)
                .orElse(DEFAULT_MAX_AGE);
        boolean caches = config.getOptionalValue(SETTINGS + "caching-enabled", Boolean.class)
                .orElse(true);
        this.ownPolicy = !caches ? "" : maxAge == DEFAULT_MAX_AGE ? null : "public, immutable, max-age=" + maxAge;
    }

    void handle(RoutingContext context) {
        HttpMethod method = context.request().method();
        String mount = context.mountPoint() == null ? "" : context.mountPoint().replaceFirst("/$", "");
        String raw = context.normalizedPath().substring(mount.length());
        if ((!method.equals(HttpMethod.GET) && !method.equals(HttpMethod.HEAD))
                || !PLAIN_PATH.matcher(raw).matches()
                || (!servesHidden && raw.contains("/."))) {
            context.next();
            return;
        }
        String path = URI.create(raw).getPath() + (raw.endsWith("/") ? indexPage : "");
        Optional<StaticFile> known = served.get(path);
        if (known == null && files.named(path).stream().anyMatch(file -> file.path.equals(path))) {
            context.vertx()
                    .executeBlocking(() -> served.computeIfAbsent(path, this::find), false)
                    .onComplete(found ->
                            answer(context, found.succeeded() ? found.result().orElse(null) : null));
        } else {
            answer(context, known == null ? null : known.orElse(null));
        }
    }

    /** The class path cannot change, so one look at what Quarkus would send is enough. */
    private Optional<StaticFile> find(String path) {
        CRC32 checksum = new CRC32();
        try (InputStream in = loader.getResourceAsStream("META-INF/resources" + path)) {
            if (in == null) {
                return Optional.empty();
            }
            byte[] buffer = new byte[1 << 15];
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                checksum.update(buffer, 0, read);
            }
        } catch (IOException e) {
            return Optional.empty();
        }
        return files.named(path).stream()
                .filter(file -> file.path.equals(path) && file.checksum == checksum.getValue())
                .findFirst();
    }

    private void answer(RoutingContext context, @Nullable StaticFile file) {
        if (file == null) {
            context.next();
            return;
        }
        MultiMap request = context.request().headers();
        HttpServerResponse response = context.response();
        if (request.contains("If-Range") && !file.tag.equals(request.get("If-Range"))) {
            request.remove("Range");
        }
        Answer answer = new Answer(file, request(context, file.path), !request.contains("Range"));
        if (answer.keepsBody()) {
            // Quarkus takes this header away to compress, even a range, but the tag is that of the file's own bytes.
            List<String> coding = response.headers().getAll(CODING);
            leaveToQuarkus(context, answer, headers -> headers.set(CODING, coding));
        } else if (context.request().version() == HttpVersion.HTTP_2
                && serverCodings.contains(answer.headers(Answer.Policy.OWN).get(CODING))) {
            Answer plain = new Answer(file, request(context, file.path), false);
            leaveToQuarkus(context, plain, headers -> headers.set("ETag", "W/" + file.tag));
        } else {
            send(context, file, answer);
        }
    }

    private void leaveToQuarkus(RoutingContext context, Answer answer, Consumer<MultiMap> lastChange) {
        Answer.Policy policy = policy(context);
        context.request().headers().remove("If-Modified-Since").remove("If-None-Match");
        HttpServerResponse response = context.response();
        context.addHeadersEndHandler(unused -> {
            if (response.getStatusCode() / 100 == 2) {
                setHeaders(response.headers(), answer, policy);
                lastChange.accept(response.headers());
            }
        });
        context.next();
    }

    private void send(RoutingContext context, StaticFile file, Answer answer) {
        HttpServerResponse response = context.response();
        response.setStatusCode(answer.status).headers().remove(CODING);
        if (ownPolicy != null && !ownPolicy.isEmpty() && !response.headers().contains("Cache-Control")) {
            response.putHeader("Cache-Control", ownPolicy);
        }
        byte[] copy = answer.body;
        if (copy != null) {
            response.putHeader(
                    "Content-Type", file.mediaType + (file.mediaType.startsWith("text/") ? ";charset=" + charset : ""));
            response.putHeader("Content-Length", Integer.toString(copy.length));
        }
        setHeaders(response.headers(), answer, policy(context));
        response.end(
                copy == null || context.request().method().equals(HttpMethod.HEAD)
                        ? Buffer.buffer()
                        : Buffer.buffer(copy));
    }

    private static Request request(RoutingContext context, String path) {
        HttpServerRequest request = context.request();
        return new Request() {
            @Override
            public String method() {
                return request.method().name();
            }

            @Override
            public String path() {
                return path;
            }

            @Override
            public String uri() {
                return context.normalizedPath();
            }

            @Override
            public @Nullable String query() {
                return request.query();
            }

            @Override
            public @Nullable String header(String name) {
                return joined(request.headers(), name);
            }

            @Override
            public boolean isGuarded() {
                // The request's cookies include those that were added to the response.
                return context.user() != null
                        || request.cookieCount() > 0
                        || context.response().headers().contains("Set-Cookie");
            }
        };
    }

    private static @Nullable String joined(MultiMap headers, String name) {
        return headers.contains(name) ? String.join(", ", headers.getAll(name)) : null;
    }

    private Answer.Policy policy(RoutingContext context) {
        MultiMap headers = context.response().headers();
        boolean isOwn = ownPolicy != null || headers.contains("Cache-Control") || headers.contains("Expires");
        return isOwn ? Answer.Policy.OWN : Answer.Policy.OPEN;
    }

    private static void setHeaders(MultiMap headers, Answer answer, Answer.Policy policy) {
        headers.remove("Last-Modified");
        answer.headers(policy).forEach(headers::set);
        if (answer.vary != null) {
            headers.set("Vary", answer.addVaryTo(joined(headers, "Vary")));
        }
    }
}
