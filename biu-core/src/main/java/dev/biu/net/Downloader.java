package dev.biu.net;

import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Failures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Downloads with time-outs, bounded retries and progress lines. Safe for use by several threads at once. */
public final class Downloader implements AutoCloseable {

    private static final long MAX_IN_MEMORY = 256L << 20;
    private static final long MAX_ON_DISK = 2048L << 20;
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(60);

    private final Host host;
    private final Network network;
    private @Nullable Connections connections;

    public Downloader(Host host) {
        this(host, Network.of(host));
    }

    public Downloader(Host host, Network network) {
        this.host = host;
        this.network = network;
    }

    /** Returns a document, which the server may compress on its way. */
    public byte[] bytes(DownloadRequest request) throws DownloadException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        withRetries(request, () -> {
            body.reset();
            transfer(request.withHeader("Accept-Encoding", "gzip"), body, MAX_IN_MEMORY);
        });
        return body.toByteArray();
    }

    /** Writes a file, and its folder if need be. The file appears whole or not at all. */
    public void toFile(DownloadRequest request, Path file) throws IOException {
        Files.createDirectories(AtomicFiles.parent(file));
        Path partial = Files.createFile(AtomicFiles.temporarySibling(file));
        try {
            withRetries(request, () -> {
                try (OutputStream out = Files.newOutputStream(partial)) {
                    transfer(request, out, MAX_ON_DISK);
                }
            });
            AtomicFiles.move(partial, file);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    @Override
    public synchronized void close() {
        if (connections != null) {
            connections.close();
        }
    }

    /** Made on first use, so that a build that downloads nothing does not load the HTTP client. */
    private synchronized Connections connections() {
        if (connections == null) {
            connections = new Connections(network);
        }
        return connections;
    }

    private void withRetries(DownloadRequest request, Attempt attempt) throws DownloadException {
        if (host.offline()) {
            throw DownloadException.lasting("the build is offline", "Build once without -o or --offline.");
        }
        Duration pause = network.firstPause();
        for (int retries = 0; ; retries++) {
            try {
                attempt.run();
                return;
            } catch (IOException e) {
                DownloadException failure = HttpFailures.explain(e, network.timeout());
                Duration asked = failure.retryAfter();
                if (asked == null || retries >= network.retries() || asked.compareTo(LONGEST_PAUSE) > 0) {
                    throw failure;
                }
                host.log(Level.INFO, "Trying " + request.label() + " again: " + failure.getMessage());
                sleep(Math.min(LONGEST_PAUSE.toMillis(), Math.max(asked.toMillis(), pause.toMillis())));
                pause = pause.compareTo(LONGEST_PAUSE) < 0 ? pause.multipliedBy(2) : pause;
            }
        }
    }

    private void transfer(DownloadRequest request, OutputStream out, long limit) throws IOException {
        host.log(Level.DEBUG, "Downloading " + request);
        connections().get(request, (in, expected) -> {
            byte[] buffer = new byte[64 * 1024];
            long received = 0;
            Progress progress = new Progress(host);
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                received += read;
                if (Math.max(received, expected) > limit) {
                    throw DownloadException.lasting("it is over the limit of " + (limit >> 20) + " MiB", null);
                }
                write(out, buffer, read);
                long soFar = received;
                progress.report(() -> "Downloading " + request.label() + ": " + megabytes(soFar)
                        + (expected > 0 ? " of " + megabytes(expected) : ""));
            }
        });
    }

    /** A full disk is no fault of the connection, and no reason to download again. */
    private static void write(OutputStream out, byte[] buffer, int length) throws DownloadException {
        if (Thread.currentThread().isInterrupted()) {
            throw DownloadException.lasting("the build was interrupted", null);
        }
        try {
            out.write(buffer, 0, length);
        } catch (IOException e) {
            throw DownloadException.lasting("it cannot be written to disk: " + Failures.reason(e), null);
        }
    }

    private static String megabytes(long bytes) {
        return String.format(Locale.ROOT, "%.1f MB", bytes / 1e6);
    }

    private static void sleep(long milliseconds) throws DownloadException {
        try {
            Thread.sleep(milliseconds);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw DownloadException.lasting("the build was interrupted", null);
        }
    }

    private interface Attempt {
        void run() throws IOException;
    }
}
