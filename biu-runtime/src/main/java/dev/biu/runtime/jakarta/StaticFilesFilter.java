package dev.biu.runtime.jakarta;

import dev.biu.runtime.Body;
import dev.biu.runtime.FileList;
import dev.biu.runtime.StaticFiles;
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
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/** Has {@link StaticFiles} watch the responses of a servlet application. */
@Order(Ordered.HIGHEST_PRECEDENCE)
final class StaticFilesFilter implements Filter {
    static final String NAME = "dev.biu.runtime";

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

    private @Nullable StaticFiles files;

    /** On Jetty and Undertow, Spring Security writes its headers only after biu has decided on a large file. */
    private boolean hasSecurity;

    @Override
    public void init(FilterConfig config) {
        ServletContext context = config.getServletContext();
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        hasSecurity = loader.getResource("org/springframework/security/web/FilterChainProxy.class") != null;
        // A Spring Boot war in a container gets the filter twice, and the inner one stands aside.
        if (context.getAttribute(NAME) == null) {
            context.setAttribute(NAME, new StaticFiles(FileList.load(name -> find(name, context, loader))));
        }
        files = (StaticFiles) context.getAttribute(NAME);
    }

    private static Enumeration<URL> find(String name, ServletContext context, ClassLoader loader) throws IOException {
        List<URL> found = Collections.list(loader.getResources(name));
        URL inWar = context.getResource("/" + name);
        if (inWar != null) {
            found.add(0, inWar);
        }
        return Collections.enumeration(found);
    }

    @Override
    public void doFilter(ServletRequest given, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HttpServletRequest request = (HttpServletRequest) given;
        Body body = files == null || isRewritten(response)
                ? null
                : files.watch(
                        ServletExchange.of(request, hasSecurity), ServletExchange.of((HttpServletResponse) response));
        if (body == null) {
            chain.doFilter(request, response);
            return;
        }
        WatchedRequest inner = new WatchedRequest(request, body);
        chain.doFilter(inner, new WatchedResponse((HttpServletResponse) response, body));
        if (!inner.isAsync) {
            body.end();
        }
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
