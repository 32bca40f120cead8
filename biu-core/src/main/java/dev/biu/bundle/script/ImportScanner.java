package dev.biu.bundle.script;

import dev.biu.api.Option;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.script.rewrite.Externals;
import dev.biu.bundle.script.rewrite.ImportPaths;
import dev.biu.bundle.script.rewrite.Rewriter;
import dev.biu.bundle.script.rewrite.Rewritten;
import dev.biu.bundle.script.split.Graph;
import dev.biu.bundle.script.split.Graph.Content;
import dev.biu.bundle.script.split.Graph.Edge;
import dev.biu.bundle.script.split.Graph.Node;
import dev.biu.bundle.script.split.Graph.Via;
import dev.biu.bundle.script.split.SplitPlan;
import dev.biu.bundle.script.split.SplitPlan.Kind;
import dev.biu.bundle.script.split.SplitPlan.Root;
import dev.biu.bundle.style.Styles;
import dev.biu.source.FileTypes;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import dev.biu.source.Workers;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Edit;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.Outline;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows the imports of the project's scripts before esbuild does, so that the first plan is mostly the last. It also
 * learns which scripts need a callback. esbuild has the last word: what this gets wrong only costs another round.
 */
final class ImportScanner {

    /** The characters to read before esbuild starts, if none of them needs anything of biu. */
    private static final int SAMPLE = 1 << 20;

    private final Project project;
    private final Rewriter rewriter;
    private final Styles styles;
    private final Workers workers;
    private final Externals externals;
    private final NamedImports.Collector namedImports;
    private final Deque<Path> pending = new ArrayDeque<>();
    private final Set<Path> seen = new HashSet<>();
    private final Set<Path> umd = new HashSet<>();
    private final Set<Path> importedByName = new HashSet<>();
    private final Set<Path> importedForEffect = new HashSet<>();
    private final Set<Path> rewritten = new HashSet<>();
    private final Map<String, Node> nodes = new HashMap<>();
    private Tsconfig tsconfig = Tsconfig.NONE;
    private long characters;
    private boolean keepsNames;
    private boolean readsAll;

    /** @param mapped the names in import maps */
    ImportScanner(Project project, Rewriter rewriter, Styles styles, Workers workers, Set<String> mapped) {
        this.project = project;
        this.rewriter = rewriter;
        this.styles = styles;
        this.workers = workers;
        this.externals = new Externals(project.options().get(Option.EXTERNAL), mapped);
        this.namedImports = new NamedImports.Collector(project);
    }

    /** Starts from the roots of a plan. Returns what is known by the time that esbuild should start. */
    ScriptOverrides start(SplitPlan plan) {
        for (SplitPlan.Unit unit : plan.units()) {
            for (Root root : unit.kind() == Kind.STANDALONE ? List.<Root>of() : unit.roots()) {
                pending.add(root.ref().file());
                importedForEffect.add(root.ref().file());
            }
        }
        if (!pending.isEmpty()) {
            rewritten.addAll(project.tree().virtualFiles().keySet());
            tsconfig = Tsconfig.of(pending.element(), project.tree(), new Findings());
        }
        while (!pending.isEmpty() && !hasPlainSample()) {
            visit(pending.remove());
        }
        return pending.isEmpty() ? finish() : new ScriptOverrides(Set.of(), Set.of(), keepsNames);
    }

    /** If the first files need nothing, the rest are unlikely to, and are read while esbuild works. */
    private boolean hasPlainSample() {
        return characters >= SAMPLE
                && rewritten.isEmpty()
                && umd.isEmpty()
                && namedImports.isEmpty()
                && !project.options().get(Option.DEVELOPMENT);
    }

    /** Reads the rest. On one thread, since threads that run the same young code slow each other down. */
    ScriptOverrides finish() {
        while (!pending.isEmpty()) {
            visit(pending.remove());
        }
        umd.retainAll(importedForEffect);
        umd.removeAll(importedByName);
        rewritten.addAll(umd);
        return new ScriptOverrides(Set.copyOf(rewritten), Set.copyOf(umd), keepsNames);
    }

    /** Returns the graph as far as it was read. Each import of a package ends in one node. */
    Graph graph() {
        return new Graph(new HashMap<>(nodes));
    }

    NamedImports namedImports() {
        return namedImports.result();
    }

    private void visit(Path file) {
        String extension = SitePaths.extension(file);
        if ((project.types().isScript(extension) || project.types().isComponent(extension)) && seen.add(file)) {
            // Depth first, so that a sample reaches the shared code at the bottom.
            List<Path> reached = scan(file);
            compileComponents(reached);
            reached.forEach(pending::push);
        }
    }

    /** Node.js compiles one at a time. With several under way, it need not wait while biu reads each result. */
    private void compileComponents(List<Path> files) {
        List<Path> components = new ArrayList<>();
        for (Path file : files) {
            if (project.types().isComponent(SitePaths.extension(file)) && !seen.contains(file)) {
                components.add(file);
            }
        }
        if (components.size() > 1) {
            workers.map(components, file -> new Diagnostics().attempt(() -> rewriter.bundled(file, new Findings())));
        }
    }

