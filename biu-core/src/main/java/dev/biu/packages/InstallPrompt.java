package dev.biu.packages;

import dev.biu.api.Host;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;

/** Asks before installing, and remembers a no, so that watch mode does not ask at every save. */
final class InstallPrompt {

    private final Host host;
    private final Set<String> declined = new HashSet<>();

    InstallPrompt(Host host) {
        this.host = host;
    }

    boolean toInstall(Collection<String> names) {
        if (declined.containsAll(names)) {
            return false;
        }
        // Installing anything installs all that is declared, so what was declined earlier is named again.
        Set<String> all = new TreeSet<>(names);
        all.addAll(declined);
        if (host.confirm("Install " + String.join(", ", all) + "?").orElse(false)) {
            declined.clear();
            return true;
        }
        declined.addAll(names);
        return false;
    }
}
