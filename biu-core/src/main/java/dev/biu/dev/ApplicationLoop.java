package dev.biu.dev;

import dev.biu.api.Biu;
import dev.biu.api.BiuException;
import dev.biu.api.BuildPart;
import dev.biu.api.DevSession;
import dev.biu.api.FrontEnd;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.dev.serve.DevServer;
import dev.biu.dev.serve.RunningApplication;
import dev.biu.inplace.InPlaceStep;
import dev.biu.output.Content;
import dev.biu.output.Site;
import dev.biu.output.WrittenSites;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * The dev loop around an application that the build tool runs: a session for each module, and one server in front. That
 * takes its port last, so that it never has the one that the application or a front end's dev server wants.
 */
public final class ApplicationLoop implements DevSession {

    private static final long POLL_MILLIS = 50;
    private static final int PORTS_TO_TRY = 100;

    /** A dev script may never print a URL. */
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final List<Options> modules;
    private final Path report;
    private final Host host;
    private final DevServer server;
    private final List<Session> sessions = new CopyOnWriteArrayList<>();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread follower = new Thread(this::follow, "biu-application");
    private final ShutdownHook shutdownHook = new ShutdownHook(this::close);
    private volatile Optional<URI> url = Optional.empty();

    private ApplicationLoop(List<Options> modules, Path report, Host host) {
        this.modules = modules;
        this.report = report;
        this.host = host;
        Map<String, String> others = new HashMap<>(modules.get(0).get(Option.PROXY));
        others.keySet().removeIf(prefix -> prefix.matches("[/*]*"));
        Options options =
                modules.get(0).with(Option.PROXY, others).with(Option.PUBLIC_PATH, main().get(Option.PUBLIC_PATH));
        server = new DevServer(Session.withoutCdn(options), host);
    }

    /** See {@link Biu#serveApplication}. */
    public static DevSession start(List<Options> modules, Path report, Host host) {
        ApplicationLoop loop = new ApplicationLoop(modules, report, host);
        try {
            loop.startSessions();
        } catch (RuntimeException e) {
            loop.close();
            throw e;
        }
        loop.shutdownHook.register();
        loop.follower.setDaemon(true);
        loop.follower.start();
        return loop;
    }

    /** A page can take hot updates of one module alone. */
    private Options main() {
        return modules.stream()
                .filter(module -> FrontEnd.find(module).isEmpty())
                .filter(module -> Files.isDirectory(module.get(Option.SOURCE_DIRECTORY)))
                .findFirst()
                .orElse(modules.get(0));
    }

    private void startSessions() {
        server.show(new Site(Map.of(), Map.of()));
        Options main = main();
        for (Options module : modules) {
            if (FrontEnd.find(module).isEmpty() || InPlaceStep.isOn(module)) {
                sessions.add(Session.on(server, module.equals(main), module.with(Option.PART, BuildPart.REST), host));
            }
        }
    }

