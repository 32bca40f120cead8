package dev.biu.bundle.script;

import dev.biu.bundle.script.chunk.SideEffectFlags;
import dev.biu.bundle.script.split.Graph;
import dev.biu.bundle.script.split.Graph.Edge;
import dev.biu.bundle.script.split.Graph.Node;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.source.Project;
import dev.biu.source.findings.Findings;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Leaves out the stylesheets that only shaken-out modules import. esbuild lists no file that has left no code, so a file is shaken
 * out only if it is also declared free of side effects, is not imported for its own sake, and passes on nothing that stays.
 */
final class ShakenStyles {
    private static final String PATH = "\\s*[\"']([^\"'\\n]+)[\"']";
    private static final Pattern FOR_ITS_OWN_SAKE = Pattern.compile("\\bimport" + PATH);
    private static final Pattern PASSED_ON = Pattern.compile("\\bexport\\s*\\*\\s*from" + PATH);

    private final Project project;
    private final Map<String, Node> nodes;
    private final Graph styled;
    private final SideEffectFlags flags;
    private final boolean mayShake;
    private final Map<String, Set<String>> bareImports = new HashMap<>();
    private final Map<String, Set<String>> starExports = new HashMap<>();

    /** @param mayShake false where the metafile does not cover all nodes */
    ShakenStyles(Project project, Map<String, Node> nodes, boolean mayShake) {
        this.project = project;
        this.nodes = nodes;
        this.mayShake = mayShake;
        this.styled = new Graph(nodes).towardsStyles();
        this.flags = new SideEffectFlags(project.layout());
    }

    /** Gives each root of a bundle the stylesheets that stay in it, and returns those of all. */
    Set<Path> mark(List<String> roots, Metafile metafile) {
        Map<String, Set<Path>> byEntry = new HashMap<>();
        Set<Path> all = new HashSet<>();
        Set<String> rootIds = new HashSet<>(roots);
        for (Metafile.Output output : metafile.outputs().values()) {
            // Roots that are cut into chunks share one output.
            if (!output.entryPoint().isEmpty() && !styled.nodes().isEmpty()) {
                List<String> starts = rootIds.contains(output.entryPoint()) ? List.of(output.entryPoint()) : roots;
                Set<Path> kept = kept(starts, new HashSet<>(output.inputs()));
                byEntry.put(output.entryPoint(), kept);
                all.addAll(kept);
            }
        }
        roots.forEach(root -> nodes.computeIfPresent(root, (id, node) -> node.keeping(byEntry.getOrDefault(id, all))));
        return all;
    }

    private Set<Path> kept(List<String> roots, Set<String> withCode) {
        Deque<String> pending =
                new ArrayDeque<>(mayShake ? withCode : styled.nodes().keySet());
        pending.addAll(roots);
        withCode.stream()
                .flatMap(id -> Stream.ofNullable(nodes.get(id)))
                .flatMap(node -> node.edges().stream())
                .filter(edge -> edge.via() == Graph.Via.LAZY)
                .forEach(edge -> pending.add(edge.target()));
        Set<String> live = new HashSet<>();
        Set<Path> kept = new HashSet<>();
        while (!pending.isEmpty()) {
            String id = pending.remove();
            Node node = styled.nodes().get(id);
            if (node != null && live.add(id)) {
                if (node.content() == Graph.Content.STYLE) {
                    kept.add(node.file());
                }
                node.edges().stream()
                        .filter(edge -> !isShakenOut(id, edge, withCode))
                        .forEach(edge -> pending.add(edge.target()));
            }
        }
        return kept;
    }

    private boolean isShakenOut(String importer, Edge edge, Set<String> withCode) {
        Node target = styled.nodes().get(edge.target());
        return target != null
                && edge.via() == Graph.Via.STATIC
                && target.isCode()
                && !withCode.contains(edge.target())
                && flags.isDeclaredFree(target.file())
                && !specifiers(importer, FOR_ITS_OWN_SAKE, bareImports).contains(edge.specifier())
                && !passesOnCode(edge.target(), withCode, new HashSet<>());
    }

    private boolean passesOnCode(String id, Set<String> withCode, Set<String> seen) {
        Node node = nodes.get(id);
        return node != null
                && node.isCode()
                && seen.add(id)
                && node.edges().stream()
                        .filter(edge -> specifiers(id, PASSED_ON, starExports).contains(edge.specifier()))
                        .anyMatch(edge ->
                                withCode.contains(edge.target()) || passesOnCode(edge.target(), withCode, seen));
    }

    /** A match in a comment only keeps more. */
    private Set<String> specifiers(String id, Pattern statement, Map<String, Set<String>> known) {
        return known.computeIfAbsent(
                id,
                unused -> statement
                        .matcher(project.tree()
                                .read(Objects.requireNonNull(nodes.get(id)).file(), new Findings())
                                .text())
                        .results()
                        .map(match -> match.group(1))
                        .collect(Collectors.toSet()));
    }
}
