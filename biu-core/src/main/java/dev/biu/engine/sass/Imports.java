package dev.biu.engine.sass;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.io.AtomicFiles;
import dev.biu.io.FileNames;
import dev.biu.packages.lookup.InstalledPackages;
import dev.biu.packages.lookup.MissingImport;
import dev.biu.packages.lookup.PackageManifest;
import dev.biu.packages.lookup.PackageUrl;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Resolves the imports of one compilation, and remembers the packages that it met or missed. */
final class Imports {

    private final InstalledPackages installed;
    private final Set<String> absent;
    private final Path sourceDirectory;
    private final Stylesheets files;
    private final Set<String> packages = new TreeSet<>();
    private final List<MissingImport> missing = new ArrayList<>();
    private String lastUrl = "";

    Imports(InstalledPackages installed, Set<String> absent, Path sourceDirectory, Stylesheets files) {
        this.installed = installed;
        this.absent = absent;
        this.sourceDirectory = sourceDirectory;
        this.files = files;
    }

    boolean isDependency(Path file) {
        return installed.holds(file);
    }

    /** Resolves a path that Sass has already joined to the importing file's. */
    Optional<Path> resolve(Path path, boolean fromImport) {
        return files.find(path, fromImport);
    }

    /** Resolves a URL as it is written: beside the importing file, from the source folder, or in a package. */
    Optional<Path> resolve(String url, Path importer, boolean fromImport) {
        lastUrl = url;
        try {
            if (url.startsWith("#")) {
                return mapped(url, importer, fromImport);
            }
            if (url.startsWith("/")) {
                return files.find(sourceDirectory.resolve("." + url).normalize(), fromImport);
            }
            Optional<Path> local = url.contains(":")
                    ? Optional.empty()
                    : files.find(importer.resolveSibling(url).normalize(), fromImport);
            if (local.isPresent()) {
                return local;
            }
            Optional<PackageUrl> named = PackageUrl.parse(url);
            Optional<Path> directory = named.flatMap(found -> installed.find(found.name(), importer));
            if (named.isEmpty() || directory.isEmpty()) {
                return named.map(PackageUrl::name)
                        .filter(absent::contains)
                        .map(name -> files.empty(sourceDirectory.resolve("node_modules/" + name + "/absent.scss")));
            }
            if (!isDependency(importer)) {
                packages.add(named.get().name());
            }
            return new SassPackage(directory.get(), files).find(named.get().subpath(), fromImport);
        } catch (InvalidPathException e) {
            FileNames.requireAbsent(AtomicFiles.parent(importer), e);
            return Optional.empty();
        }
    }

    /** Resolves a name in the {@code imports} of the nearest package.json. */
    private Optional<Path> mapped(String name, Path importer, boolean fromImport) {
        for (Path folder = importer.getParent(); folder != null; folder = folder.getParent()) {
            Path file = folder.resolve("package.json");
            if (Files.isRegularFile(file)) {
                return PackageManifest.parse(file, files.read(file)).imported(name, SassPackage.CONDITIONS).stream()
                        .filter(target -> !target.startsWith("#"))
                        .flatMap(target -> resolve(target, file, fromImport).stream())
                        .findFirst();
            }
        }
        return Optional.empty();
    }

    /** Explains that the import which was tried last, at {@code place}, was not found. */
    Diagnostic notFound(Location place) {
        // Dart Sass drops a leading "./", which is what rules out a package.
        String url = place.lineText().contains("./" + lastUrl) && !lastUrl.startsWith(".") ? "./" + lastUrl : lastUrl;
        Diagnostic error =
                Diagnostic.error("Cannot find the stylesheet \"" + url + "\".").at(place);
        Optional<PackageUrl> named = PackageUrl.parse(url);
        boolean explicit = named.isPresent() && named.get().explicit();
        if (!explicit) {
            files.missed(url.startsWith("/") ? sourceDirectory.resolve("index") : place.file(), url);
        }
        Optional<String> meant = explicit ? Optional.empty() : NearMiss.of(place.file(), url);
        if (meant.isPresent()) {
            return error.withRemedy("Did you mean \"" + meant.get() + "\"?");
        }
        if (named.isEmpty()) {
            return error;
        }
        String name = named.get().name();
        if (installed.find(name, place.file()).isPresent()) {
            return error.withRemedy("The package " + name + " is installed, but has no such stylesheet.");
        }
        if (!explicit && Files.isDirectory(place.file().resolveSibling(name))) {
            return error;
        }
        missing.add(new MissingImport(name, place));
        return error.withRemedy("Correct the path, or add the package " + name + " to the project.");
    }

    SassResult result(String css, String sourceMap, List<Diagnostic> diagnostics) {
        return new SassResult(
                css,
                sourceMap,
                files.loaded(),
                Collections.unmodifiableSet(packages),
                List.copyOf(missing),
                List.copyOf(diagnostics));
    }
}
