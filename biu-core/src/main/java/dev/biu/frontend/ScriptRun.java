package dev.biu.frontend;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.frontend.Inputs.Question;
import dev.biu.io.Failures;
import dev.biu.io.FileNames;
import dev.biu.output.Content;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.Stamp;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One real run of a script, watched so that its result can be kept. */
final class ScriptRun {
    private final FrontEndProject project;
    private final Layout layout;
    private final Script script;
    private final Leftovers leftovers;
    private final SourceSnapshot before;
    private final Commands commands;

    /** Why the result cannot be kept. */
    final Set<String> unknown = new TreeSet<>();

    /** All that the script wrote, also its own caches in the build folder. */
    final Set<Path> written = new TreeSet<>();

    private final Observations observed;
    private final FileTrees after;
    private final CopiedFiles copies;

    /**
     * Runs the script.
     *
     * @throws BiuException if it fails
     */
    ScriptRun(
            FrontEndProject project,
            Script script,
            ProcessBuilder command,
            FileTrees files,
            Leftovers leftovers,
            Set<Path> linked) {
        this.project = project;
        this.layout = project.layout();
        this.script = script;
        this.leftovers = leftovers;
        this.commands = new Commands(project.manager().root());
        commands.script(project.folder(), script.name());
        commands.command(
                project.folder(),
                Stream.concat(Stream.of("node"), script.arguments().stream()).toList());
        this.before = new SourceSnapshot(
                project.folder(), project.root(), layout, files, leftovers.files::containsKey, project.workers());
        before.follow(Stream.of(commands.paths, linked, pathsInVariables())
                .flatMap(Set::stream)
                .toList());
        this.observed = Observations.prepare(command, layout.work());
        try {
            project.execute(script, command);
        } finally {
            observed.collect();
        }
        observed.lines.forEach(line -> commands.line(Path.of(line.get(0)), line.get(1)));
        observed.programs.forEach(words -> commands.command(Path.of(words.get(0)), words.subList(1, words.size())));
        this.after = before.files.again();
        this.copies = new CopiedFiles(
                observed.written,
                observed.copied,
                before.isOutput.and(file -> commands.copies || !commands.unknown.isEmpty()));
        findWritten();
    }

    /** The POM may hand the script a folder, which only native code then reads. */
    private Set<Path> pathsInVariables() {
        Commands values = new Commands(project.folder());
        List<String> words = new ArrayList<>(List.of("node"));
        project.options().get(Option.ENVIRONMENT_VARIABLES).values().stream()
                .filter(value -> value.matches(".*[/\\\\].*"))
                .forEach(words::add);
        values.command(project.folder(), words);
        return values.paths;
    }

    private void findWritten() {
        Set<Path> places = new TreeSet<>(before.trees);
        Stream.of(
                        before.stems,
                        observed.madeFolders,
                        observed.written,
                        project.options().get(Option.BUILD_OUTPUT).map(Layout::real).stream()
                                .toList())
                .flatMap(Collection::stream)
                .filter(place -> !before.covers(place)
                        && !project.isForeign(place)
                        && !layout.build().startsWith(place))
                .filter(place -> !place.equals(layout.build().resolve("classes")) && !isToolState(place))
                .forEach(places::add);
        List<Path> walked = new ArrayList<>();
        for (Path place : places) {
            if (walked.stream().noneMatch(outer -> after.covers(outer, place))) {
                walked.add(place);
                Map<Path, Stamp> files =
                        Files.isRegularFile(place) ? Map.of(place, Stamp.of(place)) : after.below(place);
                files.keySet().stream().filter(copies::contains).forEach(written::add);
                files.forEach((file, stamp) -> {
                    // webpack leaves a file alone that it has compared with what it would write.
                    boolean isKept = leftovers.files.containsKey(file)
                            && observed.probed.contains(file)
                            && observed.read.contains(file);
                    if (before.files.states.isNewer(stamp) || isKept) {
                        written.add(file);
                    }
                });
            }
        }
    }

    /** A site may hold anything, also under the names that tools use for their state. */
    private void addAll(Path site) {
        if (project.folder().startsWith(site) || !Files.isDirectory(site)) {
            return;
        }
        try (Stream<Path> files = Files.walk(site, FileVisitOption.FOLLOW_LINKS)) {
            files.map(FileNames::requireReadable).forEach(file -> {
                if (copies.contains(file)) {
                    written.add(file);
                }
                Stamp stamp = Stamp.of(file);
                boolean wasCompared =
                        observed.probed.contains(file) && observed.read.contains(file) && !project.isPackaged(file);
                if (stamp.isFile() && (before.files.states.isNewer(stamp) || wasCompared)) {
                    written.add(file);
                }
            });
        } catch (IOException e) {
            throw Failures.cannot("list", site, e);
        }
    }