    /** Returns the files that a script leads to. One that cannot be read gets a callback, which reports why. */
    private List<Path> scan(Path file) {
        Findings unused = new Findings();
        Rewritten script = unused.diagnostics()
                .attempt(() -> rewriter.bundled(file, unused))
                .orElse(null);
        if (script == null || script.differsFromFile() || script.importsLazily()) {
            rewritten.add(file);
        }
        if (script == null) {
            return List.of();
        }
        String text = script.edited().original();
        characters += text.length();
        keepsNames = keepsNames || ScriptOverrides.needsNames(project.layout(), file, script);
        if (script.isUmd()) {
            umd.add(file);
        }
        List<Path> reached = new ArrayList<>();
        project.layout().sitePath(file).ifPresent(path -> {
            namedImports.add(file, script);
            List<Edge> edges = new ArrayList<>();
            importsOf(script).forEach(wanted -> follow(SitePaths.directory(path), wanted, edges, reached));
            boolean commonJs = !script.outline().isModule() && text.contains("exports");
            nodes.put(
                    project.layout().name(file),
                    new Node(file, Content.CODE, true, commonJs, edges, List.of(), Optional.of(script.outline())));
            script.links().stream()
                    .filter(link -> link.role().isScript())
                    .map(Ref::file)
                    .forEach(reached::add);
        });
        return reached;
    }

    /** Globs and computed paths become imports by an edit. */
    private static List<Outline.Import> importsOf(Rewritten script) {
        List<Outline.Import> imports = new ArrayList<>(script.outline().imports());
        for (Edit edit : script.edited().edits()) {
            if (edit.replacement().contains("import")) {
                imports.addAll(Outline.of(Lexer.lex(edit.replacement(), false)).imports());
            }
        }
        return imports;
    }

    private void follow(String directory, Outline.Import wanted, List<Edge> edges, List<Path> reached) {
        String specifier = wanted.path();
        Via via = switch (wanted.form()) {
            case LAZY -> Via.LAZY;
            case OTHER -> Via.REQUIRE;
            default -> Via.STATIC;
        };
        if (!ImportPaths.isPath(specifier) && (specifier.contains("://") || externals.matches(specifier))) {
            edges.addAll(via == Via.STATIC ? List.of(new Edge(specifier, Via.URL, specifier)) : List.of());
            return;
        }
        int query = specifier.indexOf('?');
        String bare = query < 0 ? specifier : specifier.substring(0, query);
        SourceFile target = ImportPaths.isPath(bare) ? find(SitePaths.resolve(directory, bare)) : findByAlias(bare);
        if (target == null) {
            if (!ImportPaths.isPath(bare) && query < 0 && !FileTypes.isStyle(SitePaths.extension(bare))) {
                edges.add(new Edge(packageNode(bare), via, specifier));
            }
            return;
        }
        (wanted.form() == Outline.Form.BARE ? importedForEffect : importedByName).add(target.real());
        reached.add(target.real());
        // With a query, it may be wanted as plain text.
        if (query < 0) {
            edges.add(new Edge(project.layout().name(target.real()), via, specifier));
            if (FileTypes.isStyle(target.extension()) && seen.add(target.real())) {
                styles.anticipate(List.of(target.real()));
            }
        }
    }

    /** It counts as CommonJS, of which no plan makes a module of its own. */
    private String packageNode(String specifier) {
        String id = "<" + specifier + ">";
        nodes.computeIfAbsent(
                id,
                unused -> new Node(
                        project.layout().project(), Content.CODE, false, true, List.of(), List.of(), Optional.empty()));
        return id;
    }

    private @Nullable SourceFile findByAlias(String specifier) {
        for (Path candidate : tsconfig.candidatesFor(specifier)) {
            SourceFile file =
                    project.layout().sitePath(candidate).map(this::find).orElse(null);
            if (file != null) {
                return file;
            }
        }
        // An alias that leads nowhere here could hide any script.
        if (!readsAll
                && tsconfig.isAlias(specifier)
                && SitePaths.extension(specifier).isEmpty()) {
            readsAll = true;
            project.tree().sources().stream().filter(this::isOwnScript).forEach(file -> pending.add(file.real()));
        }
        return null;
    }

    private boolean isOwnScript(SourceFile file) {
        return project.types().isScript(file.extension())
                && !file.path().endsWith(".min.js")
                && !file.path().endsWith(".d.ts");
    }

    private @Nullable SourceFile find(String path) {
        for (String stem : List.of(path, SitePaths.withoutExtension(path))) {
            for (String ending : FileTypes.IMPLIED_ENDINGS) {
                Optional<SourceFile> file = project.tree().find(stem + ending);
                if (file.isPresent()) {
                    return file.get();
                }
            }
        }
        return null;
    }
}
