package dev.biu.runtime.webflux;

import dev.biu.runtime.Response;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** The server's response, in the terms that all servers share. What is written waits to be taken. */
final class ReactiveResponse implements Response {
    /** Its result's type differs between versions. */
    private static final Method STATUS = ClassUtils.getMethod(ServerHttpResponse.class, "getStatusCode");

    private final ServerHttpResponse response;
    private final List<byte[]> written = new ArrayList<>();

    ReactiveResponse(ServerHttpResponse response) {
        this.response = response;
    }

    /** Returns what was written since the last call. */
    List<DataBuffer> take() {
        List<DataBuffer> buffers = new ArrayList<>();
        written.forEach(bytes -> buffers.add(response.bufferFactory().wrap(bytes)));
        written.clear();
        return buffers;
    }

    @Override
    public int status() {
        return Integer.parseInt(Objects.toString(ReflectionUtils.invokeMethod(STATUS, response), "200")
                .substring(0, 3));
    }

    @Override
    public boolean isCommitted() {
        return response.isCommitted();
    }

    @Override
    public @Nullable String header(String name) {
        return joined(response.getHeaders(), name);
    }

    @Override
    public void copyHeaders(Map<String, List<String>> headers) {
        response.getHeaders().forEach((name, values) -> headers.put(name, new ArrayList<>(values)));
    }

    @Override
    public void replace(int status, Map<String, List<String>> headers) {
        response.setRawStatusCode(status);
        response.getHeaders().clear();
        headers.forEach(
                (name, values) -> values.forEach(value -> response.getHeaders().add(name, value)));
    }

    @Override
    public void write(byte[] bytes, int offset, int count) {
        written.add(count == bytes.length ? bytes : Arrays.copyOfRange(bytes, offset, offset + count));
    }

    static @Nullable String joined(HttpHeaders headers, String name) {
        List<String> all = new ArrayList<>();
        if (headers.getFirst(name) != null) {
            headers.forEach((each, values) -> {
                if (each.equalsIgnoreCase(name) && all.isEmpty()) {
                    all.addAll(values);
                }
            });
        }
        return all.isEmpty() ? null : String.join(", ", all);
    }
}
