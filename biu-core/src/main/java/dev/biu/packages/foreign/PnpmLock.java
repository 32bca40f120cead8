package dev.biu.packages.foreign;

import dev.biu.io.Json;
import dev.biu.packages.format.YamlFile;
import dev.biu.packages.project.PackageJson;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.tree.LockFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * pnpm-lock.yaml. It holds the whole graph: a package has one entry for each set of peers that it is used with. Version
 * 9 splits an entry into "packages" and "snapshots"; 5 and 6 differ from it in how they spell a key.
 */
final class PnpmLock implements ForeignLock {
    private final LockedProject project;
    private final Map<String, Object> yaml;
    private final int format;
    private final Map<String, Object> snapshots;
    private final Map<String, LockedPackage> nodes = new HashMap<>();

    PnpmLock(LockedProject project, String text) {
        this.project = project;
        yaml = YamlFile.parse(project.lockFile(), text);
        String version = Json.string(yaml.getOrDefault("lockfileVersion", "9"));
        if (!version.matches("[5679](\\..*)?")) {
            throw project.unknownVersion(version);
        }
        format = version.charAt(0) - '0';
        snapshots = Json.object(yaml.get(format > 6 ? "snapshots" : "packages"));
    }

    @Override
    public Optional<LockedPackage> find(String member, String name, String specifier) {
        Map<String, Object> importer = importer(member);
        for (String section : LockFile.SECTIONS) {
            Object entry = Json.object(importer.get(section)).get(name);
            if (entry != null) {
                boolean inline = entry instanceof Map<?, ?>;
                Object then = inline
                        ? Json.object(entry).get("specifier")
                        : Json.object(importer.get("specifiers")).get(name);
                String reference = Json.string(inline ? Json.object(entry).get("version") : entry);
                return isUnchanged(name, Json.string(then), specifier)
                        ? Optional.of(target(member, name, reference, PackageJson.NAME))
                        : Optional.empty();
            }
        }
        return Optional.empty();
    }

    @Override
    public Set<String> declaredBy(String member) {
        return PackageJson.declared(new Manifest("", importer(member))).keySet();
    }

    @Override
    public List<LockedPackage> packages() {
        return snapshots.keySet().stream().map(this::node).toList();
    }

    private Map<String, Object> importer(String member) {
        return yaml.containsKey("importers") || !member.isEmpty()
                ? Json.object(Json.object(yaml.get("importers")).get(member.isEmpty() ? "." : member))
                : yaml;
    }

    /** For an overridden package, pnpm notes the override and not what was declared. */
    private boolean isUnchanged(String name, String then, String now) {
        if (then.equals(now) && now.startsWith("catalog:")) {
            Object catalog = Json.object(yaml.get("catalogs")).get(LockedProject.catalogOf(now));
            return project.expand(name, now)
                    .equals(Json.object(Json.object(catalog).get(name)).get("specifier"));
        }
        return then.equals(now)
                || Json.object(yaml.get("overrides")).keySet().stream()
                        .anyMatch(selector -> selector.matches("(.*>)?" + Pattern.quote(name) + "(@.*)?"));
    }

    /** A reference is a version of the package of that name, or for an alias the whole key of another. */
    private LockedPackage target(String from, String name, String reference, String neededBy) {
        if (reference.startsWith("link:")) {
            return project.link(project.resolve(from, reference.substring("link:".length())));
        }
        String key = (format > 6 ? "" : "/") + name + (format == 5 ? "/" : "@") + reference;
        if (!snapshots.containsKey(key) && !snapshots.containsKey(reference)) {
            throw project.lacks(name + "@" + reference, neededBy);
        }
        return node(snapshots.containsKey(key) ? key : reference);
    }

    private LockedPackage node(String key) {
        return nodes.computeIfAbsent(key, this::read);
    }

    private LockedPackage read(String key) {
        String id = key.replaceFirst("\\(.*\\)$", "");
        Map<String, Object> entry =
                new HashMap<>(Json.object(Json.object(yaml.get("packages")).get(id)));
        entry.putAll(Json.object(snapshots.get(key)));
        Descriptor named = Descriptor.parse(
                format == 5
                        ? id.replaceFirst("^[^/]*/((?:@[^/]+/)?[^/]+)/([^_]+).*", "$1@$2")
                        : id.replaceFirst("^/", ""));
        Map<String, Object> resolution = Json.object(entry.get("resolution"));
        String tarball = Json.string(resolution.get("tarball"));
        Origin origin = switch (Json.string(resolution.get("type"))) {
            case "" -> tarball.startsWith("file:") ? project.local("", tarball).orElseThrow() : Origin.download();
            case "directory" -> new Origin.Local(project.resolve("", Json.string(resolution.get("directory"))));
            case "git" -> Origin.of("git:");
            default -> new Origin.Unsupported("a source of the type " + resolution.get("type"));
        };
        Map<String, Object> peers = new HashMap<>(Json.object(entry.get("peerDependencies")));
        Json.array(entry.get("transitivePeerDependencies")).forEach(peer -> peers.put(Json.string(peer), "*"));
        return new LockedPackage.Facts(
                        Json.string(entry.getOrDefault("name", named.name())),
                        Json.string(
                                entry.getOrDefault("version", origin instanceof Origin.Local ? "" : named.reference())),
                        entry)
                .with("peerDependencies", peers)
                .tarball(tarball, Json.string(resolution.get("integrity")))
                .patched(key.startsWith(id + "(patch_hash=") || "true".equals(entry.get("patched")))
                .from(origin, () -> needs(id, entry));
    }

    private List<Need> needs(String id, Map<String, Object> entry) {
        List<Need> needs = new ArrayList<>();
        for (String section : List.of("dependencies", "optionalDependencies")) {
            new Manifest(id, entry)
                    .section(section)
                    .forEach((name, reference) ->
                            needs.add(Need.of(name, target("", name, reference, id), section.startsWith("optional"))));
        }
        return needs;
    }
}
