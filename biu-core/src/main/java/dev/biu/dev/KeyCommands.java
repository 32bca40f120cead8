package dev.biu.dev;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biu.api.DevSession;
import dev.biu.api.Level;
import dev.biu.io.Failures;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * The commands that a user types while a session runs.
 *
 * @param banner logs where the site is
 */
record KeyCommands(DevSession session, SharedInput host, PrintStream terminal, Runnable banner) {

    private static final long POLL_MILLIS = 50;
    private static final String CLEAR_SCREEN = "\033[H\033[2J\033[3J";

    /** Reads keys on a thread of its own, until the session is closed. */
    void start(InputStream input, CountDownLatch closed) {
        logHelp();
        Thread reader = new Thread(() -> read(input, closed), "biu-keys");
        reader.setDaemon(true);
        reader.start();
    }

    private void logHelp() {
        String open = session.url().isPresent() ? "o opens the browser, " : "";
        host.log(Level.INFO, "Keys, each with Enter: " + open + "c clears, r rebuilds, q quits.");
    }

    /**
     * Polls until the session is closed. A blocking read would outlive the session, take the answer to a build's
     * question, and make the shell stop a job that runs in the background.
     */
    void read(InputStream input, CountDownLatch closed) {
        StringBuilder line = new StringBuilder();
        try {
            while (!closed.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                String typed = new String(host.typed(input), ISO_8859_1);
                if (typed.indexOf(0) >= 0) {
                    // A JVM that starts with standard input closed has one of its own files open there.
                    return;
                }
                line.append(typed);
                for (int end = line.indexOf("\n"); end >= 0; end = line.indexOf("\n")) {
                    press(line.substring(0, end).strip().toLowerCase(Locale.ROOT));
                    line.delete(0, end + 1);
                }
            }
        } catch (IOException e) {
            host.log(Level.DEBUG, "No more keys can be read: " + Failures.reason(e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void press(String key) {
        switch (key) {
            case "" -> {}
            case "q" -> session.close();
            case "r" -> session.rebuild();
            case "o" -> session.url().ifPresentOrElse(this::open, this::logHelp);
            case "c" -> {
                terminal.print(CLEAR_SCREEN);
                terminal.flush();
                banner.run();
            }
            default -> logHelp();
        }
    }

    private void open(URI url) {
        List<String> command = opener(url.toString());
        String advice = " Open " + url + " yourself, or name a browser in the variable BROWSER.";
        try {
            Process opener = new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            opener.getOutputStream().close();
            var unused = opener.onExit().thenAccept(ended -> {
                if (ended.exitValue() != 0) {
                    host.log(Level.WARNING, command.get(0) + " could not open a browser." + advice);
                }
            });
        } catch (IOException e) {
            host.log(Level.WARNING, "Cannot run " + command.get(0) + "." + advice);
        }
    }

    /** Not java.awt.Desktop, which a headless or trimmed runtime lacks, and which puts an icon in the Dock. */
    private List<String> opener(String url) {
        String browser = host.environment().getOrDefault("BROWSER", "");
        String system = System.getProperty("os.name", "");
        if (!browser.isBlank()) {
            return List.of(browser, url);
        }
        if (system.startsWith("Windows")) {
            return List.of("rundll32", "url.dll,FileProtocolHandler", url);
        }
        return List.of(system.startsWith("Mac") ? "open" : "xdg-open", url);
    }
}
