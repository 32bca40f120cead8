package dev.biu.bundle.page;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.bundle.link.Piece;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.script.Scripts;
import dev.biu.bundle.script.rewrite.ImportPaths;
import dev.biu.bundle.script.split.Graph;
import dev.biu.io.JsonStrings;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.Url;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.text.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Refuses the rules of an import map that go by a script's own URL, where bundling has taken that URL from it. */
public record ImportMapCheck(Page page, Scripts scripts, Layout layout) {

    private static final String OTHERWISE =
            ", or move the page's scripts to the static folder, where they stay as written.";

    public static void run(Page page, Scripts scripts, Layout layout, Diagnostics diagnostics) {
        String html = page.source().text();
        ImportMapCheck check = new ImportMapCheck(page, scripts, layout);
        for (Span map : page.importMaps()) {
            for (JsonStrings.Member rule : JsonStrings.in(map.of(html))) {
                check.fault(rule)
                        .ifPresent(error -> diagnostics.report(
                                error.at(Location.at(page.source().file(), html, map.start() + rule.start()))));
            }
        }
    }

    private Optional<Diagnostic> fault(JsonStrings.Member rule) {
        String section = rule.path().get(0);
        if (section.equals("scopes") && rule.path().size() > 2) {
            return sitePath(rule.path().get(1))
                    .flatMap(scope -> misplacedImporter(rule.name(), path -> covers(scope, path), false))
                    .map(file -> Diagnostic.error("Bundling moves the import of \"" + rule.name() + "\" in "
                                    + layout.name(file) + " across the edge of this scope.")
                            .withRemedy("Give it a name of its own under imports" + OTHERWISE));
        }
        return Optional.of(rule.name())
                .filter(name -> section.equals("imports") && ImportPaths.isPath(name))
                .flatMap(this::sitePath)
                .flatMap(key -> replaced(key, rule).or(() -> ambiguous(rule.name())))
                .map(message -> Diagnostic.error(message)
                        .withRemedy("Map and import a name, such as \"api\", in place of the path" + OTHERWISE));
    }

    /** The map has no say over the URL in a tag. */
    private Optional<String> replaced(String key, JsonStrings.Member rule) {
        return sources()
                .filter(node -> !sitePath(rule.value()).equals(Optional.of(key)) && covers(key, pathOf(node.file())))
                .filter(node -> page.runs().stream()
                        .noneMatch(run -> !run.imported() && run.script().file().equals(node.file())))
                .findFirst()
                .map(node -> "The import map replaces " + pathOf(node.file())
                        + ", which biu bundles, so the browser never asks for it.");
    }

    /** An import that is spelled like a rule stays as written, and so only means the same in the page's folder. */
    private Optional<String> ambiguous(String name) {
        String folder = page.source().folder(layout);
        return Optional.of(name)
                .filter(path -> path.startsWith("."))
                .flatMap(path -> misplacedImporter(
                        path, file -> SitePaths.directory(file).equals(folder), true))
                .map(file -> "biu cannot tell this path from the one that " + layout.name(file) + " imports.");
    }

    /** Returns a file that imports a name, if those files and the outputs that do are not all on one side of a line. */
    private Optional<Path> misplacedImporter(String name, Predicate<String> isInside, boolean mustBeInside) {
        Set<Path> importers = sources()
                .filter(node -> node.edges().stream()
                        .anyMatch(edge -> edge.via() == Graph.Via.URL && covers(name, edge.specifier())))
                .map(Graph.Node::file)
                .collect(Collectors.toCollection(TreeSet::new));
        Pattern statement =
                Pattern.compile("(?:from|import) ?\"" + Pattern.quote(name) + (name.endsWith("/") ? "" : "\""));
        List<Piece.Text> outputs = loaded().flatMap(ref -> scripts.piece(ref).stream())
                .filter(piece -> statement.matcher(piece.code().text()).find())
                .toList();
        Set<Boolean> sides = Stream.concat(
                        importers.stream().map(this::pathOf), outputs.stream().map(Piece::path))
                .map(isInside::test)
                .collect(Collectors.toSet());
        boolean stayed = outputs.stream()
                .map(piece -> piece.ref().file())
                .collect(Collectors.toSet())
                .equals(importers);
        return importers.stream()
                .filter(file -> mustBeInside ? sides.contains(false) : sides.size() > 1 && !stayed)
                .findFirst();
    }

    private Stream<Ref> loaded() {
        return page.runs().stream()
                .flatMap(run -> scripts.loadedBy(run.script()).stream())
                .distinct();
    }

    private Stream<Graph.Node> sources() {
        return loaded().filter(ref -> ref.role().isScript())
                .flatMap(ref -> scripts.sourcesOf(ref).stream())
                .filter(Graph.Node::isCode);
    }

    private String pathOf(Path file) {
        return layout.outputPath(file);
    }

    /** A folder ends in a slash, but for the root, which is empty. */
    private Optional<String> sitePath(String written) {
        return Url.local(written).map(url -> {
            String path = SitePaths.resolve(page.source().folder(layout), url.path());
            return url.path().endsWith("/") ? SitePaths.asFolder(path.replaceFirst("/$", "")) : path;
        });
    }

    private static boolean covers(String pattern, String path) {
        return (pattern.isEmpty() || pattern.endsWith("/")) ? path.startsWith(pattern) : path.equals(pattern);
    }
}
