package dev.biu.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import dev.biu.api.Options;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.apache.maven.execution.DefaultMavenExecutionRequest;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackgroundBundleTest {
    @Test
    void oneThatNobodyJoinedIsCalledOffWhenTheSessionEnds(@TempDir Path directory) {
        MavenExecutionRequest request = new DefaultMavenExecutionRequest();
        MavenSession session = mock();
        when(session.getRequest()).thenReturn(request);
        when(session.getRepositorySession()).thenReturn(new DefaultRepositorySystemSession());
        MavenProject project = new MavenProject();
        OutputGate gate = new OutputGate(false);
        Artifacts artifacts = new Artifacts(mock(), session.getRepositorySession(), project);
        MavenHost host = new MavenHost(new SystemStreamLog(), session, artifacts, gate);
        BackgroundBundle.start(session, project, Options.of(directory), host, gate);
        ExecutionEvent end = mock();
        when(end.getType()).thenReturn(ExecutionEvent.Type.SessionEnded);

        request.getExecutionListener().sessionEnded(end);

        assertThat(BackgroundBundle.take(session, project)).isEmpty();
        assertThatThrownBy(gate::await).isInstanceOf(CancellationException.class);
    }
}
