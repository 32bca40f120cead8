package dev.biu.packages.tree;

import dev.biu.io.Json;
import dev.biu.packages.registry.Manifest;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Writes a tree as npm writes package-lock.json, key order included, so that neither rewrites the other's file. */
public final class LockWriter {

    private static final List<String> FLAGS = List.of("dev", "optional", "devOptional", "peer");
    private static final List<String> LEADING_KEYS = List.of(
            "name", "version", "lockfileVersion", "resolved", "integrity", "requires", "packages", "dependencies");

    private final Node root;
    private final boolean withAddresses;
    private final Set<Node> withoutDev;
    private final Set<Node> withoutOptional;
    private final Set<Node> withoutEither;
    private final Set<Node> withoutPeers;

    /** Creates a writer; without addresses, the "resolved" of newly chosen packages is left out. */
    public LockWriter(Node root, boolean withAddresses) {
        this.root = root;
        this.withAddresses = withAddresses;
        this.withoutDev =
                Trees.reachable(root, edge -> edge.kind() != Edge.Kind.DEV && edge.kind() != Edge.Kind.OPTIONAL_PEER);
        this.withoutOptional = Trees.reachable(root, edge -> !edge.isOptional());
        this.withoutEither = Trees.reachable(root, edge -> !edge.isOptional() && edge.kind() != Edge.Kind.DEV);
        this.withoutPeers = Trees.reachable(root, edge -> !edge.isPeer());
    }

    /** Returns the JSON. Of the file it follows, the version and the entries of linked folders are kept. */
    public Map<String, Object> write(String projectName, Map<String, Object> previous) {
        Map<String, Object> packages = new HashMap<>();
        for (Node node : root.subtree()) {
            if (node.isLink()) {
                String target = node.manifest().resolved();
                packages.put(node.location(), Map.of("resolved", target, "link", true));
                packages.put(target, Map.of("version", node.manifest().version()));
                Json.object(previous.get("packages")).forEach((location, entry) -> {
                    if (location.equals(target) || location.startsWith(target + "/node_modules/")) {
                        packages.put(location, entry);
                    }
                });
            } else {
                packages.put(node.location(), node.isRoot() ? node.manifest().fields() : entry(node));
            }
        }
        boolean withLegacySection = previous.get("lockfileVersion") instanceof Number number && number.intValue() == 2;
        Map<String, Object> lock = new HashMap<>();
        lock.put("name", projectName);
        if (!root.manifest().version().isEmpty()) {
            lock.put("version", root.manifest().version());
        }
        lock.put("lockfileVersion", withLegacySection ? 2 : 3);
        lock.put("requires", true);
        lock.put("packages", packages);
        if (withLegacySection) {
            lock.put("dependencies", legacyEntries(root));
        }
        return sorted(lock);
    }

    private Map<String, Object> entry(Node node) {
        Manifest manifest = node.manifest();
        Map<String, Object> entry = new HashMap<>(manifest.fields());
        if (!manifest.name().equals(node.name())) {
            entry.put("name", manifest.name());
        }
        // Where an address holds a credential it is left out, and asked of the registry when it is needed.
        if (node.isFresh() && (!withAddresses || manifest.resolved().matches("[^/]*//[^/]*@.*|.*\\?.*"))) {
            entry.remove("resolved");
        }
        FLAGS.forEach(entry::remove);
        Node owner = node;
        for (Node above = node.parent(); above != null && owner.isBundled(); above = above.parent()) {
            owner = above;
        }
        boolean dev = !withoutDev.contains(owner);
        boolean optional = !withoutOptional.contains(owner);
        entry.putAll(Map.of(
                "dev",
                dev,
                "optional",
                optional,
                "devOptional",
                !dev && !optional && !withoutEither.contains(owner),
                "peer",
                !withoutPeers.contains(owner)));
        FLAGS.forEach(flag -> entry.remove(flag, false));
        return entry;
    }

    /** Version 2 repeats the tree in the form that npm 6 reads. */
    private Map<String, Object> legacyEntries(Node parent) {
        Map<String, Object> entries = new HashMap<>();
        for (Node node : parent.children()) {
            Manifest manifest = node.manifest();
            Map<String, Object> entry = entry(node);
            entry.keySet().removeIf(key -> !FLAGS.contains(key) && !key.matches("version|resolved|integrity"));
            if (node.isLink()) {
                entry = new HashMap<>(Map.of("version", "file:" + manifest.resolved()));
            } else if (!manifest.name().equals(node.name())) {
                entry.put("version", "npm:" + manifest);
            }
            if (node.isBundled()) {
                entry.put("bundled", true);
            }
            Map<String, String> requires = manifest.section("dependencies");
            requires.putAll(manifest.section("optionalDependencies"));
            if (!requires.isEmpty() || manifest.fields().containsKey("peerDependencies")) {
                entry.put("requires", requires);
            }
            if (!node.children().isEmpty()) {
                entry.put("dependencies", legacyEntries(node));
            }
            entries.put(node.name(), entry);
        }
        return entries;
    }

    /** Plain values come before objects; within each, the leading keys and then the rest by name. */
    private static Map<String, Object> sorted(Map<String, Object> object) {
        Map<String, Object> ordered = new TreeMap<>(Comparator.comparing(
                        (String key) -> object.get(key) instanceof Map<?, ?>)
                .thenComparingInt(key -> LEADING_KEYS.contains(key) ? LEADING_KEYS.indexOf(key) : LEADING_KEYS.size())
                .thenComparing(NameOrder.INSTANCE));
        object.forEach((key, value) -> ordered.put(key, sortedValue(value)));
        return new LinkedHashMap<>(ordered);
    }

    private static Object sortedValue(Object value) {
        if (value instanceof List<?>) {
            return Json.array(value).stream().map(LockWriter::sortedValue).toList();
        }
        return value instanceof Map<?, ?> ? sorted(Json.object(value)) : value;
    }
}
