package dev.biu.build.fork;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BuildResult;
import dev.biu.api.Diagnostic;
import dev.biu.api.Fork;
import dev.biu.api.FrontEnd;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.build.fork.Wire.Kind;
import dev.biu.build.fork.Wire.Message;
import dev.biu.engine.ChildJvm;
import dev.biu.io.ChildProcesses;
import dev.biu.io.UserCache;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Builds in a child JVM, and answers its calls to the host. A JVM such as Maven's loads and verifies each class anew,
 * and spends a core on optimising code that will have finished by then. The child does neither.
 */
public final class ForkedBuild {
    /** A JVM reads these as it starts. All others go through the pipe, since some are passwords. */
    private static final List<String> EARLY_PROPERTIES = List.of(
            "user.home",
            "java.io.tmpdir",
            "file.encoding",
            "java.net.preferIPv4Stack",
            "java.net.preferIPv6Addresses",
            "java.security.properties");

    /** Each is above the size up to which a child JVM inlines by itself. */
    private static final List<String> CHAR_AT =
            List.of("String::charAt", "String::isLatin1", "String::coder", "StringLatin1::charAt");

    private static final int ARCHIVING_SECONDS = 60;
    private static final int ERROR_OUTPUT_LIMIT = 2000;

    private final Host host;
    private final Process child;
    private final Wire wire;
    private final Consumer<BuildResult> whenKept;

    private ForkedBuild(Host host, Process child, Consumer<BuildResult> whenKept) {
        this.whenKept = whenKept;
        this.host = host;
        this.child = child;
        this.wire = new Wire(child.getInputStream(), child.getOutputStream());
    }

    /** Returns nothing, with nothing done, if the build is to run in this JVM or no other one starts. */
    public static Optional<BuildResult> run(Options options, Host host, Fork fork) {
        // A front end with a build of its own has its own processes.
        boolean isPossible = options.get(Option.JAVA_HOOKS).isEmpty()
                && FrontEnd.find(options).isEmpty()
                && FrontEnd.otherBuilder(options).isEmpty()
                && options.projectDirectory().getFileSystem().equals(FileSystems.getDefault());
        if (fork == Fork.NEVER || !isPossible) {
            return Optional.empty();
        }
        return fork == Fork.ALWAYS ? run(options, host, ChildJvm.classPath()) : runIfItPays(options, host);
    }

    private static Optional<BuildResult> runIfItPays(Options options, Host host) {
        ProjectFiles files = new ProjectFiles(options);
        if (!files.areMany()) {
            return Optional.empty();
        }
        CacheHint hint = CacheHint.of(options, host, files).orElse(null);
        if (hint == null) {
            return run(options, host, ChildJvm.classPath());
        }
        return hint.holds() ? Optional.empty() : run(options, host, ChildJvm.classPath(), hint::keep);
    }

    static Optional<BuildResult> run(Options options, Host host, List<Path> classPath) {
        return run(options, host, classPath, result -> {});
    }

    private static Optional<BuildResult> run(
            Options options, Host host, List<Path> classPath, Consumer<BuildResult> whenKept) {
        try (ClassArchive archive = ClassArchive.of(classPath, UserCache.directory(options, host))) {
            Process child = ChildProcesses.start(command(classPath, archive, host));
            BuildResult result;
            try {
                result = new ForkedBuild(host, child, whenKept).build(options, archive);
            } catch (IOException | RuntimeException | Error e) {
                ChildProcesses.stop(child);
                throw e;
            }
            ChildProcesses.dismiss(child);
            host.built(result);
            return Optional.of(result);
        } catch (IOException e) {
            host.log(Level.DEBUG, "Building in this JVM, since no other one starts: " + e.getMessage());
            return Optional.empty();
        }
    }

