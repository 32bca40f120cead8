package dev.biu.bundle.script.split;

import dev.biu.bundle.link.Ref;
import dev.biu.syntax.js.Outline;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Who imports whom, by esbuild's ids. It describes the sources, and is the same whichever plan revealed it. */
public record Graph(Map<String, Node> nodes) {

    public enum Content {
        CODE,
        STYLE,
        /** The URL or text of a file. */
        VALUE
    }

    /**
     * @param nameable whether this is one of the project's own scripts, which a page can make independent
     * @param links the scripts that it names in strings
     * @param outline absent for a file that biu has not read
     * @param keptStyles for the root of a bundle, the stylesheets that are not shaken out of it
     */
    public record Node(
            Path file,
            Content content,
            boolean nameable,
            boolean commonJs,
            List<Edge> edges,
            List<Ref> links,
            Optional<Outline> outline,
            Optional<Set<Path>> keptStyles) {
        public Node(
                Path file,
                Content content,
                boolean nameable,
                boolean commonJs,
                List<Edge> edges,
                List<Ref> links,
                Optional<Outline> outline) {
            this(file, content, nameable, commonJs, edges, links, outline, Optional.empty());
        }

        public Node keeping(Set<Path> styles) {
            return new Node(file, content, nameable, commonJs, edges, links, outline, Optional.of(styles));
        }

        /** Tells whether it is known to have a top-level await. */
        public boolean awaits() {
            return outline.isPresent() && outline.get().awaits();
        }

        /** Tells whether it has an {@code import()} that passes a test and could become a chunk. */
        public boolean importsLazily(Predicate<Edge> test) {
            return !commonJs && edges.stream().anyMatch(edge -> edge.via() == Via.LAZY && test.test(edge));
        }

        /** Other code may exist twice without anyone noticing. */
        public boolean hasState() {
            return isCode() && (outline.isEmpty() || outline.get().hasState());
        }

        public boolean isCode() {
            return content == Content.CODE;
        }
    }

    public enum Via {
        STATIC,
        LAZY,
        REQUIRE,
        /** A static import that the browser resolves. */
        URL
    }

    /** @param toChunk whether this is a lazy import whose target became a chunk, which brings its own styles */
    public record Edge(String target, Via via, String specifier, boolean toChunk) {
        public Edge(String target, Via via, String specifier) {
            this(target, via, specifier, false);
        }
    }

    public Optional<Node> node(String id) {
        return Optional.ofNullable(nodes.get(id));
    }

    List<Edge> edges(String id) {
        Node node = nodes.get(id);
        return node == null ? List.of() : node.edges();
    }

    public List<Path> stylesheets() {
        return nodes.values().stream()
                .filter(node -> node.content() == Content.STYLE)
                .map(Node::file)
                .toList();
    }

    /** Returns the part of the graph through which static imports lead to stylesheets. It is small beside the packages. */
    public Graph towardsStyles() {
        Deque<String> pending = new ArrayDeque<>();
        nodes.forEach((id, node) -> {
            if (node.content() == Content.STYLE) {
                pending.add(id);
            }
        });
        Map<String, List<String>> importers = pending.isEmpty() ? Map.of() : staticImporters();
        Map<String, Node> kept = new HashMap<>();
        while (!pending.isEmpty()) {
            String id = pending.remove();
            if (kept.put(id, Objects.requireNonNull(nodes.get(id))) == null) {
                pending.addAll(importers.getOrDefault(id, List.of()));
            }
        }
        return new Graph(kept);
    }

    private Map<String, List<String>> staticImporters() {
        Map<String, List<String>> importers = new HashMap<>();
        nodes.forEach((id, node) -> {
            for (Edge edge : node.edges()) {
                if (edge.via() != Via.LAZY) {
                    importers
                            .computeIfAbsent(edge.target(), target -> new ArrayList<>())
                            .add(id);
                }
            }
        });
        return importers;
    }

    /** Returns a file and all that it imports other than lazily, depth first, without those that were seen before. */
    public List<Node> staticImports(String start, Set<String> seen) {
        List<Node> found = new ArrayList<>();
        Deque<Iterator<Edge>> path = new ArrayDeque<>(
                List.of(List.of(new Edge(start, Via.STATIC, "")).iterator()));
        while (!path.isEmpty()) {
            if (!path.element().hasNext()) {
                path.pop();
                continue;
            }
            Edge edge = path.element().next();
            if (edge.via() != Via.LAZY && seen.add(edge.target())) {
                node(edge.target()).ifPresent(found::add);
                path.push(edges(edge.target()).iterator());
            }
        }
        return found;
    }
}
