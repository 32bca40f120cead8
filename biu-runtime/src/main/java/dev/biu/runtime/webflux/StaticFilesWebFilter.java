package dev.biu.runtime.webflux;

import dev.biu.runtime.Body;
import dev.biu.runtime.FileList;
import dev.biu.runtime.Request;
import dev.biu.runtime.StaticFiles;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.server.PathContainer;
import org.springframework.http.server.reactive.HttpHeadResponseDecorator;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.http.server.reactive.ServerHttpResponseDecorator;
import org.springframework.util.ClassUtils;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/** Has {@link StaticFiles} watch the responses of a reactive application. */
@AutoConfiguration
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
@Order(Ordered.HIGHEST_PRECEDENCE)
public class StaticFilesWebFilter implements WebFilter {
    private final StaticFiles files;

    /** Spring Security writes its headers only after biu has decided. */
    private final boolean hasSecurity;

    /** For Spring. */
    public StaticFilesWebFilter() {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        files = new StaticFiles(FileList.load(loader::getResources));
        hasSecurity = ClassUtils.isPresent("org.springframework.security.web.server.WebFilterChainProxy", loader);
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        ReactiveResponse response = new ReactiveResponse(exchange.getResponse());
        Body body = files.watch(request(exchange), response);
        if (body == null || isRewritten(exchange.getResponse())) {
            return chain.filter(exchange);
        }
        WatchedWebResponse watched = new WatchedWebResponse(exchange.getResponse(), response, body);
        return chain.filter(new WatchedExchange(exchange, body.changedHeaders(), watched))
                .then(Mono.defer(watched::end));
    }

    /** Tells whether a filter further out may read the body, which then must not be compressed. */
    private static boolean isRewritten(ServerHttpResponse response) {
        return response instanceof ServerHttpResponseDecorator && !(response instanceof HttpHeadResponseDecorator);
    }

    private Request request(ServerWebExchange exchange) {
        ServerHttpRequest request = exchange.getRequest();
        StringBuilder path = new StringBuilder();
        for (PathContainer.Element part :
                request.getPath().pathWithinApplication().elements()) {
            path.append(
                    part instanceof PathContainer.PathSegment
                            ? ((PathContainer.PathSegment) part).valueToMatch()
                            : "/");
        }
        return new Request() {
            @Override
            public String method() {
                return String.valueOf(request.getMethod());
            }

            @Override
            public String path() {
                return path.toString();
            }

            @Override
            public String uri() {
                return request.getPath().value();
            }

            @Override
            public @Nullable String query() {
                return request.getURI().getRawQuery();
            }

            @Override
            public @Nullable String header(String name) {
                return ReactiveResponse.joined(request.getHeaders(), name);
            }

            @Override
            public boolean isGuarded() {
                return hasSecurity || !exchange.getResponse().getCookies().isEmpty();
            }
        };
    }
}
