package dev.biu.engine;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Failures;
import dev.biu.io.UserCache;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Gives the files of each engine, and fetches them into the per-user cache when they are absent or damaged. With a
 * warm cache a call costs a few stats. Thread-safe; methods throw {@link BiuException}.
 */
public final class Engines {

    /** The service protocol is private to each version, so the version is exact. */
    public static final String ESBUILD_VERSION = "0.28.2";

    /** Maven Central has this version for all platforms. */
    static final String ESBUILD_ON_MAVEN_CENTRAL = "0.25.10";

    /** Every version whose protocol biu speaks. */
    public static final List<String> ESBUILD_VERSIONS = List.of(ESBUILD_VERSION, ESBUILD_ON_MAVEN_CENTRAL);

    /** Javet's library on Windows, where an addon looks for Node's functions in java.exe and under this name. */
    public static final String NODE_DLL = "libnode.dll";

    private final Options options;
    private final Host host;
    private final Platform platform;
    private final Set<Release> used = ConcurrentHashMap.newKeySet();

    public Engines(Options options, Host host) {
        this(options, host, Platform.current());
    }

    Engines(Options options, Host host, Platform platform) {
        this.options = options;
        this.host = host;
        this.platform = platform;
    }

    /** Returns the esbuild executable. */
    public Path esbuild() {
        Optional<Path> own = own(Option.ESBUILD_BINARY);
        return own.isPresent() ? own.get() : directory(Engine.ESBUILD).resolve(platform.executable("esbuild"));
    }

    /** Returns the command that starts Dart Sass. */
    public List<String> dartSass() {
        Optional<Path> own = own(Option.SASS_BINARY);
        // A release's "sass" is a shell script around these two files. Going round it saves a shell and its tools.
        String name = platform.executable("dart");
        Path dart = own.isEmpty()
                ? dart(name)
                : own.get().endsWith(name)
                        ? own.get()
                        : own.get().resolveSibling("src").resolve(name);
        Path snapshot = dart.resolveSibling("sass.snapshot");
        return own.isEmpty() || (Files.isRegularFile(dart) && Files.isRegularFile(snapshot))
                ? List.of(dart.toString(), snapshot.toString())
                : List.of(own.get().toString());
    }

    /** Returns the folder that holds Javet's jar and its native Node.js. */
    public Path javet() {
        return directory(Engine.JAVET);
    }

    /** Returns TypeScript's native compiler. The declarations of the standard library lie beside it. */
    public Path typescript() {
        return directory(Engine.TYPESCRIPT).resolve(platform.executable("tsc"));
    }

    /** Returns the folder whose node_modules holds sharp. */
    public Path sharp() {
        return directory(Engine.SHARP);
    }

    /** Returns the folder that holds the jars of jsass and of what it needs. */
    public Path libsass() {
        return directory(Engine.LIBSASS);
    }

    /**
     * Reads every cached engine that was handed out, and has the damaged ones fetched again on their next use. Call it
     * when an engine fails to start.
     *
     * @return whether any was damaged, so that another attempt is worth it
     */
    public boolean repair() {
        boolean damaged = false;
        for (Release release : used) {
            Installation installation = installation(release);
            if (!installation.isIntact(true)) {
                damaged = true;
                try {
                    installation.discard();
                } catch (IOException e) {
                    throw Failures.cannot("repair", installation.directory(), e);
                }
            }
        }
        return damaged;
    }

    Path directory(Engine engine) {
        return directory(keepsToMaven() ? engine.onMavenCentral() : engine.current());
    }

    private Path dart(String name) {
        ProjectSass own = ProjectSass.of(options).orElse(null);
        if (own != null && own.dart().isPresent()) {
            return own.dart().get();
        }
        Path directory = own == null || keepsToMaven()
                ? directory(Engine.DART_SASS)
                : directory(new Release(Engine.DART_SASS, own.version()));
        return directory.resolve(name);
    }

    private boolean keepsToMaven() {
        return "maven".equals(host.environment().get("BIU_ENGINES"));
    }

    /** No other release stands in for one that cannot be had, or the output would depend on the network. */
    private Path directory(Release release) {
        Installation installation = installation(release);
        if (!installation.isIntact(false)) {
            // Modules of a parallel build wait for one download instead of each making their own.
            synchronized (release.engine()) {
                if (!installation.isIntact(false)) {
                    install(release, installation);
                }
            }
        }
        used.add(release);
        return installation.directory();
    }

    private void install(Release release, Installation installation) {
        host.log(Level.INFO, "Setting up " + release.title() + " in " + installation.directory());
        try {
            Files.createDirectories(installation.directory());
            try (ArtifactSource source = new ArtifactSource(options, host, release, installation.directory())) {
                new EngineInstaller(platform, source, installation).install(release);
            }
            installation.complete();
        } catch (IOException e) {
            throw new BiuException(
                    Diagnostic.error("Cannot set up " + release.title() + " here: " + Failures.reason(e) + ".")
                            .at(Location.of(installation.directory()))
                            .withRemedy("Name a writable folder in BIU_CACHE or the cacheDirectory parameter."),
                    e);
        }
    }

    private Installation installation(Release release) {
        return new Installation(
                UserCache.directory(options, host).resolve("engines").resolve(release.folder(platform)));
    }

    private Optional<Path> own(Option<Optional<Path>> option) {
        Optional<Path> file = options.get(option);
        if (file.isPresent() && !(Files.isRegularFile(file.get()) && Files.isExecutable(file.get()))) {
            throw new BiuException(Diagnostic.error("The parameter " + option + " names no executable file.")
                    .at(Location.of(file.get()))
                    .withRemedy("Correct the path, or remove the parameter to let biu fetch the engine."));
        }
        return file;
    }
}
