package dev.biu.packages.manager;

import dev.biu.api.Host;
import dev.biu.io.ForwardingHost;
import java.io.File;
import java.util.HashMap;
import java.util.Map;

/** The host as a package manager needs it: its variables include the parameter environmentVariables. */
final class HostWithVariables extends ForwardingHost {
    private final Map<String, String> added;

    HostWithVariables(Host host, Map<String, String> added) {
        super(host);
        this.added = added;
    }

    @Override
    public Map<String, String> environment() {
        Map<String, String> variables = new HashMap<>(super.environment());
        added.forEach((name, value) -> {
            // On Windows, "Path" and "PATH" are one.
            variables.keySet().removeIf(other -> File.separatorChar == '\\' && other.equalsIgnoreCase(name));
            variables.put(name, value);
        });
        return variables;
    }
}