    private static ProcessBuilder command(List<Path> classPath, ClassArchive archive, Host host) {
        List<String> flags = new ArrayList<>(archive.flags());
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        flags.add("-Xmx" + heap + "m");
        // What outlives one collection, such as a source's text, mostly lasts to the end.
        flags.add("-XX:+AlwaysTenure");
        // Touching fresh memory costs more than collecting often. A large array is not worth moving.
        flags.addAll(List.of("-XX:NewSize=16m", "-XX:SurvivorRatio=100", "-XX:PretenureSizeThreshold=2m"));
        // Each collection scans the old heap's cards, so the young heap may grow once that has filled up.
        flags.add("-XX:MaxNewSize=" + Math.max(16, Math.min(128, heap / 32)) + "m");
        // With much memory it would otherwise grow at once.
        flags.add("-XX:NewRatio=24");
        // Most of a build's code is hot for a moment only, and its scanners spend much of that in charAt.
        flags.addAll(List.of("-XX:CompileThresholdScaling=0.4", "-XX:CompileCommand=quiet"));
        for (String method : CHAR_AT) {
            flags.add("-XX:CompileCommand=inline,java.lang." + method);
        }
        for (String name : EARLY_PROPERTIES) {
            String value = System.getProperty(name);
            if (value != null) {
                flags.add("-D" + name + "=" + value);
            }
        }
        ProcessBuilder command = ChildJvm.command(ForkMain.class.getName(), classPath, flags, host.environment());
        if (archive.isBeingMade()) {
            command.command().add(classPath.get(0).toString());
        }
        return command;
    }

    /** @throws IOException if the child did not begin to build */
    private BuildResult build(Options options, ClassArchive archive) throws IOException {
        if (archive.isDamaged()) {
            archive.discard();
            throw new IOException("its class archive is damaged.");
        }
        try {
            wire.send(
                    Kind.BUILD,
                    options.projectDirectory(),
                    values(options),
                    host.environment(),
                    properties(),
                    host.offline(),
                    host.showsDebug());
            wire.receive();
        } catch (IOException e) {
            throw new IOException(ending(), e);
        }
        host.log(Level.DEBUG, "Building in a JVM of its own, process " + child.pid() + ".");
        try {
            BuildResult result = serve();
            if (archive.isBeingMade() && endsWell()) {
                archive.keep();
            }
            return result;
        } catch (IOException e) {
            return failure(options);
        }
    }

    private BuildResult serve() throws IOException {
        while (true) {
            Message call = wire.receive();
            switch (call.kind()) {
                case LOG -> host.log(call.get(0), call.get(1));
                case BUNDLED -> host.bundled(call.get(0));
                case BEFORE_WRITING -> {
                    host.beforeWriting();
                    wire.send(Kind.ANSWER);
                }
                case ARTIFACT -> sendArtifact(call.get(0));
                case PROXY -> wire.send(Kind.ANSWER, host.proxy(call.get(0)));
                case CREDENTIALS -> wire.send(Kind.ANSWER, host.credentials(call.get(0)));
                case CONFIRM -> wire.send(Kind.ANSWER, host.confirm(call.get(0)));
                case RESULT -> {
                    if (call.<Boolean>get(1)) {
                        whenKept.accept(call.get(0));
                    }
                    return call.get(0);
                }
                default -> throw new IllegalStateException("The build stopped on a fault in biu: " + call.values());
            }
        }
    }

    private void sendArtifact(String coordinates) throws IOException {
        Optional<Path> file;
        try {
            file = host.artifact(coordinates);
        } catch (IOException e) {
            wire.send(Kind.REFUSAL, String.valueOf(e.getMessage()));
            return;
        }
        wire.send(Kind.ANSWER, file);
    }

    private BuildResult failure(Options options) {
        Diagnostic error = Diagnostic.error("The JVM that ran the build stopped unexpectedly: " + ending())
                .withRemedy("The machine may be short of memory. Build again, or set fork to false.");
        error.format(options.projectDirectory()).lines().forEach(line -> host.log(Level.ERROR, line));
        return new BuildResult(List.of(error), List.of(), List.of(), Duration.ZERO);
    }

    private boolean endsWell() {
        try {
            return child.waitFor(ARCHIVING_SECONDS, TimeUnit.SECONDS) && child.exitValue() == 0;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private String ending() {
        ChildProcesses.stop(child);
        try {
            String said = new String(child.getErrorStream().readNBytes(ERROR_OUTPUT_LIMIT), UTF_8).strip();
            return said.isEmpty() ? "exit code " + child.exitValue() + "." : said;
        } catch (IOException | IllegalThreadStateException e) {
            return "it left no message.";
        }
    }

    private static Map<String, Object> values(Options options) {
        Map<String, Object> values = new HashMap<>();
        for (Option<?> option : Option.all()) {
            if (options.isSet(option)) {
                values.put(option.name(), options.get(option));
            }
        }
        return values;
    }

    private static Map<String, String> properties() {
        Map<String, String> properties = new HashMap<>();
        for (String name : System.getProperties().stringPropertyNames()) {
            properties.put(name, System.getProperty(name, ""));
        }
        return properties;
    }
}