    private boolean isToolState(Path place) {
        return place.startsWith(project.folder())
                && !place.startsWith(layout.build())
                && !place.equals(project.folder())
                && !project.options().get(Option.BUILD_OUTPUT).map(Layout::real).equals(Optional.of(place))
                && !project.isPackaged(place);
    }

    /** Returns the folder of the site that the script has built. */
    Path findSite() {
        Optional<Path> named = project.options().get(Option.BUILD_OUTPUT).map(Layout::real);
        List<Path> found = named.map(List::of)
                .orElseGet(() ->
                        new SiteFinder(written, project.folder(), layout, project.packaged(), after).candidates());
        if (found.size() == 1) {
            addAll(found.get(0));
        }
        if (found.size() != 1 || written.stream().noneMatch(file -> file.startsWith(found.get(0)))) {
            String seen = named.isPresent()
                    ? "wrote nothing into " + layout.name(named.get())
                    : found.isEmpty()
                            ? "wrote no site that biu can find"
                            : "wrote to " + found.stream().map(layout::name).collect(Collectors.joining(" and "));
            throw new BiuException(Diagnostic.error("The script \"" + script + "\" " + seen + ".")
                    .at(Location.of(project.folder().resolve("package.json")))
                    .withRemedy("Set buildOutput to the folder of the site that it builds."));
        }
        return found.get(0);
    }

    /** Returns the files that anything may need. What a tool keeps for itself in the build folder is not among them. */
    ScriptResult result(Optional<Path> site) {
        List<Path> files = written.stream()
                .filter(file -> site.filter(file::startsWith).isPresent()
                        || !file.startsWith(layout.build())
                        || project.isPackaged(file))
                .filter(file -> site.isPresent() || isGenerated(file))
                .toList();
        boolean fits = ResultCache.takes(
                files.stream().mapToLong(file -> Stamp.ofContent(file).size()).sum());
        if (!fits) {
            unknown.add("its output is too large to keep");
        }
        List<Content> contents = project.workers()
                .mapShort(
                        files,
                        file -> fits
                                ? Content.of(read(file))
                                : new Content.OnDisk(file, Stamp.ofContent(file).size(), after.digest(file)));
        Map<Path, Content> all = new TreeMap<>();
        for (int i = 0; i < files.size(); i++) {
            Path file = files.get(i);

            if (site.filter(file::startsWith).isPresent() || isGenerated(file) || isNew(file)) {
                all.put(file, contents.get(i));
            }
        }
        return new ScriptResult(
                site, all, site.map(folder -> hashed(folder, all)).orElse(List.of()));
    }

    private List<String> hashed(Path site, Map<Path, Content> outputs) {
        List<Path> sources = before.trees.stream()
                .flatMap(tree -> before.files.below(tree).keySet().stream())
                .filter(file -> !file.startsWith(site) && !written.contains(file) && !leftovers.files.containsKey(file))
                .toList();
        return HashedOutputs.find(outputs, sources, project.workers()).stream()
                .filter(file -> file.startsWith(site))
                .map(file -> SitePaths.between(site, file))
                .sorted()
                .toList();
    }

    /** Returns the digests of the new files outside the result and the build folder, such as a report of coverage. */
    Map<Path, String> reports(ScriptResult result) {
        Map<Path, String> reports = new HashMap<>();
        written.stream()
                .filter(file -> !result.files().containsKey(file) && !file.startsWith(layout.build()) && isNew(file))
                .forEach(file -> reports.put(file, after.digest(file)));
        return reports;
    }