    private void follow() {
        Optional<DevScript> script = Optional.empty();
        try {
            while (read().isEmpty()) {
                Thread.sleep(POLL_MILLIS);
            }
            // Only now, since webpack's server would take the application's usual port.
            Optional<Options> frontEnd = modules.stream()
                    .filter(module -> FrontEnd.find(module).isPresent())
                    .findFirst();
            script = frontEnd.flatMap(this::startScript);
            List<Content> pages = frontEnd.map(ApplicationLoop::builtPages).orElse(List.of());
            followReports(script, pages);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (BiuException e) {
            log(Level.ERROR, e);
        } finally {
            script.ifPresent(DevScript::close);
        }
    }

    private void followReports(Optional<DevScript> script, List<Content> pages) throws InterruptedException {
        Instant deadline = Instant.now().plus(PATIENCE);
        List<Object> known = List.of();
        do {
            Properties reported = read();
            Optional<DevScript> running = script.filter(DevScript::isRunning);
            Optional<URI> devServer =
                    running.flatMap(each -> each.urlBeside(URI.create(reported.getProperty("url", ""))));
            boolean isStarting =
                    running.isPresent() && devServer.isEmpty() && Instant.now().isBefore(deadline);
            if (!isStarting && !reported.isEmpty() && !known.equals(List.of(reported, devServer))) {
                known = List.of(reported, devServer);
                // On Ctrl+C, the script may end a moment before the loop.
                if (running.isEmpty() && script.isPresent() && !closed.await(1, TimeUnit.SECONDS)) {
                    host.log(Level.WARNING, "The front end's dev server has ended, so its last build is served.");
                }
                show(reported, devServer.map(found -> new RunningApplication.FrontEndServer(found, pages)));
            }
        } while (!closed.await(POLL_MILLIS, TimeUnit.MILLISECONDS));
    }

    private void show(Properties reported, Optional<RunningApplication.FrontEndServer> frontEnd) {
        URI address = URI.create(reported.getProperty("url"));
        server.serveThrough(
                new RunningApplication(address, Integer.parseInt(reported.getProperty("scanPort", "0")), frontEnd));
        if (url.isEmpty()) {
            listen(address.getPort());
        }
        if (!url.equals(Optional.of(server.url()))) {
            url = Optional.of(server.url());
            Optional.ofNullable(reported.getProperty("warning")).ifPresent(line -> host.log(Level.WARNING, line));
            host.log(Level.INFO, "");
            host.log(Level.INFO, "Open the application here, and each save shows by itself:");
            server.logUrls();
        }
    }

    /** A busy port is no reason to stop an application. Some systems would let two servers share one. */
    private void listen(int taken) {
        int first = modules.get(0).get(Option.PORT);
        for (int port = first; ; port++) {
            try {
                if (port != taken) {
                    server.listen(port);
                    return;
                }
            } catch (BiuException e) {
                if (port >= Math.min(first + PORTS_TO_TRY, 65_535)) {
                    throw e;
                }
            }
        }
    }

    private Optional<DevScript> startScript(Options module) {
        try {
            return Optional.of(new DevScript(FrontEnd.find(module).orElseThrow(), module, host, false));
        } catch (BiuException e) {
            log(Level.WARNING, e);
            host.log(Level.WARNING, "The front end has no dev server, so its last build is served.");
            return Optional.empty();
        }
    }

    /** The build tool may have run the build before, into its own folders. */
    private static List<Content> builtPages(Options module) {
        return Stream.of(module, module.with(Option.OUTPUT_DIRECTORY, module.get(Option.BUILD_DIRECTORY)))
                .flatMap(options -> new WrittenSites(Layout.of(options)).files().entrySet().stream())
                .filter(file -> SitePaths.extension(file.getKey()).equals("html"))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Returns nothing while the application has not started. */
    private Properties read() {
        Properties reported = new Properties();
        try (InputStream in = Files.newInputStream(report)) {
            reported.load(in);
        } catch (IOException e) {
            reported.clear();
        }
        return reported;
    }

    private void log(Level level, BiuException failure) {
        failure.diagnostics().stream()
                .flatMap(
                        found -> found.format(modules.get(0).projectDirectory()).lines())
                .forEach(line -> host.log(level, line));
    }

    @Override
    public Optional<URI> url() {
        return url;
    }

    @Override
    public void rebuild() {
        sessions.forEach(Session::rebuild);
    }

    @Override
    public void readKeys(InputStream input, PrintStream terminal) {
        new KeyCommands(this, new SharedInput(host), terminal, () -> url.ifPresent(unused -> server.logUrls()))
                .start(input, closed);
    }

    @Override
    public void awaitQuit() throws InterruptedException {
        closed.await();
    }

    @Override
    public void close() {
        closed.countDown();
        follower.interrupt();
        sessions.forEach(Session::close);
        server.close();
        shutdownHook.remove();
    }
}
