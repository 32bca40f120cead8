package dev.biu.maven;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.maven.execution.AbstractExecutionListener;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.ExecutionListener;
import org.apache.maven.execution.MavenExecutionRequest;
import org.jspecify.annotations.Nullable;

/** Lets a goal hear what the rest of the build does, before the listener that Maven already has. */
record BuildEvents(Consumer<ExecutionEvent> listener, ExecutionListener next) implements InvocationHandler {
    static void listen(MavenExecutionRequest request, Consumer<ExecutionEvent> listener) {
        // The modules of a parallel build share the request.
        synchronized (request) {
            ExecutionListener next =
                    Objects.requireNonNullElseGet(request.getExecutionListener(), AbstractExecutionListener::new);
            // A proxy also passes on the events that later versions of Maven add.
            request.setExecutionListener((ExecutionListener) Proxy.newProxyInstance(
                    ExecutionListener.class.getClassLoader(),
                    new Class<?>[] {ExecutionListener.class},
                    new BuildEvents(listener, next)));
        }
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        if (arguments != null && arguments[0] instanceof ExecutionEvent event) {
            listener.accept(event);
        }
        try {
            return method.invoke(next, arguments);
        } catch (InvocationTargetException e) {
            throw Objects.requireNonNullElse(e.getCause(), e);
        }
    }
}
