package dev.biu.packages.install;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Level;
import dev.biu.api.Location;
import dev.biu.packages.project.NodeModules;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.PackageNames;
import dev.biu.packages.registry.Registry;
import dev.biu.packages.registry.Spec;
import dev.biu.packages.tree.Catalog;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Chooses the version of a package that is imported for the first time. */
public final class NewVersions {

    /** Stands for a version that could not be looked up. */
    public static final String UNKNOWN = "latest";

    private NewVersions() {}

    /**
     * Returns for each package the latest version whose peers agree with what is installed.
     *
     * @param ranges the limits that some of them have
     * @param lenient whether a registry that is out of reach gives {@link #UNKNOWN} instead of an error
     */
    public static Map<String, String> choose(
            InstallRoot home,
            Registry registry,
            Map<String, Optional<Location>> imported,
            Map<String, String> ranges,
            boolean lenient) {
        Catalog catalog = new Catalog(registry, Map.of());
        imported.keySet().forEach(registry::prefetch);
        Map<String, String> versions = new TreeMap<>();
        List<Diagnostic> errors = new ArrayList<>();
        imported.forEach((name, place) -> {
            try {
                Manifest chosen = catalog.pick(
                        Spec.parse(name, ranges.getOrDefault(name, "*")), candidate -> peersAgree(candidate, home));
                versions.put(name, chosen.version());
            } catch (BiuException e) {
                if (lenient && e.getCause() != null && !Registry.isRefusal(e)) {
                    home.host().log(Level.WARNING, e.getMessage() + " It is recorded as \"" + UNKNOWN + "\".");
                    versions.put(name, UNKNOWN);
                } else {
                    errors.add(StyleImports.explain(e.diagnostics().get(0).at(place.orElse(null)), name));
                }
            }
        });
        if (!errors.isEmpty()) {
            throw new BiuException(errors, null);
        }
        return versions;
    }

    private static boolean peersAgree(Manifest candidate, InstallRoot home) {
        return candidate.section("peerDependencies").entrySet().stream()
                .filter(peer -> PackageNames.isValid(peer.getKey()))
                .allMatch(peer -> NodeModules.find(home.directory(), peer.getKey())
                        .map(folder -> Spec.parse(peer.getKey(), peer.getValue())
                                .accepts(NodeModules.manifest(folder, peer.getKey())))
                        .orElse(true));
    }
}
