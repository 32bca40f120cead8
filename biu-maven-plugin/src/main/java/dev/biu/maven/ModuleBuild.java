package dev.biu.maven;

import dev.biu.api.Biu;
import dev.biu.api.BiuException;
import dev.biu.api.BuildPart;
import dev.biu.api.BuildResult;
import dev.biu.api.InPlace.Copying;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.Packaging;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;

/**
 * Follows the rest of a module's build once biu has bundled. It keeps the classes folder linked to the site while other
 * plugins fill that, and improves the package as late as its kind allows.
 */
final class ModuleBuild {
    /** By the folder that each has written, since a forked lifecycle runs an execution again. */
    private final Map<Path, BundleMojo> executions = new LinkedHashMap<>();

    private final Set<Path> bundled = new HashSet<>();
    private final List<Runnable> setAside = new ArrayList<>();
    private Stage stage = Stage.COPIED;
    private List<Path> watched = List.of();
    private long seen;
    private boolean isReset;
    private boolean hasLinks;
    private boolean isImproved;

    /** Returns the one of a project, and has it hear the build's events. */
    static ModuleBuild of(MavenSession session, MavenProject project) {
        Map<String, ModuleBuild> all = SessionValues.get(session, ModuleBuild.class, ConcurrentHashMap::new);
        if (!SessionValues.get(session, OtherGoal.class, AtomicBoolean::new).getAndSet(true)) {
            BuildEvents.listen(session.getRequest(), event -> {
                ModuleBuild module = event.getMojoExecution() == null
                        ? null
                        : all.get(event.getProject().getId());
                if (module != null && !module.executions.isEmpty()) {
                    module.hear(event);
                }
            });
        }
        return all.computeIfAbsent(project.getId(), unused -> new ModuleBuild());
    }

    /** Takes back what earlier builds did to Maven's files. */
    void reset(Options options, MavenSession session) {
        Biu.reset(options, session.getStartTime().toInstant());
        isImproved = false;
        isReset = true;
    }

    void resetOnce(Options options, MavenSession session) {
        if (!isReset) {
            reset(options, session);
        }
    }

    /** @param result absent if the execution has left its work until a server or the package needs it */
    void add(BundleMojo execution, Options options, Stage reached, Optional<BuildResult> result) {
        Path site = options.get(Option.OUTPUT_DIRECTORY);
        executions.put(site, execution);
        stage = reached;
        isImproved = false;
        if (result.isPresent()) {
            bundled.add(site);
            hasLinks |= !result.get().outputs().isEmpty();
        }
        watch(List.of(options));
    }

    /** Tells whether the goal {@code bundle} has run in this build. */
    boolean hasRun() {
        return !executions.isEmpty();
    }

    private void hear(ExecutionEvent event) throws MojoFailureException {
        OtherGoal goal = OtherGoal.of(event);
        BundleMojo first = executions.values().iterator().next();
        try {
            switch (event.getType()) {
                case MojoStarted -> before(goal, first);
                case MojoSucceeded -> after(goal, first);
                default -> bringBack();
            }
        } catch (BiuException e) {
            throw first.logged(e);
        }
    }

    private void before(OtherGoal goal, BundleMojo first) throws MojoFailureException {
        Archiving archiving = Archiving.of(goal).orElse(null);
        if (archiving != null) {
            List<Options> sites = sites(archiving.stage());
            Biu.restore(sites.get(0));
            new Overlays(new ProjectLayout(goal.project(), archiving.stage())).restore();
            sites.stream()
                    .filter(site -> archiving.takes(site.get(Option.OUTPUT_DIRECTORY)))
                    .forEach(site -> setAside.add(Biu.setSiteAside(site)));
        } else if (packagesClasses(goal)) {
            if (!isImproved || seen != state()) {
                improve(goal, first, Stage.COPIED, List.of(), path -> false);
            }
        } else if (SpringBootPlugin.startsForTests(goal)) {
            SpringBootPlugin.prepareStart(goal, first, hasLinks);
        }
    }

    private void after(OtherGoal goal, BundleMojo first) throws MojoFailureException {
        Archiving archiving = Archiving.of(goal).orElse(null);
        if (archiving != null) {
            afterArchiving(archiving, first);
        } else if (goal.is("maven-clean-plugin")) {
            if (!Files.exists(new ProjectLayout(goal.project()).buildDirectory().resolve("biu"))) {
                executions.clear();
                bundled.clear();
            }
        } else if (hasLinks && !isImproved && !goal.is("biu-maven-plugin")) {
            boolean hasCopied = stage.classes() == Copying.PENDING && goal.is("maven-resources-plugin", "resources");
            if (hasCopied || seen != state()) {
                link(hasCopied ? Stage.COPIED : stage);
            }
        }
    }

