package dev.biu.packages.install;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.io.Failures;
import dev.biu.packages.foreign.Descriptor;
import dev.biu.packages.foreign.ForeignLock;
import dev.biu.packages.foreign.LockedGraph.Unlocked;
import dev.biu.packages.foreign.LockedPackage;
import dev.biu.packages.foreign.LockedProject;
import dev.biu.packages.foreign.Need;
import dev.biu.packages.foreign.Origin;
import dev.biu.packages.project.LockedVersions;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.Registry;
import dev.biu.packages.registry.Spec;
import dev.biu.packages.semver.Version;
import dev.biu.packages.tree.Catalog;
import dev.biu.packages.tree.Edge;
import dev.biu.packages.tree.Node;
import dev.biu.packages.tree.ResolutionRules;
import dev.biu.packages.tree.Resolver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses packages for declarations that another manager's lock file does not have yet. What it has, stays. */
final class UnlockedVersions {
    private final LockedProject project;
    private final Registry registry;
    private final List<Diagnostic> warnings;
    private final Map<String, Set<String>> pins;
    private final Map<String, LockedPackage> locked = new HashMap<>();
    private final Map<Origin, LockedPackage> locals = new HashMap<>();
    private final Map<Node, LockedPackage> chosen = new HashMap<>();

    /** Takes the versions that were chosen last time, as {@code name@version}, which are preferred as locked ones are. */
    UnlockedVersions(
            LockedProject project,
            ForeignLock lock,
            List<String> earlier,
            Registry registry,
            List<Diagnostic> warnings) {
        this.project = project;
        this.registry = registry;
        this.warnings = warnings;
        pins = new HashMap<>(LockedVersions.of(project.top()));
        lock.packages().stream()
                .filter(each -> each.origin() instanceof Origin.Download)
                .forEach(each -> locked.putIfAbsent(each.toString(), each));
        Stream.concat(locked.keySet().stream(), earlier.stream())
                .map(Descriptor::parse)
                .forEach(id ->
                        pins.computeIfAbsent(id.name(), name -> new HashSet<>()).add(id.reference()));
    }

    /**
     * Returns a need for each declaration of one member.
     *
     * @param siblings what the member has besides, which the new packages share
     * @param provided the same, but installed by another manager
     */
    List<Need> choose(List<Unlocked> declarations, List<Need> siblings, Map<String, Manifest> provided) {
        List<Need> needs = new ArrayList<>();
        List<Unlocked> rest = new ArrayList<>();
        for (Unlocked each : declarations) {
            withoutRegistry(each)
                    .ifPresentOrElse(
                            found -> needs.add(Need.of(each.name(), found, each.optional())), () -> rest.add(each));
        }
        if (!rest.isEmpty()) {
            needs.addAll(resolve(
                    rest, Stream.concat(siblings.stream(), needs.stream()).toList(), provided));
        }
        return needs;
    }

    private Optional<LockedPackage> withoutRegistry(Unlocked each) {
        Spec spec = Spec.parse(each.name(), each.specifier());
        boolean explicit = each.specifier().startsWith("workspace:");
        Optional<LockedPackage> member = project.member(each.member(), each.name(), each.specifier());
        if (explicit && member.isEmpty()) {
            throw new BiuException(Diagnostic.error("No member of the workspace is named " + each.name() + ".")
                    .at(each.place()));
        }
        // pnpm links only what says "workspace:".
        return member.filter(link -> explicit || !project.command().equals("pnpm"))
                .or(() -> project.local(each.member(), each.specifier()).map(origin -> local(each, origin)))
                .or(() -> locked.values().stream()
                        .filter(known -> known.manifest().name().equals(spec.name())
                                && spec.range() != null
                                && spec.accepts(known.manifest()))
                        .filter(known ->
                                Version.parse(known.manifest().version()).isPresent())
                        .max(Comparator.comparing(known ->
                                Version.parse(known.manifest().version()).orElseThrow())));
    }

    private LockedPackage local(Unlocked each, Origin origin) {
        if (!(origin instanceof Origin.Local local)) {
            return project.link(((Origin.Linked) origin).folder());
        }
        Manifest manifest;
        try {
            manifest = LockedDownloads.ownManifest(each.name(), local.path());
        } catch (IOException e) {
            throw new BiuException(
                    Diagnostic.error("Cannot read " + local.path() + ": " + Failures.reason(e) + ".")
                            .at(each.place()),
                    e);
        }
        List<Unlocked> own = new ArrayList<>();
        for (String section : List.of("dependencies", "optionalDependencies")) {
            manifest.section(section)
                    .forEach((name, specifier) -> own.add(new Unlocked(
                            local.path().toString(), name, specifier, section.startsWith("optional"), each.place())));
        }
        return locals.computeIfAbsent(
                origin, key -> new LockedPackage(manifest, origin, () -> choose(own, List.of(), Map.of())));
    }

    /** npm's resolver does the choosing, in a tree that has the siblings in place and without needs of their own. */
    private List<Need> resolve(List<Unlocked> declarations, List<Need> siblings, Map<String, Manifest> provided) {
        Map<String, Manifest> present = new HashMap<>(provided);
        siblings.forEach(need -> present.put(need.name(), need.target().manifest()));
        Map<String, Object> required = new HashMap<>();
        Map<String, Object> optional = new HashMap<>();
        present.forEach((name, manifest) ->
                required.put(name, Version.parse(manifest.version()).isPresent() ? "npm:" + manifest : "*"));
        declarations.forEach(each -> (each.optional() ? optional : required).put(each.name(), each.specifier()));
        Manifest member = new Manifest("", Map.of("dependencies", required, "optionalDependencies", optional));
        Node root = Node.root(member, new ResolutionRules(member, new HashMap<>(project.overrides()), true));
        present.forEach((name, manifest) ->
                root.addKnown(name, new Manifest(manifest.name(), Map.of("version", manifest.version()))));
        siblings.forEach(need -> chosen.put(root.child(need.name()), need.target()));
        Set<Node> elsewhere = provided.keySet().stream().map(root::child).collect(Collectors.toSet());
        Function<String, Location> place = name -> declarations.stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElse(declarations.get(0))
                .place();
        warnings.addAll(new Resolver(root, new Catalog(registry, pins), place).resolve());
        return needs(root, elsewhere).stream()
                .filter(need -> !present.containsKey(need.name()))
                .toList();
    }

    private List<Need> needs(Node node, Set<Node> elsewhere) {
        List<Need> needs = new ArrayList<>();
        for (Edge edge : node.edges()) {
            Node to = edge.to();
            if (to != null
                    && !elsewhere.contains(to)
                    && !node.manifest().names("bundleDependencies").contains(edge.name())) {
                LockedPackage same = to.manifest().fields().containsKey("peerDependencies")
                        ? null
                        : locked.get(to.manifest().toString());
                needs.add(Need.of(
                        edge.name(),
                        chosen.computeIfAbsent(
                                to,
                                key -> same != null
                                        ? same
                                        : new LockedPackage(
                                                to.manifest(), Origin.download(), () -> needs(to, elsewhere))),
                        edge.isOptional()));
            }
        }
        return needs;
    }
}
