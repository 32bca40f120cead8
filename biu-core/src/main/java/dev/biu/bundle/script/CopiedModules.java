package dev.biu.bundle.script;

import dev.biu.bundle.script.rewrite.ImportPaths;
import dev.biu.bundle.script.split.Graph;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import dev.biu.source.Url;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.findings.Findings;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.Outline;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A module that is only published as a copy, since a computed URL may lead to it, imports by the names that it was written
 * with. A bundled file that it imports must be found under such a name, or it would run twice.
 */
record CopiedModules(Project project, Graph graph, Findings findings) {

    /** Returns the bundled files that copies import, themselves or through other copies. */
    Set<Path> imports(Set<Path> keptByPages) {
        Set<Path> seen = new HashSet<>(keptByPages);
        seen.addAll(findings.publishing().kept());
        seen.removeIf(this::isBundled);
        Set<Path> bundled = new HashSet<>();
        Deque<Path> pending = new ArrayDeque<>(graph.nodes().isEmpty() ? Set.of() : seen);
        while (!pending.isEmpty()) {
            for (Path imported : importsOf(pending.remove())) {
                if (isBundled(imported)) {
                    bundled.add(imported);
                } else if (seen.add(imported)) {
                    pending.add(imported);
                }
            }
        }
        return bundled;
    }

    private boolean isBundled(Path file) {
        return graph.node(project.layout().name(file)).isPresent();
    }

    private List<Path> importsOf(Path copy) {
        String path = project.layout().sitePath(copy).orElse(null);
        if (path == null || !runsAsWritten(copy)) {
            return List.of();
        }
        String folder = SitePaths.directory(path);
        return new Diagnostics()
                        .attempt(() -> project.tree().read(copy, findings).text())
                        .filter(text -> text.contains("import") || text.contains("export"))
                        .stream()
                        .flatMap(text -> Outline.of(Lexer.lex(text, false)).imports().stream())
                        .filter(wanted -> wanted.form() != Outline.Form.OTHER && ImportPaths.isPath(wanted.path()))
                        .flatMap(wanted -> Url.local(wanted.path()).stream())
                        .flatMap(url -> project.tree().find(SitePaths.resolve(folder, url.path())).stream())
                        .map(SourceFile::real)
                        .filter(CopiedModules::runsAsWritten)
                        .toList();
    }

    private static boolean runsAsWritten(Path file) {
        return List.of("js", "mjs").contains(SitePaths.extension(file));
    }
}
