package dev.biu.maven;

import dev.biu.maven.RewrittenTemplates.Copy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.maven.execution.AbstractExecutionListener;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.ExecutionListener;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * Puts rewritten templates back when the resources plugin runs after biu and copies their sources over them. It listens
 * to the build, because that plugin has no setting that spares a file, and Maven 4 ignores changes to a project's list
 * of resources.
 */
final class ResourceCopyGuard implements InvocationHandler {

    private final ExecutionListener next;
    private final String projectId;
    private final List<Copy> copies;
    private final Map<Path, byte[]> saved = new HashMap<>();

    private ResourceCopyGuard(ExecutionListener next, String projectId, List<Copy> copies) {
        this.next = next;
        this.projectId = projectId;
        this.copies = copies;
    }

    static void install(MavenExecutionRequest request, MavenProject project, List<Copy> copies) {
        // The modules of a parallel build share the request.
        synchronized (request) {
            ExecutionListener next =
                    Objects.requireNonNullElseGet(request.getExecutionListener(), AbstractExecutionListener::new);
            // A proxy also passes on the events that later versions of Maven add.
            request.setExecutionListener((ExecutionListener) Proxy.newProxyInstance(
                    ExecutionListener.class.getClassLoader(),
                    new Class<?>[] {ExecutionListener.class},
                    new ResourceCopyGuard(next, project.getId(), copies)));
        }
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        if (arguments != null && arguments[0] instanceof ExecutionEvent event && copiesOurResources(event)) {
            try {
                if (event.getType() == ExecutionEvent.Type.MojoStarted) {
                    save();
                } else {
                    restore();
                }
            } catch (IOException e) {
                throw new UncheckedIOException("biu cannot keep its rewritten templates in place", e);
            }
        }
        try {
            return method.invoke(next, arguments);
        } catch (InvocationTargetException e) {
            throw Objects.requireNonNullElse(e.getCause(), e);
        }
    }

    private boolean copiesOurResources(ExecutionEvent event) {
        return event.getMojoExecution() != null
                && "maven-resources-plugin".equals(event.getMojoExecution().getArtifactId())
                && projectId.equals(event.getProject().getId());
    }

    private void save() throws IOException {
        for (Copy copy : copies) {
            if (Files.isRegularFile(copy.file())) {
                saved.put(copy.file(), Files.readAllBytes(copy.file()));
            }
        }
    }

    private void restore() throws IOException {
        for (Map.Entry<Path, byte[]> copy : saved.entrySet()) {
            if (!Arrays.equals(Files.readAllBytes(copy.getKey()), copy.getValue())) {
                Files.write(copy.getKey(), copy.getValue());
            }
        }
        saved.clear();
    }
}
