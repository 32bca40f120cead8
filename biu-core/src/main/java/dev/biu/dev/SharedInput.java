package dev.biu.dev;

import dev.biu.api.BuildResult;
import dev.biu.api.Host;
import dev.biu.api.Level;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A host that shares its input with the keys, so that the answer to a build's question is not taken for one. */
final class SharedInput implements Host {

    private final Host host;

    SharedInput(Host host) {
        this.host = host;
    }

    /** Returns what has been typed, if anything; it never blocks on the input. */
    synchronized byte[] typed(InputStream input) throws IOException {
        return input.readNBytes(Math.min(input.available(), 1024));
    }

    @Override
    public synchronized Optional<Boolean> confirm(String question) {
        return host.confirm(question);
    }

    @Override
    public void log(Level level, String line) {
        host.log(level, line);
    }

    @Override
    public void built(BuildResult result) {
        host.built(result);
    }

    @Override
    public void beforeWriting() {
        host.beforeWriting();
    }

    @Override
    public void bundled(Set<String> packages) {
        host.bundled(packages);
    }

    @Override
    public Map<String, String> environment() {
        return host.environment();
    }

    @Override
    public boolean showsDebug() {
        return host.showsDebug();
    }

    @Override
    public boolean offline() {
        return host.offline();
    }

    @Override
    public Optional<Path> artifact(String coordinates) throws IOException {
        return host.artifact(coordinates);
    }

    @Override
    public Optional<Proxy> proxy(URI target) {
        return host.proxy(target);
    }

    @Override
    public Optional<Credentials> credentials(URI registry) {
        return host.credentials(registry);
    }
}
