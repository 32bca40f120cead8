package dev.biu.maven;

import java.util.Objects;
import org.apache.maven.execution.AbstractExecutionListener;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.ExecutionListener;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.lifecycle.LifecycleExecutionException;
import org.apache.maven.plugin.MojoFailureException;

/** Lets a goal take part in the rest of the build, beside the listener that Maven already has. */
final class BuildEvents implements ExecutionListener {
    private final Listener listener;
    private final ExecutionListener next;

    /** Hears of the start and end of each goal, and of the end of the session. */
    interface Listener {
        /** @throws MojoFailureException to fail the goal */
        void hear(ExecutionEvent event) throws MojoFailureException;
    }

    private BuildEvents(Listener listener, ExecutionListener next) {
        this.listener = listener;
        this.next = next;
    }

    static void listen(MavenExecutionRequest request, Listener listener) {
        // The modules of a parallel build share the request.
        synchronized (request) {
            ExecutionListener next =
                    Objects.requireNonNullElseGet(request.getExecutionListener(), AbstractExecutionListener::new);
            request.setExecutionListener(new BuildEvents(listener, next));
        }
    }

    private void tell(ExecutionEvent event) {
        try {
            listener.hear(event);
        } catch (MojoFailureException e) {
            BuildEvents.<RuntimeException>raise(new LifecycleExecutionException(
                    "Failed to package the web files of " + event.getProject().getArtifactId() + ": " + e.getMessage(),
                    event.getMojoExecution(),
                    event.getProject(),
                    e));
        }
    }

    /** Maven's executor declares this exception, unlike its listener. It would call any unchecked one an internal error. */
    @SuppressWarnings("unchecked")
    private static <T extends Exception> void raise(Exception failure) throws T {
        throw (T) failure;
    }

    @Override
    public void mojoStarted(ExecutionEvent event) {
        next.mojoStarted(event);
        tell(event);
    }

    @Override
    public void mojoSucceeded(ExecutionEvent event) {
        tell(event);
        next.mojoSucceeded(event);
    }

    @Override
    public void mojoFailed(ExecutionEvent event) {
        next.mojoFailed(event);
        tell(event);
    }

    @Override
    public void sessionEnded(ExecutionEvent event) {
        tell(event);
        next.sessionEnded(event);
    }

    @Override
    public void projectDiscoveryStarted(ExecutionEvent event) {
        next.projectDiscoveryStarted(event);
    }

    @Override
    public void sessionStarted(ExecutionEvent event) {
        next.sessionStarted(event);
    }

    @Override
    public void projectSkipped(ExecutionEvent event) {
        next.projectSkipped(event);
    }

    @Override
    public void projectStarted(ExecutionEvent event) {
        next.projectStarted(event);
    }

    @Override
    public void projectSucceeded(ExecutionEvent event) {
        next.projectSucceeded(event);
    }

    @Override
    public void projectFailed(ExecutionEvent event) {
        next.projectFailed(event);
    }

    @Override
    public void mojoSkipped(ExecutionEvent event) {
        next.mojoSkipped(event);
    }

    @Override
    public void forkStarted(ExecutionEvent event) {
        next.forkStarted(event);
    }

    @Override
    public void forkSucceeded(ExecutionEvent event) {
        next.forkSucceeded(event);
    }

    @Override
    public void forkFailed(ExecutionEvent event) {
        next.forkFailed(event);
    }

    @Override
    public void forkedProjectStarted(ExecutionEvent event) {
        next.forkedProjectStarted(event);
    }

    @Override
    public void forkedProjectSucceeded(ExecutionEvent event) {
        next.forkedProjectSucceeded(event);
    }

    @Override
    public void forkedProjectFailed(ExecutionEvent event) {
        next.forkedProjectFailed(event);
    }
}
