package dev.biu.dev;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.BuildResult;
import dev.biu.api.DevSession;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;

/** A project on disk, and the host of its session. */
class LiveProject implements Host {

    final List<String> log = new CopyOnWriteArrayList<>();
    final List<BuildResult> builds = new CopyOnWriteArrayList<>();
    final Map<String, String> variables = new HashMap<>(System.getenv());
    private final Path directory;

    LiveProject(Path directory) {
        this.directory = directory;
    }

    static void await(Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + 30_000_000_000L;
        while (!condition.call()) {
            assertThat(deadline - System.nanoTime()).as("time left to wait").isPositive();
            Thread.sleep(10);
        }
    }

    Options options() {
        return Options.of(directory).with(Option.PORT, 0);
    }

    DevSession serve() {
        return Biu.serve(options(), this);
    }

    Path write(String name, String text) throws IOException {
        Path file = directory.resolve(name);
        Files.createDirectories(file.getParent());
        return TestSite.save(file, text);
    }

    /** Returns the text of an output; empty while there is none. */
    String output(String name) {
        try {
            return Files.readString(directory.resolve("target/dist").resolve(name));
        } catch (IOException e) {
            return "";
        }
    }

    @Override
    public void log(Level level, String line) {
        log.add(level + " " + line);
    }

    @Override
    public void built(BuildResult result) {
        builds.add(result);
    }

    @Override
    public Map<String, String> environment() {
        return variables;
    }
}
