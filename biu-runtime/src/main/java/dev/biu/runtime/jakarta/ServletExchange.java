package dev.biu.runtime.jakarta;

import dev.biu.runtime.Request;
import dev.biu.runtime.Response;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The container's request and response, in the terms that all servers share. */
final class ServletExchange {
    private static final String TYPE = "Content-Type";

    private ServletExchange() {}

    static Request of(HttpServletRequest request, boolean hasSecurity) {
        String path = request.getPathInfo() == null
                ? request.getServletPath()
                : request.getServletPath() + request.getPathInfo();
        // Jetty changes these during a forward.
        String uri = request.getRequestURI();
        String query = request.getQueryString();
        return new Request() {
            @Override
            public String method() {
                return request.getMethod();
            }

            @Override
            public String path() {
                return path;
            }

            @Override
            public String uri() {
                return uri;
            }

            @Override
            public @Nullable String query() {
                return query;
            }

            @Override
            public @Nullable String header(String name) {
                return request.getHeader(name) == null
                        ? null
                        : String.join(", ", Collections.list(request.getHeaders(name)));
            }

            @Override
            public boolean isGuarded() {
                return hasSecurity || request.getUserPrincipal() != null || request.getSession(false) != null;
            }
        };
    }

    static Response of(HttpServletResponse response) {
        return new Response() {
            @Override
            public int status() {
                return response.getStatus();
            }

            @Override
            public boolean isCommitted() {
                return response.isCommitted();
            }

            @Override
            public @Nullable String header(String name) {
                if (name.equals(TYPE)) {
                    return response.getContentType();
                }
                return response.containsHeader(name) ? String.join(", ", response.getHeaders(name)) : null;
            }

            @Override
            public void copyHeaders(Map<String, List<String>> headers) {
                for (String name : response.getHeaderNames()) {
                    headers.put(name, new ArrayList<>(response.getHeaders(name)));
                }
                if (response.getContentType() != null) {
                    headers.put(TYPE, Collections.singletonList(response.getContentType()));
                }
            }

            @Override
            public void replace(int status, Map<String, List<String>> headers) {
                // The servlet API has no other way to remove a header.
                response.reset();
                response.setStatus(status);
                headers.forEach((name, values) -> {
                    response.setHeader(name, values.get(0));
                    for (int i = 1; i < values.size(); i++) {
                        response.addHeader(name, values.get(i));
                    }
                });
            }

            @Override
            public void write(byte[] bytes, int offset, int count) throws IOException {
                response.getOutputStream().write(bytes, offset, count);
            }
        };
    }
}
