package dev.biu.dev.serve;

import dev.biu.api.Diagnostic;
import dev.biu.dev.http.WebSocket;
import dev.biu.io.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * Tells open pages of builds, over WebSockets: unlike event streams, they do not count against a browser's six
 * connections to a host. Each message names the state that it leads from, so a page that missed one reloads.
 */
final class LiveReload {

    private static final int MOST_UNSENT = 16;
    private static final int MOST_ERRORS_SHOWN = 50;

    private final Path projectDirectory;
    private final List<BlockingQueue<String>> pages = new CopyOnWriteArrayList<>();
    private String latest = "";

    LiveReload(Path projectDirectory) {
        this.projectDirectory = projectDirectory;
    }

    /**
     * Never waits for a page, which may be stopped in a debugger.
     *
     * @param swappableFrom the state from which the update leads to this one, or empty
     */
    synchronized void announce(String build, String swappableFrom, Update update, List<Diagnostic> errors) {
        List<Map<String, String>> shown =
                errors.stream().limit(MOST_ERRORS_SHOWN).map(this::describe).toList();
        latest = Json.write(
                Map.of(
                        "build",
                        build,
                        "swappableFrom",
                        swappableFrom,
                        "styles",
                        update.styles(),
                        "modules",
                        update.modules(),
                        "errors",
                        shown,
                        "errorCount",
                        errors.size()),
                "");
        for (BlockingQueue<String> unsent : pages) {
            if (unsent.size() >= MOST_UNSENT) {
                unsent.clear();
            }
            unsent.add(latest);
        }
    }

    boolean hasPages() {
        return !pages.isEmpty();
    }

    /**
     * Keeps one page informed until it goes away.
     *
     * @param greeting a message ahead of all others, or empty
     */
    void attend(WebSocket page, String greeting, Executor threads) throws IOException {
        BlockingQueue<String> unsent = new LinkedBlockingQueue<>();
        synchronized (this) {
            unsent.add(latest);
            pages.add(unsent);
        }
        try {
            threads.execute(() -> {
                page.awaitClose();
                pages.remove(unsent);
                unsent.add("");
            });
            if (!greeting.isEmpty()) {
                page.send(greeting);
            }
            for (String message = unsent.take(); !message.isEmpty(); message = unsent.take()) {
                page.send(message);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            pages.remove(unsent);
        }
    }

    private Map<String, String> describe(Diagnostic error) {
        String[] placeAndExcerpt = Diagnostic.error("")
                .at(error.location())
                .format(projectDirectory)
                .split("\n", 2);
        String remedy = error.remedy();
        return Map.of(
                "place",
                placeAndExcerpt[0].replaceFirst(": $", ""),
                "message",
                error.message(),
                "excerpt",
                placeAndExcerpt.length > 1 ? placeAndExcerpt[1] : "",
                "remedy",
                remedy == null ? "" : remedy);
    }
}
