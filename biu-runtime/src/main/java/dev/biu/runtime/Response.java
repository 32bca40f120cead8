package dev.biu.runtime;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The server's own response, on any server. */
public interface Response {
    int status();

    boolean isCommitted();

    /** Joins those of one name by commas. */
    @Nullable
    String header(String name);

    /** Puts all headers into a map. */
    void copyHeaders(Map<String, List<String>> headers);

    /** Replaces the status and all headers. */
    void replace(int status, Map<String, List<String>> headers);

    void write(byte[] bytes, int offset, int count) throws IOException;
}
