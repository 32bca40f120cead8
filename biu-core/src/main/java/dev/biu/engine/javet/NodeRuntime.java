package dev.biu.engine.javet;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Location;
import dev.biu.api.Options;
import dev.biu.engine.ChildJvm;
import dev.biu.engine.Engines;
import dev.biu.io.Failures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Javet's Node.js, in a child JVM whose working folder is the project. It is fetched and started on the first call,
 * stays warm, and is started again after it ended. Thread-safe: calls run one at a time, in the order in which they come.
 */
public final class NodeRuntime implements AutoCloseable {

    private final Options options;
    private final Host host;
    private final Engines engines;
    private final ModuleCompiler compiler;
    private final Object sending = new Object();
    private @Nullable NodeProcess process;
    private boolean closed;
    private boolean expectsChanges;

    public NodeRuntime(Options options, Host host, Engines engines, ModuleCompiler compiler) {
        this.options = options;
        this.host = host;
        this.engines = engines;
        this.compiler = compiler;
    }

    /**
     * Returns the awaited result of a call.
     *
     * @throws BiuException when it fails, pointing at the project's own line where the stack has one
     */
    public Object call(NodeCall call) {
        return call(call, true);
    }

    /**
     * For the calls that a build makes by the thousand. Checking the files that Node.js has loaded can take longer than
     * such a call, so only the first after {@link #expectChanges} does that.
     */
    public Object callOften(NodeCall call) {
        return call(call, false);
    }

    /** Says that the files which Node.js has loaded may have changed, as before each build. */
    public void expectChanges() {
        synchronized (sending) {
            expectsChanges = true;
        }
    }

    private Object call(NodeCall call, boolean checksFiles) {
        try {
            Optional<Object> result = Optional.empty();
            while (result.isEmpty()) {
                NodeProcess running;
                NodeProcess.Queued queued;
                synchronized (sending) {
                    running = process();
                    queued = running.enqueue(call, checksFiles || expectsChanges);
                    expectsChanges = false;
                }
                result = running.await(queued);
            }
            return result.get();
        } catch (IOException e) {
            throw new BiuException(
                    Diagnostic.error(call.activity() + " failed, because Node.js stopped: " + Failures.reason(e))
                            .at(Location.of(call.subject())),
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BiuException(Diagnostic.error("The build was interrupted."), e);
        }
    }

    /** Bundles a module of the project's, with the packages that it imports. */
    public UserModule compile(Path entry) {
        return new UserModule(entry, compiler.compile(existing(entry)));
    }

    /** Bundles a tool's configuration. Node.js loads the packages that it imports, which may look for their own files. */
    public UserModule compileConfig(Path entry) {
        return new UserModule(entry, compiler.compileWithoutPackages(existing(entry)));
    }

    private static Path existing(Path entry) {
        if (!Files.isRegularFile(entry)) {
            throw new BiuException(Diagnostic.error("This script does not exist.")
                    .at(Location.of(entry))
                    .withRemedy("Correct the path; a relative one starts at the project's folder."));
        }
        return entry;
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (process != null) {
            process.close();
        }
    }

    private NodeProcess process() throws IOException, InterruptedException {
        try {
            return current().ready();
        } catch (IOException e) {
            if (!engines.repair()) {
                throw e;
            }
            return current().ready();
        }
    }

    private synchronized NodeProcess current() throws IOException {
        if (closed) {
            throw new BiuException(Diagnostic.error("The build was stopped."));
        }
        if (process == null || !process.isAlive()) {
            if (process != null) {
                process.close();
            }
            Path javet = engines.javet();
            ProcessBuilder command = ChildJvm.command(
                    "dev.biu.engine.javet.NodeMain", javet, Map.of("biu.javet", javet.toString()), host.environment());
            process =
                    new NodeProcess(command.directory(options.projectDirectory().toFile()), host);
        }
        return process;
    }

    /** A module of the project's, ready to be evaluated. */
    public record UserModule(Path entry, ModuleCompiler.Compiled compiled) {

        /** Returns what a script passes to {@code Build.evaluate}. */
        public Map<String, Object> toJson() {
            return Map.of(
                    "file",
                    entry.toString(),
                    "code",
                    compiled.code(),
                    "map",
                    compiled.sourceMap(),
                    "esModule",
                    compiled.esModule());
        }
    }
}
