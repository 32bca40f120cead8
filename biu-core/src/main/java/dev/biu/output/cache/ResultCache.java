package dev.biu.output.cache;

import dev.biu.api.Host;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.UserCache;
import dev.biu.source.Layout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Results by content. With {@code buildCache} they are in the per-user cache, where they outlast {@code mvn clean} and serve
 * other checkouts; without it they are under {@code target}. Thread-safe.
 */
public final class ResultCache {

    private static final long LIMIT = 512 << 20;

    final Store store;
    final Map<String, String> environment;
    private final Options options;
    private final Layout layout;
    private final Path userCache;
    final String engines;
    private final Supplier<Collection<Path>> absentEngines;
    private final Set<String> variables = ConcurrentHashMap.newKeySet();
    private volatile boolean isUnwatched;

    /** @param absentEngines gives a file of each engine that could not be had, so that an older one did the work */
    public ResultCache(Options options, Layout layout, Host host, Supplier<Collection<Path>> absentEngines) {
        this.options = options;
        this.layout = layout;
        this.environment = host.environment();
        this.userCache = UserCache.directory(options, host);
        this.engines = environment.getOrDefault("BIU_ENGINES", "") + "\n";
        this.absentEngines = absentEngines;
        this.store =
                new Store(isShared() ? shared(options, host) : layout.work().resolve("cache"), LIMIT);
    }

    /** Returns the place for a few bytes about the shared cache, which are swept with its results. */
    public static Path note(Options options, Host host, long key) {
        return shared(options, host).resolve(Store.NOTE + Long.toHexString(key));
    }

    /** Tells whether a result of this size is kept. */
    public static boolean takes(long size) {
        return Store.takes(size, LIMIT);
    }

    private static Path shared(Options options, Host host) {
        String chosen = host.environment().getOrDefault("BIU_BUILD_CACHE", "");
        return chosen.isBlank()
                ? UserCache.directory(options, host).resolve("results")
                : Path.of(chosen).toAbsolutePath();
    }

    public boolean isShared() {
        return options.get(Option.BUILD_CACHE);
    }

    /** Returns the result whose key holds all that it depends on. */
    public Optional<CacheFile.Reader> get(String key) {
        Optional<CacheFile.Reader> in = store.open(engines + key);
        for (Path engine : in.isEmpty() ? List.<Path>of() : in.get().paths()) {
            if (Files.exists(engine)) {
                return Optional.empty();
            }
        }
        return in;
    }

    public void put(String key, Consumer<CacheFile.Writer> result) {
        CacheFile.Writer out = store.writer(engines + key);
        out.all(absentEngines.get());
        result.accept(out);
        store.save(out);
    }

    /** Returns the place of a result that also depends on files, which are known only once it is made. */
    public CacheSlot slot(String key, FileStates states) {
        return new CacheSlot(this, engines + key, states);
    }

    /** Makes every result that is saved from now on depend on some environment variables, since a compiler read them. */
    public void dependOnVariables(Collection<String> names) {
        variables.addAll(names);
    }

    /** Keeps no result that depends on files from now on, since a compiler has read what biu cannot watch. */
    public void keepNoMore() {
        isUnwatched = true;
    }

    /** Returns the fingerprint of what a step has read. */
    Optional<Fingerprint> fingerprint(Collection<Path> read, FileStates states) {
        if (isUnwatched) {
            return Optional.empty();
        }
        Set<Path> files = new LinkedHashSet<>(options.get(Option.WEB_JARS));
        files.addAll(absentEngines.get());
        Path project = options.projectDirectory();
        boolean isLinked = !project.equals(layout.project());
        Path work = layout.work();
        for (Path given : read) {
            Path file =
                    isLinked && given.startsWith(project) ? layout.project().resolve(project.relativize(given)) : given;
            // A registry's address and token decide nothing once the packages are there, and in CI they differ each
            // time.
            if (!isDerived(file, work) && !file.toString().endsWith("npmrc")) {
                files.add(file);
            }
        }
        Map<String, Long> values = new TreeMap<>();
        for (String name : variables) {
            values.put(name, Fingerprint.ofVariable(name, environment));
        }
        return Fingerprint.take(files, values, states, isShared());
    }

    /** The web jars vouch for what was unpacked of them, and biu's version for the type declarations that it writes. */
    private static boolean isDerived(Path file, Path work) {
        if (!file.startsWith(work) || file.equals(work)) {
            return false;
        }
        String folder = file.getName(work.getNameCount()).toString();
        return folder.equals("webjars") || folder.startsWith("types-");
    }

    Optional<Fingerprint> check(CacheFile.Reader in, Move move, FileStates states) {
        Optional<Fingerprint> found = Fingerprint.check(in, move, this::staysPut, states, environment);
        if (found.isPresent()) {
            variables.addAll(found.get().variables());
        }
        return found;
    }

    private boolean staysPut(Path file) {
        return file.startsWith(userCache) || options.get(Option.WEB_JARS).contains(file);
    }
}
