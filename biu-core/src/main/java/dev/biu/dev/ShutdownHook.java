package dev.biu.dev;

/** Closes a session on Ctrl+C. It is registered only while that runs, so that it keeps no class loader alive. */
final class ShutdownHook {

    private final Thread thread;

    ShutdownHook(Runnable close) {
        thread = new Thread(close, "biu-shutdown");
    }

    void register() {
        Runtime.getRuntime().addShutdownHook(thread);
    }

    void remove() {
        try {
            Runtime.getRuntime().removeShutdownHook(thread);
        } catch (IllegalStateException ignored) {
            // The JVM is shutting down.
        }
    }
}
