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
    private final Saves saves;
    private final Path output;
    private final Backlog backlog = new Backlog();
    private final Optional<HotUpdates> updates;
    private final Thread pusher = thread("biu-changes", this::pushChanges);
    private final Thread builder = thread("biu-rebuild", this::buildWhenDue);
    private final ShutdownHook shutdownHook = new ShutdownHook(this::close);
    private final AtomicBoolean afresh = new AtomicBoolean();
    private final AtomicBoolean closing = new AtomicBoolean();
    private final CountDownLatch closed = new CountDownLatch(1);

    private interface Loop {
        void run() throws InterruptedException;
    }

    /** @param isMain whether the server's site is that of this session, with hot updates */
    private Session(Options given, Host host, Optional<DevServer> server, boolean isMain) {
        Options development = given.with(Option.DEVELOPMENT, true);
        Options local = server.isPresent() ? withoutCdn(development) : development;
        Options options = isMain ? Flags.forHotUpdates(local) : local;
        this.host = new SharedInput(host);
        this.server = server;
        output = options.get(Option.OUTPUT_DIRECTORY);
        pipeline = new Pipeline(options, this.host);
        watcher = new Watcher(options, host);
        saves = new Saves(options, host);
        updates = server.filter(unused -> isMain).map(running -> new HotUpdates(running, backlog, host));
        updates.ifPresent(hot -> server.orElseThrow().serveFrom(hot));
        types = new BackgroundTypeCheck(host, options.projectDirectory(), server.filter(unused -> isMain));
    }

    public static DevSession watch(Options options, Host host) {
        Session session = new Session(options, host, Optional.empty(), false).start();
        session.logBanner();
        return session;
    }

    /** @param advice what to do about pages that only the application can render */
    public static DevSession serve(Options options, Host host, String advice) {
        // Before the first build, so that a busy port is reported before any time goes into that.
        DevServer server = DevServer.open(withoutCdn(options), host);
        server.adviseOnMissingPages(advice);
        Session session = on(server, true, options, host);
        session.logBanner();
        if (server.lacksApplication()) {
            host.log(Level.WARNING, advice);
        }
        return session;
    }

    /** Starts a session that closes the server when it ends. */
    static Session on(DevServer server, boolean isMain, Options options, Host host) {
        return new Session(options, host, Optional.of(server), isMain).start();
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
            shutdownHook.remove();
        } finally {
            closed.countDown();
        }
    }

    /** A CDN does not have the files of a development build. */
    static Options withoutCdn(Options options) {
        boolean remote = PublicPath.of(options).isOnOtherHost();
        return remote ? options.with(Option.PUBLIC_PATH, Optional.of("/")) : options;
    }

    private Session start() {
        shutdownHook.register();
        build(Set.of());
        pusher.start();
        builder.start();
        return this;
    }

    private void logBanner() {
        server.ifPresentOrElse(DevServer::logUrls, () -> host.log(Level.INFO, "Watching for changes."));
    }

    /** On a thread of its own, so that an edit never waits for the build of the one before. */
    private void pushChanges() throws InterruptedException {
        for (Set<Path> changed = watcher.next(); !closing.get(); changed = watcher.next()) {
            saves.note(changed);
            backlog.add(changed);
            if (updates.isPresent() && updates.get().push(changed)) {
                saves.log();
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
            Build build = saves.check(afresh.getAndSet(false) ? pipeline.runAfresh() : pipeline.run(changed), changed);
            boolean isShown = show(build);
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

    private boolean show(Build build) {
        if (updates.isPresent()) {
            return updates.get().show(build, pipeline.hotSite());
        }
        server.ifPresent(running -> running.showOther(output, build.site(), build.errors()));
        return true;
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
}
