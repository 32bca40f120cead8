package dev.biu.source;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.Supplier;

/** The threads of a pipeline. The pool has no bound, since most tasks wait for an engine or for each other. */
public final class Workers implements AutoCloseable {

    private static final int LANES = Runtime.getRuntime().availableProcessors() + 1;

    private static final int MANY = 100;

    private final ExecutorService pool = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "biu-worker");
        thread.setDaemon(true);
        return thread;
    });

    public <T> CompletableFuture<T> start(Supplier<T> task) {
        return CompletableFuture.supplyAsync(task, pool);
    }

    /** Runs a step on this thread and another beside it. Neither is running when this returns or throws. */
    public <T> T beside(Runnable other, Supplier<T> step) {
        CompletableFuture<Boolean> started = start(() -> {
            other.run();
            return true;
        });
        try {
            return step.get();
        } finally {
            await(started);
        }
    }

    /** Maps in parallel, a few items at a time, and keeps the order. No task is running when this returns or throws. */
    public <T, R> List<R> map(List<T> items, Function<T, R> function) {
        return map(items, function, items.size() < 2 ? 1 : LANES);
    }

    /** Maps with a call of the file system. That is too short for threads unless there are many, and then it often waits. */
    public <T, R> List<R> mapShort(List<T> items, Function<T, R> function) {
        return map(items, function, items.size() < MANY ? 1 : 2 * LANES);
    }

    private <T, R> List<R> map(List<T> items, Function<T, R> function, int threads) {
        AtomicReferenceArray<R> results = new AtomicReferenceArray<>(items.size());
        AtomicInteger next = new AtomicInteger();
        Runnable lane = () -> {
            for (int i = next.getAndIncrement(); i < items.size(); i = next.getAndIncrement()) {
                results.set(i, function.apply(items.get(i)));
            }
        };
        if (threads == 1) {
            lane.run();
        } else {
            List<CompletableFuture<Void>> lanes = new ArrayList<>();
            for (int i = 0; i < Math.min(threads, items.size()); i++) {
                lanes.add(CompletableFuture.runAsync(lane, pool));
            }
            await(CompletableFuture.allOf(lanes.toArray(new CompletableFuture<?>[0]))
                    .thenApply(done -> true));
        }
        List<R> all = new ArrayList<>(items.size());
        for (int i = 0; i < items.size(); i++) {
            all.add(results.get(i));
        }
        return Collections.unmodifiableList(all);
    }

    /** Waits for a task, and throws what it threw. */
    public static <T> T await(CompletableFuture<T> task) {
        try {
            return task.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
