package dev.biu.dev;

import dev.biu.api.DevSession;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.build.Build;
import dev.biu.build.Pipeline;
import dev.biu.dev.serve.DevServer;
import dev.biu.dev.watch.Watcher;
import dev.biu.source.PublicPath;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;

/** Builds once, then again after each change, on one warm pipeline; and shows each build on the server, if any. */
public final class Session implements DevSession {

    /** How long closing lets a build finish before it takes the engines away. */
    private static final long GRACE_MILLIS = 2000;

    private final SharedInput host;
    private final Optional<DevServer> server;
    private final Pipeline pipeline;
    private final Watcher watcher;
    private final BackgroundTypeCheck types;
    private final Thread builder = new Thread(this::buildOnChanges, "biu-rebuild");
    private final Thread shutdownHook = new Thread(this::close, "biu-shutdown");
    private final AtomicBoolean afresh = new AtomicBoolean();
    private final AtomicBoolean closing = new AtomicBoolean();
    private final CountDownLatch closed = new CountDownLatch(1);

    private Session(Options given, Host host, boolean serves) {
        this.host = new SharedInput(host);
        pipeline = new Pipeline(given, this.host);
        try {
            Options options = pipeline.options();
            // Before the first build, so that a busy port is reported before any time goes into that.
            server = serves ? Optional.of(new DevServer(options, host)) : Optional.empty();
            watcher = new Watcher(options, host);
        } catch (RuntimeException e) {
            pipeline.close();
            throw e;
        }
        types = new BackgroundTypeCheck(host, given.projectDirectory(), server);
    }

    public static DevSession watch(Options options, Host host) {
        return new Session(options.with(Option.DEVELOPMENT, true), host, false).start();
    }

    public static DevSession serve(Options given, Host host) {
        Session session = new Session(withoutCdn(given.with(Option.DEVELOPMENT, true)), host, true);
        try {
            return session.start();
        } catch (RuntimeException e) {
            session.close();
            throw e;
        }
    }

    @Override
    public Optional<URI> url() {
        return server.map(DevServer::url);
    }

    @Override
    public void rebuild() {
        afresh.set(true);
        watcher.wake();
    }

    @Override
    public void readKeys(InputStream input, PrintStream terminal) {
        KeyCommands keys = new KeyCommands(this, host, terminal, this::logBanner);
        keys.logHelp();
        Thread reader = new Thread(() -> keys.read(input, closed), "biu-keys");
        reader.setDaemon(true);
        reader.start();
    }

    @Override
    public void awaitQuit() throws InterruptedException {
        closed.await();
    }

    @Override
    public void close() {
        if (closing.getAndSet(true)) {
            return;
        }
        try {
            server.ifPresent(DevServer::close);
            watcher.close();
            stopBuilder();
            types.close();
            pipeline.close();
            removeShutdownHook();
        } finally {
            closed.countDown();
        }
    }

    /** A CDN does not have the files of a development build. */
    private static Options withoutCdn(Options options) {
        boolean remote = PublicPath.of(options).isOnOtherHost();
        return remote ? options.with(Option.PUBLIC_PATH, Optional.of("/")) : options;
    }

    private Session start() {
        Runtime.getRuntime().addShutdownHook(shutdownHook);
        build(Set.of());
        logBanner();
        builder.setDaemon(true);
        builder.start();
        return this;
    }

    private void logBanner() {
        if (server.isEmpty()) {
            host.log(Level.INFO, "Watching for changes.");
            return;
        }
        host.log(Level.INFO, "");
        server.get().describe().forEach(line -> host.log(Level.INFO, "  " + line));
        host.log(Level.INFO, "");
    }

    private void buildOnChanges() {
        try {
            for (Set<Path> changed = watcher.next(); !closing.get(); changed = watcher.next()) {
                build(changed);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            // After an Error too: a server that no longer rebuilds would only mislead.
            close();
        }
    }

    private void build(Set<Path> changed) {
        Instant start = Instant.now();
        try {
            types.close();
            Build build = afresh.getAndSet(false) ? pipeline.runAfresh() : pipeline.run(changed);
            server.ifPresent(running -> show(build, running));
            watcher.follow(build.inputs(), start);
            pipeline.typeCheck().ifPresent(types::start);
        } catch (RuntimeException | StackOverflowError e) {
            if (!closing.get()) {
                Diagnostic fault = Diagnostic.error("The build stopped on a fault in biu: " + e)
                        .withRemedy("The next change builds afresh.");
                host.log(Level.ERROR, fault.message());
                afresh.set(true);
                server.ifPresent(running -> running.showErrors(List.of(fault)));
            }
        }
    }

    private static void show(Build build, DevServer server) {
        build.site()
                .ifPresentOrElse(
                        server::show,
                        () -> server.showErrors(build.result().diagnostics().stream()
                                .filter(Diagnostic::isError)
                                .toList()));
    }

    private void stopBuilder() {
        watcher.wake();
        if (Thread.currentThread().equals(builder)) {
            return;
        }
        try {
            builder.join(GRACE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        builder.interrupt();
    }

    private void removeShutdownHook() {
        try {
            Runtime.getRuntime().removeShutdownHook(shutdownHook);
        } catch (IllegalStateException ignored) {
            // The JVM is shutting down.
        }
    }
}
