package dev.biu.packages.manager;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.io.ChildProcesses;
import dev.biu.io.Failures;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;

/** A process whose output goes to the log as it comes. It does not outlive {@link #close} or the JVM. */
public final class LoggedProcess implements AutoCloseable {

    private static final int KEPT_LINES = 40;

    /** A daemon that the process has started may hold its output open for good. */
    private static final long DRAIN_MILLIS = 2000;

    private static final Pattern ANSI = Pattern.compile(
            "\\x1B(?:\\[[0-?]*[ -/]*[@-~]|][^\\x07\\x1B]*(?:\\x07|\\x1B\\\\)|[ -/]*[0-~])|[\\x00-\\x08\\x7F]");
    private static final Pattern WARNING = Pattern.compile(
            "(?i)\\W*(npm warn|warn(ing)?(?=[\\s\\u2009:\\]])|\\(node:\\d+\\) (\\[\\w+] )?\\w*warning:).*|\\s*\\(!\\) .*"
                    + "|\\W*YN00(02|60|86):.*");
    private static final Pattern ERROR = Pattern.compile(
            "(?i)\\W*(npm (error|ERR!)|error(?=[\\s:\\]])|ERR_PNPM_|ELIFECYCLE).*|\\S+(\\(\\d+,\\d+\\):|:\\d+:\\d+ -) error .*");

    private final Process process;
    private final Host host;
    private final List<Thread> readers;
    private final Deque<String> lastLines = new ArrayDeque<>();

    /** How a process ended, with the last lines of its output that are not blank. */
    public record Exit(int code, List<String> lastLines) {}

    private LoggedProcess(Process process, Host host) {
        this.process = process;
        this.host = host;
        this.readers = List.of(reader(process.getInputStream()), reader(process.getErrorStream()));
    }

    /** Runs a process to its end. It gets no input, so that a question cannot hold it up. */
    public static Exit run(ProcessBuilder builder, Host host) {
        try (LoggedProcess running = start(builder, host)) {
            running.process.getOutputStream().close();
            return running.await();
        } catch (IOException e) {
            throw cannotRun(builder, e);
        }
    }

    /** Starts a process and leaves its input open: dev servers end when that closes. */
    public static LoggedProcess start(ProcessBuilder builder, Host host) {
        try {
            LoggedProcess running = new LoggedProcess(ChildProcesses.start(builder), host);
            running.readers.forEach(Thread::start);
            return running;
        } catch (IOException e) {
            throw cannotRun(builder, e);
        }
    }

    /** Waits for the end. An interrupt ends the process with all that it started. */
    public Exit await() {
        try {
            int code = process.waitFor();
            for (Thread reader : readers) {
                reader.join(DRAIN_MILLIS);
            }
            synchronized (lastLines) {
                return new Exit(code, List.copyOf(lastLines));
            }
        } catch (InterruptedException e) {
            close();
            Thread.currentThread().interrupt();
            throw new BiuException(Diagnostic.error("The build was interrupted."), e);
        }
    }

    @Override
    public void close() {
        ChildProcesses.stop(process);
    }

    /** Tools write progress to stderr too, so only a line's own words count. */
    static Level level(String line) {
        return WARNING.matcher(line).matches()
                ? Level.WARNING
                : ERROR.matcher(line).matches() ? Level.ERROR : Level.INFO;
    }

    private Thread reader(InputStream stream) {
        Thread thread = new Thread(() -> copy(stream), "biu-process-output");
        thread.setDaemon(true);
        return thread;
    }

    private void copy(InputStream stream) {
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(stream, UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                log(ANSI.matcher(line).replaceAll("").stripTrailing());
            }
        } catch (IOException e) {
            host.log(Level.DEBUG, "The output of a process broke off: " + Failures.reason(e));
        }
    }

    private void log(String line) {
        if (line.isEmpty()) {
            return;
        }
        synchronized (lastLines) {
            lastLines.add(line);
            if (lastLines.size() > KEPT_LINES) {
                lastLines.remove();
            }
        }
        host.log(level(line), line);
    }

    private static BiuException cannotRun(ProcessBuilder builder, IOException cause) {
        return Failures.cannot("run", Path.of(builder.command().get(0)), cause);
    }
}
