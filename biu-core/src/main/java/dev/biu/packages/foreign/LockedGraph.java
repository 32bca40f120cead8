package dev.biu.packages.foreign;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.packages.project.PackageJson;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.Spec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * What the members of a project declare, held against its lock file.
 *
 * @param members what is locked for each, by its folder
 * @param unlocked the declarations that the lock file was not made with
 * @param mismatches an error for each of those, and for each that package.json has dropped since
 */
public record LockedGraph(
        ForeignLock lock, Map<String, List<Need>> members, List<Unlocked> unlocked, List<Diagnostic> mismatches) {
    /** A declaration that has no entry. */
    public record Unlocked(String member, String name, String specifier, boolean optional, Location place) {}

    /** Reads the lock file; {@code ignored} tells the names that come from elsewhere. */
    public static LockedGraph of(LockedProject project, Predicate<String> ignored) {
        LockedGraph graph =
                new LockedGraph(ForeignLock.read(project), new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>());
        project.members().forEach((member, json) -> graph.add(project, member, json, ignored));
        return graph;
    }

    /** Returns the needs of all members. */
    public List<Need> declared() {
        return members.values().stream().flatMap(List::stream).toList();
    }

    /** Returns an error for each package whose locked version a plain override, added since, rules out. */
    public List<Diagnostic> ignoredOverrides(LockedProject project) {
        Map<String, String> overrides = project.overrides();
        // Which of several rules for one name wins depends on the manager.
        Predicate<String> isSole = name -> overrides.keySet().stream()
                        .filter(selector -> selector.contains(name))
                        .count()
                == 1;
        return LockedPackage.reachable(declared(), need -> true).stream()
                .flatMap(dependent -> dependent.needs().stream()
                        .filter(need -> !dependent
                                .manifest()
                                .section("peerDependencies")
                                .containsKey(need.name())))
                .filter(need -> overrides.containsKey(need.name()) && isSole.test(need.name()))
                .filter(need -> !Spec.parse(need.name(), overrides.getOrDefault(need.name(), ""))
                        .accepts(need.target().manifest()))
                .map(need -> project.error(project.lockFile().getFileName() + " has " + need.target()
                        + ", but the project overrides it with " + overrides.get(need.name()) + "."))
                .distinct()
                .toList();
    }

    private void add(LockedProject project, String member, PackageJson json, Predicate<String> ignored) {
        Manifest manifest = json.manifest();
        Map<String, String> own = new TreeMap<>(manifest.section("devDependencies"));
        own.putAll(manifest.section("dependencies"));
        own.putAll(manifest.section("optionalDependencies"));
        Map<String, String> all = new TreeMap<>(manifest.section("peerDependencies"));
        all.putAll(own);
        List<Need> needs = new ArrayList<>();
        Set<String> differing = new TreeSet<>(lock.declaredBy(member));
        differing.removeAll(all.keySet());
        all.forEach((name, specifier) -> {
            // A runtime such as Node.js, which pnpm can install, is no package.
            if (ignored.test(name) || specifier.startsWith("runtime:")) {
                return;
            }
            boolean optional = manifest.section("optionalDependencies").containsKey(name);
            Optional<LockedPackage> found = lock.find(member, name, specifier)
                    .or(() -> Optional.ofNullable(
                                    manifest.section("devDependencies").get(name))
                            .flatMap(other -> lock.find(member, name, other)));
            if (found.isPresent()) {
                needs.add(Need.of(name, found.get(), optional));
            } else if (own.containsKey(name)) {
                differing.add(name);
                unlocked.add(new Unlocked(
                        member,
                        name,
                        project.expand(name, specifier),
                        optional,
                        json.source().locate(name)));
            }
        });
        members.put(member, needs);
        differing.stream()
                .filter(name -> !ignored.test(name) && !name.matches("node|deno|bun"))
                .forEach(name -> mismatches.add(project.error(
                                project.lockFile().getFileName() + " does not match package.json on " + name + ".")
                        .at(json.source().locate(name))));
    }
}
