package dev.biu.packages.tree;

import dev.biu.api.BiuException;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.Registry;
import dev.biu.packages.semver.Version;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** Finds the highest folder in which a package can stand without breaking anything that is already in the tree. */
record Placement(Catalog catalog) {

    /** Picks a version. A peer is shared with the package on whose behalf it comes, and should suit that one too. */
    Manifest pick(Edge edge, Node onBehalfOf) {
        Node folder = deepestFolder(edge);
        return pickToShare(edge, folder.edge(edge.name()) == null ? onBehalfOf : folder);
    }

    /** Returns the node to put the package in, or nothing when it is a peer that conflicts with what is there. */
    Optional<Node> find(Edge edge, Manifest candidate) {
        Node deepest = deepestFolder(edge);
        Node best = null;
        for (Node target = deepest; target != null; target = target.parent()) {
            if (sharesAsPeer(target, edge.name())) {
                continue;
            }
            boolean lastResort = target.equals(deepest);
            if (!fits(edge, candidate, target, lastResort)) {
                break;
            }
            if (peersFit(edge, candidate, target, lastResort, new HashSet<>())) {
                best = target;
            } else if (best != null) {
                break;
            }
        }
        // When only its own peers object, the package is placed all the same, and they are reported.
        return Optional.ofNullable(best == null && fits(edge, candidate, deepest, true) ? deepest : best);
    }

    private Manifest pickToShare(Edge edge, Node folder) {
        Edge shared = folder.edge(edge.name());
        if (shared == null || shared.equals(edge) || !shared.spec().isFromRegistry()) {
            return catalog.pick(edge.spec(), any -> true);
        }
        Manifest theirs = catalog.pick(shared.spec(), edge::accepts);
        return edge.accepts(theirs) ? theirs : catalog.pick(edge.spec(), any -> true);
    }

    /** A peer never goes inside the package that asks for it. */
    private static Node deepestFolder(Edge edge) {
        Node folder = edge.from();
        for (Node above = folder.parent(); above != null && sharesAsPeer(folder, edge.name()); above = above.parent()) {
            folder = above;
        }
        return folder;
    }

    private static boolean sharesAsPeer(Node node, String name) {
        Edge edge = node.edge(name);
        return !node.isRoot() && edge != null && edge.isPeer();
    }

    /** As a last resort a package displaces another whose users can each get a nested copy instead. */
    private static boolean fits(Edge edge, Manifest candidate, Node target, boolean lastResort) {
        if (target.equals(edge.from())) {
            return true;
        }
        Edge own = target.edge(edge.name());
        Node occupant = target.child(edge.name());
        if (own != null && !(own.spec().isFromRegistry() && own.accepts(candidate) && isSamePackage(own, candidate))) {
            return false;
        }
        if (occupant != null
                && (occupant.isLink()
                        || occupant.isBundled()
                        || !occupant.manifest().name().equals(candidate.name())
                        || (own != null && own.spec().isTag())
                        || (!edge.isPeer() && isOlder(candidate, occupant.manifest())))) {
            return false;
        }
        Node hidden = target.lookUp(edge.name());
        return hidden == null
                || target.subtree().stream()
                        .map(node -> node.edge(edge.name()))
                        .noneMatch(user ->
                                user != null && (!lastResort || user.isPeer()) && wouldBreak(user, hidden, candidate));
    }

    private static boolean isSamePackage(Edge edge, Manifest candidate) {
        return edge.spec().name().equals(candidate.name());
    }

    private static boolean wouldBreak(Edge edge, Node hidden, Manifest candidate) {
        return hidden.equals(edge.to()) && edge.isValid() && !edge.accepts(candidate);
    }

    /** A package can stand only where its peers can stand beside it. */
    private boolean peersFit(Edge reason, Manifest candidate, Node target, boolean lastResort, Set<String> seen) {
        if (!seen.add(reason.name()) || !candidate.fields().containsKey("peerDependencies")) {
            return true;
        }
        Node trial = Node.root(candidate, reason.from().rules()).addChosen(reason, candidate);
        for (Edge peer : trial.edges()) {
            Node present = target.lookUp(peer.name());
            Edge own = target.edge(peer.name());
            boolean settled = present == null
                    ? peer.isOptional() && own == null
                    : present.isLink() || peer.accepts(present.manifest());
            if (!peer.isPeer() || settled || seen.contains(peer.name())) {
                continue;
            }
            try {
                Manifest needed = pickToShare(peer, target);
                if (!fits(peer, needed, target, lastResort) || !peersFit(peer, needed, target, lastResort, seen)) {
                    return false;
                }
            } catch (BiuException e) {
                // A peer that cannot be had fits nowhere better; the resolver reports it when its turn comes.
                if (e.getCause() != null && !Registry.isRefusal(e)) {
                    throw e;
                }
            }
        }
        return true;
    }

    private static boolean isOlder(Manifest one, Manifest other) {
        return Version.parse(one.version())
                .flatMap(first -> Version.parse(other.version()).map(second -> first.compareTo(second) < 0))
                .orElse(true);
    }
}
