package dev.biu.engine.sass;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.engine.Engines;
import dev.biu.io.Failures;
import dev.biu.packages.lookup.MissingImport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps one compiler process alive, and gives a compilation a second process when the first dies under it. */
final class EmbeddedSass implements SassCompiler {

    private final Options options;
    private final Host host;
    private final Engines engines;
    private final Launcher launcher;
    private @Nullable SassProcess connection;
    private boolean closed;

    EmbeddedSass(Options options, Host host, Engines engines) {
        this.options = options;
        this.host = host;
        this.engines = engines;
        this.launcher = options.get(Option.SASS_ENGINE).equals("libsass")
                ? new Launcher.LibSass(engines, host)
                : new Launcher.Dart(engines);
    }

    @Override
    public SassResult compile(SassRequest request) {
        SassResult result = compile(request, Set.of());
        if (result.missing().isEmpty()) {
            return result;
        }
        // Sass stops at the first absent package. With each one taken as empty, it gets to the next.
        List<MissingImport> missing = new ArrayList<>(result.missing());
        List<Diagnostic> diagnostics = new ArrayList<>(result.diagnostics());
        Set<String> absent = new HashSet<>();
        SassResult further = result;
        while (!further.missing().isEmpty()
                && absent.add(further.missing().get(0).packageName())) {
            further = compile(request, absent);
            if (!further.missing().isEmpty()) {
                missing.addAll(further.missing());
                further.diagnostics().stream().filter(Diagnostic::isError).forEach(diagnostics::add);
            }
        }
        return new SassResult("", "", further.loaded(), further.packages(), missing, diagnostics);
    }

    private SassResult compile(SassRequest request, Set<String> absent) {
        try {
            try {
                return attempt(request, absent);
            } catch (IOException first) {
                engines.repair();
                return attempt(request, absent);
            }
        } catch (IOException e) {
            throw new BiuException(
                    Diagnostic.error("The Sass compiler stopped working: " + Failures.reason(e))
                            .at(Location.of(request.entry()))
                            .withRemedy("Look for endless recursion in the stylesheet. If the sassBinary parameter is"
                                    + " set, it must name a Dart Sass that has --embedded."),
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BiuException(Diagnostic.error("The build was interrupted."), e);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (connection != null) {
            connection.close();
        }
        launcher.cleanUp();
    }

    private SassResult attempt(SassRequest request, Set<String> absent) throws IOException, InterruptedException {
        SassProcess current = connection();
        try (SassProcess.Channel channel = current.open()) {
            Host listener = absent.isEmpty() ? host : (level, line) -> {};
            return new SassCompilation(options, listener, request, absent, workingDirectory()).run(channel);
        } catch (IOException e) {
            current.close();
            // Further lines are the compiler's own stack trace.
            String reason = Stream.of(Failures.reason(e), current.lastWords())
                    .flatMap(text -> text.lines().limit(1))
                    .collect(Collectors.joining("\n  "));
            throw new IOException(reason, e);
        } catch (InterruptedException | RuntimeException e) {
            // The protocol cannot cancel a compilation, and an abandoned one may loop or wait for ever.
            current.close();
            throw e;
        }
    }

    private synchronized SassProcess connection() throws IOException {
        if (closed) {
            throw new BiuException(Diagnostic.error("The build was stopped."));
        }
        if (connection == null || !connection.isAlive()) {
            connection = new SassProcess(
                    launcher.command().directory(workingDirectory().toFile()));
        }
        return connection;
    }

    /** Stack traces name files relative to this. A root is no link, and Windows has no folder to keep locked. */
    private Path workingDirectory() {
        Path root = options.projectDirectory().getRoot();
        return root == null ? options.projectDirectory() : root;
    }
}
