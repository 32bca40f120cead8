package dev.biu.packages.tree;

import dev.biu.io.Json;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.Spec;
import dev.biu.packages.semver.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How the project bends what a package declares: its "overrides", and whether peers count. */
public final class ResolutionRules {

    private static final Pattern FIRST_VERSION = Pattern.compile("(\\d+)(?:\\.(\\d+))?(?:\\.(\\d+))?");

    private final Manifest project;
    private final boolean withPeers;
    /** The objects of "overrides" that apply here, the innermost first. */
    private final List<Map<String, Object>> scopes;

    public ResolutionRules(Manifest project, Map<String, Object> overrides, boolean withPeers) {
        this(project, withPeers, overrides.isEmpty() ? List.of() : List.of(overrides));
    }

    private ResolutionRules(Manifest project, boolean withPeers, List<Map<String, Object>> scopes) {
        this.project = project;
        this.withPeers = withPeers;
        this.scopes = scopes;
    }

    /** Returns the rules for a dependency and all that it needs. */
    ResolutionRules below(String name, Manifest dependency) {
        for (Map<String, Object> scope : scopes) {
            for (Map.Entry<String, Object> rule : scope.entrySet()) {
                Spec key = key(rule.getKey());
                if (rule.getValue() instanceof Map<?, ?> && key.name().equals(name) && key.accepts(dependency)) {
                    List<Map<String, Object>> inner = new ArrayList<>(scopes);
                    inner.add(0, Json.object(rule.getValue()));
                    return new ResolutionRules(project, withPeers, inner);
                }
            }
        }
        return this;
    }

    /** A name in several sections counts for the last of them here. */
    Map<String, Edge> edges(Node node) {
        Map<String, Edge> edges = new TreeMap<>(NameOrder.INSTANCE);
        if (withPeers) {
            add(edges, node, "peerDependencies", Edge.Kind.PEER);
        }
        add(edges, node, "dependencies", Edge.Kind.REQUIRED);
        add(edges, node, "optionalDependencies", Edge.Kind.OPTIONAL);
        if (node.isRoot() || node.isLink()) {
            add(edges, node, "devDependencies", Edge.Kind.DEV);
        }
        return edges;
    }

    private void add(Map<String, Edge> edges, Node node, String section, Edge.Kind kind) {
        node.manifest().section(section).forEach((name, declared) -> {
            Spec spec = Spec.parse(name, node.isRoot() ? declared : override(name, declared));
            boolean optionalPeer = kind == Edge.Kind.PEER && node.manifest().isOptionalPeer(name);
            edges.put(name, new Edge(node, name, spec, optionalPeer ? Edge.Kind.OPTIONAL_PEER : kind));
        });
    }

    private String override(String name, String declared) {
        for (Map<String, Object> scope : scopes) {
            for (Map.Entry<String, Object> rule : scope.entrySet()) {
                Spec key = key(rule.getKey());
                if (key.name().equals(name) && overlap(key, Spec.parse(name, declared))) {
                    Object value = rule.getValue();
                    String wanted = value instanceof String text
                            ? text
                            : Json.string(Json.object(value).getOrDefault(".", key.wanted()));
                    return wanted.equals("*") || wanted.isEmpty() ? declared : dereference(wanted, declared);
                }
            }
        }
        return declared;
    }

    /** "$react" stands for the project's own specifier of react. */
    private String dereference(String wanted, String declared) {
        if (!wanted.startsWith("$")) {
            return wanted;
        }
        return List.of("devDependencies", "optionalDependencies", "dependencies", "peerDependencies").stream()
                .map(section -> project.section(section).getOrDefault(wanted.substring(1), ""))
                .filter(spec -> !spec.isEmpty())
                .findFirst()
                .orElse(declared);
    }

    private static Spec key(String text) {
        int at = text.indexOf('@', 1);
        return at < 0 ? Spec.parse(text, "*") : Spec.parse(text.substring(0, at), text.substring(at + 1));
    }

    /** Two ranges overlap when both hold zero, a version that one of them names, or the next after that. */
    private static boolean overlap(Spec one, Spec other) {
        if (one.wanted().equals("*") || one.range() == null || other.range() == null) {
            return true;
        }
        Matcher named = FIRST_VERSION.matcher("0 " + one.wanted() + " " + other.wanted());
        while (named.find()) {
            String text = named.group(1) + "." + (named.group(2) == null ? "0" : named.group(2)) + "."
                    + (named.group(3) == null ? "0" : named.group(3));
            for (Version at : Version.parse(text).stream().toList()) {
                for (Version version : List.of(at, new Version(at.major(), at.minor(), at.patch() + 1, List.of()))) {
                    if (one.range().contains(version) && other.range().contains(version)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }
}
