package dev.biu.packages.install;

import dev.biu.api.Diagnostic;
import dev.biu.io.Folders;
import dev.biu.packages.project.NodeModules;
import dev.biu.packages.project.PackageJson;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.tree.Edge;
import dev.biu.packages.tree.Node;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What package.json declares, against what an import would find. Packages that Maven provides are left out.
 *
 * @param present the folder of each package that is installed
 * @param absent those that are not installed, and not optional
 * @param unmet those that are installed in a version outside their range
 * @param warnings one for each of the unmet
 */
public record Declarations(Map<String, Path> present, List<Edge> absent, List<Edge> unmet, List<Diagnostic> warnings) {

    static Declarations check(InstallRoot home, PackageJson packageJson, Node project) {
        Declarations found =
                new Declarations(new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (Edge edge : project.edges()) {
            if (home.mavenNames().contains(edge.name())) {
                continue;
            }
            Optional<Path> folder = NodeModules.find(home.directory(), edge.name());
            if (folder.isEmpty()) {
                if (!edge.isOptional()) {
                    found.absent.add(edge);
                }
                continue;
            }
            found.present.put(edge.name(), folder.get());
            Manifest installed = NodeModules.manifest(folder.get(), edge.name());
            if (!edge.spec().accepts(installed)) {
                // A link is someone's working copy, which is never replaced.
                if (!Folders.isLink(folder.get())) {
                    found.unmet.add(edge);
                }
                found.warnings.add(Diagnostic.warning("package.json asks for " + edge.spec() + ", but " + installed
                                + " is installed, and is used.")
                        .at(packageJson.source().locate(edge.name())));
            }
        }
        return found;
    }
}
