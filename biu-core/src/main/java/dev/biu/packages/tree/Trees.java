package dev.biu.packages.tree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Questions about a whole tree. */
public final class Trees {

    private Trees() {}

    /** Returns what the project reaches over the edges that pass a test, itself included. */
    public static Set<Node> reachable(Node root, Predicate<Edge> followed) {
        Set<Node> reached = new LinkedHashSet<>(List.of(root));
        Deque<Node> open = new ArrayDeque<>(reached);
        while (!open.isEmpty()) {
            Node node = open.remove();
            for (Edge edge : node.edges()) {
                Node to = edge.to();
                if (to != null && followed.test(edge) && reached.add(to)) {
                    // Overrides pass along edges, so a loaded package learns its own when it is first reached.
                    if (!to.isFresh()) {
                        to.follow(node.rules().below(to.name(), to.manifest()));
                    }
                    open.add(to);
                }
            }
        }
        return reached;
    }

    /** Removes what nothing needs. An optional peer alone does not keep a package. */
    static void prune(Node root) {
        Set<Node> needed = reachable(root, edge -> edge.kind() != Edge.Kind.OPTIONAL_PEER);
        for (Node node : root.subtree()) {
            if (!needed.contains(node) && !node.isBundled()) {
                node.remove();
            }
        }
    }

    /**
     * Returns the needs that a loaded tree does not meet. The peers of its packages are not among them: whoever made
     * it may have accepted a conflict.
     */
    public static List<Edge> unmet(Node root) {
        List<Edge> unmet = new ArrayList<>();
        for (Node node : reachable(root, edge -> true)) {
            for (Edge edge : node.edges()) {
                if (isChecked(edge) && !edge.isValid() && (node.isRoot() || !edge.isPeer())) {
                    unmet.add(edge);
                }
            }
        }
        return unmet;
    }

    /** Linked and bundled packages bring their own dependencies. */
    static boolean isChecked(Edge edge) {
        return !edge.from().isLink() && !edge.from().isBundled() && !edge.isBundled();
    }
}
