package dev.biu.packages.tree;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.PackageNames;
import dev.biu.packages.registry.Registry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Completes a tree. What is there stays wherever it meets the need. Folders are visited shallow first and then by
 * name, as npm visits them, so that both choose the same versions whatever the order in which answers arrive.
 */
public final class Resolver {

    private static final int MAX_DEPTH = 32;
    private static final int MAX_REPLACEMENTS = 100;

    private final Node root;
    private final Catalog catalog;
    private final Placement placement;
    private final Function<String, Location> declaration;
    private final Map<String, List<Manifest>> known;
    private final Map<Edge, BiuException> failures = new LinkedHashMap<>();
    private final Map<String, Integer> placements = new HashMap<>();
    private final Queue<Node> open =
            new PriorityQueue<>(Comparator.comparingInt(Node::depth).thenComparing(Node::location, NameOrder.INSTANCE));

    /** Creates a resolver; {@code declaration} gives the place where the project asks for a name. */
    public Resolver(Node root, Catalog catalog, Function<String, Location> declaration) {
        this.root = root;
        this.catalog = catalog;
        this.placement = new Placement(catalog);
        this.declaration = declaration;
        this.known = root.subtree().stream()
                .collect(Collectors.groupingBy(Node::name, Collectors.mapping(Node::manifest, Collectors.toList())));
    }

    /** Returns warnings, or throws with an error for each need that cannot be met. */
    public List<Diagnostic> resolve() {
        open.add(root);
        while (!open.isEmpty()) {
            while (!open.isEmpty()) {
                visit(open.remove());
            }
            Trees.prune(root);
            Trees.unmet(root).stream()
                    .filter(edge -> !edge.isPeer() && !failures.containsKey(edge))
                    .forEach(edge -> open.add(edge.from()));
        }
        settleFailures();
        return peerConflicts();
    }

    private void visit(Node node) {
        if (!node.isInTree()) {
            return;
        }
        node.edges().stream().filter(this::needsWork).forEach(edge -> catalog.foresee(edge.spec(), known));
        node.edges().forEach(edge -> meet(edge, node));
    }

    private boolean needsWork(Edge edge) {
        if (!Trees.isChecked(edge) || failures.containsKey(edge) || !edge.from().isInTree()) {
            return false;
        }
        boolean fresh = edge.from().isFresh();
        if (edge.to() == null && edge.kind() == Edge.Kind.OPTIONAL) {
            return fresh;
        }
        return !edge.isValid() && (fresh || !edge.isPeer() || edge.to() != null);
    }

    private void meet(Edge edge, Node onBehalfOf) {
        if (!needsWork(edge)) {
            return;
        }
        try {
            if (!PackageNames.isValid(edge.name())) {
                throw new BiuException(Diagnostic.error("\"" + edge.name() + "\" is not a valid name of a package."));
            }
            Manifest chosen = placement.pick(edge, onBehalfOf);
            placement.find(edge, chosen).ifPresent(target -> place(edge, chosen, target, onBehalfOf));
        } catch (BiuException e) {
            // A broken network would fail every further package too, and must not thin out the lock file.
            if (e.getCause() != null && !Registry.isRefusal(e)) {
                throw new BiuException(explain(edge, e), e);
            }
            failures.put(edge, e);
        }
    }

    private void place(Edge edge, Manifest chosen, Node target, Node onBehalfOf) {
        if (target.depth() >= MAX_DEPTH
                || placements.merge(target.location() + " " + edge.name(), 1, Integer::sum) > MAX_REPLACEMENTS) {
            throw new BiuException(Diagnostic.error("The versions of " + edge.name() + " need each other in a circle.")
                    .withRemedy("Choose one version of it with \"overrides\" in package.json."));
        }
        Node placed = target.addChosen(edge, chosen);
        open.add(placed);
        // Copies on the way up were all found replaceable, and would hide the new one.
        for (Node below = edge.from(); below != null && !below.equals(target); below = below.parent()) {
            Optional.ofNullable(below.child(edge.name())).ifPresent(Node::remove);
        }
        for (Node node : target.subtree()) {
            Edge affected = node.edge(edge.name());
            if (affected != null && placed.equals(affected.to()) && !affected.isValid()) {
                open.add(node);
            }
            if (node.name().equals(edge.name()) && !node.equals(placed) && isRedundant(node, placed)) {
                node.remove();
            }
        }
        placed.edges().stream().filter(Edge::isPeer).forEach(peer -> meet(peer, onBehalfOf));
    }

    /** A nested copy is redundant once the same version stands above it. */
    private static boolean isRedundant(Node copy, Node placed) {
        Node holder = copy.parent();
        Node above = holder == null ? null : holder.parent();
        return above != null
                && !copy.isBundled()
                && placed.equals(above.lookUp(copy.name()))
                && copy.manifest().toString().equals(placed.manifest().toString());
    }

    /** A failure is an error where the project requires the package; else the optional part is left out. */
    private void settleFailures() {
        Set<Node> required = Trees.reachable(root, edge -> !edge.isOptional());
        List<Diagnostic> errors = new ArrayList<>();
        failures.forEach((edge, failure) -> {
            if (!edge.isOptional() && !edge.isValid() && required.contains(edge.from())) {
                errors.add(explain(edge, failure));
            }
        });
        if (!errors.isEmpty()) {
            throw new BiuException(errors, null);
        }
        for (boolean again = !failures.isEmpty(); again; ) {
            List<Edge> broken = Trees.unmet(root).stream()
                    .filter(edge -> !required.contains(edge.from()))
                    .toList();
            broken.forEach(edge -> edge.from().remove());
            Trees.prune(root);
            again = !broken.isEmpty();
        }
    }

    private List<Diagnostic> peerConflicts() {
        List<Diagnostic> warnings = new ArrayList<>();
        for (Node node : root.subtree()) {
            for (Edge edge : node.edges()) {
                Node to = edge.to();
                if (edge.isPeer() && to != null && !edge.isValid() && (node.isFresh() || to.isFresh())) {
                    warnings.add(Diagnostic.warning(node.manifest() + " wants the peer " + edge.spec() + ", but gets "
                                    + to.manifest().version() + ".")
                            .at(declaration.apply(edge.name()))
                            .withRemedy("Choose versions that agree, or settle it with \"overrides\"."));
                }
            }
        }
        return warnings;
    }

    private Diagnostic explain(Edge edge, BiuException failure) {
        Diagnostic cause = failure.diagnostics().get(0);
        if (edge.from().isRoot()) {
            return cause.location() == null ? cause.at(declaration.apply(edge.name())) : cause;
        }
        return Diagnostic.error(
                        cause.message() + " It is needed by " + edge.from().manifest() + ".")
                .at(Optional.ofNullable(cause.location())
                        .orElseGet(() -> declaration.apply(edge.from().name())))
                .withRemedy(cause.remedy());
    }
}
