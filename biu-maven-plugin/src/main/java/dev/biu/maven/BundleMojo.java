package dev.biu.maven;

import dev.biu.api.Biu;
import dev.biu.api.BiuException;
import dev.biu.api.BuildPart;
import dev.biu.api.BuildResult;
import dev.biu.api.DevSession;
import dev.biu.api.Diagnostic;
import dev.biu.api.FrontEnd;
import dev.biu.api.Host;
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
    void run(Options options, Host mavenHost) throws MojoFailureException {
        BuildCacheExtension.advice(project(), session());
        // No lambda, since Maven reflects on this class's methods where the context's type is absent.
        Optional<BuildContext> context = IdeContext.find(container());
        IdeBuild ide = context.isPresent() ? new IdeBuild(context.get(), options) : null;
        if (ide != null && !ide.isNeeded()) {
            ide.reportNothing();
            return;
        }
        ModuleBuild module = ModuleBuild.of(session(), project());
        Optional<BackgroundBundle> started = started();
        if (started.isEmpty()) {
            module.resetOnce(options, session());
        }
        Biu.removeSites(options, false, isAlone());
        if (JettyRun.isComing(project(), session()) && session().getGoals().size() == 1) {
            module.add(this, options, stage(), Optional.empty());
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
        }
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
            Overlays.forget(new ProjectLayout(project()));
        } catch (BiuException e) {
            throw logged(e);
        }
    }

    @Override
    boolean isInIde() {
        return IdeContext.find(container()).isPresent();
    }

    /** Builds a war's root for development, and goes on watching until Maven ends. */
    void watchInto(Path folder) throws MojoFailureException {
        try {
            // A server refuses a folder that is missing, as it would be with nothing to bundle.
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new BiuException(Diagnostic.error("Cannot create " + folder + ": " + e.getMessage()), e);
        }
        MavenHost host = newHost(OutputGate.opened());
        DevSession session = Biu.watch(options(Stage.runningFrom(folder)), host);
        Optional<BuildResult> first = host.lastResult();
        if (first.filter(BuildResult::succeeded).isEmpty()) {
            session.close();
        }
        requireSuccess(first.orElseThrow(() -> new BiuException(Diagnostic.error("The site could not be built."))));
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
