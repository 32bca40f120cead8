package dev.biu.maven;

import dev.biu.api.Biu;
import dev.biu.api.BiuException;
import dev.biu.api.BuildPart;
import dev.biu.api.DevSession;
import dev.biu.api.Diagnostic;
import dev.biu.api.FrontEnd;
import dev.biu.api.Option;
import dev.biu.api.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.PlexusContainer;
import org.codehaus.plexus.util.FileUtils;
import org.jspecify.annotations.Nullable;

/** Puts the dev loop around a {@link RunGoal}, for its module and for those that it depends on. */
final class DevLoop {

    private final MavenProject project;
    private final BundleMojo first;
    private final List<RunSite> sites;
    private final Path report;

    private final MavenCopies copies = new MavenCopies();

    private @Nullable DevSession running;

    private DevLoop(MavenProject project, BundleMojo first, List<RunSite> sites) {
        this.project = project;
        this.first = first;
        this.sites = sites;
        report = RunSite.root(new ProjectLayout(project)).resolve("application.properties");
    }

    /** Has the build's events heard, if they are not yet. */
    static void listen(MavenSession session, PlexusContainer container) {
        if (!SessionValues.get(session, RunGoal.class, AtomicBoolean::new).getAndSet(true)) {
            BuildEvents.listen(session.getRequest(), event -> hear(event, container));
        }
    }

    /** Call when the goal {@code bundle} has run, since Quarkus runs that, and Maven's copying, inside its own goal. */
    static void afterBundle(MavenSession session, MavenProject project) {
        builds(session).getOrDefault(project.getId(), () -> {}).run();
    }

    /** Quarkus loads the plugin a second time, so only a type of the JDK can pass. */
    private static Map<String, Runnable> builds(MavenSession session) {
        return SessionValues.get(session, "dev.biu.loops", ConcurrentHashMap::new);
    }

    private static Map<String, DevLoop> all(MavenSession session) {
        return SessionValues.get(session, DevLoop.class, ConcurrentHashMap::new);
    }

    private static void hear(ExecutionEvent event, PlexusContainer container) throws MojoFailureException {
        if (event.getMojoExecution() == null) {
            return;
        }
        OtherGoal goal = OtherGoal.of(event);
        RunGoal server = RunGoal.of(goal).orElse(null);
        if (server != null && event.getType() == ExecutionEvent.Type.MojoStarted) {
            begin(server, goal, container);
        } else if (server != null) {
            builds(goal.session()).remove(goal.project().getId());
            Optional.ofNullable(all(goal.session()).remove(goal.project().getId()))
                    .map(loop -> loop.running)
                    .ifPresent(DevSession::close);
        }
    }

    private static void begin(RunGoal server, OtherGoal goal, PlexusContainer container) throws MojoFailureException {
        List<BundleMojo> goals = new ArrayList<>();
        List<RunSite> sites = new ArrayList<>();
        try {
            List<MavenProject> modules = new Reactor(goal.session(), goal.project()).withDependencies();
            for (BundleMojo each : new ConfiguredGoals(container, goal.session()).of(modules)) {
                goals.add(each);
                if (!each.isSkipped()) {
                    Options options = each.options(Stage.ALONE);
                    if (each.hasSources(options)) {
                        sites.add(RunSite.of(each.project(), options, server == RunGoal.SPRING_BOOT));
                    }
                }
            }
            if (!sites.isEmpty()) {
                new DevLoop(goal.project(), goals.get(0), sites).prepare(server, goal);
            }
        } catch (BiuException e) {
            throw goals.isEmpty()
                    ? new MojoFailureException(e.getMessage(), e)
                    : goals.get(0).logged(e);
        }
    }

    private void prepare(RunGoal server, OtherGoal goal) {
        Path root = RunSite.root(new ProjectLayout(project));
        try {
            FileUtils.deleteDirectory(root.toFile());
            for (RunSite site : sites) {
                FileUtils.deleteDirectory(RunSite.root(site.layout()).toFile());
            }
            for (RunSite site : sites) {
                site.createFolders(copies);
            }
            Files.createDirectories(root);
            all(goal.session()).put(project.getId(), this);
            builds(goal.session()).put(project.getId(), () -> build(goal.session()));
            boolean awaitsBundle = server == RunGoal.QUARKUS
                    && SelfBinding.isBound(project)
                    && !ModuleBuild.of(goal.session(), project).hasRun();
            if (!awaitsBundle) {
                build(goal.session());
            }
            server.prepare(goal, sites, report);
        } catch (IOException e) {
            throw new BiuException(Diagnostic.error("Cannot write to " + root + ": " + e.getMessage()), e);
        }
    }

    private void build(MavenSession session) {
        if (running != null) {
            running.rebuild();
            return;
        }
        MavenHost host = first.newHost(OutputGate.opened());
        host.beforeWriting(copies::dropDeleted);
        List<Options> modules = sites.stream().map(RunSite::options).toList();
        for (RunSite site : sites) {
            // The application must have a front end's pages, to tell the dev server when to answer with its own.
            boolean lacksSite = site.layout().isWar()
                    || !ModuleBuild.of(session, site.layout().project()).hasRun();
            if (lacksSite && FrontEnd.find(site.packaged()).isPresent()) {
                // A failure is logged, and the dev server may yet show the sources once they are mended.
                var unused = Biu.bundle(site.options().with(Option.PART, BuildPart.FRONT_END), host);
            }
        }
        running = Biu.serveApplication(modules, report, host);
    }
}
