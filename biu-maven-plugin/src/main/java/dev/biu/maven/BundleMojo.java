package dev.biu.maven;

import dev.biu.api.Biu;
import dev.biu.api.BiuException;
import dev.biu.api.BuildPart;
import dev.biu.api.BuildResult;
import dev.biu.api.Diagnostic;
import dev.biu.api.FrontEnd;
import dev.biu.api.Option;
import dev.biu.api.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.sonatype.plexus.build.incremental.BuildContext;

/** The goal {@code bundle}. */
final class BundleMojo extends BiuMojo {
    private List<BuildResult.Output> outputs = List.of();

    BundleMojo(BundleEntry entry) {
        super(entry);
    }

    @Override
    void run(Options options, MavenHost mavenHost) throws MojoFailureException {
        BuildCacheExtension.advice(project(), session());
        // No lambda, since Maven reflects on this class's methods where the context's type is absent.
        Optional<BuildContext> context = IdeContext.find(container());
        IdeBuild ide = context.isPresent() ? new IdeBuild(context.get(), options) : null;
        if (ide != null && !ide.isNeeded()) {
            ide.reportNothing();
            return;
        }
        ModuleBuild module = ModuleBuild.of(session(), project());
        DevLoop.listen(session(), container());
        Optional<BackgroundBundle> started = started();
        if (started.isEmpty()) {
            module.resetOnce(options, session());
        }
        Biu.removeSites(options, false, isAlone());
        if (isLeftToDevLoop(options)) {
            module.add(this, options, stage(), Optional.empty());
            DevLoop.afterBundle(session(), project());
            return;
        }
        MavenHost host = started.map(BackgroundBundle::host).orElseGet(() -> newHost(OutputGate.opened()));
        BuildResult result = started.map(BackgroundBundle::join).orElseGet(() -> Biu.bundle(options, host));
        if (started.isPresent() && result.succeeded() && FrontEnd.find(options).isPresent()) {
            BuildResult rest = Biu.bundle(options.with(Option.PART, BuildPart.REST), host);
            result = new BuildResult(
                    rest.diagnostics(),
                    Stream.concat(result.outputs().stream(), rest.outputs().stream())
                            .toList(),
                    List.of(),
                    rest.duration());
        }
        if (ide != null) {
            ide.report(result);
        }
        requireSuccess(result);
        outputs = result.outputs();
        requirePackagedSite(options);
        WebJars.scopeAdvice(project(), host.bundledPackages()).forEach(getLog()::warn);
        if (ide == null) {
            module.add(this, options, stage(), Optional.of(result));
            DevLoop.afterBundle(session(), project());
        }
    }

    /** Other plugins may need what an execution of the user builds, or a front end's own build. */
    private boolean isLeftToDevLoop(Options options) {
        return RunGoal.isWholeCommand(project(), session())
                && SelfBinding.isBound(project())
                && (new ProjectLayout(project()).isWar()
                        || FrontEnd.find(options).isEmpty());
    }

    /** Maven's own package holds nothing of an earlier build with biu. */
    @Override
    void skipped() throws MojoFailureException {
        try {
            BuildCacheExtension.advice(project(), session());
            if (Files.isDirectory(new ProjectLayout(project()).buildDirectory().resolve("biu"))) {
                Options options = options(stage());
                ModuleBuild.of(session(), project()).resetOnce(options, session());
                Biu.removeSites(options, true, isAlone());
            }
            new Overlays(new ProjectLayout(project())).restore();
        } catch (BiuException e) {
            throw logged(e);
        }
    }

    @Override
    boolean isInIde() {
        return IdeContext.find(container()).isPresent();
    }

    /** Builds a war's root for a server that runs from no package. */
    void bundleInto(Path folder) throws MojoFailureException {
        requireSuccess(Biu.bundle(options(Stage.runningFrom(folder)), newHost(OutputGate.opened())));
    }

    /** Returns a file of the war's root whose copy this execution has linked to built files. */
    Optional<Path> linkedPage() {
        ProjectLayout layout = new ProjectLayout(project());
        Path exploded = real(layout.explodedWar());
        return outputs.stream()
                .filter(output -> output.file().startsWith(exploded))
                .map(output -> layout.warSources().resolve(exploded.relativize(output.file())))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /** Templates on the class path would name files that no package has. */
    private void requirePackagedSite(Options options) {
        ProjectLayout layout = new ProjectLayout(project());
        if (layout.packagesSite()
                || project().getPackaging().equals("pom")
                || !options.get(Option.OUTPUT_DIRECTORY).equals(layout.siteDirectory())) {
            return;
        }
        if (hasOutputIn(layout.siteDirectory()) && hasOutputIn(layout.classes())) {
            throw new BiuException(Diagnostic.error("biu does not know where the packaging "
                            + project().getPackaging() + " serves files from, and templates name the bundled site.")
                    .withRemedy("Set outputDirectory to a folder that is packaged and served."));
        }
    }

    private boolean hasOutputIn(Path folder) {
        Path root = real(folder);
        return outputs.stream().anyMatch(output -> output.file().startsWith(root));
    }

    /** The core names its outputs with links resolved. */
    private static Path real(Path folder) {
        try {
            return folder.toRealPath();
        } catch (IOException e) {
            return folder;
        }
    }

    /** Tells whether any other site in the output folder must be that of earlier settings. */
    private boolean isAlone() {
        Plugin plugin = execution().getPlugin();
        return execution().getSource() == MojoExecution.Source.LIFECYCLE
                && plugin != null
                && plugin.getExecutions().stream()
                                .filter(each -> each.getGoals().contains("bundle"))
                                .count()
                        == 1;
    }

    /** A goal on the command line may be configured apart from the one that was started. */
    private Optional<BackgroundBundle> started() {
        Optional<BackgroundBundle> started = BackgroundBundle.take(session(), project());
        if (started.isPresent() && "default-cli".equals(execution().getExecutionId())) {
            started.get().abandon();
            return Optional.empty();
        }
        return started;
    }
}
