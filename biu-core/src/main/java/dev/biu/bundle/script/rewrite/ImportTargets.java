package dev.biu.bundle.script.rewrite;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.bundle.link.MentionedFiles;
import dev.biu.bundle.toolchain.TsconfigPaths;
import dev.biu.packages.BuiltIns;
import dev.biu.packages.PackageImport;
import dev.biu.packages.lookup.InstalledPackages;
import dev.biu.packages.lookup.PackageUrl;
import dev.biu.source.FileTypes;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.findings.FilesRead;
import dev.biu.source.findings.Findings;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.Outline;
import dev.biu.syntax.js.Tokens;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Decides which files an {@code import()} of a computed path may mean. A pattern also matches files that were never
 * meant for a browser, and those must neither fail the build nor be published.
 */
final class ImportTargets {

    private static final Pattern FOR_TOOLS =
            Pattern.compile("\\.(?:test|spec|cy|stories|config|d)\\.\\w+$|(?:^|/)__(?:tests|mocks)__/");

    private final Project project;
    private final Snippet snippet;
    private final Findings findings;
    private final MatchingFiles files;
    private final InstalledPackages installed;
    private final Map<Path, Optional<Tokens>> scripts = new HashMap<>();

    /** @param paths the ways in which the script may spell it */
    record Target(Path file, String query, List<String> paths) {}

    ImportTargets(Project project, Snippet snippet, Findings findings) {
        this.project = project;
        this.snippet = snippet;
        this.findings = findings;
        this.files = new MatchingFiles(project, findings.reads());
        this.installed = new InstalledPackages(project);
    }

    static boolean isForTools(String path) {
        return FOR_TOOLS.matcher(path).find() || FileTypes.isPrivate(path);
    }

    boolean leadsToFolder(PathPattern pattern) {
        return folder(pattern).isPresent();
    }

    private Optional<Path> folder(PathPattern pattern) {
        return files.folder(pattern.folder(), snippet.directory())
                .or(() -> new TsconfigPaths(project.tree(), findings).folder(pattern.folder(), snippet.directory()))
                .or(() -> PackageUrl.parse(pattern.folder())
                        .filter(url -> !url.subpath().isEmpty())
                        .flatMap(url ->
                                installed.find(url.name(), snippet.file()).map(root -> root.resolve(url.subpath()))));
    }

    /**
     * Returns the matches that are to be built. Those that a browser is to load as they are get published.
     *
     * @param imported whether the pattern is known to be imported, and not only written nearby
     */
    List<Target> of(PathPattern pattern, boolean imported, Location place) {
        Optional<Path> folder = folder(pattern);
        if (folder.isEmpty()) {
            return List.of();
        }
        boolean isValue = ImportQuery.of(pattern.query()).isPresent();
        Predicate<String> deep = pattern.matcher(true);
        Predicate<String> direct = pattern.matcher(false);
        List<Target> targets = new ArrayList<>();
        boolean asksForSuch = imported
                && (isForTools(String.join("a", pattern.texts()))
                        || (isValue && !pattern.extension().matches("|json|xml")));
        String start =
                SitePaths.withoutExtension(SitePaths.fileName(pattern.texts().get(0)));
        files.below(folder.get(), path -> path.startsWith(start) && (asksForSuch || !isForTools(path)))
                .forEach((path, file) -> {
                    boolean isScript = project.types().isScript(SitePaths.extension(path));
                    List<String> paths = spellings(pattern.folder() + path, isScript && !isValue).stream()
                            .filter(deep)
                            .toList();
                    boolean isMeant = imported
                            && MentionedFiles.namesFolder(pattern.folder())
                            && paths.stream().anyMatch(direct);
                    boolean hasType = !pattern.extension().isEmpty();
                    if (!paths.isEmpty()
                            && !file.equals(snippet.file())
                            && (isValue
                                    ? hasType || MentionedFiles.namesFolder(pattern.folder())
                                    : isScript
                                            ? isFit(file, isMeant, imported, place)
                                            : hasType || (isMeant && path.endsWith(".json")))) {
                        targets.add(new Target(file, isValue ? pattern.query() : "", paths));
                    }
                });
        return targets;
    }

    /** TypeScript code leaves extensions out, or writes ".js". */
    private static List<String> spellings(String path, boolean isScript) {
        String stem = SitePaths.withoutExtension(path);
        return isScript
                ? Stream.of(path, stem, stem + ".js", stem.replaceFirst("/index$", ""))
                        .distinct()
                        .toList()
                : List.of(path);
    }

