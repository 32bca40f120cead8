package dev.biu.dev;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.BuildResult;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.InPlace;
import dev.biu.api.Level;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.dev.watch.Watcher;
import dev.biu.io.TextFile;
import dev.biu.output.Summary;
import dev.biu.pipeline.Build;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.syntax.Compacted;
import dev.biu.syntax.css.StyleCompactor;
import dev.biu.syntax.js.ScriptCompactor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Follows the files that the user saves: it names them in the log, and finds syntax errors in those that stay in place. */
final class Saves {

    private final Host host;
    private final Layout layout;
    private final List<Path> served;
    private final List<Path> ofOtherModules;
    private final Set<Path> unlogged = new TreeSet<>();

    /** Only a saved file is judged, since many applications hold a broken one that no page loads. */
    private final Map<Path, Diagnostic> errors = new TreeMap<>();

    /** Of all builds so far, since only an earlier one has read a deleted file. */
    private final Set<Path> inputs = new HashSet<>();

    Saves(Options options, Host host) {
        this.host = host;
        layout = Layout.of(options);
        InPlace application = options.get(Option.IN_PLACE);
        served = application.folders().stream()
                .map(folder -> Layout.real(folder.source()))
                .toList();
        ofOtherModules = Stream.concat(
                        application.neighbours().folders().stream().map(InPlace.Folder::source),
                        application.neighbours().templates().stream())
                .map(Layout::real)
                .toList();
    }

    synchronized void note(Set<Path> changed) {
        changed.stream()
                .map(Layout::real)
                .filter(file -> ofOtherModules.stream().noneMatch(file::startsWith))
                .forEach(unlogged::add);
    }

    /** Logs one line for what was saved since the last one. Files that no build reads, such as an editor's, do not count. */
    synchronized void log() {
        List<Path> files = unlogged.stream()
                .filter(file -> inputs.contains(file) && !Files.isDirectory(file))
                .toList();
        unlogged.clear();
        // An install is no save.
        if (!files.isEmpty() && files.stream().noneMatch(Watcher::isInPackage)) {
            String more = files.size() == 1 ? "" : " and " + Summary.count(files.size() - 1, "more file");
            host.log(Level.INFO, "Updated " + layout.shownName(files.get(0)) + more);
        }
    }

    /** Logs how the build of some saves went. Returns it, as a failed one while a saved file does not parse. */
    synchronized Build check(Build build, Set<Path> changed) {
        // A folder that is moved or deleted is one change.
        errors.keySet().removeIf(Files::notExists);
        for (Path saved : changed) {
            Path file = Layout.real(saved);
            errors.remove(file);
            if (build.inputs().contains(file) && served.stream().anyMatch(file::startsWith)) {
                syntaxError(file).ifPresent(error -> errors.put(file, error));
            }
        }

        inputs.addAll(build.inputs());
        if (errors.isEmpty() && build.result().succeeded()) {
            log();
            return build;
        }
        unlogged.clear();
        List<Diagnostic> all = new ArrayList<>(build.result().diagnostics());
        for (Diagnostic error : errors.values()) {
            all.add(error);
            error.format(layout.project()).lines().forEach(line -> host.log(Level.ERROR, line));
        }
        BuildResult failed =
                new BuildResult(all, List.of(), List.of(), build.result().duration());
        return new Build(failed, Optional.empty(), build.inputs());
    }

    private static Optional<Diagnostic> syntaxError(Path file) {
        String extension = SitePaths.extension(file);
        if (!extension.matches("[cm]?js|css")) {
            return Optional.empty();
        }
        try {
            String text = TextFile.read(file, UTF_8).text();
            boolean isStyle = extension.equals("css");
            return (isStyle ? StyleCompactor.compact(text) : ScriptCompactor.compact(text))
                    .refusal()
                    .filter(refusal -> refusal.kind() == Compacted.Refusal.Kind.SYNTAX_ERROR)
                    .map(refusal -> Diagnostic.error("Syntax error in this " + (isStyle ? "stylesheet." : "script."))
                            .at(Location.at(file, text, refusal.offset())));
        } catch (BiuException e) {
            // It is gone, or in an encoding that only its page knows.
            return Optional.empty();
        }
    }
}
