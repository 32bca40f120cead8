package dev.biu.engine.sass;

import dev.biu.api.Host;
import dev.biu.engine.ChildJvm;
import dev.biu.engine.Engines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How to start a compiler that speaks the embedded Sass protocol. */
interface Launcher {

    ProcessBuilder command() throws IOException;

    /** Removes what stopped compilers left behind. */
    default void cleanUp() {}

    /** Dart Sass, which speaks it by itself. */
    record Dart(Engines engines) implements Launcher {
        @Override
        public ProcessBuilder command() {
            List<String> command = new ArrayList<>(engines.dartSass());
            command.add("--embedded");
            return new ProcessBuilder(command);
        }
    }

    /** jsass in a child JVM, behind {@code LibSassMain}. */
    final class LibSass implements Launcher {

        private final Engines engines;
        private final Host host;
        private final List<Path> temporaryFolders = new ArrayList<>();

        LibSass(Engines engines, Host host) {
            this.engines = engines;
            this.host = host;
        }

        @Override
        public ProcessBuilder command() throws IOException {
            Path jars = engines.libsass();
            // jsass unpacks its native part there, and a killed JVM does not remove it.
            Path temporary = Files.createTempDirectory("biu-libsass-");
            temporaryFolders.add(temporary);
            return ChildJvm.command(
                    "dev.biu.engine.sass.LibSassMain",
                    jars,
                    Map.of("java.io.tmpdir", temporary.toString(), "file.encoding", "UTF-8", "user.language", "en"),
                    host.environment());
        }

        @Override
        public void cleanUp() {
            for (Path folder : temporaryFolders) {
                try (Stream<Path> files = Files.walk(folder)) {
                    for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                        Files.delete(file);
                    }
                } catch (IOException ignored) {
                    // The system clears its temporary folder in the end.
                }
            }
            temporaryFolders.clear();
        }
    }
}