    private void afterArchiving(Archiving archiving, BundleMojo first) throws MojoFailureException {
        boolean isWhole = false;
        try {
            bringBack();
            if (archiving.isFinal()) {
                improve(archiving.goal(), first, archiving.stage(), archiving.mounts(), archiving.excludes());
            } else if (hasLinks) {
                link(archiving.stage());
            }
            isWhole = true;
        } finally {
            // It lacks the site, and must not be taken for the result.
            if (!isWhole) {
                var unused = archiving.archive().map(archive -> archive.toFile().delete());
            }
        }
    }

    /** Tells the goals that read the classes folder. Those that read the jar then need nothing. */
    private static boolean packagesClasses(OtherGoal goal) {
        MojoExecution execution = goal.execution();
        boolean isOfPackaging = "package".equals(execution.getLifecyclePhase())
                && execution.getExecutionId().startsWith("default-");
        return !goal.project().getPackaging().matches("war|pom")
                && (isOfPackaging
                        || goal.is("maven-jar-plugin", "jar")
                        || goal.is("maven-war-plugin", "war")
                        || goal.is("maven-assembly-plugin", "single")
                        || goal.is("quarkus-maven-plugin", "build")
                        || goal.is("jib-maven-plugin", "build", "dockerBuild", "buildTar"));
    }

    private void link(Stage reached) throws MojoFailureException {
        stage = reached;
        List<Options> sites = new ArrayList<>();
        for (BundleMojo execution : executions.values()) {
            Options options = execution.options(reached);
            execution.requireSuccess(
                    Biu.bundle(options.with(Option.PART, BuildPart.REST), execution.newHost(OutputGate.opened())));
            bundled.add(options.get(Option.OUTPUT_DIRECTORY));
            sites.add(options);
        }
        watch(sites);
    }

    private void improve(
            OtherGoal goal, BundleMojo first, Stage reached, List<Packaging.Mount> mounts, Predicate<String> excludes)
            throws MojoFailureException {
        List<Options> sites = sites(reached);
        Reactor reactor = new Reactor(goal.session(), goal.project());
        ProjectLayout layout = new ProjectLayout(goal.project(), reached);
        Overlays overlays = new Overlays(layout);
        overlays.requireHidden();
        Packaging packaging = new Packaging(
                mounts,
                reactor.shippedJars(),
                excludes,
                reactor.isOverlay(),
                reactor.isOverlay() ? overlays.inherited() : Map.of(),
                goal.session().getStartTime().toInstant(),
                bundled,
                RuntimeLibrary.suits(goal.project()),
                RuntimeLibrary.isUsed(goal.project()),
                RuntimeLibrary.served(layout, reactor));
        first.requireSuccess(Biu.improve(sites, packaging, first.newHost(OutputGate.opened())));
        sites.forEach(site -> bundled.add(site.get(Option.OUTPUT_DIRECTORY)));
        isImproved = true;
        watch(sites);
    }

    private void bringBack() {
        List<Runnable> steps = List.copyOf(setAside);
        setAside.clear();
        steps.forEach(Runnable::run);
    }

    private List<Options> sites(Stage reached) {
        return executions.values().stream()
                .map(execution -> execution.options(reached))
                .toList();
    }

    private void watch(List<Options> sites) {
        Set<Path> folders = new LinkedHashSet<>(watched);
        for (Options site : sites) {
            site.get(Option.IN_PLACE).folders().forEach(folder -> folders.add(folder.output()));
            site.get(Option.TEMPLATE_DIRECTORIES).forEach(folder -> folders.add(folder.output()));
        }
        watched = List.copyOf(folders);
        seen = hasLinks || isImproved ? state() : 0;
    }

    /** Returns a number that changes when a plugin writes to the folders that biu works on. */
    private long state() {
        return watched.stream().mapToLong(folder -> state(folder.toFile())).sum();
    }

    private static long state(File file) {
        String[] members = file.isFile() || Files.isSymbolicLink(file.toPath()) ? null : file.list();
        if (members == null) {
            return (file.getName().hashCode() | 1) * (file.lastModified() + file.length());
        }
        return file.getPath().endsWith("WEB-INF" + File.separator + "classes")
                ? 0
                : Arrays.stream(members)
                        .mapToLong(name -> state(new File(file, name)))
                        .sum();
    }
}
