package dev.biu.maven;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Holds back what a build in the background would show or write, until Maven comes to it. Thread-safe. */
final class OutputGate {
    private final CompletableFuture<Boolean> opening = new CompletableFuture<>();
    private final List<Runnable> held = new ArrayList<>();

    private final boolean showsAtOnce;

    /** @param showsAtOnce whether only the writing is held back, since the output of a script is its progress */
    OutputGate(boolean showsAtOnce) {
        this.showsAtOnce = showsAtOnce;
    }

    /** Returns a gate for work that Maven waits for anyway. */
    static OutputGate opened() {
        OutputGate gate = new OutputGate(true);
        gate.open();
        return gate;
    }

    /** Logs now, or when the gate opens; never, if the work is called off. */
    synchronized void show(Runnable logging) {
        if (!opening.isDone() && !showsAtOnce) {
            held.add(logging);
        } else if (!opening.isCancelled()) {
            logging.run();
        }
    }

    /** @throws CancellationException when the work is called off */
    void await() {
        opening.join();
    }

    synchronized void open() {
        held.forEach(Runnable::run);
        held.clear();
        opening.complete(true);
    }

    synchronized void callOff() {
        opening.cancel(false);
    }
}
