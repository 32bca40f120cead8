package example;

import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;

public class Routes {
    void add(@Observes Router router) {
        router.get("/orders").handler(context -> context.end("<p>No orders"));
        router.get("/js/settings.js").handler(context -> context.end("var dynamic = true;"));
    }
}
