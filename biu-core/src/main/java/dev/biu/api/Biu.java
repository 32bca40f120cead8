package dev.biu.api;

import dev.biu.build.Pipeline;
import dev.biu.build.Rehearsal;
import dev.biu.build.fork.ForkedBuild;
import dev.biu.dev.Session;

/** The entry point of the library. */
public final class Biu {

    private Biu() {}

    /** Builds the site and logs how that went. A failed build is a result with errors, not an exception. */
    public static BuildResult bundle(Options options, Host host) {
        try (Pipeline pipeline = new Pipeline(options, host)) {
            return pipeline.bundle();
        }
    }

    /** Does what {@link #bundle(Options, Host)} does, perhaps in a JVM of its own. The host is still called in this one. */
    public static BuildResult bundle(Options options, Host host, Fork fork) {
        return ForkedBuild.run(options, host, fork).orElseGet(() -> bundle(options, host));
    }

    /**
     * Builds for development, and again whenever a file changes. Returns after the first build, even if that failed.
     */
    public static DevSession watch(Options options, Host host) {
        return Session.watch(options, host);
    }

    /**
     * Does what {@link #watch} does, serves the site, and shows each change in the pages that are open.
     *
     * @throws BiuException when the server cannot start, as on a busy port
     */
    public static DevSession serve(Options options, Host host) {
        return Session.serve(options, host);
    }

    /** Fetches every engine and package that {@link #bundle} needs, so that it then works offline. No site is written. */
    public static BuildResult goOffline(Options options, Host host) {
        return Rehearsal.run(options, host);
    }

    /** Records the packages that the sources import, without building. */
    public static BuildResult recordDependencies(Options options, Host host) {
        try (Pipeline pipeline = new Pipeline(options, host)) {
            return pipeline.recordDependencies();
        }
    }
}
