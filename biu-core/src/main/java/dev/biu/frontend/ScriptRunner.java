package dev.biu.frontend;

import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Digests;
import dev.biu.io.Failures;
import dev.biu.output.cache.CacheKey;
import dev.biu.output.cache.ResultCache;
import dev.biu.packages.manager.PackageManager;
import dev.biu.source.FileStates;
import dev.biu.source.Layout;
import dev.biu.source.Workers;
import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Gives the result of a script: from the cache while all that it read is the same, and else by running it. */
record ScriptRunner(FrontEndProject project, ResultCache results) {
    private static final String FORMAT = "script result 1";

    /** @param wasRun false if the cache had it */
    record Outcome(ScriptResult result, boolean wasRun) {}

    private record Survey(
            FileTrees files, Optional<EditedPackages> packages, ScriptCache cache, ScriptCache.Lookup found) {}

    /** @param command makes the process, once the packages are installed */
    Outcome run(Script script, Supplier<ProcessBuilder> command, boolean buildsSite) {
        Leftovers leftovers = new Leftovers(results, project.layout());
        Outcome outcome = obtain(script, command, buildsSite, leftovers);
        StaleOutputs.remove(leftovers, outcome.result(), project.layout(), project.workers());
        return outcome;
    }

    private Outcome obtain(Script script, Supplier<ProcessBuilder> command, boolean buildsSite, Leftovers leftovers) {
        // On Windows, a script finds a variable however it spells the name.
        Map<String, String> environment =
                File.separatorChar == '\\' ? new TreeMap<>(String.CASE_INSENSITIVE_ORDER) : new HashMap<>();
        environment.putAll(project.host().environment());
        environment.putAll(project.options().get(Option.ENVIRONMENT_VARIABLES));
        Survey survey = survey(script, buildsSite, environment, leftovers);
        // The install may write a lock file or sources, with which a result is known after all.
        if (survey.found().result().isEmpty() && project.manager().install()) {
            survey = survey(script, buildsSite, environment, leftovers);
        }
        ScriptCache.Lookup found = survey.found();
        if (found.result().isPresent()) {
            restore(found.result().get());
            leftovers.remember(nameOf(script), found.result().get(), Map.of());
            return new Outcome(found.result().get(), false);
        }
        project.host().log(Level.DEBUG, "\"" + script + "\" runs, since " + found.change() + ".");
        Optional<EditedPackages> packages = survey.packages();
        ScriptRun run = new ScriptRun(
                project,
                script,
                command.get(),
                survey.files(),
                leftovers,
                packages.map(each -> each.linked).orElse(Set.of()));
        ScriptResult result = run.result(buildsSite ? Optional.of(run.findSite()) : Optional.empty());
        Inputs inputs = run.inputs(result, environment);
        if (packages.isEmpty()) {
            run.unknown.add("biu did not install its packages");
        }
        if (run.unknown.isEmpty()) {
            survey.cache().keep(inputs, result);
        }
        run.unknown.forEach(
                reason -> project.host().log(Level.DEBUG, "\"" + script + "\" will run again, since " + reason + "."));
        leftovers.remember(nameOf(script), result, run.reports(result));
        return new Outcome(result, true);
    }

    /** Looks at the sources and the packages side by side, and then for a result that they gave. */
    private Survey survey(Script script, boolean buildsSite, Map<String, String> environment, Leftovers leftovers) {
        FileTrees files = project.files();
        Workers workers = project.workers();
        PackageManager manager = project.manager();
        Optional<EditedPackages> packages = manager.installedAt()
                .map(time -> workers.beside(
                        () -> files.below(project.folder()).keySet().forEach(files::digest),
                        () -> new EditedPackages(project.folder(), Layout.real(manager.root()), time, workers)));
        ScriptCache cache = cache(script, buildsSite, packages, files);
        return new Survey(
                files,
                packages,
                cache,
                cache.find(new Inputs.Answers(project.layout(), files, environment, leftovers, workers)));
    }

    private String nameOf(Script script) {
        return project.layout().name(project.folder()) + " " + script;
    }

    private ScriptCache cache(Script script, boolean buildsSite, Optional<EditedPackages> packages, FileTrees files) {
        Layout layout = project.layout();
        StringBuilder key = new StringBuilder(String.join(
                "\n",
                FORMAT,
                CacheKey.ofProduct(),
                nameOf(script),
                project.manager().state()));
        key.append(buildsSite).append(project.options().get(Option.BUILD_OUTPUT).map(layout::name));
        key.append(project.packaged().stream().map(layout::name).sorted().toList());
        packages.ifPresent(each ->
                each.edited.forEach(file -> key.append(layout.name(file)).append(files.digest(file))));
        return new ScriptCache(results, layout, Digests.sha256(key.toString()));
    }

    /** The site itself is the writer's business. */
    private static void restore(ScriptResult result) {
        result.files().forEach((file, content) -> {
            try {
                if (!result.isInSite(file) && !FileStates.digestOf(file).equals(content.digest())) {
                    AtomicFiles.write(file, content.bytes());
                }
            } catch (IOException e) {
                throw Failures.cannot("write", file, e);
            }
        });
    }
}
