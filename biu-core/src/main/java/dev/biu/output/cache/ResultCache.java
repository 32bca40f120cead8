package dev.biu.output.cache;

import dev.biu.api.Host;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.UserCache;
import dev.biu.source.FileStates;
import dev.biu.source.Layout;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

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
    private final Set<String> variables = ConcurrentHashMap.newKeySet();
    private volatile boolean isUnwatched;

    public ResultCache(Options options, Layout layout, Host host) {
        this.options = options;
        this.layout = layout;
        this.environment = host.environment();
        this.userCache = UserCache.directory(options, host);
        this.engines = environment.getOrDefault("BIU_ENGINES", "") + "\n";
        this.store =
                new Store(isShared() ? shared(options, host) : layout.work().resolve("cache"), LIMIT);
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
        return store.open(engines + key);
    }

    public void put(String key, Consumer<CacheFile.Writer> result) {
        CacheFile.Writer out = store.writer(engines + key);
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
        Map<String, String> values = new TreeMap<>();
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

    Optional<Fingerprint> check(CacheFile.Reader in, Relocation relocation, FileStates states) {
        Optional<Fingerprint> found = Fingerprint.check(in, relocation, this::staysPut, states, environment);
        if (found.isPresent()) {
            variables.addAll(found.get().variables());
        }
        return found;
    }

    private boolean staysPut(Path file) {
        return file.startsWith(userCache) || options.get(Option.WEB_JARS).contains(file);
    }
}
