package dev.biu.engine.esbuild;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.engine.Engines;
import dev.biu.io.ChildProcesses;
import dev.biu.io.Failures;
import dev.biu.source.Workers;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One esbuild process. Requests go both ways, and many are under way at once. It exits when its input closes. */
final class Service implements AutoCloseable {

    private static final int ERROR_OUTPUT_LIMIT = 2000;
    private static final int PIPE_SIZE = 1 << 16;

    private final Process process;
    private final Workers workers;
    private final AtomicInteger nextId = new AtomicInteger();
    private final Map<Integer, CompletableFuture<Map<String, Object>>> pending = new ConcurrentHashMap<>();
    private final Map<Integer, UnaryOperator<Map<String, Object>>> handlers = new ConcurrentHashMap<>();
    private final CompletableFuture<Boolean> greeted = new CompletableFuture<>();
    private final AtomicReference<@Nullable BiuException> failure = new AtomicReference<>();

    private Service(Process process, Workers workers) {
        this.process = process;
        this.workers = workers;
    }

    /** An executable ends at once when it is told another version than its own. */
    static Service start(Path binary, Heap heap, Workers workers) {
        BiuException first = null;
        for (String version : Engines.ESBUILD_VERSIONS) {
            try {
                return start(binary, version, heap, workers);
            } catch (BiuException e) {
                first = first == null ? e : first;
            }
        }
        throw Objects.requireNonNull(first);
    }

    private static Service start(Path binary, String version, Heap heap, Workers workers) {
        ProcessBuilder command = new ProcessBuilder(binary.toString(), "--service=" + version);
        heap.configure(command.environment());
        // With every thread at work, the next request would wait in the pipe, and a core would then wait for it.
        command.environment()
                .putIfAbsent("GOMAXPROCS", Integer.toString(Runtime.getRuntime().availableProcessors() + 1));
        try {
            Service service = new Service(ChildProcesses.start(command), workers);
            Thread reader = new Thread(service::readPackets, "biu-esbuild");
            reader.setDaemon(true);
            reader.start();
            Workers.await(service.greeted);
            return service;
        } catch (IOException e) {
            throw Failures.cannot("run", binary, e);
        }
    }

    boolean isAlive() {
        return failure.get() == null && process.isAlive();
    }

    /** Registers what answers the callbacks of one build, and returns that build's key. */
    int register(UnaryOperator<Map<String, Object>> handler) {
        int key = nextId.getAndIncrement();
        handlers.put(key, handler);
        return key;
    }

    void unregister(int key) {
        handlers.remove(key);
    }

    Map<String, Object> request(Map<String, Object> request) {
        int id = nextId.getAndIncrement();
        CompletableFuture<Map<String, Object>> response = new CompletableFuture<>();
        pending.put(id, response);
        // Checked after the put, so that either this thread or the reader sees the other's write.
        BiuException stopped = failure.get();
        if (stopped != null) {
            throw stopped;
        }
        send(new Packet(id, true, request));
        Map<String, Object> value = Workers.await(response);
        if (value.get("error") instanceof String error) {
            throw new BiuException(Diagnostic.error("esbuild refused the request: " + error));
        }
        return value;
    }

    private void send(Packet packet) {
        byte[] bytes = packet.encode();
        OutputStream input = process.getOutputStream();
        try {
            synchronized (this) {
                // The JVM copies each block through memory of that size, which is slow to get when it is large.
                for (int at = 0; at < bytes.length; at += PIPE_SIZE) {
                    input.write(bytes, at, Math.min(PIPE_SIZE, bytes.length - at));
                }
                input.flush();
            }
        } catch (IOException e) {
            // The reader then reaches the end of the output, and fails every request.
            ChildProcesses.stop(process);
        }
    }

    private void readPackets() {
        DataInputStream output = new DataInputStream(process.getInputStream());
        try {
            // The version, which esbuild has already compared with ours. Another program's text may read as any length.
            output.skipNBytes(Integer.toUnsignedLong(Integer.reverseBytes(output.readInt())));
            greeted.complete(true);
            while (true) {
                Packet packet = Packet.decode(readFrame(output));
                if (packet.isRequest()) {
                    var unused = workers.start(() -> answer(packet));
                } else {
                    CompletableFuture<Map<String, Object>> response = pending.remove(packet.id());
                    if (response != null) {
                        response.complete(packet.value());
                    }
                }
            }
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            fail(e);
        }
    }

    private static byte[] readFrame(DataInputStream output) throws IOException {
        int length = Integer.reverseBytes(output.readInt());
        byte[] frame = new byte[length];
        for (int at = 0; at < length; at += PIPE_SIZE) {
            output.readFully(frame, at, Math.min(PIPE_SIZE, length - at));
        }
        return frame;
    }

    private boolean answer(Packet request) {
        try {
            UnaryOperator<Map<String, Object>> handler =
                    handlers.get(request.value().getOrDefault("key", -1));
            send(new Packet(request.id(), false, handler == null ? Map.of() : handler.apply(request.value())));
            return true;
        } catch (RuntimeException | Error e) {
            fail(e); // without an answer, esbuild would wait for ever
            return false;
        }
    }

    /** The first cause counts. It is noted before esbuild is stopped, since that makes the reader fail too. */
    private void fail(Throwable cause) {
        String reason = cause instanceof IOException ? errorOutput() : cause.toString();
        BiuException stopped = new BiuException(
                Diagnostic.error("esbuild stopped unexpectedly" + (reason.isEmpty() ? "." : ": " + reason))
                        .withRemedy("Build again. If you set esbuildBinary, it must be esbuild "
                                + String.join(" or ", Engines.ESBUILD_VERSIONS) + "."),
                cause);
        if (!failure.compareAndSet(null, stopped)) {
            return;
        }
        ChildProcesses.stop(process);
        greeted.completeExceptionally(stopped);
        pending.values().forEach(response -> response.completeExceptionally(stopped));
    }

    private String errorOutput() {
        try {
            int available = Math.min(process.getErrorStream().available(), ERROR_OUTPUT_LIMIT);
            return new String(process.getErrorStream().readNBytes(available), UTF_8).strip();
        } catch (IOException e) {
            return "";
        }
    }

    @Override
    public void close() {
        ChildProcesses.stop(process);
    }
}
