package dev.biu.bundle.toolchain;

import dev.biu.engine.esbuild.Job;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.packages.PackageImport;
import dev.biu.source.Project;
import dev.biu.source.findings.FilesRead;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Puts Maven's copy of a package before the one in node_modules. By itself, esbuild only falls back on Maven's. */
public final class PackagePrecedence {

    private final Project project;
    private final List<String> inBoth;

    public PackagePrecedence(Project project, FilesRead reads) {
        this.project = project;
        this.inBoth = project.packages().names().stream()
                .filter(name -> isInstalled(project, name, reads))
                .sorted()
                .toList();
    }

    private static boolean isInstalled(Project project, String name, FilesRead reads) {
        for (Path folder = project.layout().source(); folder != null; folder = folder.getParent()) {
            if (project.tree()
                    .probe(folder, "node_modules/" + name + "/package.json", reads)
                    .isPresent()) {
                return true;
            }
        }
        return false;
    }

    /** Returns the alternatives that a resolve filter needs. */
    public List<String> filters() {
        return inBoth.stream().map(name -> "^" + Job.literal(name) + "(/|$)").toList();
    }

    public Optional<Plugin.Resolution> resolve(Plugin.Import request, Plugin.Resolver resolver) {
        if (PackageImport.nameOf(request.path()).filter(inBoth::contains).isEmpty()) {
            return Optional.empty();
        }
        return project.packages().roots().stream()
                .map(root -> project.layout().directoryOf(root).toString())
                .flatMap(
                        directory -> resolver
                                .resolve(new Plugin.Import(
                                        request.path(), request.importer(), directory, request.kind()))
                                .stream())
                .findFirst();
    }
}
