package dev.biu.io;

import dev.biu.api.BuildResult;
import dev.biu.api.Host;
import dev.biu.api.Level;
import java.io.IOException;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A host that leaves everything to another, as the base of those that change one thing. */
public abstract class ForwardingHost implements Host {
    private final Host host;

    protected ForwardingHost(Host host) {
        this.host = host;
    }

    @Override
    public Optional<Boolean> confirm(String question) {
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
    public boolean packagesLater() {
        return host.packagesLater();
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
