package dev.biu.maven.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process that a test starts, with its output in a file. Closing ends it and its children. */
final class Program implements AutoCloseable {

    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

    private final Process process;
    private final Path output;

    private Program(Path directory, Map<String, String> variables, List<String> command) throws IOException {
        output = Files.createTempFile(Path.of("target"), "program", ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().put("MAVEN_OPTS", QUICK_START + " -XX:+UseSerialGC");
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(variables);
        process = builder.start();
    }

    /** Starts the Maven that built the invoker projects, on their repository. */
    static Program maven(Path project, String... arguments) throws IOException {
        return maven(project, Map.of(), arguments);
    }

    /** The same, with further environment variables. */
    static Program maven(Path project, Map<String, String> variables, String... arguments) throws IOException {
        return maven(System.getProperty("it.mavenHome"), project, variables, arguments);
    }

    /** Starts Maven 3.9, on the same repository. */
    static Program recentMaven(Path project, String... arguments) throws IOException {
        return recentMaven(project, Map.of(), arguments);
    }

    static Program recentMaven(Path project, Map<String, String> variables, String... arguments) throws IOException {
        return maven(System.getProperty("it.recentMavenHome"), project, variables, arguments);
    }

    private static Program maven(String home, Path project, Map<String, String> variables, String... arguments)
            throws IOException {
        String script = File.separatorChar == '/' ? "mvn" : "mvn.cmd";
        List<String> command = new ArrayList<>(List.of(
                Path.of(home, "bin", script).toString(),
                "--batch-mode",
                "--no-transfer-progress",
                // Two builds side by side may fetch the same plugin, and must not share a partial file.
                "-Daether.connector.resumeDownloads=false",
                "-Dmaven.repo.local=" + Path.of("target/it-repository").toAbsolutePath(),
                "--global-settings",
                Path.of("target/it/interpolated-settings.xml").toAbsolutePath().toString()));
        command.addAll(List.of(arguments));
        return new Program(project, variables, command);
    }

    static Program java(Path jar, String... arguments) throws IOException {
        return java(
                jar.getParent(),
                Stream.concat(Stream.of("-jar", jar.toString()), Stream.of(arguments))
                        .toList());
    }

    static Program java(Path directory, List<String> arguments) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(java, QUICK_START));
        command.addAll(arguments);
        return new Program(directory, Map.of(), command);
    }

    Process process() {
        return process;
    }

    /** Waits until the output matches, and returns the first group. */
    String await(String regex) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            boolean ended = process.waitFor(50, TimeUnit.MILLISECONDS);
            Matcher found = Pattern.compile(regex).matcher(output());
            if (found.find()) {
                return found.group(1);
            }
            if (ended || System.nanoTime() > deadline) {
                throw new AssertionError("No match of " + regex + " in:\n" + output());
            }
        }
    }

    /** Waits for a successful end, and returns the output. */
    String succeed() throws IOException, InterruptedException {
        return end(0);
    }

    /** Waits for an end with a status, and returns the output. */
    String end(int status) throws IOException, InterruptedException {
        try (this) {
            if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS) || process.exitValue() != status) {
                throw new AssertionError("The program did not end with " + status + ":\n" + output());
            }
            return output();
        }
    }

    void type(String line) throws IOException {
        process.getOutputStream().write((line + "\n").getBytes(UTF_8));
        process.getOutputStream().flush();
    }

    @Override
    public void close() {
        List<ProcessHandle> family = new ArrayList<>(process.descendants().toList());
        family.add(process.toHandle());
        family.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    private String output() throws IOException {
        return new String(Files.readAllBytes(output), UTF_8);
    }
}
