package dev.biu.engine.esbuild;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.engine.Engines;
import dev.biu.io.Json;
import dev.biu.source.Workers;
import dev.biu.source.findings.Diagnostics;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** esbuild, started when the first file needs it and again if it has died. Thread-safe. */
public final class Esbuild implements AutoCloseable {

    private static final int MAX_WARM_CONTEXTS = 24;
    private static final List<String> QUIET = List.of("--log-level=silent", "--log-limit=0");

    private final Engines engines;
    private final Path directory;
    private final Heap heap;
    private final Workers workers;
    private final Map<Job, Context> idle = new LinkedHashMap<>();
    private @Nullable Service service;
    private boolean closed;

    /** A build that esbuild keeps, so that running it again parses only what changed. */
    private record Context(Service service, int key, AtomicReference<Callbacks> callbacks) {}

    /** @param directory the working folder, from which paths in results and in the output are relative */
    public Esbuild(Engines engines, Path directory, Heap heap, Workers workers) {
        this.engines = engines;
        this.directory = directory;
        this.heap = heap;
        this.workers = workers;
    }

    /** Starts the process ahead of the first request. */
    public void start() {
        service();
    }

    /** Compiles one text by itself: nothing is resolved and no tsconfig.json is read. */
    public Outcome transform(String text, List<String> flags) {
        return transform(text.getBytes(UTF_8), flags);
    }

    /** Does the same with a text that is at hand as UTF-8. */
    public Outcome transform(byte[] text, List<String> flags) {
        Map<String, Object> request =
                Map.of("command", "transform", "flags", quiet(flags), "inputFS", false, "input", text);
        return Outcome.ofTransform(service().request(request), directory);
    }

    /** Runs a job once. Failures of the plugin go to {@code diagnostics}. */
    public Outcome build(Job job, Plugin plugin, Diagnostics diagnostics) {
        Service running = service();
        int key = running.register(new Callbacks(running, plugin, diagnostics)::answer);
        try {
            return Outcome.ofBuild(running.request(request(job, key, false)), directory);
        } finally {
            running.unregister(key);
        }
    }

    /** Runs a job and keeps it warm for the next run of an equal job. */
    public Outcome rebuild(Job job, Plugin plugin, Diagnostics diagnostics) {
        Service running = service();
        Callbacks callbacks = new Callbacks(running, plugin, diagnostics);
        Context context = take(job);
        if (context == null) {
            AtomicReference<Callbacks> current = new AtomicReference<>(callbacks);
            int key = running.register(
                    request -> Objects.requireNonNull(current.get()).answer(request));
            Map<String, Object> created = running.request(request(job, key, true));
            if (!Json.array(created.get("errors")).isEmpty()) {
                running.unregister(key);
                return Outcome.ofBuild(created, directory);
            }
            context = new Context(running, key, current);
        }
        context.callbacks().set(callbacks);
        // esbuild may answer from a run that was still finishing, which delivers no result.
        while (callbacks.ending().isEmpty()) {
            context.service().request(Map.of("command", "rebuild", "key", context.key()));
        }
        context.callbacks().set(new Callbacks(running, new Plugin() {}, new Diagnostics()));
        giveBack(job, context);
        return Outcome.ofBuild(callbacks.ending(), directory);
    }

    private Map<String, Object> request(Job job, int key, boolean context) {
        List<Object> entries = new ArrayList<>();
        new TreeMap<>(job.entries()).forEach((name, path) -> entries.add(List.of(name, path)));
        List<String> flags = quiet(job.flags());
        flags.add("--outdir=" + directory);
        // Every field must be present: esbuild panics on a missing one.
        Map<String, Object> request = new HashMap<>();
        request.put("command", "build");
        request.put("key", key);
        request.put("entries", entries);
        request.put("flags", flags);
        request.put("write", false);
        request.put("stdinContents", Json.NULL);
        request.put("stdinResolveDir", Json.NULL);
        request.put("absWorkingDir", directory.toString());
        request.put("nodePaths", job.packageRoots().stream().map(Path::toString).toList());
        request.put("context", context);
        request.put("plugins", List.of(Callbacks.describe(job, context)));
        return request;
    }

    private static List<String> quiet(List<String> flags) {
        List<String> all = new ArrayList<>(QUIET);
        all.addAll(flags);
        return all;
    }

    private synchronized Service service() {
        if (closed) {
            throw new IllegalStateException("esbuild is closed");
        }
        if (service == null || !service.isAlive()) {
            idle.clear();
            service = launch();
        }
        return service;
    }

    private Service launch() {
        Path binary = engines.esbuild();
        try {
            return Service.start(binary, heap, workers);
        } catch (BiuException e) {
            if (!engines.repair()) {
                throw e;
            }
            return Service.start(engines.esbuild(), heap, workers);
        }
    }

    private synchronized @Nullable Context take(Job job) {
        return idle.remove(job);
    }

    private void giveBack(Job job, Context context) {
        Context evicted;
        synchronized (this) {
            evicted = idle.put(job, context);
            if (idle.size() > MAX_WARM_CONTEXTS) {
                Iterator<Context> oldest = idle.values().iterator();
                evicted = oldest.next();
                oldest.remove();
            }
        }
        if (evicted != null) {
            evicted.service().request(Map.of("command", "dispose", "key", evicted.key()));
            evicted.service().unregister(evicted.key());
        }
    }

    /** Ends the process. A later request starts another. */
    public synchronized void stop() {
        if (service != null) {
            service.close();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        stop();
    }
}
