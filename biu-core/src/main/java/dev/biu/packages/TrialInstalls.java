package dev.biu.packages;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.packages.install.InstallBackup;
import dev.biu.packages.install.InstallRoot;
import dev.biu.packages.install.PackageInstaller;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The packages that were installed for undeclared imports, until the next compilation shows whether they were meant. */
final class TrialInstalls {
    /** Remembered, since in watch mode taking a package back is itself a change that starts a build. */
    private final Set<String> wrong = new HashSet<>();

    private List<PackageImport> onTrial = List.of();
    private @Nullable InstallBackup undo;

    List<Diagnostic> install(
            InstallRoot home,
            Map<String, Optional<Location>> wanted,
            Map<String, String> ranges,
            List<PackageImport> imports) {
        InstallBackup before = InstallBackup.prepare(home);
        List<Diagnostic> warnings = PackageInstaller.install(home, wanted, ranges);
        undo = before;
        onTrial =
                imports.stream().filter(each -> wanted.containsKey(each.name())).toList();
        return warnings;
    }

    /** Takes the last installation back if one of its packages resolved none of its imports, and tells whether it did. */
    boolean takeBack(Collection<Diagnostic> diagnostics) {
        Set<Location> failed = diagnostics.stream()
                .filter(Diagnostic::isError)
                .map(Diagnostic::location)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        List<PackageImport> tried = onTrial;
        onTrial = List.of();
        List<PackageImport> useless = tried.stream()
                .filter(each -> tried.stream()
                        .allMatch(other -> !other.name().equals(each.name()) || failed.contains(other.location())))
                .toList();
        if (useless.isEmpty() || undo == null) {
            return false;
        }
        useless.forEach(each -> wrong.add(each.specifier()));
        undo.run();
        return true;
    }

    /** Returns the error for a package that was tried for all of these imports. */
    Optional<Diagnostic> refusal(List<PackageImport> imports) {
        PackageImport first = imports.get(0);
        return imports.stream().allMatch(each -> wrong.contains(each.specifier()))
                ? Optional.of(
                        Diagnostic.error("Cannot resolve the import \"" + first.specifier() + "\". The package "
                                        + first.name() + " offers no such module, so it was removed again.")
                                .at(first.location())
                                .withRemedy(
                                        "Correct the import. If it is meant as an alias, add it to \"paths\" in tsconfig.json."))
                : Optional.empty();
    }
}
