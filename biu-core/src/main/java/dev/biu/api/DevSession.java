package dev.biu.api;

import java.io.InputStream;
import java.io.PrintStream;
import java.net.URI;
import java.util.Optional;

/**
 * A running watch or serve. It builds on its own thread, and {@link Host#built} hears of each build. Its methods can
 * be called from any thread. It closes when the JVM shuts down.
 */
public interface DevSession extends AutoCloseable {

    /**
     * A folder in the build folder, for output that a running application reads. No other build reads or changes it, so a
     * site there is never packaged.
     */
    String RUN_FOLDER = "biu-run";

    /** Returns where the site is served, or nothing when only watching. */
    Optional<URI> url();

    /** Asks for a build that reuses nothing, and returns at once. */
    void rebuild();

    /**
     * Takes commands, one a line, and returns at once: {@code o} opens the browser, {@code c} clears the terminal,
     * {@code r} rebuilds and {@code q} quits. The end of the input does not end the session.
     *
     * @param input usually standard input; it is read only as far as {@link InputStream#available()} allows
     * @param terminal what {@code c} clears
     */
    void readKeys(InputStream input, PrintStream terminal);

    /** Waits until the session is closed, by {@code q} or by {@link #close()}. */
    void awaitQuit() throws InterruptedException;

    /** Stops the server, the watching and the engines. */
    @Override
    void close();
}
