package dev.biu.pipeline;

import dev.biu.api.BiuException;
import dev.biu.api.BuildResult;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.output.Summary;
import dev.biu.report.Libraries;
import dev.biu.source.Layout;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.findings.Findings;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Tells the user how a build went, in the same words for every front end. */
record Reporter(Host host, Layout layout) {

    private static final int MAX_WARNINGS = 25;
    private static final int MAX_LIBRARY_WARNINGS = 3;

    /** Where the files of a good build come from. */
    enum Origin {
        COMPILED,
        BUILD_CACHE,
        LAST_BUILD
    }

    /** Many warnings hide the one that matters, so those about libraries, and any beyond the first few, are counted. */
    void diagnostics(List<Diagnostic> diagnostics) {
        if (diagnostics.isEmpty()) {
            return;
        }

        List<Diagnostic> warnings =
                diagnostics.stream().filter(found -> !found.isError()).toList();
        List<Diagnostic> ofLibraries =
                warnings.stream().filter(this::isAboutLibrary).toList();
        boolean countsLibraries = ofLibraries.size() > MAX_LIBRARY_WARNINGS;
        int own = 0;
        for (Diagnostic warning : warnings) {
            boolean isShown = !(countsLibraries && isAboutLibrary(warning)) && ++own <= MAX_WARNINGS;
            show(warning, isShown ? warning.level() : Level.DEBUG);
        }
        if (own > MAX_WARNINGS) {
            host.log(Level.WARNING, Summary.count(own - MAX_WARNINGS, "more warning") + " in the debug log.");
        }
        if (countsLibraries) {
            Path example = Objects.requireNonNull(ofLibraries.get(0).location()).file();
            host.log(
                    Level.WARNING,
                    ofLibraries.size() + " warnings about copied libraries, such as " + layout.name(example)
                            + ", are in the debug log.");
        }
        diagnostics.stream().filter(Diagnostic::isError).forEach(error -> show(error, error.level()));
    }

    private void show(Diagnostic diagnostic, Level level) {
        diagnostic.format(layout.project()).lines().forEach(line -> host.log(level, line));
    }

    private boolean isAboutLibrary(Diagnostic warning) {
        Location place = warning.location();
        return place != null
                && layout.sitePath(place.file()).filter(Libraries::isCopied).isPresent();
    }

    /** Shows what is behind a failure to someone who asked for the debug log. */
    void cause(BiuException failure) {
        if (failure.getCause() != null) {
            StringWriter trace = new StringWriter();
            failure.getCause().printStackTrace(new PrintWriter(trace));
            trace.toString().lines().forEach(line -> host.log(Level.DEBUG, line));
        }
    }

    static void failOnWarnings(Options options, Findings findings) {
        Diagnostics found = findings.diagnostics();
        if (options.get(Option.FAIL_ON_WARNING)
                && !found.hasErrors()
                && !found.all().isEmpty()) {
            found.report(Diagnostic.error(
                    "The build has " + Summary.count(found.all().size(), "warning") + ", and failOnWarning is set."));
        }
    }

    void success(SiteResult site, BuildResult result) {
        List<String> table = site.table();
        List<Path> leftOut = site.unusedSources();
        Origin origin = site.origin();
        table.forEach(line -> host.log(Level.INFO, line));
        if (!table.isEmpty()) {
            LeftOut.lines(leftOut, result.unusedSources(), layout).forEach(line -> host.log(Level.INFO, line));
            if (host.showsDebug()) {
                leftOut.forEach(file -> host.log(Level.DEBUG, "Left out: " + layout.name(file)));
            }
        }
        String files = Summary.count(site.outputs().size(), "file");
        String folder = layout.shownName(site.folder().orElseThrow());
        long written =
                site.outputs().stream().filter(BuildResult.Output::changed).count();
        String time = result.duration().toMillis() + " ms";
        host.log(
                Level.INFO,
                origin == Origin.LAST_BUILD
                        ? "Up to date: " + files + " in " + folder + " (" + time + ")"
                        : "Built " + files + " into " + folder + " in " + time
                                + (origin == Origin.BUILD_CACHE ? ", from the build cache" : "")
                                + (written < site.outputs().size() ? " (" + written + " changed)" : ""));
    }
}
