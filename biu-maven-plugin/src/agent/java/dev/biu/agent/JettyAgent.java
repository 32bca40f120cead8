package dev.biu.agent;

import java.util.Collection;
import java.util.Optional;
import java.util.Properties;

/** Reports each start of the application in a Jetty server, whose XML configuration calls it. */
public final class JettyAgent {

    /** Returns at once. */
    public void follow(Object server) {
        Agents.inBackground(() -> {
            while (!isStarted(server)) {
                Thread.sleep(Agents.POLL_MILLIS);
            }
            Object application = application(server);
            Object connector = ((Object[]) Agents.call(server, "getConnectors"))[0];
            for (boolean wasStarted = false; isStarted(server); Thread.sleep(Agents.POLL_MILLIS)) {
                boolean started = isStarted(application);
                if (started && !wasStarted) {
                    boolean secure =
                            Agents.call(connector, "getProtocols").toString().contains("ssl");
                    int port = (Integer) Agents.call(connector, "getLocalPort");
                    String path = (String) Agents.call(application, "getContextPath");
                    Agents.report(Agents.url(secure, Agents.call(connector, "getHost"), port, path), new Properties());
                }
                wasStarted = started;
            }
            return server;
        });
    }

    private static boolean isStarted(Object component) throws ReflectiveOperationException {
        return (Boolean) Agents.call(component, "isStarted");
    }

    /** The plugin has a class of its own for the project's application, which tells it from other contexts. */
    private static Object application(Object server) throws ReflectiveOperationException {
        Collection<?> parts = (Collection<?>)
                server.getClass().getMethod("getContainedBeans", Class.class).invoke(server, Object.class);
        Optional<?> found = parts.stream()
                .filter(part -> part.getClass().getName().matches(".*\\.maven\\.plugin\\.\\w*WebAppContext"))
                .findFirst();
        return found.orElseThrow(() -> new IllegalStateException("Jetty has no context of the project"));
    }
}