    /** Returns what the result depends on. Afterwards, {@link #unknown} says whether that is all. */
    Inputs inputs(ScriptResult result, Map<String, String> environment) {
        unknown.addAll(before.unknown);
        unknown.addAll(commands.unknown);
        observed.servers.forEach(server -> unknown.add("it connects to " + server));
        Map<String, String> made = made(result);
        Inputs.Answers then = new Inputs.Answers(layout, before.files, environment, leftovers, project.workers());
        Set<String> questions = new TreeSet<>(Variables.questions(before.references, observed, commands));
        before.trees.stream()
                .filter(tree -> !isScratch(tree, result))
                .forEach(tree -> questions.add(Question.TREE.about(layout.name(tree))));
        before.stems.stream()
                .filter(stem -> !isScratch(stem, result))
                .forEach(stem -> questions.add(Question.STEM.about(layout.name(stem))));
        Stream.concat(observed.read.stream(), observed.probed.stream())
                .filter(file -> isUnlisted(file, result) && !Files.isDirectory(file))
                .forEach(file -> questions.add(Question.FILE.about(name(unchanged(file)))));
        observed.listed.stream()
                .filter(folder -> isUnlisted(folder, result) && !layout.build().startsWith(folder))
                .forEach(folder -> questions.add(Question.LISTING.about(name(folder))));
        observed.copied.stream()
                .filter(folder -> isUnlisted(folder, result))
                .forEach(folder -> questions.add(Question.STEM.about(name(folder))));
        for (List<String> git : commands.git) {
            questions.add(Question.GIT.about(
                    layout.name(Path.of(git.get(0))) + "\0" + String.join("\0", git.subList(1, git.size()))));
        }
        if (holds(result, layout.project().toString())
                || holds(result, project.folder().toString())) {
            questions.add(Question.PLACE.about(""));
        }
        String path = environment.getOrDefault("PATH", "");
        if (path.length() > 1 && holds(result, path)) {
            questions.add(Question.PREFIX.about(""));
        }
        Map<String, String> answers = new TreeMap<>();
        // An older site that the script has removed was no input. If it comes back, the script must run to remove it
        // again.
        Map<String, String> noInputs = new HashMap<>(made);
        before.trees.forEach(tree -> before.files.below(tree).keySet().stream()
                .filter(file -> result.isInSite(file) && !Files.exists(file))
                .forEach(file -> noInputs.put(layout.name(file), "")));
        questions.forEach(question -> answers.put(question, then.answer(question, noInputs)));
        return new Inputs(answers, made);
    }

    private Map<String, String> made(ScriptResult result) {
        Map<String, String> made = new TreeMap<>();
        result.site().ifPresent(folder -> made.put(layout.name(folder), ""));
        for (Path file : written) {
            if (result.isInSite(file) || isGenerated(file)) {
                made.put(layout.name(file), "");
            } else if (isNew(file)) {
                made.put(layout.name(file), after.digest(file));
            } else if (!file.startsWith(layout.build())
                    && !(existed(file) && before.files.digest(file).equals(after.digest(file)))) {
                unknown.add(layout.name(file) + " changed while it ran");
            }
        }
        before.trees.forEach(tree -> before.files.below(tree).keySet().stream()
                .filter(file -> !Files.exists(file)
                        && !result.isInSite(file)
                        && !leftovers.files.containsKey(file)
                        && !file.startsWith(layout.build()))
                .forEach(file -> unknown.add(layout.name(file) + " went while it ran")));
        return made;
    }

    /** Tells a file that the script writes without a look at what was there. */
    private boolean isGenerated(Path file) {
        return commands.outputs.contains(file) || (observed.written.contains(file) && !observed.read.contains(file));
    }

    /** Tells a file that is surely the script's. Any other that has changed may be one that the user has just saved. */
    private boolean isNew(Path file) {
        return (!existed(file) || leftovers.files.containsKey(file))
                && (observed.written.contains(file) || file.startsWith(layout.build()));
    }

    private boolean existed(Path file) {
        return before.trees.stream().anyMatch(tree -> before.files.below(tree).containsKey(file))
                || before.stems.stream().anyMatch(stem -> before.matches(stem).contains(file));
    }

    /** Tells a place in the build folder that only a tool's own cache fills. */
    private boolean isScratch(Path place, ScriptResult result) {
        Predicate<Path> isCache =
                file -> file.startsWith(place) && !result.files().containsKey(file);
        return place.startsWith(layout.build())
                && !project.isPackaged(place)
                && written.stream().anyMatch(isCache);
    }

    /** Tells a path that Node.js has used, and that neither the snapshot nor the result accounts for. */
    private boolean isUnlisted(Path path, ScriptResult result) {
        return !before.covers(path)
                && !project.isForeign(path)
                && !result.isInSite(path)
                && !written.contains(path)
                && !observed.written.contains(path)
                && !FileTrees.isToolState(project.root(), path)
                && before.stems.stream().noneMatch(stem -> path.startsWith(stem) && isScratch(stem, result));
    }

    private Path unchanged(Path file) {
        if (before.files.states.isNewer(Stamp.of(file))) {
            unknown.add(layout.name(file) + " changed while it ran");
        }
        return file;
    }

    /** A search upwards from the project moves with it. Any other place outside is the machine's. */
    private String name(Path path) {
        boolean moves = path.startsWith(project.root())
                || project.root().startsWith(Objects.requireNonNullElse(path.getParent(), path));
        return moves ? layout.name(path) : path.toString();
    }

    private static boolean holds(ScriptResult result, String text) {
        String bytes = new String(text.getBytes(UTF_8), ISO_8859_1);
        return result.files().values().stream()
                .anyMatch(content -> content instanceof Content.InMemory memory
                        && new String(memory.bytes(), ISO_8859_1).contains(bytes));
    }

    private static byte[] read(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw Failures.cannot("read", file, e);
        }
    }
}
