package dev.biu.maven;

import dev.biu.api.DevSession;
import dev.biu.api.Host;
import dev.biu.api.Option;
import dev.biu.api.Options;
import java.nio.file.Files;
import java.nio.file.Path;

/** A goal that runs until the user quits. */
abstract class SessionMojo extends BiuMojo {

    abstract DevSession start(Options options, Host mavenHost);

    @Override
    final void run(Options options, Host mavenHost) {
        // In a reactor, the parent and the back-end modules must make way for the module that has the front end.
        if (!hasSources(options)) {
            getLog().info("No front-end sources in this module: nothing to watch.");
            return;
        }
        try (DevSession running = start(options, mavenHost)) {
            running.readKeys(System.in, System.out);
            running.awaitQuit();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** A folder that the user named counts even if it is missing, since that is an error to report. */
    private boolean hasSources(Options options) {
        if (options.isSet(Option.SOURCE_DIRECTORY) || options.isSet(Option.STATIC_DIRECTORY)) {
            return true;
        }
        Path sources = options.get(Option.SOURCE_DIRECTORY);
        // A parent's plain src folder holds its Maven site or its integration tests.
        boolean parentsOwn = sources.endsWith("src") && !project().getModules().isEmpty();
        return (Files.isDirectory(sources) && !parentsOwn)
                || Files.isDirectory(options.get(Option.STATIC_DIRECTORY))
                || !options.get(Option.IN_PLACE).own().folders().isEmpty()
                || options.get(Option.TEMPLATE_DIRECTORIES).stream()
                        .anyMatch(templates -> Files.isDirectory(templates.source()));
    }
}
