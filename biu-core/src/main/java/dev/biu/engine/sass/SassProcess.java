package dev.biu.engine.sass;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.ChildProcesses;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/** One running compiler. Compilations run side by side, each answering its callbacks on its caller's thread. */
final class SassProcess implements AutoCloseable {

    private static final int PROTOCOL_ERROR = 1;
    private static final int ERROR_TEXT = 3;
    private static final int STDERR_KEPT = 2000;
    private static final ProtoMessage CLOSED = new ProtoMessage();

    private final Process process;
    private final Map<Long, BlockingQueue<ProtoMessage>> inboxes = new HashMap<>();
    private final Object sending = new Object();
    private final Thread errorReader;
    private volatile String stderr = "";
    private volatile @Nullable String failure;
    private long lastNumber;

    SassProcess(ProcessBuilder builder) throws IOException {
        process = ChildProcesses.start(builder);
        errorReader = new Thread(this::readErrors, "biu-sass-stderr");
        errorReader.setDaemon(true);
        errorReader.start();
        Thread reader = new Thread(this::readPackets, "biu-sass");
        reader.setDaemon(true);
        reader.start();
    }

    boolean isAlive() {
        return failure == null && process.isAlive();
    }

    synchronized Channel open() throws IOException {
        if (failure != null) {
            throw new IOException(failure);
        }
        Channel channel = new Channel(++lastNumber);
        inboxes.put(channel.number, channel.inbox);
        return channel;
    }

    @Override
    public void close() {
        fail("it was stopped");
    }

    /** Returns what the compiler printed before it ended. */
    String lastWords() throws InterruptedException {
        errorReader.join(1000);
        return stderr;
    }

    private void readPackets() {
        String reason = "its output could not be read";
        try {
            while (true) {
                SassPacket packet = SassPacket.read(process.getInputStream());
                ProtoMessage message = packet.message();
                if (message.has(PROTOCOL_ERROR)) {
                    throw new IOException(message.message(PROTOCOL_ERROR).text(ERROR_TEXT));
                }
                deliver(packet.compilation(), message);
            }
        } catch (IOException e) {
            reason = String.valueOf(e.getMessage());
        } finally {
            fail(reason);
        }
    }

    private void readErrors() {
        try {
            stderr = new String(process.getErrorStream().readNBytes(STDERR_KEPT), UTF_8).strip();
            process.getErrorStream().transferTo(OutputStream.nullOutputStream());
        } catch (IOException ignored) {
            // The process is gone, which readPackets reports.
        }
    }

    private synchronized void deliver(long number, ProtoMessage message) {
        BlockingQueue<ProtoMessage> inbox = inboxes.get(number);
        if (inbox != null) {
            inbox.add(message);
        }
    }

    private void fail(String reason) {
        synchronized (this) {
            if (failure == null) {
                failure = reason;
            }
            for (BlockingQueue<ProtoMessage> inbox : inboxes.values()) {
                inbox.add(CLOSED);
            }
        }
        ChildProcesses.stop(process);
    }

    /** The messages of one compilation. */
    final class Channel implements AutoCloseable {

        private final long number;
        private final BlockingQueue<ProtoMessage> inbox = new LinkedBlockingQueue<>();

        private Channel(long number) {
            this.number = number;
        }

        void send(ProtoMessage message) throws IOException {
            synchronized (sending) {
                new SassPacket(number, message).write(process.getOutputStream());
            }
        }

        ProtoMessage receive() throws IOException, InterruptedException {
            ProtoMessage message = inbox.take();
            if (message.equals(CLOSED)) {
                throw new IOException(failure);
            }
            return message;
        }

        @Override
        public void close() {
            synchronized (SassProcess.this) {
                inboxes.remove(number);
            }
        }
    }
}
