package dev.biu.packages.foreign;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.Json;
import dev.biu.packages.project.JsonFile;
import dev.biu.packages.project.NodeModules;
import dev.biu.packages.project.PackageJson;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.Spec;
import dev.biu.packages.tree.LockFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A lock file that lists folders, from which each package finds its dependencies as Node.js does: bun.lock, and the
 * package-lock.json of a project with members or links.
 *
 * <p>Entries are kept in the form that package-lock.json has, by their folders.
 */
final class TreeLock implements ForeignLock {
    private static final String FOLDER = NodeModules.NAME + "/";

    private final LockedProject project;
    private final Map<String, Object> entries;
    private final Map<String, LockedPackage> nodes = new HashMap<>();

    private TreeLock(LockedProject project, Map<String, Object> entries) {
        this.project = project;
        this.entries = entries;
    }

    static TreeLock ofNpm(LockedProject project) {
        return new TreeLock(
                project,
                Json.object(JsonFile.read(project.lockFile(), UTF_8).json().get("packages")));
    }

    static TreeLock ofBun(LockedProject project, String text) {
        return new TreeLock(project, BunEntries.read(project, text));
    }

    @Override
    public Optional<LockedPackage> find(String member, String name, String specifier) {
        Manifest then = entry(member);
        boolean unchanged = LockFile.SECTIONS.stream()
                .anyMatch(section -> specifier.equals(then.section(section).get(name)));
        Spec spec = Spec.parse(name, project.expand(name, specifier));
        return lookUp(member, name)
                .filter(location -> unchanged)
                .map(this::node)
                .filter(found -> !specifier.startsWith("catalog:")
                        || project.overrides().containsKey(name)
                        || spec.accepts(found.manifest()));
    }

    @Override
    public Set<String> declaredBy(String member) {
        return PackageJson.declared(entry(member)).keySet();
    }

    @Override
    public List<LockedPackage> packages() {
        return entries.keySet().stream()
                .filter(location ->
                        location.contains(FOLDER) && !entry(location).flag("inBundle"))
                .map(this::node)
                .toList();
    }

    private Manifest entry(String location) {
        Map<String, Object> fields = Json.object(entries.get(location));
        String folder =
                location.substring(location.contains(FOLDER) ? location.lastIndexOf(FOLDER) + FOLDER.length() : 0);
        return new Manifest(Json.string(fields.getOrDefault("name", folder)), fields);
    }

    private Optional<String> lookUp(String from, String name) {
        for (String folder = from; ; folder = folder.substring(0, Math.max(0, folder.lastIndexOf('/')))) {
            String location = (folder.isEmpty() ? "" : folder + "/") + FOLDER + name;
            if (entries.containsKey(location) || folder.isEmpty()) {
                return Optional.of(location).filter(entries::containsKey);
            }
        }
    }

    private LockedPackage node(String location) {
        return nodes.computeIfAbsent(location, this::read);
    }

    private LockedPackage read(String location) {
        Manifest entry = entry(location);
        LockedPackage.Facts facts = new LockedPackage.Facts(entry.name(), entry.version(), entry.fields())
                // The peers are where the file puts them.
                .with("peerDependencies", Map.of())
                .patched(entry.flag("patched"))
                .at(location);
        if (!entry.flag("link")) {
            return facts.tarball(entry.resolved(), entry.integrity())
                    .from(
                            project.local("", entry.resolved()).orElseGet(() -> Origin.of(entry.resolved())),
                            () -> needs(location));
        }
        // A linked folder finds only what is above it, so one that has needs of its own is copied instead.
        String target = entry.resolved();
        Path folder = project.resolve("", target);
        boolean hasNeeds = PackageJson.declared(entry(target)).keySet().stream()
                .anyMatch(name -> lookUp(target, name).isPresent());
        return project.members().containsKey(target) || !hasNeeds
                ? project.link(folder)
                : facts.from(new Origin.Local(folder), () -> needs(entry(target), target, false));
    }

    private List<Need> needs(String location) {
        return needs(entry(location), location, true);
    }

    private List<Need> needs(Manifest entry, String location, boolean strict) {
        Map<String, Need> needs = new LinkedHashMap<>();
        for (String section : List.of("peerDependencies", "dependencies", "optionalDependencies")) {
            entry.section(section).forEach((name, range) -> {
                boolean optional = !section.equals("dependencies");
                Optional<String> found = lookUp(location, name);
                if (found.isEmpty()
                        && strict
                        && !optional
                        && !entry.names("bundleDependencies").contains(name)) {
                    throw project.lacks(name + "@" + range, entry);
                }
                found.filter(at -> !entry(at).flag("inBundle"))
                        .ifPresent(at -> needs.put(name, Need.of(name, node(at), optional)));
            });
        }
        return List.copyOf(needs.values());
    }
}
