package dev.biu.runtime.jakarta;

import dev.biu.runtime.Body;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A request with some of its headers hidden or replaced. */
final class WatchedRequest extends HttpServletRequestWrapper {
    private final Map<String, @Nullable String> changed;
    final Body body;

    /** Whether another thread may go on with the response. */
    boolean isAsync;

    WatchedRequest(HttpServletRequest request, Body body) {
        super(request);
        this.changed = body.changedHeaders();
        this.body = body;
    }

    @Override
    public @Nullable String getHeader(String name) {
        return changed.containsKey(name) ? changed.get(name) : super.getHeader(name);
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
        if (!changed.containsKey(name)) {
            return super.getHeaders(name);
        }
        String value = changed.get(name);
        return value == null ? Collections.emptyEnumeration() : Collections.enumeration(Collections.singleton(value));
    }

    @Override
    public long getDateHeader(String name) {
        if (!changed.containsKey(name)) {
            return super.getDateHeader(name);
        }
        String value = changed.get(name);
        return value == null
                ? -1
                : DateTimeFormatter.RFC_1123_DATE_TIME
                        .parse(value, Instant::from)
                        .toEpochMilli();
    }

    @Override
    public Enumeration<String> getHeaderNames() {
        List<String> names = Collections.list(super.getHeaderNames());
        names.removeIf(changed::containsKey);
        changed.forEach((name, value) -> {
            if (value != null) {
                names.add(name);
            }
        });
        return Collections.enumeration(names);
    }

    /** Before a forward, Jetty empties the buffer without a word to the response's wrappers. */
    @Override
    public @Nullable RequestDispatcher getRequestDispatcher(String path) {
        RequestDispatcher dispatcher = super.getRequestDispatcher(path);
        return dispatcher == null
                ? null
                : new RequestDispatcher() {
                    @Override
                    public void forward(ServletRequest request, ServletResponse response)
                            throws IOException, ServletException {
                        body.forget();
                        dispatcher.forward(request, response);
                    }

                    @Override
                    public void include(ServletRequest request, ServletResponse response)
                            throws IOException, ServletException {
                        // No header can change during it.
                        body.standAside();
                        dispatcher.include(request, response);
                    }
                };
    }

    @Override
    public AsyncContext startAsync() {
        goAsync();
        return super.startAsync();
    }

    @Override
    public AsyncContext startAsync(ServletRequest request, ServletResponse given) {
        goAsync();
        return super.startAsync(request, given);
    }

    private void goAsync() {
        isAsync = true;
        WatchedResponse.unchecked(body::expectNoEnd);
    }
}
