package dev.biu.build.script.split;

import dev.biu.build.link.Ref;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Who imports whom, by esbuild's ids. It describes the sources, and is the same whichever plan revealed it. */
public record Graph(Map<String, Node> nodes) {

    public enum Content {
        /** Code that may exist twice without anyone noticing. */
        PURE_CODE,
        STATEFUL_CODE,
        STYLE,
        /** The URL or text of a file. */
        VALUE
    }

    /**
     * @param nameable whether this is one of the project's own scripts, which a page can make independent
     * @param links the scripts that it names in strings
     * @param globals the globals that its top level sets
     * @param text empty for a file that biu has not read
     */
    public record Node(
            Path file,
            Content content,
            boolean nameable,
            boolean commonJs,
            List<Edge> edges,
            List<Ref> links,
            List<String> globals,
            String text) {

        boolean isCode() {
            return content == Content.PURE_CODE || content == Content.STATEFUL_CODE;
        }
    }

    public enum Via {
        NAMED,
        /** Imported for its side effects alone. */
        BARE,
        LAZY,
        REQUIRE,
        /** A static import that the browser resolves. */
        URL
    }

    public record Edge(String target, Via via, String specifier) {}

    public Optional<Node> node(String id) {
        return Optional.ofNullable(nodes.get(id));
    }

    List<Edge> edges(String id) {
        Node node = nodes.get(id);
        return node == null ? List.of() : node.edges();
    }
}
