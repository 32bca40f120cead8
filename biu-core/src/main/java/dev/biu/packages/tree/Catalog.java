package dev.biu.packages.tree;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.Packument;
import dev.biu.packages.registry.Registry;
import dev.biu.packages.registry.Spec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** Chooses versions from the registry, and reads ahead so that resolving seldom waits. */
public final class Catalog {

    private final Registry registry;
    private final Map<String, Set<String>> pins;
    private final Set<String> foreseen = ConcurrentHashMap.newKeySet();

    /** Creates a catalog that prefers the versions in {@code pins}, which a lock file of version 1 names. */
    public Catalog(Registry registry, Map<String, Set<String>> pins) {
        this.registry = registry;
        this.pins = pins;
    }

    /** Returns the best version that is also suitable, or else the best. */
    public Manifest pick(Spec spec, Predicate<Manifest> suitable) {
        if (!spec.isFromRegistry()) {
            throw unsupported(spec.toString());
        }
        Packument packument = registry.packument(spec.name());
        return pick(packument, spec, suitable).orElseThrow(() -> {
            String latest = packument
                    .tagged("latest")
                    .map(manifest -> "The latest version is " + manifest.version() + ".")
                    .orElse(null);
            String wanted = spec.isTag() ? " has the tag " : " satisfies ";
            return new BiuException(Diagnostic.error("No version of " + spec.name() + wanted + spec.wanted() + ".")
                    .withRemedy(
                            packument.holdsBack(spec)
                                    ? "Those that do are newer than the npm setting before or min-release-age allows."
                                    : latest));
        });
    }

    public static BiuException unsupported(String what) {
        return new BiuException(Diagnostic.error("Cannot install " + what + ": it is not from a registry.")
                .withRemedy(
                        "Run \"npm install\" once and commit package-lock.json: biu then leaves installing to npm."));
    }

    /** Starts to fetch a package and, as each answer arrives, what it is likely to need that is not yet known. */
    public void foresee(Spec spec, Map<String, List<Manifest>> known) {
        if (!spec.isFromRegistry() || !foreseen.add(spec.toString())) {
            return;
        }
        // A failure shows when the package is really picked.
        var unused = registry.request(spec.name())
                .thenAccept(packument ->
                        pick(packument, spec, any -> true).ifPresent(manifest -> foreseeNeeds(manifest, known)));
    }

    private void foreseeNeeds(Manifest manifest, Map<String, List<Manifest>> known) {
        Map<String, String> needs = new HashMap<>(manifest.section("dependencies"));
        needs.putAll(manifest.section("optionalDependencies"));
        manifest.names("bundleDependencies").forEach(needs::remove);
        needs.forEach((name, wanted) -> {
            Spec spec = Spec.parse(name, wanted);
            if (known.getOrDefault(name, List.of()).stream().noneMatch(spec::accepts)) {
                foresee(spec, known);
            }
        });
    }

    private Optional<Manifest> pick(Packument packument, Spec spec, Predicate<Manifest> suitable) {
        Set<String> pinned = pins.getOrDefault(spec.name(), Set.of());
        Optional<Manifest> locked = pinned.isEmpty()
                ? Optional.empty()
                : packument.pick(
                        spec.isTag() ? Spec.parse(spec.name(), "*") : spec,
                        suitable.and(manifest -> pinned.contains(manifest.version())));
        return locked.or(() -> packument.pick(spec, suitable)).or(() -> packument.pick(spec));
    }
}
