package dev.biu.dev;

import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.bundle.typecheck.TypeCheck;
import dev.biu.dev.serve.DevServer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks types after each good build, without holding anything up. Only the newest check is heard. */
final class BackgroundTypeCheck implements AutoCloseable {

    private final Host host;
    private final Path project;
    private final Optional<DevServer> server;
    private @Nullable TypeCheck current;
    private boolean hasStarted;
    private boolean hadErrors;

    BackgroundTypeCheck(Host host, Path project, Optional<DevServer> server) {
        this.host = host;
        this.project = project;
        this.server = server;
    }

    synchronized void start(TypeCheck check) {
        close();
        current = check;
        if (!hasStarted) {
            check.logBlindSpot(host);
        }
        hasStarted = true;
        Thread thread = new Thread(() -> show(check, check.run().diagnostics().all()), "biu-type-check");
        thread.setDaemon(true);
        thread.start();
    }

    private synchronized void show(TypeCheck check, List<Diagnostic> errors) {
        if (!check.equals(current)) {
            return;
        }
        errors.forEach(error -> error.format(project).lines().forEach(line -> host.log(Level.ERROR, line)));
        if (!errors.isEmpty()) {
            server.ifPresent(running -> running.showErrors(errors));
        } else if (hadErrors) {
            host.log(Level.INFO, "No type errors.");
        }
        hadErrors = !errors.isEmpty();
    }

    /** Stops the check that is under way, whose result would be about older sources. */
    @Override
    public synchronized void close() {
        if (current != null) {
            current.close();
        }
        current = null;
    }
}
