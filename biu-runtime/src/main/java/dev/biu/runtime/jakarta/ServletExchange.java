package dev.biu.runtime.jakarta;

import dev.biu.runtime.Request;
import dev.biu.runtime.Response;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The container's request and response, in the terms that all servers share. */
final class ServletExchange {
    private static final String TYPE = "Content-Type";

    private ServletExchange() {}

    static Request of(HttpServletRequest request) {
        String path = request.getPathInfo() == null
                ? request.getServletPath()
                : request.getServletPath() + request.getPathInfo();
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
                return request.getRequestURI();
            }

            @Override
            public @Nullable String query() {
                return request.getQueryString();
            }

            @Override
            public @Nullable String header(String name) {
                Enumeration<String> values = request.getHeaders(name);
                return values == null || !values.hasMoreElements() ? null : String.join(", ", Collections.list(values));
            }

            @Override
            public boolean isGuarded() {
                return request.getUserPrincipal() != null;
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
                Collection<String> values = response.getHeaders(name);
                return values.isEmpty() ? null : String.join(", ", values);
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
                    values.subList(1, values.size()).forEach(value -> response.addHeader(name, value));
                });
            }

            @Override
            public void write(byte[] bytes, int offset, int count) throws IOException {
                response.getOutputStream().write(bytes, offset, count);
            }
        };
    }
}
