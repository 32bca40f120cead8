package dev.biu.engine;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Failures;
import dev.biu.io.UserCache;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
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

    /** Every version whose protocol biu speaks. Maven Central has the last for all platforms. */
    public static final List<String> ESBUILD_VERSIONS = List.of(ESBUILD_VERSION, "0.25.10");

    /** How long a release that could not be fetched is not asked for again, since asking can take a time-out. */
    private static final Duration PAUSE = Duration.ofDays(1);

    private static final String UNAVAILABLE = "unavailable";

    private final Options options;
    private final Host host;
    private final Platform platform;
    private final Set<Release> used = ConcurrentHashMap.newKeySet();
    private final Set<Path> absent = ConcurrentHashMap.newKeySet();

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

    /** Tells whether {@link #esbuild} has nothing to fetch. */
    public boolean hasEsbuild() {
        return options.get(Option.ESBUILD_BINARY).isPresent()
                || installation(releases(Engine.ESBUILD).get(0)).isIntact(false);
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

    /** Returns, for each release that gave way to an older one, a file that appears once it is installed. */
    public Set<Path> absent() {
        return Set.copyOf(absent);
    }

    Path directory(Engine engine) {
        return firstAvailable(releases(engine));
    }

    private Path dart(String name) {
        Optional<ProjectSass> own = ProjectSass.of(options);
        List<Release> releases = new ArrayList<>(releases(Engine.DART_SASS));
        own.filter(unused -> !keepsToMaven())
                .ifPresent(sass -> releases.add(0, new Release(Engine.DART_SASS, sass.version())));
        return own.flatMap(ProjectSass::dart)
                .orElseGet(() -> firstAvailable(releases).resolve(name));
    }

    private List<Release> releases(Engine engine) {
        List<Release> all = engine.releases();
        return keepsToMaven() ? List.of(all.get(all.size() - 1)) : all;
    }

    private boolean keepsToMaven() {
        return "maven".equals(host.environment().get("BIU_ENGINES"));
    }

    /** Only a release that cannot be had gives way to the next; one with wrong bytes is an error. */
    private Path firstAvailable(List<Release> releases) {
        Release wanted = releases.get(0);
        List<Release> older = releases.subList(1, releases.size());
        Installation installation = installation(wanted);
        Path marker = installation.directory().resolve(UNAVAILABLE);
        if (!installation.isIntact(false)) {
            // Modules of a parallel build wait for one download instead of each making their own.
            synchronized (wanted.engine()) {
                if (isRecent(marker)
                        && older.stream().anyMatch(other -> installation(other).isIntact(false))) {
                    absent.add(installation.receiptFile());
                    return firstAvailable(older);
                }
                try {
                    if (!installation.isIntact(false)) {
                        install(wanted, installation);
                    }
                } catch (ArtifactSource.Unavailable e) {
                    absent.add(installation.receiptFile());
                    return fallBack(wanted, older, marker, e.failure());
                }
            }
        }
        used.add(wanted);
        return installation.directory();
    }

    private Path fallBack(Release wanted, List<Release> older, Path marker, BiuException failure) {
        if (older.isEmpty()) {
            throw failure;
        }
        Path directory;
        try {
            directory = firstAvailable(older);
        } catch (BiuException next) {
            List<Diagnostic> both = new ArrayList<>(failure.diagnostics());
            both.addAll(next.diagnostics());
            throw new BiuException(both, failure);
        }
        host.log(Level.DEBUG, String.valueOf(failure.getMessage()));
        host.log(Level.INFO, wanted.title() + " cannot be fetched, so biu uses " + directory.getFileName() + ".");
        try {
            if (!host.offline()) {
                AtomicFiles.write(marker, new byte[0]);
            }
        } catch (IOException ignored) {
            // The next build asks again.
        }
        return directory;
    }

    private static boolean isRecent(Path marker) {
        return System.currentTimeMillis() - marker.toFile().lastModified() < PAUSE.toMillis();
    }

    private void install(Release release, Installation installation) throws ArtifactSource.Unavailable {
        host.log(Level.INFO, "Setting up " + release.title() + " in " + installation.directory());
        try {
            Files.createDirectories(installation.directory());
            try (ArtifactSource source = new ArtifactSource(options, host, release, installation.directory())) {
                new EngineInstaller(platform, source, installation).install(release);
            }
            installation.complete();
        } catch (ArtifactSource.Unavailable e) {
            throw e;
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
