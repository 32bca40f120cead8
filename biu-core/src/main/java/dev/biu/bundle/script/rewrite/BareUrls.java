package dev.biu.bundle.script.rewrite;

import dev.biu.api.Location;
import dev.biu.bundle.toolchain.TsconfigPaths;
import dev.biu.packages.lookup.InstalledPackages;
import dev.biu.packages.lookup.PackageManifest;
import dev.biu.packages.lookup.PackageUrl;
import dev.biu.source.FileTypes;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Findings;
import dev.biu.source.findings.PackageUse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Finds what a URL means that starts like an import: a file in a package, or one behind an alias. */
record BareUrls(Project project, Findings findings) {

    private static final Set<String> CONDITIONS = Set.of("browser", "import", "module");

    Optional<Path> find(String path, Snippet snippet, Supplier<Location> place) {
        if (ImportPaths.isPath(path)) {
            return Optional.empty();
        }
        Optional<Path> aliased = new TsconfigPaths(project.tree(), findings)
                .folder(SitePaths.directory(path), snippet.directory())
                .flatMap(folder -> complete(folder, SitePaths.fileName(path)));
        return aliased.or(() -> PackageUrl.parse(path).flatMap(url -> {
            Optional<Path> file = new InstalledPackages(project)
                    .find(url.name(), snippet.file())
                    .flatMap(folder -> inPackage(folder, url.subpath()));
            if (file.isPresent() && !project.layout().isDependency(snippet.file())) {
                findings.packages().add(new PackageUse(url.name(), true, place.get()));
            }
            return file;
        }));
    }

    private Optional<Path> inPackage(Path folder, String subpath) {
        List<String> candidates = new ArrayList<>();
        project.tree().probe(folder, "package.json", findings.reads()).ifPresent(file -> {
            PackageManifest manifest = PackageManifest.parse(
                    file, project.tree().read(file, findings).text());
            candidates.addAll(manifest.exported(subpath, CONDITIONS));
            candidates.addAll(subpath.isEmpty() ? manifest.fields("browser", "module", "main") : List.of());
        });
        candidates.add(subpath.isEmpty() ? "index" : subpath);
        return candidates.stream()
                .flatMap(path -> complete(folder, path).stream())
                .findFirst();
    }

    private Optional<Path> complete(Path folder, String path) {
        return FileTypes.IMPLIED_ENDINGS.stream()
                .flatMap(ending -> project.tree().probe(folder, path + ending, findings.reads()).stream())
                .findFirst();
    }
}
