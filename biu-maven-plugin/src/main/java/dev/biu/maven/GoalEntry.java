package dev.biu.maven;

import java.io.File;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.Mojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.PlexusContainer;
import org.eclipse.aether.RepositorySystem;

/**
 * What Maven creates and configures for a goal. The entries are compiled for Java 8, so that an old Java gets a plain
 * message. Maven reflects on them, so no field or signature of theirs may name another class of biu.
 */
abstract class GoalEntry extends AbstractMojo {

    static final String SKIPPED = "Skipped, because biu.skip is true.";

    /** Whether to do nothing. */
    @Parameter(property = "biu.skip", defaultValue = "false")
    boolean skip;

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    MavenProject project;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    MavenSession session;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    MojoExecution execution;

    @Inject
    RepositorySystem repositorySystem;

    @Inject
    PlexusContainer container;

    /** Returns the class that does the work, which needs Java 17. */
    abstract Mojo mojo();

    @Override
    public final void execute() throws MojoExecutionException, MojoFailureException {
        if (!isOldJava()) {
            Mojo mojo = mojo();
            mojo.setLog(getLog());
            mojo.execute();
        } else if (!skip) {
            throw new MojoFailureException("biu needs Java 17 or later, but Maven runs on Java "
                    + System.getProperty("java.version") + " (" + System.getProperty("java.home")
                    + "). Set JAVA_HOME to a newer JDK, or pass -Dbiu.skip.");
        } else if (new File(project.getBuild().getDirectory(), "biu").isDirectory()) {
            getLog().warn(SKIPPED + " On this Java, biu cannot remove what it built earlier: run mvn clean.");
        } else {
            getLog().info(SKIPPED);
        }
    }

    static boolean isOldJava() {
        // Java 8 calls itself 1.8.
        return Double.parseDouble(System.getProperty("java.specification.version")) < 17;
    }
}
