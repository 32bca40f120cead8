package dev.biu.build;

import dev.biu.api.BiuException;
import dev.biu.api.BuildResult;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Location;
import dev.biu.output.Summary;
import dev.biu.source.Layout;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** Tells the user how a build went, in the same words for every front end. */
record Reporter(Host host, Layout layout) {

    private static final int MAX_WARNINGS = 100;
    private static final Location NOWHERE = Location.of(Path.of(""));

    static List<Diagnostic> sorted(Collection<Diagnostic> diagnostics) {
        Comparator<Location> byPlace = Comparator.comparing(
                        (Location place) -> place.file().toString())
                .thenComparingInt(Location::line)
                .thenComparingInt(Location::column);
        // Errors come last, next to the verdict.
        return diagnostics.stream()
                .sorted(Comparator.comparing(Diagnostic::level)
                        .thenComparing(
                                diagnostic -> diagnostic.location() == null ? NOWHERE : diagnostic.location(), byPlace)
                        .thenComparing(Diagnostic::message))
                .toList();
    }

    void diagnostics(List<Diagnostic> diagnostics) {
        int warnings = 0;
        for (Diagnostic diagnostic : diagnostics) {
            Level level = diagnostic.isError() || ++warnings <= MAX_WARNINGS ? diagnostic.level() : Level.DEBUG;
            diagnostic.format(layout.project()).lines().forEach(line -> host.log(level, line));
        }
        if (warnings > MAX_WARNINGS) {
            host.log(Level.WARNING, Summary.count(warnings - MAX_WARNINGS, "more warning") + " in the debug log.");
        }
    }

    /** Shows what is behind a failure to someone who asked for the debug log. */
    void cause(BiuException failure) {
        if (failure.getCause() != null) {
            StringWriter trace = new StringWriter();
            failure.getCause().printStackTrace(new PrintWriter(trace));
            trace.toString().lines().forEach(line -> host.log(Level.DEBUG, line));
        }
    }

    /** @param table empty for a short report */
    void success(BuildResult result, List<String> table, boolean upToDate) {
        table.forEach(line -> host.log(Level.INFO, line));
        List<Path> unused = result.unusedSources();
        if (!table.isEmpty() && !unused.isEmpty()) {
            host.log(
                    Level.INFO,
                    "  " + unused.size() + " unused "
                            + (unused.size() == 1 ? "script or stylesheet" : "scripts and stylesheets") + " left out: "
                            + layout.name(unused.get(0)) + (unused.size() == 1 ? "" : ", ..."));
            if (unused.stream().anyMatch(file -> file.toString().endsWith(".js"))) {
                host.log(Level.INFO, "  If a script loads any of them at run time, list those in keepOriginalPaths.");
            }
            unused.forEach(file -> host.log(Level.DEBUG, "Unused: " + layout.name(file)));
        }
        String files = Summary.count(result.outputs().size(), "file");
        String folder = layout.output().startsWith(layout.project())
                ? layout.name(layout.output())
                : layout.output().toString();
        long written =
                result.outputs().stream().filter(BuildResult.Output::changed).count();
        String time = result.duration().toMillis() + " ms";
        host.log(
                Level.INFO,
                upToDate
                        ? "Up to date: " + files + " in " + folder + " (" + time + ")"
                        : "Built " + files + " into " + folder + " in " + time
                                + (written < result.outputs().size() ? " (" + written + " changed)" : ""));
    }
}
