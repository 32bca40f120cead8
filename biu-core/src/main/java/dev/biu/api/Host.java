package dev.biu.api;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What biu asks of the program that runs it. Only {@link #log} has no default, so a lambda is a host. Methods are
 * called from several threads.
 */
@FunctionalInterface
public interface Host {

    /** Shows one line to the user. */
    void log(Level level, String line);

    /** Tells whether lines of the level {@link Level#DEBUG} are shown. If not, biu may leave out long lists of them. */
    default boolean showsDebug() {
        return true;
    }

    /** Hears of each finished build, after its diagnostics and summary were logged. */
    default void built(BuildResult result) {}

    /**
     * Called before a build changes the output folder. A host that builds beside other work waits here until that is
     * safe. If it throws, the build ends with nothing written.
     */
    default void beforeWriting() {}

    /** Hears of the packages that the project's own files import, when a build has compiled them. */
    default void bundled(Set<String> packages) {}

    /** Tells whether {@link Biu#improve} will follow in this build. The report then waits for that. */
    default boolean packagesLater() {
        return false;
    }

    /** Returns the environment variables. */
    default Map<String, String> environment() {
        return System.getenv();
    }

    /** Tells whether the network must not be used. */
    default boolean offline() {
        return false;
    }

    /**
     * Returns the file of a Maven artifact that holds an engine, or nothing to let biu look in the local Maven
     * repository and then download from Maven Central. biu checks the digest either way.
     *
     * @param coordinates {@code groupId:artifactId:version} of a jar
     * @throws IOException when the host's repositories do not have it
     */
    default Optional<Path> artifact(String coordinates) throws IOException {
        return Optional.empty();
    }

    /** Returns the proxy through which to reach a package registry. */
    default Optional<Proxy> proxy(URI target) {
        return Optional.empty();
    }

    /** Returns the credentials for a package registry. They are sent to that registry alone. */
    default Optional<Credentials> credentials(URI registry) {
        return Optional.empty();
    }

    /** Asks a yes-or-no question, or returns nothing when there is nobody to ask. */
    default Optional<Boolean> confirm(String question) {
        return Optional.empty();
    }

    /**
     * A user name and password.
     *
     * @param user the name; empty when the password is a bearer token
     * @param password the secret, which {@link #toString()} leaves out
     */
    record Credentials(String user, String password) {
        @Override
        public String toString() {
            return "Credentials[" + user + "]";
        }
    }

    /**
     * An HTTP proxy.
     *
     * @param host its name or address
     * @param port its port
     * @param credentials what it asks for, if anything
     */
    record Proxy(String host, int port, @Nullable Credentials credentials) {}
}
