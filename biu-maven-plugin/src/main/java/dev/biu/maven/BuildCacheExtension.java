package dev.biu.maven;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import java.net.URL;
import java.util.Optional;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.classworlds.realm.ClassRealm;

/**
 * Keeps biu's modules out of the Maven Build Cache Extension. That works out its key before a module is built, but only
 * the build shows which files and variables a site depends on.
 */
final class BuildCacheExtension {

    private static final String JAR = "/maven-build-cache-extension";
    private static final String ENABLED = "maven.build.cache.enabled";

    /** The interface through which the extension takes over a build. Maven 3.8 lacks it. */
    private static final String HOOK = "org/apache/maven/plugin/MojosExecutionStrategy.class";

    private BuildCacheExtension() {}

    /** Has a module built in full, and with it those that may package its archive. Call it before the build starts. */
    static void protect(MavenProject project, MavenSession session) {
        Optional<OptOut> optOut = optOut(session);
        if (optOut.isPresent()) {
            optOut.get().apply(project, session);
        }
    }

    /**
     * Fails a module that the extension is about to store, since a later build would get it back without a call to biu.
     * That goes for a module in which biu is skipped, too.
     */
    static void advice(MavenProject project, MavenSession session) {
        Optional<OptOut> optOut = optOut(session);
        if (optOut.isEmpty()) {
            return;
        }
        if (!optOut.get().isSet(project)) {
            throw new BiuException(Diagnostic.error(
                            "The Maven Build Cache Extension cannot see all that biu reads, and would restore a stale site.")
                    .withRemedy("Add <extensions>true</extensions> to biu-maven-plugin, so that biu can keep this"
                            + " module out of that cache."));
        }
        // A user who set the property may not have thought of the modules that follow.
        optOut.get().apply(project, session);
    }

    /** Returns nothing unless the extension is at work. Maven's class loaders show that, however it was installed. */
    private static Optional<OptOut> optOut(MavenSession session) {
        if (!(MavenSession.class.getClassLoader() instanceof ClassRealm core)) {
            return Optional.empty();
        }
        for (ClassRealm realm : core.getWorld().getRealms()) {
            for (URL url : realm.getURLs()) {
                String path = url.getPath();
                if (path.startsWith(JAR, path.lastIndexOf('/')) && isEnabled(session, core)) {
                    // The first release can only be told not to look a module up.
                    return Optional.of(
                            path.endsWith("-1.0.0.jar")
                                    ? new OptOut("maven.build.cache.skipCache", "true")
                                    : new OptOut(ENABLED, "false"));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isEnabled(MavenSession session, ClassRealm core) {
        String inherited = session.getSystemProperties().getProperty(ENABLED, "true");
        return Boolean.parseBoolean(session.getUserProperties().getProperty(ENABLED, inherited))
                && core.getResource(HOOK) != null;
    }

    /** The property of a module that keeps the extension from restoring it. */
    private record OptOut(String name, String value) {

        boolean isSet(MavenProject project) {
            return value.equalsIgnoreCase(project.getProperties().getProperty(name));
        }

        void apply(MavenProject project, MavenSession session) {
            project.getProperties().setProperty(name, value);
            for (MavenProject dependent : session.getProjectDependencyGraph().getDownstreamProjects(project, true)) {
                dependent.getProperties().setProperty(name, value);
            }
        }
    }
}
