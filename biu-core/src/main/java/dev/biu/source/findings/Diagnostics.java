package dev.biu.source.findings;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.io.FileNames;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** The errors and warnings of a step, each once. Thread-safe. */
public final class Diagnostics {
    private final Set<Diagnostic> all = new LinkedHashSet<>();

    public synchronized void report(Diagnostic diagnostic) {
        all.add(diagnostic);
    }

    public synchronized void report(Collection<Diagnostic> found) {
        all.addAll(found);
    }

    /** Runs a step and reports its failure, so that the other steps go on and all errors are shown together. */
    public <T> Optional<T> attempt(Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (BiuException e) {
            report(e.diagnostics());
        } catch (InvalidPathException e) {
            report(FileNames.explain(e));
        }
        return Optional.empty();
    }

    public synchronized boolean hasErrors() {
        return !all.isEmpty() && all.stream().anyMatch(Diagnostic::isError);
    }

    public synchronized List<Diagnostic> all() {
        return all.isEmpty() ? List.of() : List.copyOf(all);
    }

    /** Sorts by place. Errors come last, next to the verdict. */
    public static <T> List<T> sorted(Collection<T> items, Function<T, Diagnostic> diagnostic) {
        // Most builds are spared the linking of the comparators.
        return items.size() < 2
                ? List.copyOf(items)
                : items.stream()
                        .sorted(Comparator.comparing(diagnostic, order()))
                        .toList();
    }

    private static Comparator<Diagnostic> order() {
        Location nowhere = Location.of(Path.of(""));
        Comparator<Location> byPlace = Comparator.comparing(
                        (Location place) -> place.file().toString())
                .thenComparingInt(Location::line)
                .thenComparingInt(Location::column);
        return Comparator.comparing(Diagnostic::level)
                .thenComparing(diagnostic -> diagnostic.location() == null ? nowhere : diagnostic.location(), byPlace)
                .thenComparing(Diagnostic::message);
    }
}
