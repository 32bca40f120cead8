package dev.biu.runtime.webflux;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebExchangeDecorator;

/** An exchange with some request headers hidden. In older versions, {@code mutate} would change the original's too. */
final class WatchedExchange extends ServerWebExchangeDecorator {
    private final ServerHttpRequest request;
    private final ServerHttpResponse response;

    /** Spring would judge by the original's headers. */
    private final boolean isUnconditional;

    WatchedExchange(ServerWebExchange exchange, Map<String, @Nullable String> changed, ServerHttpResponse response) {
        super(exchange);
        HttpHeaders headers = new HttpHeaders();
        exchange.getRequest().getHeaders().forEach((name, values) -> {
            if (!changed.containsKey(name)) {
                values.forEach(value -> headers.add(name, value));
            }
        });
        this.request = new ServerHttpRequestDecorator(exchange.getRequest()) {
            @Override
            public HttpHeaders getHeaders() {
                return headers;
            }
        };
        this.response = response;
        this.isUnconditional = changed.containsKey("If-Modified-Since") || changed.containsKey("If-Match");
    }

    @Override
    public ServerHttpRequest getRequest() {
        return request;
    }

    @Override
    public ServerHttpResponse getResponse() {
        return response;
    }

    @Override
    public boolean checkNotModified(Instant lastModified) {
        return !isUnconditional && super.checkNotModified(lastModified);
    }

    @Override
    public boolean checkNotModified(String tag) {
        return !isUnconditional && super.checkNotModified(tag);
    }

    @Override
    public boolean checkNotModified(@Nullable String tag, Instant lastModified) {
        return !isUnconditional && super.checkNotModified(tag, lastModified);
    }
}
