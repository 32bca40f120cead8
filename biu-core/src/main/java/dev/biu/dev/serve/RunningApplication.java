package dev.biu.dev.serve;

import dev.biu.output.Content;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Optional;

/**
 * A server that the build tool has started, as it has reported itself.
 *
 * @param url with the context path
 * @param scanPort where a connection makes it look for changes, and ends when it has taken them; 0 if it needs none
 * @param frontEnd the dev server of a front end with its own build
 */
public record RunningApplication(URI url, int scanPort, Optional<FrontEndServer> frontEnd) {

    /** @param builtPages those of its last build, which the application serves, and for which its own pages stand in */
    public record FrontEndServer(URI url, List<Content> builtPages) {}

    /** Has no slash at its end, so it is empty for the root. */
    String contextPath() {
        return url.getRawPath().replaceFirst("/+$", "");
    }

    Backend backend() {
        return Backend.own("/", url);
    }

    /** Returns once the application renders pages from the files as they are now. */
    void awaitScan() {
        if (scanPort == 0) {
            return;
        }
        try (Socket socket = Backend.of("/", "http://127.0.0.1:" + scanPort).connect()) {
            socket.getInputStream().transferTo(OutputStream.nullOutputStream());
        } catch (IOException ignored) {
            // The application is down, which the request itself will show.
        }
    }
}
