package dev.biu.engine.javet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.io.Json;
import dev.biu.io.JsonRecords;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The build's end of the conversation with {@code runtime.js}: one JSON object a line, each way. */
final class NodeProcess implements AutoCloseable {

    private final Host host;
    private final String marker = LineProcess.newMarker();
    private final LineProcess child;

    private final List<String> startupOutput = new ArrayList<>();
    private CompletableFuture<Boolean> lastEnd = CompletableFuture.completedFuture(true);
    private boolean ready;

    NodeProcess(ProcessBuilder command, Host host) throws IOException {
        this.host = host;
        command.environment().put("BIU_MARKER", marker);
        child = new LineProcess(command);
    }

    boolean isAlive() {
        return child.isAlive();
    }

    /** Waits until Node.js is up. */
    NodeProcess ready() throws IOException, InterruptedException {
        if (!ready) {
            try {
                receive();
                ready = true;
            } finally {
                if (!ready) {
                    close();
                }
            }
        }
        return this;
    }

    /**
     * A call that Node.js has been sent, and runs after those before it.
     *
     * @param turn completes when those have ended, with whether Node.js still runs
     * @param unsent why the call could not be sent, if so
     */
    record Queued(
            NodeCall call,
            CompletableFuture<Boolean> turn,
            CompletableFuture<Boolean> end,
            Optional<IOException> unsent) {}

    /** Sends a call at once, so that Node.js need not wait for it. Pass the result to {@link #await}. One thread at a time. */
    Queued enqueue(NodeCall call, boolean checksFiles) {
        Optional<IOException> unsent = Optional.empty();
        try {
            send(Map.of(
                    "script",
                    call.script(),
                    "name",
                    call.function(),
                    "arguments",
                    call.arguments(),
                    "checksFiles",
                    checksFiles));
        } catch (IOException e) {
            unsent = Optional.of(e);
        }
        Queued queued = new Queued(call, lastEnd, new CompletableFuture<>(), unsent);
        lastEnd = queued.end();
        return queued;
    }

    /** Returns nothing if Node.js ended without running the call: after an earlier one, or since a file that it loaded has changed. */
    Optional<Object> await(Queued queued) throws IOException, InterruptedException {
        NodeCall call = queued.call();
        boolean reusable = false;
        try {
            if (!queued.turn().join()) {
                return Optional.empty();
            }
            if (queued.unsent().isPresent()) {
                throw queued.unsent().get();
            }
            List<BiuException> refusals = new ArrayList<>();
            Map<String, Object> message = receive();
            while (!message.containsKey("reusable")) {
                serve(message, call, refusals);
                message = receive();
            }
            reusable = Objects.equals(message.get("reusable"), true);
            if (message.containsKey("failure")) {
                throw ScriptFailure.of(
                        call, JsonRecords.read(message.get("failure"), ScriptFailure.Thrown.class), refusals);
            }
            return message.containsKey("outdated")
                    ? Optional.empty()
                    : Optional.of(message.getOrDefault("value", Json.NULL));
        } finally {
            try {
                if (!reusable) {
                    close();
                }
            } finally {
                queued.end().complete(reusable);
            }
        }
    }

    @Override
    public void close() {
        child.close();
    }

    private void serve(Map<String, Object> message, NodeCall call, List<BiuException> refusals) throws IOException {
        if (message.containsKey("log")) {
            Level level = Level.valueOf(Json.string(message.get("level")));
            Json.string(message.get("log")).lines().forEach(line -> host.log(level, line));
            return;
        }
        try {
            String question = Json.string(message.get("ask"));
            List<Object> arguments = Json.array(message.get("arguments"));
            Object answer = switch (question) {
                case "biu:script" -> resource(Json.string(arguments.get(0)));
                case "biu:regexes" -> UnicodeRegexes.edits(Json.string(arguments.get(0)));
                case "biu:property" -> UnicodeProperties.ranges(Json.string(arguments.get(0)));
                default -> call.answers().answer(question, arguments);
            };
            send(Map.of("value", answer));
        } catch (BiuException e) {
            send(Map.of("refusal", refusals.size(), "message", String.valueOf(e.getMessage())));
            refusals.add(e);
        }
    }

    private void send(Map<String, Object> message) throws IOException {
        child.send(Json.write(message, ""));
    }

    private Map<String, Object> receive() throws IOException, InterruptedException {
        for (Optional<String> next = child.next(); next.isPresent(); next = child.next()) {
            String line = next.get();
            int start = line.indexOf(marker);
            // Anything else comes from the JVM, or from a program that a script started.
            String stray = start < 0 ? line : line.substring(0, start);
            if (!ready && start != 0) {
                startupOutput.add(stray);
            } else if (start != 0) {
                host.log(Level.INFO, stray);
            }
            if (start >= 0) {
                return Json.object(Json.parse(line.substring(start + marker.length())));
            }
        }
        close();
        StringBuilder reason = new StringBuilder("it ended with exit code " + child.exitCode() + ".");
        startupOutput.stream()
                .filter(line -> !ready && !line.startsWith("\t"))
                .forEach(line -> reason.append("\n  ").append(line));
        throw new IOException(reason.toString());
    }

    static String resource(String resource) throws IOException {
        try (InputStream in = Objects.requireNonNull(NodeProcess.class.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
