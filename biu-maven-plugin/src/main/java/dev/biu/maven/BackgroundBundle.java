package dev.biu.maven;

import dev.biu.api.Biu;
import dev.biu.api.BiuException;
import dev.biu.api.BuildResult;
import dev.biu.api.Diagnostic;
import dev.biu.api.Options;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/**
 * A build that runs beside the compiler. It writes nothing before it is joined: the compiler plugin takes any file that
 * appears in target/classes meanwhile for its own, and deletes it before it next compiles.
 */
final class BackgroundBundle {
    private static final long GRACE_MILLIS = 2000;

    private final MavenHost host;
    private final OutputGate gate;
    private final FutureTask<BuildResult> result;
    private final Thread thread;

    private BackgroundBundle(Options options, MavenHost host, OutputGate gate) {
        this.host = host;
        this.gate = gate;
        this.result = new FutureTask<>(() -> Biu.bundle(options, host));
        this.thread = new Thread(result, "biu-bundle");
    }

    static BackgroundBundle start(
            MavenSession session, MavenProject project, Options options, MavenHost host, OutputGate gate) {
        take(session, project).ifPresent(BackgroundBundle::abandon);
        BackgroundBundle bundle = new BackgroundBundle(options, host, gate);
        started(session).put(project.getId(), bundle);
        abandonAllAtEnd(session);
        bundle.thread.setDaemon(true);
        bundle.thread.start();
        return bundle;
    }

    /** A build that fails or stops before it joins leaves work behind, and Maven's daemon lives on. */
    private static void abandonAllAtEnd(MavenSession session) {
        if (!SessionValues.get(session, BuildEvents.class, AtomicBoolean::new).getAndSet(true)) {
            BuildEvents.listen(session.getRequest(), event -> {
                if (event.getType() == ExecutionEvent.Type.SessionEnded) {
                    started(session).values().forEach(BackgroundBundle::abandon);
                    started(session).clear();
                }
            });
        }
    }

    /** Returns the build that was started for a project, which the caller must join or abandon. */
    static Optional<BackgroundBundle> take(MavenSession session, MavenProject project) {
        return Optional.ofNullable(started(session).remove(project.getId()));
    }

    MavenHost host() {
        return host;
    }

    BuildResult join() {
        gate.open();
        try {
            return result.get();
        } catch (InterruptedException e) {
            thread.interrupt();
            Thread.currentThread().interrupt();
            throw new BiuException(Diagnostic.error("The build was interrupted."), e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e.getCause());
        }
    }

    /** The build stops where it would write. An install of packages gets a moment to finish before that. */
    void abandon() {
        gate.callOff();
        try {
            thread.join(GRACE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        thread.interrupt();
    }

    private static Map<String, BackgroundBundle> started(MavenSession session) {
        return SessionValues.get(session, BackgroundBundle.class, ConcurrentHashMap::new);
    }
}
