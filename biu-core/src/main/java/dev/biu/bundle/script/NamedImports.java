package dev.biu.bundle.script;

import dev.biu.bundle.script.rewrite.Rewritten;
import dev.biu.packages.PackageImport;
import dev.biu.packages.project.NodeModules;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.Outline;
import dev.biu.syntax.js.Tokens;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the project's scripts take by name from packages that declare no side effects.
 *
 * @param names by package
 * @param importers by package, the scripts that take nothing of it but those names
 */
record NamedImports(Map<String, Set<String>> names, Map<String, Set<Path>> importers) {

    static final NamedImports NONE = new NamedImports(Map.of(), Map.of());

    /** Gathers them from one script after the other. */
    static final class Collector {

        private final Project project;
        private final Map<String, Boolean> isFree = new HashMap<>();
        private final Map<String, Set<String>> names = new HashMap<>();
        private final Map<String, Set<Path>> importers = new HashMap<>();

        Collector(Project project) {
            this.project = project;
        }

        boolean isEmpty() {
            return names.isEmpty();
        }

        NamedImports result() {
            Map<String, Set<String>> namesNow = new HashMap<>();
            Map<String, Set<Path>> importersNow = new HashMap<>();
            names.forEach((name, wanted) -> namesNow.put(name, Set.copyOf(wanted)));
            importers.forEach((name, files) -> importersNow.put(name, Set.copyOf(files)));
            return new NamedImports(namesNow, importersNow);
        }

        void add(Path file, Rewritten script) {
            Map<String, List<Outline.Import>> byPackage = new HashMap<>();
            for (Outline.Import wanted : script.outline().imports()) {
                if (isFree.computeIfAbsent(wanted.path(), name -> declaresNoSideEffects(name, file))) {
                    byPackage
                            .computeIfAbsent(wanted.path(), name -> new ArrayList<>())
                            .add(wanted);
                }
            }
            if (byPackage.isEmpty()) {
                return;
            }
            Tokens tokens = Lexer.lex(script.edited().original(), isJsx(file));
            byPackage.forEach((name, imports) -> {
                Set<String> taken = new HashSet<>();
                if (imports.stream().allMatch(wanted -> read(tokens, wanted, taken))) {
                    names.computeIfAbsent(name, unused -> new HashSet<>()).addAll(taken);
                    importers.computeIfAbsent(name, unused -> new HashSet<>()).add(file);
                }
            });
        }

        private boolean isJsx(Path file) {
            return project.types().loader(SitePaths.extension(file)).endsWith("sx");
        }

        /** Adds the names of one import. Returns false for any other shape than a list in braces. */
        private static boolean read(Tokens tokens, Outline.Import wanted, Set<String> taken) {
            int i = wanted.token() - 2;
            if (wanted.form() != Outline.Form.NAMED
                    || wanted.token() >= tokens.size()
                    || !tokens.isString(wanted.token())
                    || !tokens.value(wanted.token()).equals(wanted.path())
                    || !tokens.is(i, "}")) {
                return false;
            }
            for (i--; i > 0 && !tokens.is(i, "{"); i--) {
                if (tokens.isString(i)) {
                    return false;
                }
                if (tokens.is(i - 1, "{") || tokens.is(i - 1, ",")) {
                    taken.add(tokens.text(i));
                }
            }
            if (tokens.is(i - 1, ",")) {
                taken.add("default");
            }
            return true;
        }

        private boolean declaresNoSideEffects(String specifier, Path importer) {
            if (PackageImport.nameOf(specifier).filter(specifier::equals).isEmpty()) {
                return false;
            }
            return Stream.concat(
                            NodeModules.find(project.layout().directoryOf(importer), specifier).stream(),
                            project.packages().roots().stream().map(root -> root.resolve(specifier)))
                    .map(folder -> NodeModules.readIfValid(folder.resolve("package.json")))
                    .filter(manifest -> !manifest.isEmpty())
                    .limit(1)
                    .anyMatch(manifest -> Boolean.FALSE.equals(manifest.get("sideEffects")));
        }
    }
}
