package dev.biu.agent;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;

/**
 * Makes Quarkus's dev mode render the templates as biu has linked them. Quarkus watches only their sources, and copies a
 * saved one over biu's. It changes no class: being a Java agent is only its way into that JVM.
 */
public final class QuarkusAgent {

    /** The templates with which the application was started, and those that the present scan has found. */
    private Map<Path, ByteBuffer> loaded;

    private Map<Path, ByteBuffer> found = Collections.emptyMap();
    private boolean isRestarting;

    private QuarkusAgent() throws IOException {
        loaded = readTemplates();
    }

    /** The entry point of a Java agent. */
    public static void premain(String arguments) throws IOException {
        Agents.inBackground(new QuarkusAgent()::follow);
    }

    private Object follow() throws IOException, InterruptedException, ReflectiveOperationException, URISyntaxException {
        while (!callStatic("io.quarkus.dev.appstate.ApplicationStateNotification", "getState")
                .toString()
                .equals("STARTED")) {
            Thread.sleep(Agents.POLL_MILLIS);
        }
        Object devMode = callStatic("io.quarkus.dev.console.DevConsoleManager", "getHotReplacementContext");
        addStep(devMode, "addPreScanStep", () -> Agents.attempt(() -> restartIfLinked(devMode)));
        addStep(devMode, "addPreRestartStep", () -> Agents.attempt(() -> loaded = putBack()));
        // By itself, Quarkus looks for changes at most every two seconds.
        try (ServerSocket requests = new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"))) {
            Properties more = new Properties();
            more.setProperty("scanPort", Integer.toString(requests.getLocalPort()));
            Agents.report(url(), more);
            while (true) {
                Socket request = requests.accept();
                Agents.attempt(() -> scan(devMode, false));
                request.close();
            }
        }
    }

    /** Runs at the start of each scan, under Quarkus's lock. */
    private boolean restartIfLinked(Object devMode) throws IOException, ReflectiveOperationException {
        if (isRestarting) {
            return false;
        }
        found = readTemplates();
        if (found.equals(loaded)) {
            return false;
        }
        isRestarting = true;
        try {
            return scan(devMode, true);
        } finally {
            isRestarting = false;
            // After an error in Java, Quarkus has copied but not restarted.
            if (!found.equals(loaded)) {
                putBack();
            }
        }
    }

    private Map<Path, ByteBuffer> putBack() throws IOException {
        for (Map.Entry<Path, ByteBuffer> now : readTemplates().entrySet()) {
            ByteBuffer linked = found.getOrDefault(now.getKey(), now.getValue());
            if (!linked.equals(now.getValue())) {
                Files.write(now.getKey(), linked.array());
            }
        }
        return found;
    }

    private static Map<Path, ByteBuffer> readTemplates() throws IOException {
        Map<Path, ByteBuffer> templates = new HashMap<>();
        for (String folder : Agents.setting("templates").split(File.pathSeparator, -1)) {
            if (new File(folder).isDirectory()) {
                try (Stream<Path> files = Files.walk(Paths.get(folder))) {
                    for (Path file : files.filter(Files::isRegularFile).toArray(Path[]::new)) {
                        templates.put(file, ByteBuffer.wrap(Files.readAllBytes(file)));
                    }
                }
            }
        }
        return templates;
    }

    /** Asks the application's own configuration, which has the real port at the first start. Restarts keep that. */
    private static String url() throws ReflectiveOperationException, URISyntaxException {
        ClassLoader loader = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("Quarkus Main Thread"))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("Quarkus has no main thread"))
                .getContextClassLoader();
        boolean secure = setting(loader, "quarkus.http.insecure-requests").matches("(?i)redirect|disabled");
        int port = Integer.parseInt(setting(loader, secure ? "quarkus.http.ssl-port" : "quarkus.http.port"));
        return Agents.url(
                secure, setting(loader, "quarkus.http.host"), port, setting(loader, "quarkus.http.root-path"));
    }

    private static String setting(ClassLoader loader, String name) throws ReflectiveOperationException {
        Object config = loader.loadClass("org.eclipse.microprofile.config.ConfigProvider")
                .getMethod("getConfig", ClassLoader.class)
                .invoke(null, loader);
        Optional<?> value = (Optional<?>) config.getClass()
                .getMethod("getOptionalValue", String.class, Class.class)
                .invoke(config, name, String.class);
        return value.map(Object::toString).orElse("");
    }

    private static boolean scan(Object devMode, boolean restarts) throws ReflectiveOperationException {
        return (Boolean) devMode.getClass()
                .getMethod("doScan", boolean.class, boolean.class)
                .invoke(devMode, !restarts, restarts);
    }

    private static void addStep(Object devMode, String method, Runnable step) throws ReflectiveOperationException {
        devMode.getClass().getMethod(method, Runnable.class).invoke(devMode, step);
    }

    private static Object callStatic(String type, String method) throws ReflectiveOperationException {
        return Class.forName(type).getMethod(method).invoke(null);
    }
}
