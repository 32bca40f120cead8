package dev.biu.runtime;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads the cache policy from a response's headers, and replaces them by those of biu's answer. */
final class ResponseHeaders {
    /** Spring Security puts this on every response that has no policy. */
    private static final String SECURITY_DEFAULT = "no-cache, no-store, max-age=0, must-revalidate";

    private static final String CACHE_CONTROL = "Cache-Control";
    private static final int TEMPORARY_REDIRECT = 307;

    private final Response response;

    /** A servlet container marks what its security constraints cover so, before any filter runs. */
    private final boolean isConstrained;

    ResponseHeaders(Response response) {
        this.response = response;
        this.isConstrained = "private".equals(response.header(CACHE_CONTROL));
    }

    Answer.Policy policy() {
        String control = response.header(CACHE_CONTROL);
        if (SECURITY_DEFAULT.equals(control) || (isConstrained && "private".equals(control))) {
            return Answer.Policy.GUARDED;
        }
        String expires = response.header("Expires");
        boolean setsCookie = response.header("Set-Cookie") != null;
        // Jetty dates a response that sets a cookie back to 1970.
        if (control != null || (expires != null && !(setsCookie && expires.contains("1970")))) {
            return Answer.Policy.OWN;
        }
        return setsCookie ? Answer.Policy.GUARDED : Answer.Policy.OPEN;
    }

    /** The other headers stay, since a browser follows a redirect across origins only with those of CORS. */
    void redirect(String location) {
        Map<String, List<String>> headers = withoutDateAndLength();
        headers.remove("ETag");
        headers.put(CACHE_CONTROL, Collections.singletonList("no-store"));
        headers.put("Location", Collections.singletonList(location));
        response.replace(TEMPORARY_REDIRECT, headers);
    }

    private Map<String, List<String>> withoutDateAndLength() {
        Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        response.copyHeaders(headers);
        headers.remove("Last-Modified");
        headers.remove("Content-Length");
        return headers;
    }

    /** @param length of the body, or -1 */
    void apply(Answer answer, Answer.Policy policy, long length) {
        Map<String, List<String>> headers = withoutDateAndLength();
        if (policy != Answer.Policy.OWN) {
            headers.remove("Pragma");
            headers.remove("Expires");
        }
        if (!answer.keepsBody()) {
            headers.remove("Accept-Ranges");
            headers.remove("Content-Range");
        }
        answer.headers(policy).forEach((name, value) -> headers.put(name, Collections.singletonList(value)));
        if (answer.vary != null) {
            headers.put("Vary", Collections.singletonList(answer.addVaryTo(response.header("Vary"))));
        }
        if (answer.status != Answer.OK) {
            headers.remove("Content-Type");
        } else if (length >= 0) {
            headers.put("Content-Length", Collections.singletonList(Long.toString(length)));
        }
        response.replace(answer.status == Answer.OK ? response.status() : answer.status, headers);
    }
}
