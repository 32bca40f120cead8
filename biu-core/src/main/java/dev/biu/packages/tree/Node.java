package dev.biu.packages.tree;

import dev.biu.packages.registry.Manifest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The project, or one folder below node_modules. Resolving changes the tree in place. */
public final class Node {

    private final String name;
    private final Manifest manifest;
    private final @Nullable Node parent;
    private final boolean fresh;
    private final Map<String, Node> children = new TreeMap<>();
    private ResolutionRules rules;
    private @Nullable Map<String, Edge> edges;

    private Node(String name, Manifest manifest, @Nullable Node parent, ResolutionRules rules, boolean fresh) {
        this.name = name;
        this.manifest = manifest;
        this.parent = parent;
        this.rules = rules;
        this.fresh = fresh;
    }

    public static Node root(Manifest project, ResolutionRules rules) {
        return new Node("", project, null, rules, true);
    }

    /** Adds a package that a lock file names or that is installed. */
    public Node addKnown(String folder, Manifest known) {
        Node child = new Node(folder, known, this, rules, false);
        children.put(folder, child);
        return child;
    }

    /** Adds a package that was just chosen. It takes over the children of one that it replaces. */
    Node addChosen(Edge reason, Manifest chosen) {
        Node child = new Node(reason.name(), chosen, this, reason.from().rules.below(reason.name(), chosen), true);
        Node replaced = children.put(reason.name(), child);
        if (replaced != null) {
            replaced.children().stream().filter(kept -> !kept.isBundled()).forEach(child::addCopy);
        }
        return child;
    }

    /** Adds a package of another tree, with all that is nested in it. */
    public void addCopy(Node original) {
        Node copy = new Node(original.name, original.manifest, this, original.rules, original.fresh);
        children.put(copy.name, copy);
        original.children().forEach(copy::addCopy);
    }

    public void remove() {
        if (parent != null) {
            parent.children.remove(name, this);
        }
    }

    public String name() {
        return name;
    }

    public Manifest manifest() {
        return manifest;
    }

    public @Nullable Node parent() {
        return parent;
    }

    public boolean isRoot() {
        return parent == null;
    }

    public boolean isLink() {
        return manifest.flag("link");
    }

    public boolean isBundled() {
        return manifest.flag("inBundle") && depth() > 1;
    }

    /** Tells whether this run chose it, so that nobody has yet looked for its optional dependencies. */
    boolean isFresh() {
        return fresh;
    }

    /** Returns the path from the project, as a lock file writes it. */
    public String location() {
        return parent == null ? "" : (parent.isRoot() ? "" : parent.location() + "/") + "node_modules/" + name;
    }

    public int depth() {
        return parent == null ? 0 : parent.depth() + 1;
    }

    public @Nullable Node child(String folder) {
        return children.get(folder);
    }

    public List<Node> children() {
        return List.copyOf(children.values());
    }

    /** Returns this node and all below it, each before its children. */
    public List<Node> subtree() {
        List<Node> nodes = new ArrayList<>(List.of(this));
        for (int i = 0; i < nodes.size(); i++) {
            nodes.addAll(nodes.get(i).children.values());
        }
        return nodes;
    }

    public Collection<Edge> edges() {
        return edgesByName().values();
    }

    public @Nullable Edge edge(String folder) {
        return edgesByName().get(folder);
    }

    /** Finds a package as Node.js does: in the nearest node_modules at or above this folder. */
    @Nullable
    Node lookUp(String folder) {
        Node child = children.get(folder);
        return child != null || parent == null ? child : parent.lookUp(folder);
    }

    boolean isInTree() {
        return parent == null || (equals(parent.children.get(name)) && parent.isInTree());
    }

    ResolutionRules rules() {
        return rules;
    }

    void follow(ResolutionRules inherited) {
        if (!inherited.equals(rules)) {
            rules = inherited;
            edges = null;
        }
    }

    private Map<String, Edge> edgesByName() {
        if (edges == null) {
            edges = rules.edges(this);
        }
        return edges;
    }
}
