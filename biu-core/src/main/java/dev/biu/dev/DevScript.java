package dev.biu.dev;

import dev.biu.api.BiuException;
import dev.biu.api.DevSession;
import dev.biu.api.Diagnostic;
import dev.biu.api.FrontEnd;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.frontend.Misconfigurations;
import dev.biu.frontend.OwnBuild;
import dev.biu.frontend.Script;
import dev.biu.packages.manager.LoggedProcess;
import dev.biu.packages.manager.PackageManager;
import dev.biu.source.Layout;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.CountDownLatch;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A front end's own dev server, as a session. */
public final class DevScript implements DevSession {
    private static final List<String> USUAL_NAMES = List.of("dev", "start", "serve");
    private static final Pattern LOCAL_URL =
            Pattern.compile("https?://(?:localhost|127\\.0\\.0\\.1|\\[::1]):\\d+[\\w/.-]*");

    /** A package manager repeats the command, and a dev server names the back end of its proxy. */
    private static final Pattern OF_ANOTHER_SERVER = Pattern.compile("(?i)^[>$] |proxy");

    private final CountDownLatch closed = new CountDownLatch(1);
    private final Host host;
    private final boolean showsUrls;
    private final Script script;
    private final LoggedProcess process;
    private final Set<URI> urls = new CopyOnWriteArraySet<>();
    private volatile int exitCode;

    /**
     * Installs the packages and starts the script.
     *
     * @param showsUrls false where the user is to open another URL than the script's
     */
    public DevScript(FrontEnd frontEnd, Options options, Host host, boolean showsUrls) {
        this.host = host;
        this.showsUrls = showsUrls;
        Misconfigurations.checkParameters(options);
        Path folder = Layout.real(frontEnd.folder());
        Set<String> scripts = Script.allIn(folder).keySet();
        Optional<String> name = options.get(Option.DEV_SCRIPT)
                .or(() -> USUAL_NAMES.stream().filter(scripts::contains).findFirst());
        Optional<Path> config = options.get(Option.VITE_CONFIG).filter(unused -> name.isEmpty());
        this.script = Script.parse(name.orElse(config.isPresent() ? "vite" : USUAL_NAMES.get(0)));
        if (config.isEmpty()) {
            script.requireIn(folder, Option.DEV_SCRIPT.name());
        }
        PackageManager manager = PackageManager.of(options, host, folder);
        manager.install();
        host.log(Level.INFO, "Running \"" + script + "\" with " + manager.describe());
        ProcessBuilder command = config.map(file -> OwnBuild.vite(manager, folder, file, "serve"))
                .orElseGet(() -> manager.script(script.name(), script.arguments()));
        if (!showsUrls) {
            command.environment().put("BROWSER", "none");
        }
        this.process = LoggedProcess.start(command, this::hear);
        Thread waiter = new Thread(this::awaitEnd, "biu-dev-script");
        waiter.setDaemon(true);
        waiter.start();
    }

    private void hear(Level level, String line) {
        Matcher found = LOCAL_URL.matcher(line);
        boolean hasUrl = found.find();
        if (hasUrl && !OF_ANOTHER_SERVER.matcher(line).region(0, found.start()).find()) {
            urls.add(URI.create(found.group()));
        }
        host.log(hasUrl && !showsUrls && level == Level.INFO ? Level.DEBUG : level, line);
    }

    boolean isRunning() {
        return closed.getCount() > 0;
    }

    private void awaitEnd() {
        int code = process.await().code();
        exitCode = closed.getCount() == 0 ? 0 : code;
        close();
    }

    @Override
    public Optional<URI> url() {
        return urls.stream().findFirst();
    }

    /** Returns the first local URL that the script has printed, other than an application's. */
    Optional<URI> urlBeside(URI application) {
        return urls.stream()
                .filter(url -> url.getPort() != application.getPort())
                .findFirst();
    }

    @Override
    public void rebuild() {
        host.log(Level.INFO, "\"" + script + "\" rebuilds by itself.");
    }

    @Override
    public void readKeys(InputStream input, PrintStream terminal) {
        new KeyCommands(this, new SharedInput(host), terminal, () -> {}).start(input, closed);
    }

    /** @throws BiuException if the script has failed */
    @Override
    public void awaitQuit() throws InterruptedException {
        closed.await();
        if (exitCode != 0) {
            throw new BiuException(
                    Diagnostic.error("The script \"" + script + "\" failed with exit code " + exitCode + ".")
                            .withRemedy("Its output is above."));
        }
    }

    @Override
    public void close() {
        closed.countDown();
        process.close();
    }
}
