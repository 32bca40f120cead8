package dev.biu.api;

import dev.biu.dev.ApplicationLoop;
import dev.biu.dev.DevScript;
import dev.biu.dev.Session;
import dev.biu.inplace.InPlaceStep;
import dev.biu.io.FileNames;
import dev.biu.pipeline.GoOffline;
import dev.biu.pipeline.OutputReset;
import dev.biu.pipeline.Pipeline;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** The entry point of the library. */
public final class Biu {

    private Biu() {}

    /** Builds the site and logs how that went. A failed build is a result with errors, not an exception. */
    public static BuildResult bundle(Options options, Host host) {
        try (Pipeline pipeline = new Pipeline(options, host)) {
            return pipeline.bundle();
        }
    }

    /**
     * Minifies and versions what the build tool has packaged, or is about to, and logs how that went.
     *
     * @param sites the options of each site of the project; the first that has served folders says how they are improved
     */
    public static BuildResult improve(List<Options> sites, Packaging packaging, Host host) {
        try (Pipeline pipeline = new Pipeline(InPlaceStep.forAll(sites), host)) {
            return pipeline.improve(packaging, sites);
        }
    }

    /** Puts back the files of the build tool that biu has changed, so that the build tool works as it would without biu. */
    public static void restore(Options options) {
        FileNames.explaining(() -> OutputReset.restore(options));
    }

    /** Readies the build folder for a build that has begun: restores, and removes the outputs that others have edited. */
    public static void reset(Options options, Instant started) {
        FileNames.explaining(() -> OutputReset.reset(options, started));
    }

    /**
     * Removes bundled sites from the build folder.
     *
     * @param own whether the site of these options goes
     * @param others whether those of other options go
     */
    public static void removeSites(Options options, boolean own, boolean others) {
        FileNames.explaining(() -> OutputReset.removeSites(options, own, others));
    }

    /**
     * Moves the bundled site out of its folder while the build tool packages that. Returns the step that brings it back,
     * which throws {@link BiuException} if the build tool has a page at the path of one of the site.
     */
    public static Runnable setSiteAside(Options options) {
        return OutputReset.setSiteAside(options);
    }

    /**
     * Builds for development, and again whenever a file changes. Returns after the first build, even if that failed.
     */
    public static DevSession watch(Options options, Host host) {
        return Session.watch(options, host);
    }

    /**
     * Does what {@link #watch} does, serves the site, and shows each change in the pages that are open. A front end with a
     * build of its own has its own dev server run instead.
     *
     * @throws BiuException when the server cannot start, as on a busy port
     */
    public static DevSession serve(Options options, Host host) {
        return serve(options, host, "Start it, and name its URL in the parameter proxy.");
    }

    /**
     * Does what {@link #serve(Options, Host)} does.
     *
     * @param remedy a sentence that says what to run, should the site have templates that only a server can render
     */
    public static DevSession serve(Options options, Host host, String remedy) {
        String advice = "This project has templates, which only its own server can render. " + remedy;
        return FrontEnd.find(options)
                .<DevSession>map(frontEnd -> new DevScript(frontEnd, options, host, true))
                .orElseGet(() -> Session.serve(options, host, advice));
    }

    /**
     * Does what {@link #serve(Options, Host)} does, in front of an application that the build tool is about to run from
     * the output folders. Returns after the first builds. The server starts when the application has.
     *
     * @param modules the options of each site; the first has those of the server
     * @param report a properties file that is replaced at each start of the application. It has the {@code url} with the
     *     context path, and perhaps a {@code warning} to log and a {@code scanPort}: a port on 127.0.0.1 that takes a
     *     connection before each page, and closes it when the application has seen all changes.
     */
    public static DevSession serveApplication(List<Options> modules, Path report, Host host) {
        return ApplicationLoop.start(modules, report, host);
    }

    /** Fetches every engine and package that {@link #bundle} needs, so that it then works offline. No site is written. */
    public static BuildResult goOffline(Options options, Host host) {
        return goOffline(options, host, false);
    }

    /** @param hasRuntime whether to fetch what a package with {@code biu-runtime} needs too */
    public static BuildResult goOffline(Options options, Host host, boolean hasRuntime) {
        return GoOffline.run(options, host, hasRuntime);
    }

    /** Runs the scripts that {@link Option#CHECK_SCRIPTS} names. */
    public static BuildResult check(Options options, Host host) {
        try (Pipeline pipeline = new Pipeline(options, host)) {
            return pipeline.check();
        }
    }

    /** Records the packages that the sources import, without building. */
    public static BuildResult recordDependencies(Options options, Host host) {
        try (Pipeline pipeline = new Pipeline(options, host)) {
            return pipeline.recordDependencies();
        }
    }
}
