package dev.biu.maven;

import dev.biu.api.BiuException;
import dev.biu.api.BuildResult;
import dev.biu.api.Diagnostic;
import dev.biu.api.FrontEnd;
import dev.biu.api.Hooks;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.FileNames;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.PlexusContainer;
import org.jspecify.annotations.Nullable;

/**
 * Turns a Maven project and its parameters into options and a host. The entry of such a goal declares {@code
 * requiresDependencyCollection = COMPILE_PLUS_RUNTIME}, so that the project's WebJars are known.
 */
abstract class BiuMojo extends AbstractMojo {

    private final BiuParameters entry;
    private final MavenProject project;
    private final MavenSession session;
    private final MojoExecution execution;
    private @Nullable WebJars webJars;

    BiuMojo(BiuParameters entry) {
        this.entry = entry;
        this.project = entry.project;
        this.session = entry.session;
        this.execution = entry.execution;
    }

    @Override
    public final void execute() throws MojoFailureException {
        if (entry.skip) {
            getLog().info(GoalEntry.SKIPPED);
            skipped();
            return;
        }
        MavenHost mavenHost = newHost(OutputGate.opened());
        try {
            run(options(), mavenHost);
        } catch (BiuException e) {
            throw logged(e);
        } catch (InvalidPathException e) {
            throw logged(new BiuException(FileNames.explain(e), e));
        }
    }

    /** Runs in the place of {@link #run} when the goal is skipped. */
    void skipped() throws MojoFailureException {}

    final MojoFailureException logged(BiuException problem) {
        Path directory = project.getBasedir().toPath();
        problem.diagnostics().stream()
                .flatMap(diagnostic -> diagnostic.format(directory).lines())
                .forEach(getLog()::error);
        return new MojoFailureException(failure(problem.diagnostics()), problem.getCause());
    }

    final MavenHost newHost(OutputGate gate) {
        return new MavenHost(getLog(), session, artifacts(), gate);
    }

    final boolean isSkipped() {
        return entry.skip;
    }

    final PlexusContainer container() {
        return entry.container;
    }

    final MojoExecution execution() {
        return execution;
    }

    /** Does the work of the goal. A {@link BiuException} from here is logged and fails the build. */
    abstract void run(Options options, MavenHost mavenHost) throws MojoFailureException;

    final MavenProject project() {
        return project;
    }

    final MavenSession session() {
        return session;
    }

    /** Fails the goal after a failed build, whose diagnostics the core has logged. */
    final void requireSuccess(BuildResult result) throws MojoFailureException {
        if (!result.succeeded()) {
            throw new MojoFailureException(failure(result.diagnostics()));
        }
    }

    /** Tells whether this is a build that an IDE runs by itself. */
    boolean isInIde() {
        return false;
    }

    /** VS Code shows neither the log nor the markers of files other than the POM, but it does show this text. */
    private String failure(List<Diagnostic> diagnostics) {
        List<Diagnostic> errors =
                diagnostics.stream().filter(Diagnostic::isError).toList();
        String found = "biu found " + errors.size() + (errors.size() == 1 ? " error" : " errors");
        if (!isInIde()) {
            return found + ", shown above.";
        }
        Path directory = project.getBasedir().toPath();
        return found + ":\n"
                + errors.stream().map(error -> error.format(directory)).collect(Collectors.joining("\n"));
    }

    Stage stage() {
        return Stage.of(execution);
    }

    final Options options() {
        return options(stage());
    }

    final Options options(Stage stage) {
        ProjectLayout layout = new ProjectLayout(project, stage);
        Options defaults = Options.of(layout.directory())
                .with(Option.BUILD_DIRECTORY, layout.buildDirectory())
                .with(Option.JAVA_DIRECTORIES, layout.javaDirectories())
                .with(Option.OUTPUT_DIRECTORY, layout.siteDirectory())
                .with(Option.ROOT_DIRECTORY, TopLevelProject.directory(project, session));
        OptionsReader reader =
                new OptionsReader(defaults, layout, new PluginParameterExpressionEvaluator(session, execution));
        reader.read(entry);
        // A later goal may see the project's dependencies of another scope.
        webJars = webJars == null ? WebJars.of(project, artifacts()) : webJars;
        Options options = reader.options()
                .with(Option.WEB_JARS, webJars.all())
                .with(Option.TRANSITIVE_WEB_JARS, webJars.transitive())
                .with(Option.JAVA_HOOKS, javaHooks())
                .with(Option.OTHER_BUILDS, OtherBuilds.of(layout));
        return FrontEnd.find(options).isEmpty()
                ? options
                : options.with(Option.PACKAGED_DIRECTORIES, CopySteps.ofAll(session, layout))
                        .with(Option.COPIED_DIRECTORIES, layout.copiedResources());
    }

    /** A folder that the user named counts even if it is missing, since that is an error to report. */
    final boolean hasSources(Options options) {
        if (options.isSet(Option.SOURCE_DIRECTORY) || options.isSet(Option.STATIC_DIRECTORY)) {
            return true;
        }
        Path sources = options.get(Option.SOURCE_DIRECTORY);
        // A parent's plain src folder holds its Maven site or its integration tests.
        boolean parentsOwn = sources.endsWith("src") && !project().getModules().isEmpty();
        return (Files.isDirectory(sources) && !parentsOwn)
                || Files.isDirectory(options.get(Option.STATIC_DIRECTORY))
                || !options.get(Option.IN_PLACE).folders().isEmpty()
                || options.get(Option.TEMPLATE_DIRECTORIES).stream()
                        .anyMatch(templates -> Files.isDirectory(templates.source()));
    }

    private Artifacts artifacts() {
        return new Artifacts(entry.repositorySystem, session.getRepositorySession(), project);
    }

    private static List<Hooks> javaHooks() {
        try {
            return ServiceLoader.load(Hooks.class, BiuMojo.class.getClassLoader()).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();
        } catch (ServiceConfigurationError e) {
            throw new BiuException(
                    Diagnostic.error("Cannot load the Java hooks: " + e.getMessage())
                            .withRemedy("Each class in META-INF/services/" + Hooks.class.getName()
                                    + " must be public and have a public constructor without parameters."),
                    e);
        }
    }
}
