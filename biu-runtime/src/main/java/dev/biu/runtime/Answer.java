package dev.biu.runtime;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a request gets, once the application has agreed to send a listed file. */
public final class Answer {
    public static final int OK = 200;
    public static final int NOT_MODIFIED = 304;
    public static final int PRECONDITION_FAILED = 412;

    private static final String TAG = "\"biu-";

    /** Who decides how long the file is kept, and where. */
    public enum Policy {
        /** The application has set one. */
        OWN,
        /** Security rules may apply to the file, so only the browser may keep it. */
        GUARDED,
        OPEN
    }

    /** The request's headers. Those of one name are joined by commas. */
    public interface Headers extends Function<String, @Nullable String> {}

    /** If it is {@link #OK} and there is no {@link #body}, the application's own bytes and status are sent. */
    public final int status;

    public final byte @Nullable [] body;

    /** These replace the application's. */
    public final Map<String, String> headers = new LinkedHashMap<>();

    /** The request header on which the answer depends, if any. */
    public final @Nullable String vary;

    /**
     * @param path of the URL, decoded
     * @param isWhole false where the answer is a range, which is always one of the file's own bytes
     */
    public Answer(
            StaticFile file, String path, @Nullable String query, Headers request, Policy policy, boolean isWhole) {
        String known = request.apply("If-None-Match");
        String required = request.apply("If-Match");
        Copy copy = isWhole ? choose(file, request, known) : null;
        String tag = copy == null ? file.tag() : tag(copy.id);
        if (required != null && isOurs(required) && !required.contains(tag)) {
            status = PRECONDITION_FAILED;
        } else {
            status = known != null && (known.contains(tag) || known.trim().equals("*")) ? NOT_MODIFIED : OK;
        }
        body = copy == null || status != OK ? null : copy.bytes();
        vary = file.copies.isEmpty() ? null : acceptHeader(file.copies.get(0));

        headers.put("ETag", tag);
        if (policy != Policy.OWN) {
            boolean lasts = status != PRECONDITION_FAILED && file.lastsAt(path, query == null ? "" : query);
            boolean isPrivate = policy == Policy.GUARDED
                    || request.apply("Authorization") != null
                    || request.apply("Cookie") != null;
            headers.put(
                    "Cache-Control",
                    !lasts ? "no-cache" : (isPrivate ? "private, " : "") + "max-age=31536000, immutable");
        }
        if (copy != null && body != null) {
            boolean isPicture = copy.format.equals(Copy.WEBP);
            headers.put(isPicture ? "Content-Type" : "Content-Encoding", isPicture ? "image/webp" : copy.format);
        }
    }

    /** Tells whether the application's bytes are to be sent. */
    public boolean keepsBody() {
        return status == OK && body == null;
    }

    /** Tells whether a header has an entity tag of this library, which the server does not know. */
    public static boolean isOurs(@Nullable String tags) {
        return tags != null && tags.contains(TAG);
    }

    static String tag(String id) {
        return TAG + id + '"';
    }

    /** A form that the client has already is better than the smallest. Null stands for the file itself. */
    private static @Nullable Copy choose(StaticFile file, Headers request, @Nullable String known) {
        if (known != null && known.contains(file.tag())) {
            return null;
        }
        Copy smallest = null;
        for (Copy copy : file.copies) {
            if (accepts(request.apply(acceptHeader(copy)), copy)) {
                if (known != null && known.contains(tag(copy.id))) {
                    return copy;
                }
                if (smallest == null && copy.bytes() != null) {
                    smallest = copy;
                }
            }
        }
        return smallest;
    }

    private static String acceptHeader(Copy copy) {
        return copy.format.equals(Copy.WEBP) ? "Accept" : "Accept-Encoding";
    }

    /** A browser also names WebP when it follows a link, and then the visitor may mean to save the file. */
    private static boolean accepts(@Nullable String header, Copy copy) {
        if (header == null) {
            return false;
        }
        String list = header.toLowerCase(Locale.ROOT);
        if (copy.format.equals(Copy.WEBP)) {
            return names(list, "image/webp") && !list.contains("text/html");
        }
        return names(list, list.contains(copy.format) ? copy.format : "*");
    }

    private static boolean names(String list, String value) {
        for (String item : list.split(",", -1)) {
            String[] parts = item.split(";", 2);
            if (parts[0].trim().equals(value)) {
                return parts.length == 1 || !parts[1].trim().matches("q\\s*=\\s*0(\\.0*)?");
            }
        }
        return false;
    }
}
