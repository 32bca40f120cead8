package dev.biu.engine.javet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.ChildProcesses;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A child whose output and errors are read line by line, without waiting on a grandchild that holds the pipe. */
final class LineProcess implements AutoCloseable {

    private static final int POLL_MILLIS = 200;

    private final Process process;
    private final BlockingQueue<Line> lines = new LinkedBlockingQueue<>();

    /** No text marks the end. */
    private record Line(@Nullable String text) {}

    LineProcess(ProcessBuilder builder) throws IOException {
        process = ChildProcesses.start(builder.redirectErrorStream(true));
        Thread reader = new Thread(this::read, "biu-script-output");
        reader.setDaemon(true);
        reader.start();
    }

    /** Returns a word by which a child tells its messages from whatever scripts print. */
    static String newMarker() {
        return "biu" + Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), 36) + "_";
    }

    /** Returns the next line, or nothing once there will be no more. */
    Optional<String> next() throws InterruptedException {
        while (true) {
            boolean wasAlive = process.isAlive();
            Line line = lines.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
            if (line != null) {
                return Optional.ofNullable(line.text());
            }
            if (!wasAlive) {
                return Optional.empty();
            }
        }
    }

    void send(String line) throws IOException {
        process.getOutputStream().write((line + "\n").getBytes(UTF_8));
        process.getOutputStream().flush();
    }

    void endInput() throws IOException {
        process.getOutputStream().close();
    }

    boolean isAlive() {
        return process.isAlive();
    }

    int exitCode() throws InterruptedException {
        return process.waitFor();
    }

    @Override
    public void close() {
        ChildProcesses.stop(process);
    }

    private void read() {
        try (BufferedReader in = new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8))) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                lines.add(new Line(line));
            }
        } catch (IOException ignored) {
            // A broken pipe is an end like any other.
        } finally {
            lines.add(new Line(null));
        }
    }
}
