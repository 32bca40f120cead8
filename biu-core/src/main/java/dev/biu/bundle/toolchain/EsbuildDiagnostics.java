package dev.biu.bundle.toolchain;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.bundle.link.ReferenceResolver;
import dev.biu.engine.esbuild.Message;
import dev.biu.packages.PackageImport;
import dev.biu.source.FileTypes;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.Url;
import dev.biu.source.findings.FilesRead;
import dev.biu.source.findings.Findings;
import dev.biu.source.findings.PackageUse;
import dev.biu.source.text.Edited;
import dev.biu.source.text.Lines;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Turns esbuild's messages into diagnostics at the user's own text, with remedies in biu's terms. */
public final class EsbuildDiagnostics {

    private final Project project;
    private final ReferenceResolver references;
    private final Function<Path, Optional<Edited>> rewritten;
    private final Predicate<String> couldBePackage;

    /**
     * @param rewritten gives the edits that biu made to a file before esbuild read it
     * @param couldBePackage tells whether an import that looks like a package name is one, and not an alias or a file
     */
    public EsbuildDiagnostics(
            Project project,
            ReferenceResolver references,
            Function<Path, Optional<Edited>> rewritten,
            Predicate<String> couldBePackage) {
        this.project = project;
        this.references = references;
        this.rewritten = rewritten;
        this.couldBePackage = couldBePackage;
    }

    /** Reports a message, and returns the package that is missing if that is its cause. */
    public Optional<String> report(Message message, Findings findings) {
        Diagnostic diagnostic =
                message.diagnostic().at(original(message.diagnostic().location()));
        Location place = diagnostic.location();
        if (place != null) {
            findings.reads().add(place.file());
        }
        Optional<String> unresolved = message.unresolvedImport();
        if (unresolved.isPresent() && place != null) {
            return reportUnresolved(unresolved.get(), place, findings);
        }
        if (message.id().equals("different-path-case")) {
            // Only some file systems would let this pass.
            findings.diagnostics()
                    .report(Diagnostic.error("This import differs from the file's name in letter case.")
                            .at(place)
                            .withRemedy(diagnostic.message().replaceFirst(" to avoid.*", ".")));
        } else if (diagnostic.message().startsWith("No loader is configured")) {
            findings.diagnostics()
                    .report(diagnostic.withRemedy(
                            "Add its extension to assetExtensions or loaders, or import it with ?raw or ?url."));
        } else if (place != null && place.line() == 1 && place.lineText().indexOf('\0') >= 0) {
            findings.diagnostics()
                    .report(Diagnostic.error("This file is in UTF-16, which JSON tools do not read.")
                            .at(Location.of(place.file()))
                            .withRemedy("Save it as UTF-8."));
        } else if (diagnostic.isError() || place == null || !(isVendored(place.file()) || isAboutStyles(message))) {
            findings.diagnostics().report(diagnostic);
        }
        return Optional.empty();
    }

    /** esbuild sees an empty module and says that it ignores the import, but biu links the stylesheet all the same. */
    private static boolean isAboutStyles(Message message) {
        return message.id().equals("ignored-bare-import")
                && message.diagnostic().message().matches("[^\"]*\"[^\"]*\\.(css|scss|sass|less)\".*");
    }

    private boolean isVendored(Path file) {
        return project.layout().isDependency(file) || SitePaths.fileName(file).contains(".min.");
    }

    private Optional<String> reportUnresolved(String specifier, Location place, Findings findings) {
        Path directory = project.layout().directoryOf(place.file());
        String wanted = PackageImport.nameOf(specifier).orElse("");
        boolean lacksDot = namesNeighbour(specifier, place.file());
        Optional<String> name =
                PackageImport.nameOf(specifier).filter(unused -> !lacksDot && couldBePackage.test(specifier));
        Optional<String> absent = name.filter(unused -> !isInstalled(wanted, directory));

        boolean inPackage = project.layout().isDependency(place.file());
        String remedy;
        if (specifier.startsWith("node:")) {
            remedy = "That module is part of Node.js, and does not exist in a browser.";
        } else if (lacksDot) {
            remedy = "Did you mean \"./" + specifier + "\"?";
        } else if (inPackage && wanted.matches("react(-dom)?") && isInstalled("preact", directory)) {
            remedy = "To run this package on Preact, add \"" + wanted
                    + "\": \"npm:@preact/compat\" to the dependencies in package.json.";
        } else if (inPackage && !wanted.isEmpty() && !couldBePackage.test(specifier)) {
            remedy = "The paths of tsconfig.json do not apply inside packages. Add " + wanted + " to package.json.";
        } else if (absent.isPresent()) {
            remedy = "Add the package " + absent.get() + " to package.json or the POM, or list it in external.";
        } else if (name.isPresent()) {
            remedy = "The package " + name.get() + " is installed, but offers no such module.";
        } else {
            remedy = Url.local(specifier)
                    .flatMap(url -> references.locator().sitePath(url, directory))
                    .flatMap(references.locator()::hint)
                    .orElse(
                            "Create the file or correct the path. If the browser is to resolve it, list it in external.");
        }
        findings.diagnostics()
                .report(Diagnostic.error("Cannot resolve the import \"" + specifier + "\".")
                        .at(place)
                        .withRemedy(remedy));
        Optional<String> missing = absent.filter(unused -> !inPackage);
        missing.ifPresent(unused -> findings.packages().add(new PackageUse(wanted, false, place)));
        return missing;
    }

    /** A forgotten "./" must not install a stranger's package of that name. */
    private boolean namesNeighbour(String specifier, Path importer) {
        Path directory = project.layout().directoryOf(importer);
        return PackageImport.nameOf(specifier).isPresent()
                && (specifier.contains("/") || specifier.contains("."))
                && FileTypes.IMPLIED_ENDINGS.stream()
                        .flatMap(
                                ending -> project.tree().probe(directory, specifier + ending, new FilesRead()).stream())
                        .anyMatch(file -> !file.equals(importer));
    }

    private boolean isInstalled(String name, Path directory) {
        for (Path folder = directory; folder != null; folder = folder.getParent()) {
            if (Files.isDirectory(folder.resolve("node_modules").resolve(name))) {
                return true;
            }
        }
        return project.packages().names().contains(name);
    }

    private @Nullable Location original(@Nullable Location place) {
        if (place == null || place.line() == 0) {
            return place;
        }
        return rewritten
                .apply(place.file())
                .map(edited -> {
                    int offset = new Lines(edited.text()).start(place.line() - 1) + place.column() - 1;
                    return Location.at(place.file(), edited.original(), edited.originalOffset(offset));
                })
                .orElse(place);
    }
}
