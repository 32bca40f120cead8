package dev.biu.frontend;

import dev.biu.api.FrontEnd;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.Layout;
import dev.biu.source.Workers;
import dev.biu.source.findings.Diagnostics;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs the scripts that check a front end. One that has passed is not run again while all that it read is the same. */
public final class Checks {
    private Checks() {}

    /** Runs them all, so that one build shows every failure. */
    public static void run(
            Options options, Host host, Layout layout, ResultCache results, Workers workers, Diagnostics diagnostics) {
        FrontEndProject project = new FrontEndProject(options, host, layout, packageFolder(options), workers);
        for (String text : options.get(Option.CHECK_SCRIPTS)) {
            Script script = Script.parse(text);
            diagnostics.attempt(() -> {
                script.requireIn(project.folder(), Option.CHECK_SCRIPTS.name());
                ScriptRunner.Outcome outcome = new ScriptRunner(project, results)
                        .run(script, () -> project.manager().script(script.name(), script.arguments()), false);
                host.log(
                        Level.INFO,
                        "\"" + script + "\" passed"
                                + (outcome.wasRun() ? "." : " before, and nothing that it read has changed."));
                return true;
            });
        }
    }

    /** Sources that biu bundles can have checks too. */
    private static Path packageFolder(Options options) {
        Path sources = options.get(Option.SOURCE_DIRECTORY);
        return FrontEnd.find(options)
                .map(FrontEnd::folder)
                .orElseGet(() ->
                        Files.isRegularFile(sources.resolve("package.json")) ? sources : options.projectDirectory());
    }
}
