package dev.biu.build.script;

import dev.biu.build.link.Ref;
import dev.biu.build.script.rewrite.ImportPaths;
import dev.biu.build.script.rewrite.Rewriter;
import dev.biu.build.script.rewrite.Rewritten;
import dev.biu.build.script.split.SplitPlan;
import dev.biu.build.script.split.SplitPlan.Kind;
import dev.biu.build.script.split.SplitPlan.Root;
import dev.biu.build.style.Styles;
import dev.biu.source.FileTypes;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import dev.biu.source.Workers;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.findings.Findings;
import dev.biu.syntax.js.Outline;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the project's scripts before esbuild does, to learn which need a callback. It follows plain imports from the
 * roots, and reads all scripts if aliases are in play. A script that it misses only costs another round, and what it
 * finds in one counts only once a bundle turns out to hold that script.
 */
final class Prescan {

    /** The characters to read before esbuild starts on a guess. A wrong guess doubles its work. */
    private static final int SAMPLE = 1 << 20;

    private final Project project;
    private final Rewriter rewriter;
    private final Styles styles;
    private final Workers workers;
    private final Deque<Path> pending = new ArrayDeque<>();
    private final Set<Path> seen = new HashSet<>();
    private final Set<Path> umd = new HashSet<>();
    private final Set<Path> importedByName = new HashSet<>();
    private final Set<Path> importedForEffect = new HashSet<>();
    private final Set<Path> rewritten = new HashSet<>();

    private long characters;
    private boolean sawLazyImport;
    private boolean keepsNames;

    Prescan(Project project, Rewriter rewriter, Styles styles, Workers workers) {
        this.workers = workers;
        this.project = project;
        this.rewriter = rewriter;
        this.styles = styles;
    }

    /** Starts from the roots of a plan. Returns what is known by the time that esbuild should start. */
    ScriptOverrides start(SplitPlan plan, boolean cold) {
        rewritten.addAll(project.tree().virtualFiles().keySet());
        for (SplitPlan.Unit unit : plan.units()) {
            for (Root root : unit.kind() == Kind.STANDALONE ? List.<Root>of() : unit.roots()) {
                pending.add(root.ref().file());
                importedForEffect.add(root.ref().file());
            }
        }
        if (Tsconfig.of(pending.element(), project.tree(), new Findings()).hasAliases()) {
            project.tree().sources().stream().filter(this::isOwnScript).forEach(file -> pending.add(file.real()));
        }
        // If the first files need no callback, the rest are unlikely to, and are read while esbuild works.
        while (!pending.isEmpty() && !(cold && characters >= SAMPLE && rewritten.isEmpty() && umd.isEmpty())) {
            visit(pending.remove());
        }
        return pending.isEmpty() ? finish() : new ScriptOverrides(Set.of(), Set.of(), keepsNames);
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

    boolean sawLazyImport() {
        return sawLazyImport;
    }

    private boolean isOwnScript(SourceFile file) {
        return project.types().isScript(file.extension())
                && !file.path().endsWith(".min.js")
                && !file.path().endsWith(".d.ts");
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
        boolean importsLazily = script != null && script.importsLazily();
        sawLazyImport |= importsLazily;
        characters += script == null ? 0 : script.edited().original().length();
        if (script == null || script.differsFromFile() || importsLazily) {
            rewritten.add(file);
        }
        keepsNames = keepsNames || (script != null && ScriptOverrides.needsNames(project.layout(), file, script));
        if (script != null && script.isUmd()) {
            umd.add(file);
        }
        Optional<String> path = project.layout().sitePath(file);
        List<Path> reached = new ArrayList<>();
        if (script != null && path.isPresent()) {
            for (Outline.Import wanted : script.outline().imports()) {
                SourceFile target =
                        ImportPaths.isPath(wanted.path()) ? find(SitePaths.directory(path.get()), wanted.path()) : null;
                if (target != null) {
                    (wanted.form() == Outline.Form.BARE ? importedForEffect : importedByName).add(target.real());
                    reached.add(target.real());
                    // With a query, it may be wanted as plain text.
                    if (FileTypes.isStyle(target.extension())
                            && wanted.path().indexOf('?') < 0
                            && seen.add(target.real())) {
                        styles.anticipate(List.of(target.real()));
                    }
                }
            }
            script.links().stream()
                    .filter(link -> link.role().isScript())
                    .map(Ref::file)
                    .forEach(reached::add);
        }
        return reached;
    }

    private @Nullable SourceFile find(String directory, String specifier) {
        int query = specifier.indexOf('?');
        String path = SitePaths.resolve(directory, query < 0 ? specifier : specifier.substring(0, query));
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
