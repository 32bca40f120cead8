package dev.biu.dev;

import dev.biu.api.DevSession;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.dev.hot.Backlog;
import dev.biu.dev.hot.HotUpdates;
import dev.biu.dev.serve.DevServer;
import dev.biu.dev.watch.Watcher;
import dev.biu.engine.esbuild.Flags;
import dev.biu.pipeline.Build;
import dev.biu.pipeline.Pipeline;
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
    private final Backlog backlog = new Backlog();
    private final Optional<HotUpdates> updates;
    private final Thread pusher = thread("biu-changes", this::pushChanges);
    private final Thread builder = thread("biu-rebuild", this::buildWhenDue);
    private final Thread shutdownHook = new Thread(this::close, "biu-shutdown");
    private final AtomicBoolean afresh = new AtomicBoolean();
    private final AtomicBoolean closing = new AtomicBoolean();
    private final CountDownLatch closed = new CountDownLatch(1);

    private interface Loop {
        void run() throws InterruptedException;
    }

    private Session(Options options, Host host, boolean serves) {
        this.host = new SharedInput(host);
        pipeline = new Pipeline(options, this.host);
        // Before the first build, so that a busy port is reported before any time goes into that.
        server = serves ? Optional.of(new DevServer(options, host)) : Optional.empty();
        watcher = new Watcher(options, host);
        updates = server.map(running -> new HotUpdates(running, backlog, host));
        updates.ifPresent(hot -> server.orElseThrow().serveFrom(hot));
        types = new BackgroundTypeCheck(host, options.projectDirectory(), server);
    }

    public static DevSession watch(Options options, Host host) {
        return new Session(options.with(Option.DEVELOPMENT, true), host, false).start();
    }

    public static DevSession serve(Options given, Host host) {
        Session session =
                new Session(Flags.forHotUpdates(withoutCdn(given.with(Option.DEVELOPMENT, true))), host, true);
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
        backlog.add(Set.of());
        backlog.hurry();
    }

    @Override
    public void readKeys(InputStream input, PrintStream terminal) {
        new KeyCommands(this, host, terminal, this::logBanner).start(input, closed);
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
        pusher.start();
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

    /** On a thread of its own, so that an edit never waits for the build of the one before. */
    private void pushChanges() throws InterruptedException {
        for (Set<Path> changed = watcher.next(); !closing.get(); changed = watcher.next()) {
            backlog.add(changed);
            if (updates.isPresent() && updates.get().push(changed)) {
                backlog.defer();
            } else {
                backlog.hurry();
            }
        }
    }

    private void buildWhenDue() throws InterruptedException {
        for (Optional<Set<Path>> changed = backlog.take(); changed.isPresent(); changed = backlog.take()) {
            backlog.finish(build(changed.get()));
        }
    }

    private Thread thread(String name, Loop loop) {
        Thread thread = new Thread(
                () -> {
                    try {
                        loop.run();
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    } finally {
                        // After an Error too: a server that no longer rebuilds would only mislead.
                        close();
                    }
                },
                name);
        thread.setDaemon(true);
        return thread;
    }

    /** Tells whether the result is shown. */
    private boolean build(Set<Path> changed) {
        Instant start = Instant.now();
        try {
            types.close();
            updates.ifPresent(HotUpdates::buildStarts);
            Build build = afresh.getAndSet(false) ? pipeline.runAfresh() : pipeline.run(changed);
            boolean isShown =
                    updates.map(hot -> hot.show(build, pipeline.hotSite())).orElse(true);
            watcher.follow(build.inputs(), start);
            pipeline.typeCheck().filter(unused -> isShown).ifPresent(types::start);
            return isShown;
        } catch (RuntimeException | StackOverflowError e) {
            if (!closing.get()) {
                Diagnostic fault = Diagnostic.error("The build stopped on a fault in biu: " + e)
                        .withRemedy("The next change builds afresh.");
                host.log(Level.ERROR, fault.message());
                afresh.set(true);
                server.ifPresent(running -> running.showErrors(List.of(fault)));
            }
            return true;
        }
    }

    private void stopBuilder() {
        backlog.close();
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
