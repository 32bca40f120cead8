package dev.biu.runtime.jakarta;

import dev.biu.runtime.Answer;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Takes biu's wrappers off before Tomcat's default servlet, which sends a large file without copying it only if it has
 * none. It does that after all filters have returned, so biu still sees the answer before it sets any header.
 */
final class SendfileFilter implements Filter {
    static final String SERVLET = "org.apache.catalina.servlets.DefaultServlet";

    private static final String ATTRIBUTES = "org.apache.tomcat.sendfile.";

    /** Tomcat's default for sendfileSize. */
    private static final int LARGEST_COPIED = 48 << 10;

    /** By the paths of listed files. One in an archive is always copied. */
    private final Map<String, Boolean> isOnDisk = new ConcurrentHashMap<>();

    /** Tomcat has copied a file after all, as it is set up otherwise. */
    private volatile boolean isOff;

    @Override
    public void init(FilterConfig config) {}

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (isOff
                || !(request instanceof WatchedRequest && response instanceof WatchedResponse)
                || !maySend((WatchedRequest) request)) {
            chain.doFilter(request, response);
            return;
        }
        chain.doFilter(((WatchedRequest) request).getRequest(), ((WatchedResponse) response).getResponse());
        Long length = (Long) request.getAttribute(ATTRIBUTES + "end");
        if (length == null && ((WatchedResponse) response).getStatus() == Answer.OK) {
            isOff = true;
        }
        ((WatchedRequest) request).body.endUnseen(length == null ? -1 : length);
    }

    private boolean maySend(WatchedRequest request) {
        return request.body.mayGoUnseen(LARGEST_COPIED)
                && Boolean.TRUE.equals(request.getAttribute(ATTRIBUTES + "support"))
                && isOnDisk.computeIfAbsent(
                        request.getServletPath(),
                        path -> request.getServletContext().getRealPath(path) != null);
    }

    @Override
    public void destroy() {}
}
