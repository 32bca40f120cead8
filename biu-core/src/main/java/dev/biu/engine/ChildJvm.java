package dev.biu.engine;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.io.ChildProcesses;
import java.io.File;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Runs one of biu's classes in a JVM of its own, beside an engine's jars. A native library is then loaded once per JVM
 * however many class loaders Maven has, and neither its crash nor a script's exit can take Maven down.
 */
public final class ChildJvm {

    /** These would give the child the parent's agents, ports and choice of garbage collector. */
    private static final Set<String> JVM_VARIABLES = Set.of("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS");

    private static final List<String> FLAGS = List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:TieredStopAtLevel=1",
            // Inlining more costs the compiler longer than a build gains by it.
            "-XX:C1MaxInlineSize=12",
            "-XX:C1MaxInlineLevel=2",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-XX:+SuppressFatalErrorMessage",
            "-XX:+DisplayVMOutputToStderr",
            "-Xlog:disable",
            "-Xss16m",
            "--enable-native-access=ALL-UNNAMED");

    private ChildJvm() {}

    /**
     * Returns the command. The main class is named, not loaded: what it needs is not on this JVM's class path.
     *
     * @param engine the folder of the engine's jars
     * @param properties system properties for the child
     */
    public static ProcessBuilder command(
            String mainClass, Path engine, Map<String, String> properties, Map<String, String> environment) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(
                        System.getProperty("java.home"),
                        "bin",
                        Platform.current().executable("java"))
                .toString());
        command.addAll(FLAGS);
        properties.forEach((name, value) -> command.add("-D" + name + "=" + value));
        String classPath = engine + File.separator + "*" + File.pathSeparator + ownClasses();
        command.addAll(List.of("-cp", classPath, mainClass));
        ProcessBuilder builder = new ProcessBuilder(command);
        ChildProcesses.setEnvironment(builder, environment);
        builder.environment().keySet().removeAll(JVM_VARIABLES);
        return builder;
    }

    /** Ends this JVM when its parent is gone, even if that was killed outright while this one was busy. */
    @SuppressWarnings("FutureReturnValueIgnored") // nobody is left to hear of a failure
    public static void haltWithParent() {
        ProcessHandle.current()
                .parent()
                .ifPresent(parent -> parent.onExit().thenRun(() -> {
                    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
                    Runtime.getRuntime().halt(1);
                }));
    }

    private static Path ownClasses() {
        CodeSource source = ChildJvm.class.getProtectionDomain().getCodeSource();
        if (source != null && source.getLocation().getProtocol().equals("file")) {
            return file(source.getLocation());
        }
        throw new BiuException(Diagnostic.error("biu cannot start this engine from a jar that is inside another jar.")
                .withRemedy("Put biu-core on the class path as a file of its own."));
    }

    private static Path file(URL url) {
        try {
            return Path.of(url.toURI());
        } catch (URISyntaxException | IllegalArgumentException | FileSystemNotFoundException e) {
            // Some class loaders do not escape their URLs.
            return new File(url.getPath()).toPath();
        }
    }
}