    private boolean isFit(Path file, boolean isMeant, boolean imported, Location place) {
        Optional<Tokens> tokens = script(file);
        if (tokens.isEmpty()) {
            return true;
        }
        Outline outline = Outline.of(tokens.get());
        Optional<String> obstacle = obstacle(file, isMeant, new HashSet<>());
        if (obstacle.isPresent()) {
            if (isMeant || (outline.exportsNames() && !obstacle.get().contains("Node.js"))) {
                findings.diagnostics()
                        .report(Diagnostic.warning("This import() may mean "
                                        + project.layout().name(file) + ", which is left out: " + obstacle.get() + ".")
                                .at(place)
                                .withRemedy("Mend that file, or move it to where the path cannot lead."));
            }
            return false;
        }
        String source = tokens.get().source();
        boolean isPlain = !outline.isModule()
                && project.types().isLoadable(SitePaths.extension(file))
                && !source.contains("module.exports")
                && !source.contains("exports.")
                && !source.contains("require(")
                && !source.contains("import(");
        if (isPlain && !isMeant && imported) {
            // It shares nothing, and may be a classic script that is not valid as a module.
            findings.publishing().keep(file);
        }
        return isMeant || (!isPlain && (outline.exportsNames() || !lacksPackage(file, outline)));
    }

    /** Says why a script, with all that it imports, cannot run in a browser. A fault in one that is meant is an error. */
    private Optional<String> obstacle(Path file, boolean isMeant, Set<Path> seen) {
        Optional<Tokens> tokens = seen.add(file) ? script(file) : Optional.empty();
        if (tokens.isEmpty()) {
            return Optional.empty();
        }
        String name = project.layout().name(file);
        if (!isMeant && !tokens.get().isBalanced()) {
            return Optional.of(name + " does not parse");
        }
        Outline outline = Outline.of(tokens.get());
        for (Outline.Import wanted : outline.imports()) {
            String path = wanted.path().split("[?#]", 2)[0];
            // Code for browsers and Node.js alike asks where it runs before it requires anything.
            boolean isOptional = wanted.form() == Outline.Form.LAZY
                    || (wanted.form() == Outline.Form.OTHER
                            && (outline.isModule() || tokens.get().source().contains("typeof ")));
            if (isOptional || importsTypes(tokens.get(), wanted)) {
                continue;
            }
            if (path.startsWith("node:") || (BuiltIns.contains(path.split("/", 2)[0]) && isAbsent(path, file))) {
                return Optional.of(name + " needs Node.js");
            }
            if (path.startsWith(".")) {
                Optional<Path> target = find(path, file);
                Optional<String> obstacle = target.isPresent()
                        ? obstacle(target.get(), isMeant, seen)
                        : Optional.of(name + " imports the missing " + path).filter(unused -> !isMeant);
                if (obstacle.isPresent()) {
                    return obstacle;
                }
            }
        }
        return Optional.empty();
    }

    private static boolean importsTypes(Tokens tokens, Outline.Import wanted) {
        int start = wanted.token();
        while (start > 0 && !tokens.is(start, "import") && !tokens.is(start, "export")) {
            start--;
        }
        return wanted.form() == Outline.Form.NAMED && tokens.is(start + 1, "type");
    }

    private boolean lacksPackage(Path file, Outline outline) {
        return outline.imports().stream().anyMatch(wanted -> isAbsent(wanted.path(), file));
    }

    private boolean isAbsent(String specifier, Path importer) {
        return PackageImport.nameOf(specifier)
                .filter(name -> installed.find(name, importer).isEmpty())
                .isPresent();
    }

    private Optional<Path> find(String path, Path importer) {
        Path directory = project.layout().directoryOf(importer);
        return Stream.of(path, SitePaths.withoutExtension(path))
                .flatMap(stem -> Stream.concat(FileTypes.IMPLIED_ENDINGS.stream(), Stream.of(".d.ts", ".mts", ".cjs"))
                        .map(ending -> stem + ending))
                .flatMap(name -> project.tree().probe(directory, name, new FilesRead()).stream())
                .findFirst();
    }

    /** Returns nothing for a file that is not JavaScript or TypeScript as it stands. */
    private Optional<Tokens> script(Path file) {
        return scripts.computeIfAbsent(file, unused -> {
            String extension = SitePaths.extension(file);
            if (!extension.matches("[cm]?[jt]sx?")) {
                return Optional.empty();
            }
            findings.reads().add(file);
            return new Diagnostics()
                    .attempt(() ->
                            Lexer.lex(project.tree().read(file, new Findings()).text(), !extension.endsWith("ts")));
        });
    }
}
