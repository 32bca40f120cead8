package dev.biu.build.fork;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BuildResult;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.build.Pipeline;
import dev.biu.build.fork.Wire.Kind;
import dev.biu.build.fork.Wire.Message;
import dev.biu.io.Digests;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;

/** The child of a {@link ForkedBuild}. It builds once and ends, at the latest when its input closes. */
public final class ForkMain {
    private ForkMain() {}

    /** @param arguments biu's jar, if the classes of this run go into a {@link ClassArchive} */
    public static void main(String[] arguments) throws IOException {
        // Every build needs a digest early on, and the first takes as long as reading the options.
        new Thread(() -> Digests.sha256("")).start();
        Wire wire = new Wire(System.in, new FileOutputStream(FileDescriptor.out));
        // A library's own printing would garble the messages, or fill a pipe that nobody reads.
        System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
        System.setErr(System.out);

        Message request = wire.receive();
        request.<Map<String, String>>get(3).forEach(System.getProperties()::putIfAbsent);
        BlockingQueue<Message> answers = new LinkedBlockingQueue<>();
        RemoteHost host =
                new RemoteHost(wire, answers, request.get(2), request.<Boolean>get(4), request.<Boolean>get(5));
        Options options = options(request.get(0), request.get(1));
        AtomicBoolean isDone = new AtomicBoolean();
        Thread listener = new Thread(() -> listen(wire, answers, isDone), "biu-parent");
        listener.setDaemon(true);
        listener.start();
        wire.send(Kind.STARTED);

        // The engines stop after the result is sent, so nobody waits for that.
        try (Pipeline pipeline = new Pipeline(options, host)) {

            BuildResult result = pipeline.bundle();
            if (arguments.length > 0) {
                ClassArchive.loadUsualClasses(Path.of(arguments[0]));
            }
            isDone.set(true);
            wire.send(Kind.RESULT, result, pipeline.isSiteKept());
        } catch (RuntimeException | Error e) {
            StringWriter trace = new StringWriter();
            e.printStackTrace(new PrintWriter(trace));
            wire.send(Kind.FAULT, trace.toString());
        } finally {
            Runtime.getRuntime().exit(0);
        }
    }

    /** The input closes too early when the parent is killed outright. Exiting stops the engines. */
    private static void listen(Wire wire, BlockingQueue<Message> answers, AtomicBoolean isDone) {
        try {
            while (true) {
                answers.add(wire.receive());
            }
        } catch (IOException e) {
            if (!isDone.get()) {
                Runtime.getRuntime().exit(1);
            }
        }
    }

    private static Options options(Path project, Map<String, Object> values) {
        Options options = Options.of(project);
        for (Option<?> option : Option.all()) {
            Object value = values.get(option.name());
            options = value == null ? options : with(options, option, value);
        }
        return options;
    }

    @SuppressWarnings("unchecked") // the parent got the value from this option
    private static <T> Options with(Options options, Option<T> option, Object value) {
        return options.with(option, (T) value);
    }
}
