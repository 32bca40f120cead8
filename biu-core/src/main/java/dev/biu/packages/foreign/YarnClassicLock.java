package dev.biu.packages.foreign;

import dev.biu.api.Location;
import dev.biu.io.Json;
import dev.biu.packages.format.YarnSyntax;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.Spec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The yarn.lock of Yarn 1. It maps each {@code name@range} to a version, and lists a range that "resolutions" overrules
 * under the version that it got. It knows nothing of peers, platforms or workspaces.
 */
final class YarnClassicLock implements ForeignLock {
    private final LockedProject project;
    private final Map<String, Object> entries;
    private final Map<String, String> resolutions;
    private final Map<String, LockedPackage> nodes = new HashMap<>();

    YarnClassicLock(LockedProject project, String text) {
        this.project = project;
        entries = YarnSyntax.parse(project.lockFile(), text);
        resolutions = project.overrides();
    }

    @Override
    public Optional<LockedPackage> find(String member, String name, String specifier) {
        // Resolutions do not apply to what the root itself declares.
        return (member.isEmpty() ? Optional.<LockedPackage>empty() : forced(name))
                .or(() -> lookUp(member, name, specifier));
    }

    @Override
    public Set<String> declaredBy(String member) {
        return Set.of();
    }

    @Override
    public List<LockedPackage> packages() {
        return entries.keySet().stream().map(this::node).distinct().toList();
    }

    private Optional<LockedPackage> forced(String name) {
        return Optional.ofNullable(resolutions.get(name)).flatMap(range -> lookUp("", name, range));
    }

    private Optional<LockedPackage> lookUp(String from, String name, String specifier) {
        Optional<Origin> local = project.local(from, specifier);
        if (local.isPresent() && local.get() instanceof Origin.Linked linked) {
            return Optional.of(project.link(linked.folder()));
        }
        // Yarn rewrites a path so that it starts at the root.
        Optional<String> key = local.flatMap(origin -> entries.keySet().stream()
                        .filter(each -> each.startsWith(name + "@"))
                        .filter(each -> project.local("", Descriptor.parse(each).reference())
                                .equals(local))
                        .findFirst())
                .or(() -> Optional.of(name + "@" + specifier).filter(entries::containsKey))
                .or(() -> Optional.of(name).filter(bare -> specifier.isEmpty() && entries.containsKey(bare)));
        return project.member(from, name, specifier).or(() -> key.map(this::node));
    }

    private LockedPackage node(String key) {
        Map<String, Object> entry = Json.object(entries.get(key));
        Descriptor wanted = Descriptor.parse(key);
        String name = Spec.parse(wanted.name(), wanted.reference()).name();
        String id = name + " " + entry.get("version") + " "
                + entry.getOrDefault("resolved", LockedProject.isLocal(wanted.reference()) ? key : "");
        return nodes.computeIfAbsent(id, unused -> read(name, wanted.reference(), entry));
    }

    private LockedPackage read(String name, String specifier, Map<String, Object> entry) {
        String resolved = Json.string(entry.get("resolved"));
        String address = resolved.replaceFirst("#.*", "");
        String fragment = resolved.substring(address.length());
        String integrity = Json.string(entry.get("integrity"));
        // A bare file name is that of a tarball in an offline mirror.
        Origin origin = project.local("", specifier)
                .or(() -> project.local("", address))
                .orElseGet(() -> address.contains(":") ? Origin.of(resolved) : Origin.download());
        if (integrity.isEmpty() && fragment.matches("#\\p{XDigit}{40}")) {
            integrity = Manifest.sha1Integrity(fragment.substring(1));
        }
        String from = origin instanceof Origin.Local local ? local.path().toString() : "";
        return new LockedPackage.Facts(name, Json.string(entry.get("version")), Map.of())
                .tarball(address, integrity)
                .with(Manifest.INCOMPLETE, true)
                .from(origin, () -> needs(from, new Manifest(name, entry)));
    }

    /** Yarn 1 accepts gaps. A file that npm has updated lacks the binaries of other platforms, for example. */
    private List<Need> needs(String from, Manifest entry) {
        List<Need> needs = new ArrayList<>();
        List<LockedGraph.Unlocked> missing = new ArrayList<>();
        for (String section : List.of("dependencies", "optionalDependencies")) {
            boolean optional = section.startsWith("optional");
            entry.section(section)
                    .forEach((name, range) -> forced(name)
                            .or(() -> lookUp(from, name, range))
                            .ifPresentOrElse(
                                    found -> needs.add(Need.of(name, found, optional)),
                                    () -> missing.add(new LockedGraph.Unlocked(
                                            from,
                                            name,
                                            resolutions.getOrDefault(name, range),
                                            optional,
                                            Location.of(project.lockFile())))));
        }
        needs.addAll(project.fill(missing));
        for (LockedGraph.Unlocked gap : missing) {
            if (!gap.optional() && needs.stream().noneMatch(need -> need.name().equals(gap.name()))) {
                throw project.lacks(gap.name() + "@" + gap.specifier(), entry);
            }
        }
        return needs;
    }
}
