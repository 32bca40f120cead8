package dev.biu.maven;

import java.util.function.Supplier;
import org.apache.maven.execution.MavenSession;
import org.eclipse.aether.SessionData;

/** Values that the modules of one run of Maven share. A static field would outlive the run in Maven's daemon. */
final class SessionValues {
    private SessionValues() {}

    /** Modules may load the plugin apart, so a value that all must see has a text for its key and a type of the JDK. */
    @SuppressWarnings("unchecked") // each key is used with one type
    static <T> T get(MavenSession session, Object key, Supplier<T> initial) {
        SessionData data = session.getRepositorySession().getData();
        data.set(key, null, initial.get());
        return (T) data.get(key);
    }
}
