package dev.biu.runtime.jakarta;

import dev.biu.runtime.Answer;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the cache policy from a response's headers, and replaces them by those of biu's answer. */
final class ResponseHeaders {
    /** Spring Security puts this on every response that has no policy. */
    private static final String SECURITY_DEFAULT = "no-cache, no-store, max-age=0, must-revalidate";

    private static final String CACHE_CONTROL = "Cache-Control";

    private final HttpServletResponse response;

    /** A container marks what its security constraints cover so, before any filter runs. */
    private final boolean isConstrained;

    ResponseHeaders(HttpServletResponse response) {
        this.response = response;
        this.isConstrained = "private".equals(response.getHeader(CACHE_CONTROL));
    }

    Answer.Policy policy(HttpServletRequest request) {
        String control = String.join(",", response.getHeaders(CACHE_CONTROL));
        if (control.equals(SECURITY_DEFAULT) || (isConstrained && control.equals("private"))) {
            return Answer.Policy.GUARDED;
        }
        String expires = response.getHeader("Expires");
        boolean setsCookie = response.containsHeader("Set-Cookie");
        // Jetty dates a response that sets a cookie back to 1970.
        if (!control.isEmpty() || (expires != null && !(setsCookie && expires.contains("1970")))) {
            return Answer.Policy.OWN;
        }
        return setsCookie || request.getUserPrincipal() != null ? Answer.Policy.GUARDED : Answer.Policy.OPEN;
    }

    /** @param length of the body, or -1 */
    void apply(Answer answer, long length) {
        int status = answer.status == Answer.OK ? response.getStatus() : answer.status;
        String type = answer.headers.getOrDefault("Content-Type", response.getContentType());
        Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String name : response.getHeaderNames()) {
            headers.put(name, new ArrayList<>(response.getHeaders(name)));
        }
        remove(headers, "Last-Modified", "Content-Length", "Content-Type");
        if (answer.headers.containsKey(CACHE_CONTROL)) {
            remove(headers, "Pragma", "Expires");
        }
        if (!answer.keepsBody()) {
            remove(headers, "Accept-Ranges", "Content-Range");
        }

        // The servlet API has no other way to remove a header.
        response.reset();
        response.setStatus(status);
        headers.forEach((name, values) -> {
            for (int i = 0; i < values.size(); i++) {
                if (i == 0) {
                    response.setHeader(name, values.get(i));
                } else {
                    response.addHeader(name, values.get(i));
                }
            }
        });
        answer.headers.forEach(response::setHeader);
        addVary(answer.vary);
        if (answer.status == Answer.OK && type != null) {
            response.setContentType(type);
        }
        if (answer.status == Answer.OK && length >= 0) {
            response.setContentLengthLong(length);
        }
    }

    private void addVary(@Nullable String name) {
        if (name != null) {
            List<String> names = new ArrayList<>(response.getHeaders("Vary"));
            if (names.stream().noneMatch(name::equalsIgnoreCase)) {
                names.add(name);
            }
            response.setHeader("Vary", String.join(", ", names));
        }
    }

    private static void remove(Map<String, List<String>> headers, String... names) {
        for (String name : names) {
            headers.remove(name);
        }
    }
}
