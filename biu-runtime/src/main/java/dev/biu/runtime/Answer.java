package dev.biu.runtime;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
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

    /** If it is {@link #OK} and there is no {@link #body}, the application's own bytes and status are sent. */
    public final int status;

    public final byte @Nullable [] body;

    /** The request header on which the answer depends, if any. */
    public final @Nullable String vary;

    final StaticFile file;

    private final Request request;
    private final @Nullable Copy copy;
    private final String tag;

    /**
     * @param isWhole false where the answer is a range, which is always one of the file's own bytes
     */
    public Answer(StaticFile file, Request request, boolean isWhole) {
        this.file = file;
        this.request = request;
        String known = request.header("If-None-Match");
        copy = isWhole ? choose(file, request, known) : null;
        tag = copy == null ? file.tag : copy.tag;
        status = status(tag, known, request.header("If-Match"));
        body = copy == null || status != OK ? null : copy.bytes();
        vary = file.copies.isEmpty() ? null : acceptHeader(file.copies.get(0));
    }

    /** Returns the headers that replace the application's. */
    public Map<String, String> headers(Policy policy) {
        Map<String, String> headers = new LinkedHashMap<>();
        headers.put("ETag", tag);
        if (policy != Policy.OWN) {
            boolean lasts = status != PRECONDITION_FAILED && file.lastsAt(request.path(), request.query());
            headers.put(
                    "Cache-Control",
                    (isPrivate(policy) ? "private, " : "") + (lasts ? "max-age=31536000, immutable" : "no-cache"));
        }
        if (copy != null && body != null) {
            boolean isPicture = copy.format.equals(Copy.WEBP);
            headers.put(isPicture ? "Content-Type" : "Content-Encoding", isPicture ? "image/webp" : copy.format);
        }
        return headers;
    }

    private static int status(String tag, @Nullable String known, @Nullable String required) {
        if (required != null && isOurs(required) && !required.contains(tag)) {
            return PRECONDITION_FAILED;
        }
        return known != null && (known.contains(tag) || known.trim().equals("*")) ? NOT_MODIFIED : OK;
    }

    /** A shared cache would hand the file to those whom the application has not checked, and a cookie with it. */
    private boolean isPrivate(Policy policy) {
        return policy == Policy.GUARDED
                || request.header("Authorization") != null
                || request.header("Cookie") != null
                || request.isGuarded();
    }

    /** Tells whether the application's bytes are to be sent. */
    public boolean keepsBody() {
        return status == OK && body == null;
    }

    /** Returns the Vary header, given the application's. */
    public String addVaryTo(@Nullable String own) {
        String name = Objects.requireNonNull(vary);
        return own == null
                ? name
                : names(own.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT)) ? own : own + ", " + name;
    }

    /** Tells whether a header has an entity tag of this library, which the server does not know. */
    static boolean isOurs(@Nullable String tags) {
        return tags != null && tags.contains(TAG);
    }

    static String tag(String id) {
        return TAG + id + '"';
    }

    /** A form that the client has already is better than the smallest. Null stands for the file itself. */
    private static @Nullable Copy choose(StaticFile file, Request request, @Nullable String known) {
        if (known != null && known.contains(file.tag)) {
            return null;
        }
        Copy smallest = null;
        for (Copy copy : file.copies) {
            if (accepts(request.header(acceptHeader(copy)), copy)) {
                if (known != null && known.contains(copy.tag)) {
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
