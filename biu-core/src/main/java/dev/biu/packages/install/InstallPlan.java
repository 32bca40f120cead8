package dev.biu.packages.install;

import dev.biu.io.Folders;
import dev.biu.io.Json;
import dev.biu.packages.project.NodeModules;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.semver.Version;
import dev.biu.packages.tree.Edge;
import dev.biu.packages.tree.Node;
import dev.biu.packages.tree.NodePlatform;
import dev.biu.packages.tree.Trees;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The difference between a tree and the node_modules on disk.
 *
 * @param additions the packages to unpack, each before those nested in it
 * @param required those of them whose absence is a fault
 * @param removals folders to take away
 * @param kept the identity, by location, of what biu installed earlier and still wants
 */
record InstallPlan(List<Node> additions, List<Node> required, List<Path> removals, Map<String, Object> kept) {

    /** Compares; {@code provided} tells which needs are met from outside node_modules. */
    static InstallPlan of(Node root, Path base, Receipt receipt, Predicate<Edge> provided) {
        NodePlatform platform = NodePlatform.current();
        Predicate<Edge> followed = edge -> {
            Node to = edge.to();
            return to != null
                    && !(to.depth() == 1 && provided.test(edge))
                    && (!edge.isOptional() || platform.suits(to.manifest()));
        };
        Set<Node> wanted = Trees.reachable(root, followed);
        Set<Node> essential = Trees.reachable(
                root, followed.and(edge -> !edge.isOptional() || edge.from().isRoot()));
        Set<Node> additions = new LinkedHashSet<>();
        Set<Node> linked = new LinkedHashSet<>();
        List<Path> removals = new ArrayList<>();
        Map<String, Object> kept = new TreeMap<>();
        for (Node node : root.subtree()) {
            Path folder = base.resolve(node.location());
            if (!node.isRoot() && (linked.contains(node.parent()) || Folders.isLink(folder))) {
                // Nothing is written or removed through a link.
                linked.add(node);
            }
            if (node.isRoot() || node.isBundled() || linked.contains(node) || !wanted.contains(node)) {
                continue;
            }
            if (additions.contains(node.parent()) || !isInstalled(node, folder, receipt)) {
                additions.add(node);
            } else {
                removals.addAll(strays(node, folder, receipt));
                if (receipt.installed().containsKey(node.location())) {
                    kept.put(node.location(), Receipt.identity(node.manifest(), folder));
                }
            }
        }
        removals.addAll(obsolete(root, base, receipt, wanted));
        return new InstallPlan(
                List.copyOf(additions),
                additions.stream().filter(essential::contains).toList(),
                removals,
                kept);
    }

    /** At the top, only what biu installed itself is ever removed. */
    private static List<Path> obsolete(Node root, Path base, Receipt receipt, Set<Node> wanted) {
        return NodeModules.names(base).stream()
                .filter(name -> !wanted.contains(root.child(name)))
                .map(name -> NodeModules.NAME + "/" + name)
                .filter(receipt.installed()::containsKey)
                .map(base::resolve)
                .filter(folder -> !Folders.isLink(folder))
                .toList();
    }

    private static boolean isInstalled(Node node, Path folder, Receipt receipt) {
        if (!NodeModules.isPackage(folder)) {
            return false;
        }
        Manifest wanted = node.manifest();
        if (node.isLink() || wanted.version().isEmpty()) {
            return true;
        }
        String earlier = Json.string(receipt.installed().get(node.location()));
        if (!earlier.isEmpty() && earlier.equals(Receipt.identity(wanted, folder))) {
            return true;
        }
        boolean otherBytes =
                earlier.startsWith(wanted + " sha") && !earlier.startsWith(wanted + " " + wanted.integrity());
        Manifest found = NodeModules.manifest(folder, wanted.name());
        return !otherBytes && found.name().equals(wanted.name()) && Version.same(found.version(), wanted.version());
    }

    /** A nested package that the tree does not have goes when it is biu's, or hides one that is needed. */
    private static List<Path> strays(Node node, Path folder, Receipt receipt) {
        if (node.isLink() || node.manifest().fields().containsKey("bundleDependencies")) {
            return List.of();
        }
        return NodeModules.names(folder).stream()
                .filter(name -> node.child(name) == null)
                .filter(name -> receipt.installed().containsKey(node.location() + "/node_modules/" + name)
                        || node.subtree().stream().anyMatch(user -> user.edge(name) != null))
                .map(name -> folder.resolve(NodeModules.NAME).resolve(name))
                .filter(stray -> !Folders.isLink(stray))
                .toList();
    }
}
