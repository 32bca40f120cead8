package dev.biu.agent;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.util.Properties;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** What the agents of all servers share. */
final class Agents {

    static final long POLL_MILLIS = 50;

    private Agents() {}

    /** Returns a value that the plugin has written into this jar, or an empty text. */
    static String setting(String name) {
        Properties settings = new Properties();
        try (InputStream in = Agents.class.getResourceAsStream("settings.properties")) {
            settings.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return settings.getProperty(name, "");
    }

    /** @param host as the server is bound: absent or a wildcard if that is to all addresses */
    static String url(boolean secure, @Nullable Object host, int port, String contextPath) throws URISyntaxException {
        String name = host == null || host.toString().matches("[0.:\\[\\]]*") ? "localhost" : host.toString();
        String path = ("/" + contextPath + "/").replaceAll("/+", "/");
        return new URI(secure ? "https" : "http", null, name, port, path, null, null).toASCIIString();
    }

    /** Tells the dev loop that the application has started. */
    static void report(String url, Properties more) throws IOException {
        more.setProperty("url", url);
        more.setProperty("started", Long.toString(System.nanoTime()));
        Path report = Paths.get(setting("report"));
        Path draft = Paths.get(report + ".new");
        Files.createDirectories(report.getParent());
        try (OutputStream out = Files.newOutputStream(draft)) {
            more.store(out, null);
        }
        Files.move(draft, report, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Calls a public method without parameters, since the types differ between the versions of a server. */
    static Object call(Object target, String method) throws ReflectiveOperationException {
        return target.getClass().getMethod(method).invoke(target);
    }

    /** A failure of the dev loop must not stop the application. */
    static void attempt(Callable<?> step) {
        try {
            step.call();
        } catch (Exception e) {
            System.err.println("biu cannot follow this application, so saves do not show by themselves: " + e);
        }
    }

    static void inBackground(Callable<?> step) {
        Thread thread = new Thread(() -> attempt(step), "biu-agent");
        thread.setDaemon(true);
        thread.start();
    }
}
