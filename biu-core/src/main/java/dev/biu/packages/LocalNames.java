package dev.biu.packages;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.AtomicFiles;
import dev.biu.source.FileTypes;
import dev.biu.source.SitePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Tells when an import that looks like a package could mean the project's own files, as it does with an alias or a base
 * URL. The registry has a stranger's package for most such words.
 */
record LocalNames(Options options) {
    /** Returns the error for a name that must not be installed. It takes every import of that name. */
    Optional<Diagnostic> refusal(List<PackageImport> imports) {
        Set<Path> importers = imports.stream()
                .map(PackageImport::location)
                .filter(Objects::nonNull)
                .map(Location::file)
                .collect(Collectors.toSet());
        return imports.stream()
                .flatMap(each -> refusal(each, importers).stream())
                .findFirst();
    }

    private Optional<Diagnostic> refusal(PackageImport imported, Set<Path> importers) {
        Location place = imported.location();
        if (place == null) {
            return Optional.empty();
        }
        String specifier = imported.specifier();
        return bases(place.file()).stream()
                .filter(base -> couldMean(base, imported.name(), specifier, importers))
                .findFirst()
                .map(base -> {
                    String path = SitePaths.between(AtomicFiles.parent(place.file()), base.resolve(specifier));
                    return Diagnostic.error("Cannot resolve the import \"" + specifier + "\". It could mean "
                                    + SitePaths.between(options.projectDirectory(), base.resolve(specifier))
                                    + " in this project, so no package is installed for it.")
                            .at(place)
                            .withRemedy("Write \"" + (path.startsWith("../") ? "" : "./") + path
                                    + "\", or make it an alias with \"paths\" in tsconfig.json. If you mean the package "
                                    + imported.name() + ", declare it in package.json.");
                });
    }

    /** Returns the folders from which such an import may be meant to start. */
    private Set<Path> bases(Path importer) {
        Set<Path> bases = new LinkedHashSet<>();
        Path source = options.get(Option.SOURCE_DIRECTORY);
        for (Path folder = importer.getParent();
                folder != null && (folder.startsWith(source) || folder.startsWith(options.projectDirectory()));
                folder = folder.getParent()) {
            bases.add(folder);
        }
        bases.addAll(List.of(source, source.resolve("src")));
        return bases;
    }

    /**
     * A folder of the same name does not suffice: "bootstrap" often holds the overrides for that package. Nor does a file
     * that imports the name itself, and so wraps the package.
     */
    private boolean couldMean(Path base, String name, String specifier, Set<Path> importers) {
        if (!specifier.equals(name)) {
            return Files.isDirectory(AtomicFiles.parent(base.resolve(specifier)))
                    || options.get(Option.SOURCE_DIRECTORY).startsWith(base.resolve(name));
        }
        Path source = options.get(Option.SOURCE_DIRECTORY);
        boolean isRoot = base.equals(source) || base.equals(source.resolve("src"));
        List<Path> files = FileTypes.IMPLIED_ENDINGS.stream()
                .filter(ending -> isRoot || ending.startsWith("/"))
                .map(ending -> base.resolve(name + ending))
                .filter(Files::isRegularFile)
                .toList();
        return !files.isEmpty()
                && importers.stream()
                        .noneMatch(importer -> files.contains(importer) || importer.startsWith(base.resolve(name)));
    }
}
