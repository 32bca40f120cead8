package dev.biu.packages.foreign;

import dev.biu.io.Json;
import dev.biu.packages.registry.Manifest;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A node of a lock file's graph. One version is several nodes where the lock file gives it different dependencies. */
public final class LockedPackage {
    private static final String PATCHED = "patched";
    private static final String LOCATION = "location";
    private static final List<String> PLATFORM_FIELDS = List.of("os", "cpu", "libc");

    private final Manifest manifest;
    private final Origin origin;
    private final Supplier<List<Need>> reader;
    private @Nullable List<Need> needs;

    /** Creates a node whose needs are read when they are first asked for, so that the graph may have cycles. */
    public LockedPackage(Manifest manifest, Origin origin, Supplier<List<Need>> needs) {
        this.manifest = manifest;
        this.origin = origin;
        this.reader = needs;
    }

    public Manifest manifest() {
        return manifest;
    }

    public Origin origin() {
        return origin;
    }

    public List<Need> needs() {
        if (needs == null) {
            needs = reader.get();
        }
        return needs;
    }

    /** Tells whether its manager would change its files. */
    public boolean isPatched() {
        return manifest.flag(PATCHED);
    }

    /** Returns the folder that the lock file itself gives it, or an empty string. */
    String location() {
        return Json.string(manifest.fields().get(LOCATION));
    }

    /** Returns the packages that some needs lead to over those that pass a test, the nearest first. */
    public static Set<LockedPackage> reachable(Collection<Need> start, Predicate<Need> followed) {
        Set<LockedPackage> reached = new LinkedHashSet<>();
        Deque<Need> open = new ArrayDeque<>(start);
        while (!open.isEmpty()) {
            Need need = open.remove();
            if (followed.test(need) && reached.add(need.target())) {
                open.addAll(need.target().needs());
            }
        }
        return reached;
    }

    @Override
    public String toString() {
        return manifest.toString();
    }

    /** Collects what a lock file says about a package, under the names that package-lock.json has for it. */
    static final class Facts {
        private final String name;
        private final Map<String, Object> fields = new LinkedHashMap<>();

        /** Takes the platforms and peers from an entry, where all formats name them alike. */
        Facts(String name, String version, Map<String, Object> entry) {
            this.name = name;
            fields.put("version", version);
            PLATFORM_FIELDS.stream().filter(entry::containsKey).forEach(field -> fields.put(field, entry.get(field)));
            fields.put("peerDependencies", Json.object(entry.get("peerDependencies")));
        }

        Facts with(String field, Object value) {
            fields.put(field, value);
            return this;
        }

        Facts tarball(String address, String integrity) {
            return with("resolved", address).with("integrity", integrity);
        }

        Facts patched(boolean patched) {
            return with(PATCHED, patched);
        }

        Facts at(String location) {
            return with(LOCATION, location);
        }

        LockedPackage from(Origin origin, Supplier<List<Need>> needs) {
            return new LockedPackage(new Manifest(name, fields), origin, needs);
        }
    }
}
