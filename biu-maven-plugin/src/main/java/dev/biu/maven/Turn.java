package dev.biu.maven;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Holds back what a build in the background would show or write, until Maven comes to it. Thread-safe. */
final class Turn {
    private final CompletableFuture<Boolean> come = new CompletableFuture<>();
    private final List<Runnable> held = new ArrayList<>();

    /** Returns the turn of work that Maven waits for anyway. */
    static Turn now() {
        Turn turn = new Turn();
        turn.begin();
        return turn;
    }

    /** Logs now, or when the turn comes; never, if it is called off. */
    synchronized void show(Runnable logging) {
        if (!come.isDone()) {
            held.add(logging);
        } else if (!come.isCancelled()) {
            logging.run();
        }
    }

    /** @throws CancellationException when the turn is called off */
    void await() {
        come.join();
    }

    synchronized void begin() {
        held.forEach(Runnable::run);
        held.clear();
        come.complete(true);
    }

    synchronized void callOff() {
        come.cancel(false);
    }
}
