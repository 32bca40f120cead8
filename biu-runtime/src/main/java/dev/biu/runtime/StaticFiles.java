package dev.biu.runtime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lets the application answer each request as ever, and steps in where that answer turns out to be a listed file. So
 * every security rule and every handler of static files holds, and biu need not know any.
 */
public final class StaticFiles {
    static final String INDEX = "index.html";

    private static final int MD5_LENGTH = 32;

    private final FileList files;

    /** A folder has a welcome page, and a single-page application answers every route with one. */
    private final List<StaticFile> pages;

    public StaticFiles(FileList files) {
        this.files = files;
        this.pages = new ArrayList<>(files.named(INDEX));
        pages.removeIf(page -> page.path.startsWith("/webjars/"));
    }

    /** Returns where the application is to write, or null if no listed file can be the answer. */
    public @Nullable Body watch(Request request, Response response) {
        if (!request.method().equals("GET") && !request.method().equals("HEAD")) {
            return null;
        }
        List<StaticFile> candidates = files.named(request.path());
        if (candidates.isEmpty()) {
            candidates = versionedBySpring(request.path());
        }
        boolean isNamed = !candidates.isEmpty();
        if (!isNamed && (pages.isEmpty() || !mayBePage(request))) {
            return null;
        }
        return new Body(response, new Exchange(request, isNamed ? candidates : pages), isNamed);
    }

    /** Its content strategy sends app.js as app-MD5.js. A wrong guess does no harm, since the bytes decide. */
    private List<StaticFile> versionedBySpring(String path) {
        int dot = path.lastIndexOf('.');
        int dash = dot - MD5_LENGTH - 1;
        return path.startsWith("-", dash)
                ? files.named(path.substring(0, dash) + path.substring(dot))
                : Collections.emptyList();
    }

    private static boolean mayBePage(Request request) {
        String accepted = request.header("Accept");
        return request.path().endsWith("/") || (accepted != null && accepted.contains("text/html"));
    }
}
