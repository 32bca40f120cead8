package dev.biu.bundle.transform;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.io.AtomicFiles;
import dev.biu.io.FileNames;
import dev.biu.io.Json;
import dev.biu.packages.lookup.InstalledPackages;
import dev.biu.packages.lookup.MissingImport;
import dev.biu.packages.lookup.PackageManifest;
import dev.biu.packages.lookup.PackageUrl;
import dev.biu.source.FileTypes;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.findings.FilesRead;
import dev.biu.source.findings.Findings;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Finds and reads files for one run of a compiler in Node.js, and keeps the account of them. */
final class CompilerFiles {
    private final Project project;
    private final Path subject;
    private final InstalledPackages installed;
    private final Set<Path> imported = new HashSet<>();
    private final FilesRead consulted = new FilesRead();
    private final Set<String> packages = new TreeSet<>();
    private final List<MissingImport> missing = new ArrayList<>();
    private final Map<String, Object> foundAhead = new HashMap<>();
    private Set<Path> code = Set.of();

    CompilerFiles(Project project, Path file) {
        this.project = project;
        this.subject = EmbeddedStyle.holder(file);
        this.installed = new InstalledPackages(project);
    }

    TransformResult.Dependencies dependencies() {
        return new TransformResult.Dependencies(
                Set.copyOf(imported), Set.copyOf(consulted.all()), Set.copyOf(packages), List.copyOf(missing), code);
    }

    /** Looks for a package before the call, since Node.js is idle while it waits for an answer. */
    CompilerFiles findAhead(String name) {
        if (packageFolder(List.of(name, false, List.of())) instanceof String folder) {
            foundAhead.put(name, folder);
        }
        return this;
    }

    /** Returns an error for each of some packages that is absent, so that one install brings them all. */
    List<Diagnostic> require(List<String> names, List<String> bringers) {
        Diagnostics errors = new Diagnostics();
        for (String name : names) {
            errors.attempt(() -> packageFolder(List.of(name, true, bringers)))
                    .ifPresent(folder -> foundAhead.put(name, folder));
        }
        return errors.all();
    }

    /** Takes the files that Node.js has loaded. */
    void ranOn(Set<Path> loaded) {
        code = loaded;
    }

    /** Returns the folders of those packages, by name. */
    Map<String, Object> foundAhead() {
        return foundAhead;
    }

    void consult(Collection<Path> files) {
        consulted.add(files);
    }

    /** Takes over the account of another compiler that did part of the work. */
    void add(TransformResult.Dependencies other) {
        imported.addAll(other.imported());
        consulted.add(other.consulted());
        packages.addAll(other.packages());
        missing.addAll(other.missing());
    }

    /**
     * Takes a package's name, whether it must be there, and the packages that may have brought it: with pnpm, it can be
     * seen only from those.
     */
    Object packageFolder(List<Object> arguments) {
        String name = Json.string(arguments.get(0));
        List<Path> importers = new ArrayList<>(List.of(subject));
        for (Object bringer : Json.array(arguments.get(2))) {
            installed.find(Json.string(bringer), subject).ifPresent(folder -> importers.add(folder.resolve("index")));
        }
        Path folder = importers.stream()
                .flatMap(importer -> installed.find(name, importer).stream())
                .findFirst()
                .orElse(null);
        if (folder != null) {
            consulted.add(folder.resolve("package.json"));
            if (importers.size() == 1) {
                packages.add(name);
            }
            return folder.toString();
        }
        consulted.add(project.layout().project().resolve("node_modules").resolve(name));
        if (!arguments.get(1).equals(true)) {
            return Json.NULL;
        }
        missing.add(new MissingImport(name, Location.of(subject)));
        throw new BiuException(Diagnostic.error("This file needs the package " + name + ", which is not installed.")
                .at(Location.of(subject))
                .withRemedy("Add it to package.json or the POM."));
    }

    /** Takes a path and the file in which it stands. */
    Object file(List<Object> arguments) {
        return places(Json.string(arguments.get(0)), Path.of(Json.string(arguments.get(1))), "").stream()
                .flatMap(place -> existing(place, List.of("")).stream())
                .<Object>map(Path::toString)
                .findFirst()
                .orElse(Json.NULL);
    }

    /** Takes the URL of an {@code @import}, the file in which it stands, and the extension that it may leave out. */
    Object stylesheet(List<Object> arguments) {
        String extension = Json.string(arguments.get(2));
        List<String> endings = List.of("." + extension, "", "/index." + extension);
        return places(Json.string(arguments.get(0)), Path.of(Json.string(arguments.get(1))), extension).stream()
                .flatMap(place -> existing(place, endings).stream())
                .<Object>map(Path::toString)
                .findFirst()
                .orElse(Json.NULL);
    }

    String read(List<Object> arguments) {
        Path file = Path.of(Json.string(arguments.get(0)));
        imported.add(file);
        return project.tree().read(file, new Findings()).text();
    }

    private List<Path> places(String url, Path importer, String field) {
        List<Path> places = new ArrayList<>();
        try {
            if (url.startsWith("/")) {
                places.add(project.layout().source().resolve("." + url));
            }
            places.add(importer.resolveSibling(url));
            PackageUrl.parse(url)
                    .ifPresent(named -> installed
                            .find(named.name(), importer)
                            .ifPresent(folder -> places.addAll(inPackage(folder, named.subpath(), field))));
        } catch (InvalidPathException e) {
            FileNames.requireAbsent(AtomicFiles.parent(importer), e);
        }
        return places;
    }

    private List<Path> inPackage(Path folder, String subpath, String field) {
        List<String> targets = new ArrayList<>();
        project.tree().probe(folder, "package.json", consulted).ifPresent(file -> {
            PackageManifest manifest = PackageManifest.parse(file, Origins.text(file, project.tree()));
            targets.addAll(manifest.exported(subpath, Set.of(field, "style")));
            targets.addAll(subpath.isEmpty() ? manifest.fields(field, "style", "main") : List.of());
        });
        targets.removeIf(target -> !FileTypes.isStyle(SitePaths.extension(target)));
        targets.add(subpath);
        return targets.stream().map(target -> folder.resolve("./" + target)).toList();
    }

    private Optional<Path> existing(Path place, List<String> endings) {
        return endings.stream()
                .flatMap(ending -> project.tree().probe(place, place.normalize() + ending, consulted).stream())
                .findFirst();
    }
}
