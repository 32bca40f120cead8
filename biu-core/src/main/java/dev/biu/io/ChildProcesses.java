package dev.biu.io;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Starts processes that do not outlive the JVM, and stops them with all that they started. */
public final class ChildProcesses {

    private static final int START_ATTEMPTS = 20;
    private static final Set<Process> RUNNING = new HashSet<>();

    /** Registered only while children run, so that it does not keep a plugin's class loader alive. */
    private static @Nullable Thread shutdownHook;

    private ChildProcesses() {}

    /** Starts a process that ends on Ctrl+C or SIGTERM. Pass it to {@link #stop} in the end, even if it has exited. */
    public static Process start(ProcessBuilder builder) throws IOException {
        // Holding the lock while starting leaves no moment in which a shutdown would miss the process.
        synchronized (RUNNING) {
            if (shutdownHook == null) {
                Thread hook = new Thread(new StopAll(), "biu-shutdown");
                try {
                    Runtime.getRuntime().addShutdownHook(hook);
                } catch (IllegalStateException e) {
                    throw new IOException("the build is being stopped", e);
                }
                shutdownHook = hook;
            } else if (shutdownHook.getState() != Thread.State.NEW) {
                throw new IOException("the build is being stopped");
            }
            try {
                Process process = launch(builder);
                RUNNING.add(process);
                return process;
            } finally {
                releaseHookWhenIdle();
            }
        }
    }

    /** Kills a process and its descendants, and waits until it is gone. Calling it again does nothing. */
    public static void stop(Process process) {
        if (process.isAlive()) {
            // Listed first: once the parent is dead, nothing leads to them.
            Object[] descendants = process.descendants().toArray();
            process.toHandle().destroyForcibly();
            for (Object descendant : descendants) {
                ((ProcessHandle) descendant).destroyForcibly();
            }
            try {
                process.waitFor(5, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
        closeQuietly(process.getOutputStream());
        synchronized (RUNNING) {
            RUNNING.remove(process);
            releaseHookWhenIdle();
        }
    }

    /** Gives a child exactly these variables. */
    public static void setEnvironment(ProcessBuilder builder, Map<String, String> variables) {
        Map<String, String> inherited = builder.environment();
        inherited.keySet().retainAll(variables.keySet());
        // An untouched value keeps its bytes, which may not survive decoding and encoding in this locale.
        variables.forEach((name, value) -> {
            if (!value.equals(inherited.get(name))) {
                inherited.put(name, value);
            }
        });
    }

    private static Process launch(ProcessBuilder builder) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                return builder.start();
            } catch (IOException e) {
                // ETXTBSY: a process forked while an engine was being unpacked still holds it open, for an instant.
                if (attempt == START_ATTEMPTS || !String.valueOf(e.getMessage()).matches("(?s).*error(=|: )26\\b.*")) {
                    throw e;
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
            }
        }
    }

    private static void releaseHookWhenIdle() {
        if (RUNNING.isEmpty() && shutdownHook != null) {
            try {
                Runtime.getRuntime().removeShutdownHook(shutdownHook);
                shutdownHook = null;
            } catch (IllegalStateException ignored) {
                // The JVM is already shutting down.
            }
        }
    }

    private static void closeQuietly(Closeable pipe) {
        try {
            pipe.close();
        } catch (IOException ignored) {
            // Nobody is left to read what was not flushed.
        }
    }

    private static final class StopAll implements Runnable {
        @Override
        public void run() {
            List<Process> running;
            synchronized (RUNNING) {
                running = List.copyOf(RUNNING);
            }
            for (Process process : running) {
                stop(process);
            }
        }
    }
}
