package dev.biu.runtime.jakarta;

import dev.biu.runtime.FileList;
import dev.biu.runtime.StaticFile;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.ServletResponseWrapper;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/**
 * Lets the application answer each request as ever, and steps in where that answer turns out to be a listed file. So
 * every security rule and every handler of static files holds, and biu need not know any.
 */
@Order(Ordered.HIGHEST_PRECEDENCE)
final class StaticFilesFilter implements Filter {
    static final String NAME = "dev.biu.runtime";

    private static final String INDEX = "index.html";

    private static final ClassValue<Boolean> HAS_OWN_STREAM = new ClassValue<Boolean>() {
        @Override
        protected Boolean computeValue(Class<?> wrapper) {
            try {
                return wrapper.getMethod("getOutputStream").getDeclaringClass() != ServletResponseWrapper.class;
            } catch (NoSuchMethodException e) {
                throw new IllegalStateException(e);
            }
        }
    };

    private final Map<StaticFile, History> histories = new ConcurrentHashMap<>();
    private @Nullable FileList files;

    @Override
    public void init(FilterConfig config) {
        ServletContext context = config.getServletContext();
        // A Spring Boot war in a container gets the filter twice.
        if (context.getAttribute(NAME) == null) {
            context.setAttribute(NAME, true);
            ClassLoader loader = Thread.currentThread().getContextClassLoader();
            files = FileList.load(name -> {
                InputStream inWar = context.getResourceAsStream("/" + name);
                return inWar != null ? inWar : loader.getResourceAsStream(name);
            });
        }
    }

    @Override
    public void doFilter(ServletRequest given, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) given;
        String path = request.getPathInfo() == null
                ? request.getServletPath()
                : request.getServletPath() + request.getPathInfo();
        List<StaticFile> candidates = candidates(request, path);
        if (candidates.isEmpty() || isRewritten(response)) {
            chain.doFilter(request, response);
            return;
        }
        Exchange exchange = new Exchange(request, path, candidates, histories);
        WatchedResponse watched = new WatchedResponse((HttpServletResponse) response, exchange);
        WatchedRequest inner = new WatchedRequest(request, exchange.changedHeaders, watched);
        chain.doFilter(inner, watched);
        if (!inner.isAsync) {
            watched.end();
        }
    }

    private List<StaticFile> candidates(HttpServletRequest request, String path) {
        if (files == null
                || !(request.getMethod().equals("GET") || request.getMethod().equals("HEAD"))) {
            return Collections.emptyList();
        }
        List<StaticFile> named = files.named(path);
        if (!named.isEmpty()) {
            return named;
        }
        // A folder's welcome page, or the page that answers every route of a single-page application.
        String accepted = request.getHeader("Accept");
        return path.isEmpty() || path.endsWith("/") || (accepted != null && accepted.contains("text/html"))
                ? files.named(INDEX)
                : named;
    }

    /** Tells whether a filter further out reads the body, which then must not be compressed. */
    private static boolean isRewritten(ServletResponse response) {
        return response instanceof ServletResponseWrapper
                && (HAS_OWN_STREAM.get(response.getClass())
                        || isRewritten(((ServletResponseWrapper) response).getResponse()));
    }

    @Override
    public void destroy() {}
}
