package dev.biu.bundle.toolchain;

import dev.biu.api.Location;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.packages.PackageImport;
import dev.biu.source.FileTypes;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceTree;
import dev.biu.source.findings.Findings;
import dev.biu.source.findings.PackageUse;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Accounts for the files that esbuild read by itself: what they depend on, and whether they may be published. */
public final class InputTracker {

    private static final List<String> STEER_RESOLUTION =
            List.of("tsconfig.json", "jsconfig.json", "package.json", "node_modules");

    private InputTracker() {}

    /** Notes files that a compiler found by itself, and whatever would make it find others. */
    public static void note(SourceTree tree, Collection<Path> files, Findings findings) {
        findings.reads().add(files);
        Set<Path> directories = new HashSet<>();
        files.forEach(file -> noteFolders(tree, file, directories, findings));
    }

    /** @param isAlias tells an import that leads to the project's own files by a name that a package could have */
    public static void note(SourceTree tree, Metafile metafile, Predicate<String> isAlias, Findings findings) {
        Layout layout = tree.layout();
        Map<String, Path> files = new HashMap<>();
        metafile.inputs().keySet().stream()
                .filter(id -> !Metafile.isVirtual(id))
                .forEach(id -> files.put(id, Metafile.file(layout.project(), id)));
        note(tree, files.values(), findings);
        Deque<String> fromPackages = new ArrayDeque<>();
        Set<Path> sought = new HashSet<>();
        files.forEach((id, file) -> {
            boolean isOwn = !layout.isDependency(file);
            for (Metafile.Import edge : metafile.importsOf(id)) {
                String specifier = edge.external() ? edge.path() : edge.specifier();
                // A new package shows in the stamp of node_modules, unless the folder of its scope was there.
                if ((isOwn && !edge.external()) || specifier.startsWith("@")) {
                    PackageImport.nameOf(specifier)
                            .ifPresent(name -> noteNearerCopies(tree, file, name, sought, findings));
                }
                Path target = files.get(edge.path());
                if (isOwn && target != null) {
                    notePackage(layout, file, edge, target, isAlias, fromPackages, findings);
                }
            }
        });
        Set<String> exempt = reachable(metafile, fromPackages);
        files.forEach((id, file) -> {
            if (!exempt.contains(id)) {
                tree.refusal(file).ifPresent(findings.diagnostics()::report);
            }
        });
    }

    /** Notes the files that an import of a path may come to mean. The scan sees those in the source folder. */
    public static void noteEndings(Layout layout, Path stem, Findings findings) {
        if (!stem.startsWith(layout.source()) && !layout.isDependency(stem)) {
            FileTypes.IMPLIED_ENDINGS.forEach(ending -> findings.reads().add(Path.of(stem + ending)));
        }
    }

    /** A package that is linked into node_modules, as in a workspace, is a dependency wherever it really is. */
    private static void notePackage(
            Layout layout,
            Path importer,
            Metafile.Import edge,
            Path target,
            Predicate<String> isAlias,
            Deque<String> fromPackages,
            Findings findings) {
        PackageImport.nameOf(edge.specifier()).ifPresent(name -> {
            if (layout.isDependency(target)) {
                findings.packages().add(new PackageUse(name, true, Location.of(importer)));
            }
            if (layout.isDependency(target)
                    || (!isAlias.test(edge.specifier()) && !target.startsWith(layout.project()))) {
                fromPackages.add(edge.path());
            }
        });
    }

    /** A copy that appears in a node_modules folder nearer to the importer would win. */
    private static void noteNearerCopies(
            SourceTree tree, Path importer, String name, Set<Path> sought, Findings findings) {
        for (Path folder = importer.getParent();
                folder != null && sought.add(folder.resolve(name));
                folder = folder.getParent()) {
            Path packages = folder.resolve("node_modules");
            if (tree.stamp(packages).isDirectory()) {
                findings.reads().add(packages.resolve(name));
            }
        }
    }

    private static Set<String> reachable(Metafile metafile, Deque<String> pending) {
        Set<String> seen = new HashSet<>();
        while (!pending.isEmpty()) {
            String id = pending.remove();
            if (seen.add(id)) {
                metafile.importsOf(id).forEach(edge -> pending.add(edge.path()));
            }
        }
        return seen;
    }

    /** A new file in the source folder is seen by the scan; elsewhere it shows in its folder's stamp. */
    private static void noteFolders(SourceTree tree, Path file, Set<Path> done, Findings findings) {
        Layout layout = tree.layout();
        Path directory = layout.directoryOf(file);
        if (SitePaths.fileName(file).startsWith("index.")) {
            noteEndings(layout, directory, findings);
        }
        if (done.contains(directory)) {
            return;
        }
        if (!directory.startsWith(layout.source()) || layout.isDependency(file)) {
            findings.reads().add(directory);
        }
        for (Path folder = directory; folder != null && done.add(folder); folder = folder.getParent()) {
            boolean scanned = folder.startsWith(layout.source()) && !layout.isDependency(file);
            for (String name : STEER_RESOLUTION) {
                Path candidate = folder.resolve(name);
                if (!scanned || name.equals("node_modules") || tree.isScanned(candidate)) {
                    findings.reads().add(candidate);
                    if (name.endsWith("config.json")
                            && !layout.isDependency(file)
                            && tree.stamp(candidate).isFile()) {
                        // Reading notes the files that it extends.
                        findings.diagnostics().attempt(() -> new TsconfigFiles(tree, findings).chain(candidate));
                    }
                }
            }
        }
    }
}
