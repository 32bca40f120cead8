package example;

import io.quarkus.vertx.http.runtime.filters.Filters;
import jakarta.enterprise.event.Observes;
import java.util.regex.Pattern;

public class Caching {
    private static final Pattern VERSIONED =
            Pattern.compile("-(?=\\d*[a-z])(?=[a-z]*\\d)[a-z0-9]{8}\\.\\w+(\\?|$)|[?&]v=[a-z0-9]{8}$");

    void register(@Observes Filters filters) {
        filters.register(request -> {
            request.addHeadersEndHandler(done -> {
                var headers = request.response().headers();
                // Quarkus marks each static file that it serves as immutable, for a day.
                if (String.valueOf(headers.get("Cache-Control")).contains("immutable")) {
                    boolean lasts = VERSIONED.matcher(request.request().uri()).find();
                    headers.set("Cache-Control", lasts ? "public, max-age=31536000, immutable" : "no-cache");
                }
            });
            request.next();
        }, 100);
    }
}
