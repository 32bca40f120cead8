package dev.biu.packages.webjar;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.packages.project.NodeModules;
import dev.biu.packages.project.PackageJson;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.PackageNames;
import dev.biu.packages.registry.Spec;
import dev.biu.source.SitePaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Holds what the packages in a build ask for against what Maven provides, which is one version of each.
 *
 * @param project the folder from which a package is sought that no jar provides
 */
public record JarRanges(WebJars jars, Path project) {

    /** Returns a warning for each package among the files of a build that gets a version outside its range. */
    public List<Diagnostic> conflicts(Collection<Path> read) {
        // A package.json is also looked at for a package that is not used.
        Map<Path, Manifest> used = packagesOf(read.stream().filter(file -> !file.endsWith(PackageJson.NAME)));
        Set<String> names = used.values().stream().map(Manifest::name).collect(Collectors.toSet());
        List<Diagnostic> warnings = new ArrayList<>();
        used.forEach((folder, user) -> Stream.of("dependencies", "peerDependencies")
                .flatMap(section -> user.section(section).entrySet().stream())
                .filter(need -> names.contains(need.getKey()))
                .map(need -> Spec.parse(need.getKey(), need.getValue()))
                .forEach(spec -> given(spec.name(), folder)
                        .filter(given -> !spec.accepts(given))
                        .ifPresent(given -> warnings.add(
                                Diagnostic.warning(user + " asks for " + spec + ", but gets " + given.version() + ".")
                                        .at(Location.of(folder.resolve(PackageJson.NAME)))
                                        .withRemedy("With web jars there is one version of a package. Choose versions"
                                                + " that agree, or take both packages from package.json.")))));
        return warnings;
    }

    /** Returns the range of each absent peer of the jars in which a build failed. Their POMs leave peers out. */
    public Map<String, String> absentPeers(Collection<Diagnostic> diagnostics) {
        Stream<Path> failed = diagnostics.stream()
                .filter(Diagnostic::isError)
                .flatMap(error -> Stream.ofNullable(error.location()))
                .map(Location::file)
                .filter(file -> file.startsWith(jars.root()));
        Map<String, String> peers = new TreeMap<>();
        packagesOf(failed)
                .forEach((folder, user) -> user.section("peerDependencies").forEach((name, range) -> {
                    if (PackageNames.isValid(name)
                            && !user.isOptionalPeer(name)
                            && given(name, folder).isEmpty()) {
                        peers.putIfAbsent(name, range);
                    }
                }));
        return peers;
    }

    /** Returns what a package gets for a name, where a jar is on either side. */
    private Optional<Manifest> given(String name, Path user) {
        String version = jars.versions().get(name);
        if (version != null) {
            // A WebJar that was packed again has a version such as 1.2.3-1.
            return Optional.of(new Manifest(name, Map.of("version", version.replaceFirst("-\\d+$", ""))));
        }
        return user.startsWith(jars.root())
                ? NodeModules.find(project, name).map(folder -> NodeModules.manifest(folder, name))
                : Optional.empty();
    }

    private static Map<Path, Manifest> packagesOf(Stream<Path> files) {
        Map<Path, Manifest> packages = new TreeMap<>();
        files.flatMap(file -> packageOf(file).stream())
                .forEach(folder ->
                        packages.computeIfAbsent(folder, key -> NodeModules.manifest(key, SitePaths.fileName(key))));
        return packages;
    }

    private static Optional<Path> packageOf(Path file) {
        for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
            Path above = folder.getParent();
            Path modules = above != null && SitePaths.fileName(above).startsWith("@") ? above.getParent() : above;
            if (modules != null && modules.endsWith(NodeModules.NAME)) {
                return Optional.of(folder);
            }
        }
        return Optional.empty();
    }
}
