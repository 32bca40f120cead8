package dev.biu.bundle.script;

import dev.biu.bundle.link.Link;
import dev.biu.bundle.link.Placeholders;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.script.chunk.EntryHolder;
import dev.biu.bundle.script.chunk.LazyImportMarks;
import dev.biu.bundle.script.rewrite.Rewritten;
import dev.biu.bundle.script.split.Graph.Content;
import dev.biu.bundle.script.split.Graph.Edge;
import dev.biu.bundle.script.split.Graph.Node;
import dev.biu.bundle.script.split.Graph.Via;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.source.FileTypes;
import dev.biu.source.Globs;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Reads the graph from a metafile.
 *
 * @param rewritten gives what biu knows of a script's text, if it has read it
 * @param plugin the one that took part in the build
 * @param keptImports what the outputs import; esbuild also calls external an import that TypeScript drops as unused
 */
record GraphReader(
        Project project,
        Placeholders placeholders,
        Metafile metafile,
        Function<String, Optional<Rewritten>> rewritten,
        ModulePlugin plugin,
        Set<String> keptImports) {

    GraphReader(
            Project project,
            Placeholders placeholders,
            Metafile metafile,
            Function<String, Optional<Rewritten>> rewritten,
            ModulePlugin plugin) {
        this(
                project,
                placeholders,
                metafile,
                rewritten,
                plugin,
                metafile.outputs().values().stream()
                        .flatMap(output -> output.imports().stream())
                        .map(Metafile.Import::path)
                        .collect(Collectors.toSet()));
    }

    Map<String, Node> nodes() {
        Map<String, Node> nodes = new HashMap<>();
        metafile.inputs()
                .forEach((id, input) -> nodes.put(id, Metafile.isVirtual(id) ? virtualNode(id) : node(id, input)));

        return nodes;
    }

    private Node virtualNode(String id) {
        return new Node(
                project.layout().project(),
                Content.VALUE,
                false,
                false,
                List.of(),
                plugin.scriptsNamedBy(id),
                Optional.empty());
    }

    private Node node(String id, Metafile.Input input) {
        Path file = Metafile.file(project.layout().project(), id);
        Optional<Rewritten> text = rewritten.apply(id);
        return new Node(
                file,
                content(id, input, file),
                project.types().isScript(SitePaths.extension(file))
                        && !project.layout().isDependency(file)
                        && text.isPresent(),
                input.commonJs(),
                edges(file, input),
                text.map(Rewritten::links).orElse(List.of()).stream()
                        .filter(ref -> ref.role().isScript())
                        .toList(),
                text.map(Rewritten::outline));
    }

    private List<Edge> edges(Path file, Metafile.Input input) {
        List<Edge> edges = new ArrayList<>();
        for (Metafile.Import edge : input.imports()) {
            if (EntryHolder.is(edge.path())) {
                EntryHolder.target(metafile, edge.path())
                        .ifPresent(target -> edges.add(
                                new Edge(target, Via.LAZY, LazyImportMarks.unmarked(edge.specifier()), true)));
                continue;
            }
            for (String specifier :
                    edge.external() ? plugin.specifiersOf(file, edge.path()) : List.of(edge.specifier())) {
                addEdges(file, edge, specifier, edges);
            }
        }
        return edges;
    }

    private Content content(String id, Metafile.Input input, Path file) {
        String extension = SitePaths.extension(file);
        if (ValueModules.isValue(id, input.type())
                || (project.types().isAsset(extension) && !extension.equals("json"))) {
            return Content.VALUE;
        }
        return FileTypes.isStyle(extension) ? Content.STYLE : Content.CODE;
    }

    private void addEdges(Path importer, Metafile.Import edge, String specifier, List<Edge> edges) {

        Via via = edge.isLazy() ? Via.LAZY : edge.kind().startsWith("require") ? Via.REQUIRE : Via.STATIC;
        if (!edge.external()) {
            edges.add(new Edge(edge.path(), via, specifier));
            return;
        }
        Optional<Link> link =
                placeholders.startOf(edge.path()).filter(found -> found.target().role() == Role.MODULE);
        if (link.isPresent()) {
            edges.add(new Edge(project.layout().name(link.get().target().file()), via, specifier));
        } else if (edge.path().contains("*")) {
            globMatches(importer, edge.path()).forEach(id -> edges.add(new Edge(id, Via.LAZY, "")));
        } else if (via != Via.LAZY
                && via != Via.REQUIRE
                && !Metafile.isVirtual(edge.path())
                && keptImports.contains(edge.path())) {
            edges.add(new Edge(edge.path(), Via.URL, specifier));
        }
    }

    /** For {@code import(`./pages/${name}.ts`)}, esbuild lists the pattern and not the files. */
    private List<String> globMatches(Path importer, String pattern) {
        String directory = project.layout().name(project.layout().directoryOf(importer));
        Predicate<String> matches = Globs.matcher(List.of(SitePaths.resolve(directory + "/", pattern)));
        return metafile.inputs().keySet().stream().filter(matches).toList();
    }
}
