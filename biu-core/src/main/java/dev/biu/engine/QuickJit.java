package dev.biu.engine;

import dev.biu.source.Workers;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Keeps HotSpot's optimising compiler off biu's own classes. On megabytes of scripts it would take a core from esbuild
 * for seconds, and finish when the build does. The classes of Maven and of other plugins are compiled as ever.
 */
public final class QuickJit {

    /** With less, asking costs more than it saves. With more, optimised code has the time to pay. */
    private static final long MIN_BYTES = 4L << 20;

    private static final long MAX_BYTES = 200L << 20;
    /** With more cores, that compiler has one to itself. */
    private static final int MAX_CORES = 4;

    private static final AtomicBoolean ASKED = new AtomicBoolean();

    private QuickJit() {}

    /** Call before a one-off build that has scripts of this total size to search. */
    public static void forScripts(long bytes, Workers workers) {
        if (bytes >= MIN_BYTES
                && bytes <= MAX_BYTES
                && Runtime.getRuntime().availableProcessors() <= MAX_CORES
                && !ASKED.getAndSet(true)) {
            var unused = workers.start(() -> Directive.add());
        }
    }

    /** A class of its own, since a runtime may lack the management modules. */
    static final class Directive {

        private Directive() {}

        /** Returns whether the JVM has the command. One that does not is merely slower. */
        static boolean add() {
            try {
                Path file = Files.createTempFile("biu-jit", ".json");
                try {
                    Files.writeString(file, "[{match: \"dev/biu/*.*\", c2: {Exclude: true}}]");
                    ManagementFactory.getPlatformMBeanServer()
                            .invoke(
                                    new ObjectName("com.sun.management:type=DiagnosticCommand"),
                                    "compilerDirectivesAdd",
                                    new Object[] {new String[] {"\"" + file + "\""}},
                                    new String[] {String[].class.getName()});
                    return true;
                } finally {
                    Files.delete(file);
                }
            } catch (IOException | JMException e) {
                return false;
            }
        }
    }
}
