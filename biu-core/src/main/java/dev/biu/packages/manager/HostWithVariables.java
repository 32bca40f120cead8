package dev.biu.packages.manager;

import dev.biu.api.Host;
import dev.biu.api.Level;
import java.io.File;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The host as a package manager needs it: its variables include the parameter environmentVariables. */
record HostWithVariables(Host host, Map<String, String> added) implements Host {

    @Override
    public Map<String, String> environment() {
        Map<String, String> variables = new HashMap<>(host.environment());
        added.forEach((name, value) -> {
            // On Windows, "Path" and "PATH" are one.
            variables.keySet().removeIf(other -> File.separatorChar == '\\' && other.equalsIgnoreCase(name));
            variables.put(name, value);
        });
        return variables;
    }

    @Override
    public void log(Level level, String line) {
        host.log(level, line);
    }

    @Override
    public boolean offline() {
        return host.offline();
    }

    @Override
    public Optional<Proxy> proxy(URI target) {
        return host.proxy(target);
    }

    @Override
    public Optional<Credentials> credentials(URI registry) {
        return host.credentials(registry);
    }

    @Override
    public Optional<Boolean> confirm(String question) {
        return host.confirm(question);
    }
}
