package dev.biu.cli;

import dev.biu.api.BuildResult;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the core asks of the command: progress on standard output, faults and questions on standard error. */
final class CommandHost implements Host {

    private final Terminal terminal;
    private final Options options;
    private final boolean offline;
    private final boolean verbose;
    private volatile boolean hasBuilt;
    private @Nullable Runnable waiting;

    CommandHost(Terminal terminal, Options options, boolean offline, boolean verbose) {
        this.terminal = terminal;
        this.options = options;
        this.offline = offline;
        this.verbose = verbose;
    }

    @Override
    public void log(Level level, String line) {
        if (level == Level.ERROR) {
            terminal.printError(line);
        } else if (level == Level.WARNING) {
            terminal.printWarning(line);
        } else if (level == Level.INFO || verbose) {
            terminal.out().println(line);
        }
    }

    @Override
    public Map<String, String> environment() {
        return terminal.environment();
    }

    @Override
    public boolean showsDebug() {
        return verbose;
    }

    @Override
    public boolean offline() {
        return offline;
    }

    @Override
    public Optional<Boolean> confirm(String question) {
        if (!terminal.interactive() || hasBuilt) {
            return Optional.empty();
        }
        terminal.err().print(question + " [y/n] ");
        terminal.err().flush();
        StringBuilder answer = new StringBuilder();
        try {
            // Unbuffered, so that what is typed later is still there for the keys of a watch.
            for (int next = terminal.in().read();
                    next != '\n';
                    next = terminal.in().read()) {
                if (next < 0) {
                    return Optional.empty();
                }
                answer.append((char) next);
            }
        } catch (IOException e) {
            return Optional.empty();
        }
        return Optional.of(answer.toString().matches("(?i)\\s*y(es)?\\s*"));
    }

    @Override
    public synchronized void built(BuildResult result) {
        hasBuilt = true;
        keepBuildDirectoryOutOfGit();
        if (waiting != null) {
            waiting.run();
            waiting = null;
        }
    }

    synchronized void afterFirstBuild(Runnable action) {
        if (hasBuilt) {
            action.run();
        } else {
            waiting = action;
        }
    }

    private void keepBuildDirectoryOutOfGit() {
        Path directory = options.get(Option.BUILD_DIRECTORY);
        Path ignore = directory.resolve(".gitignore");
        if (directory.endsWith(Defaults.BUILD_DIRECTORY) && Files.isDirectory(directory) && !Files.exists(ignore)) {
            try {
                Files.writeString(ignore, "*\n");
            } catch (IOException e) {
                log(Level.DEBUG, "Cannot write " + ignore + ": " + e);
            }
        }
    }
}
