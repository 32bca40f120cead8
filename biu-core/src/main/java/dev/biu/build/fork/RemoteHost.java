package dev.biu.build.fork;

import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.build.fork.Wire.Kind;
import dev.biu.build.fork.Wire.Message;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;

/**
 * The parent's host, as the child sees it.
 *
 * @param answers what the parent sends after the request
 */
record RemoteHost(
        Wire wire, BlockingQueue<Message> answers, Map<String, String> environment, boolean offline, boolean showsDebug)
        implements Host {
    @Override
    public void log(Level level, String line) {
        if (showsDebug || level != Level.DEBUG) {
            tell(Kind.LOG, level, line);
        }
    }

    @Override
    public void bundled(Set<String> packages) {
        tell(Kind.BUNDLED, packages);
    }

    @Override
    public void beforeWriting() {
        askSafely(Kind.BEFORE_WRITING, "");
    }

    @Override
    public Optional<Path> artifact(String coordinates) throws IOException {
        return ask(Kind.ARTIFACT, coordinates).get(0);
    }

    @Override
    public Optional<Proxy> proxy(URI target) {
        return askSafely(Kind.PROXY, target).get(0);
    }

    @Override
    public Optional<Credentials> credentials(URI registry) {
        return askSafely(Kind.CREDENTIALS, registry).get(0);
    }

    @Override
    public Optional<Boolean> confirm(String question) {
        return askSafely(Kind.CONFIRM, question).get(0);
    }

    private void tell(Kind kind, Object... values) {
        try {
            wire.send(kind, values);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Message askSafely(Kind kind, Object subject) {
        try {
            return ask(kind, subject);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One question at a time, so that an answer needs no address. */
    private synchronized Message ask(Kind kind, Object subject) throws IOException {
        wire.send(kind, subject);
        try {
            Message answer = answers.take();
            if (answer.kind() == Kind.REFUSAL) {
                throw new IOException(answer.<String>get(0));
            }
            return answer;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }
}
