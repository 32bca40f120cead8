package dev.biu.engine.sass;

import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Location;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the compiler's log events and failures into diagnostics. Field numbers are as in {@link SassCompilation}. */
final class SassDiagnostics {

    static final String NOT_FOUND = "Can't find stylesheet to import.";

    private static final int DEPRECATION = 1;
    private static final int DEBUG = 2;
    private static final String FRAME = "(?m)^(.+?) (\\d+):(\\d+) +\\S.*$";

    private final Host host;
    private final Path project;
    private final Path workingDirectory;
    private final Stylesheets files;
    private final Imports imports;
    private final Set<Diagnostic> diagnostics = new LinkedHashSet<>();
    private final Map<String, Set<Diagnostic>> deprecations = new LinkedHashMap<>();

    SassDiagnostics(Host host, Path project, Path workingDirectory, Stylesheets files, Imports imports) {
        this.host = host;
        this.project = project;
        this.workingDirectory = workingDirectory;
        this.files = files;
        this.imports = imports;
    }

    void log(ProtoMessage event) throws IOException {
        Optional<Location> span = span(event.message(4));
        List<Location> stack = frames(event.text(5));
        // @warn has no span. From a package's mixin, the place to show is the project's call.
        Location place = span.or(() -> firstInProject(stack))
                .or(() -> stack.stream().findFirst())
                .orElse(null);
        Diagnostic warning = Diagnostic.warning(compact(event.text(3))).at(place);
        if (event.number(2) == DEBUG) {
            Location brief = place == null ? null : new Location(place.file(), place.line(), place.column(), "");
            host.log(Level.INFO, warning.at(brief).format(project));
        } else if (event.number(2) != DEPRECATION) {
            diagnostics.add(warning);
        } else if (place != null && !imports.isDependency(place.file())) {
            deprecations
                    .computeIfAbsent(event.text(7), kind -> new LinkedHashSet<>())
                    .add(warning);
        }
    }

    /** Records a failure. {@code refusal} holds biu's own reasons, if it would not give the compiler a file. */
    void fail(ProtoMessage failure, List<Diagnostic> refusal, Path entry) throws IOException {
        Location place = span(failure.message(2)).orElse(Location.of(entry));
        if (!refusal.isEmpty()) {
            refusal.forEach(reason -> diagnostics.add(reason.location() == null ? reason.at(place) : reason));
        } else if (failure.text(1).equals(NOT_FOUND)) {
            diagnostics.add(imports.notFound(place));
        } else {
            Optional<Location> caller =
                    imports.isDependency(place.file()) ? firstInProject(frames(failure.text(3))) : Optional.empty();
            diagnostics.add(Diagnostic.error(compact(failure.text(1)))
                    .at(place)
                    .withRemedy(caller.map(this::reachedFrom).orElse(null)));
        }
    }

    /** Returns the diagnostics, with one for each kind of deprecation. */
    List<Diagnostic> diagnostics() {
        List<Diagnostic> all = new ArrayList<>(diagnostics);
        for (Set<Diagnostic> kind : deprecations.values()) {
            Diagnostic first = kind.iterator().next();
            int more = kind.size() - 1;
            all.add(more == 0 ? first : first.withRemedy("The same goes for " + more + " more in this stylesheet."));
        }
        return all;
    }

    private String reachedFrom(Location caller) {
        Path file = caller.file();
        return "Reached from " + (file.startsWith(project) ? project.relativize(file) : file) + ":" + caller.line()
                + ":" + caller.column() + ".";
    }

    private Optional<Location> firstInProject(List<Location> stack) {
        return stack.stream()
                .filter(frame -> !imports.isDependency(frame.file()))
                .findFirst();
    }

    private Optional<Location> span(ProtoMessage span) throws IOException {
        ProtoMessage start = span.message(2);
        return FileUrls.toPath(span.text(4))
                .map(file -> span.has(2)
                        ? files.locate(file, (int) start.number(2) + 1, (int) start.number(3) + 1)
                        : Location.of(file));
    }

    private List<Location> frames(String trace) {
        List<Location> frames = new ArrayList<>();
        for (Matcher frame = Pattern.compile(FRAME).matcher(trace); frame.find(); ) {
            Optional<Path> file = loadedFile(frame.group(1));
            if (file.isPresent()) {
                frames.add(
                        files.locate(file.get(), Integer.parseInt(frame.group(2)), Integer.parseInt(frame.group(3))));
            }
        }
        return frames;
    }

    private Optional<Path> loadedFile(String name) {
        try {
            return Optional.of(workingDirectory.resolve(name).normalize()).filter(files.loaded()::contains);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static String compact(String message) {
        return message.strip().replaceAll("\\R+", "\n  ");
    }
}
