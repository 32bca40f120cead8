package dev.biu.build.script;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Option;
import dev.biu.build.bundling.Toolchain;
import dev.biu.build.link.Ref;
import dev.biu.build.link.Role;
import dev.biu.build.link.SiteUrls;
import dev.biu.build.script.Bundle.Status;
import dev.biu.build.script.rewrite.Rewriter;
import dev.biu.build.script.rewrite.Rewritten;
import dev.biu.build.script.split.ChunkedModules;
import dev.biu.build.script.split.EntryPoints;
import dev.biu.build.script.split.Graph;
import dev.biu.build.script.split.LazyPackages;
import dev.biu.build.script.split.Planner;
import dev.biu.build.script.split.Roots;
import dev.biu.build.script.split.SplitPlan;
import dev.biu.build.script.split.SplitPlan.Kind;
import dev.biu.build.script.split.SplitPlan.Root;
import dev.biu.build.script.split.SplitPlan.Unit;
import dev.biu.build.style.Styles;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.source.Project;
import dev.biu.source.Workers;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.findings.Findings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Compiles all scripts. The plan depends on the import graph, which only a build reveals, so this guesses a plan,
 * builds it, plans again from what it saw, and repeats until the plan holds. Most sites need one round, and a unit
 * that two plans have in common is built once. Only the bundles of the last round are cut into chunks.
 */
public final class ScriptCompiler {

    private static final int MAX_ROUNDS = 50;

    private final Project project;
    private final SiteUrls siteUrls;
    private final Toolchain tools;
    private final Rewriter rewriter;
    private final Styles styles;
    private final Bundler bundler;
    private final Roots.Sources sources = new Sources();

    public ScriptCompiler(Project project, SiteUrls siteUrls, Toolchain tools, Rewriter rewriter, Styles styles) {
        this.project = project;
        this.siteUrls = siteUrls;
        this.tools = tools;
        this.rewriter = rewriter;
        this.styles = styles;
        this.bundler = new Bundler(project, siteUrls, tools, rewriter, styles);
    }

    /** The graph of the last good build, from which the next build's first guess is made. */
    public static final class Memory {
        private final LazyPackages lazyPackages;
        private final ChunkedModules chunkedModules;
        private Graph graph = new Graph(Map.of());

        public Memory(LazyPackages lazyPackages, ChunkedModules chunkedModules) {
            this.lazyPackages = lazyPackages;
            this.chunkedModules = chunkedModules;
        }
    }

    public Scripts compile(EntryPoints demand, Memory memory, Findings findings) {
        Findings attempt = new Findings();
        Optional<Scripts> fromMemory = Optional.empty();
        if (!memory.graph.nodes().isEmpty()) {
            fromMemory = Optional.of(converge(demand, memory, attempt));
        }
        // An outdated guess can build a broken file that nothing imports any more.
        if (fromMemory.isPresent() && !attempt.diagnostics().hasErrors()) {
            findings.addAll(attempt);
            return fromMemory.get();
        }
        memory.graph = new Graph(Map.of());
        return converge(demand, memory, findings);
    }

    private Scripts converge(EntryPoints demand, Memory memory, Findings findings) {
        Set<String> awaiting = new HashSet<>();
        boolean isCold = memory.graph.nodes().isEmpty();
        SplitPlan plan = plan(demand, memory.graph, awaiting, isCold ? memory.chunkedModules.guess() : Set.of());
        ScriptOverrides served = ScriptOverrides.NONE;
        Set<Path> guessed = null;
        for (int round = 0; round < MAX_ROUNDS; round++) {
            CompletableFuture<ScriptOverrides> scan = null;
            if (guessed == null && plan.units().stream().anyMatch(unit -> unit.kind() != Kind.STANDALONE)) {
                Set<Path> packages = memory.lazyPackages.guess();
                Prescan prescan = new Prescan(project, rewriter, styles, tools.workers());
                served = prescan.start(plan, isCold).and(packages);
                plan = isCold && (!packages.isEmpty() || prescan.sawLazyImport()) ? plan.expectingChunks() : plan;
                scan = tools.workers().start(() -> prescan.finish().and(packages));
                guessed = packages;
            }
            Findings found = new Findings();
            List<Bundle> bundles = build(plan, served, demand, found);
            ScriptOverrides before = served;
            served = scan == null ? served : Workers.await(scan);
            boolean misinformed = !served.equals(before);
            served = withOverlooked(served, bundles);
            boolean learned = awaiting.addAll(awaitingIn(plan, bundles));
            Graph graph = graphOf(plan, bundles);
            SplitPlan next = plan(demand, graph, awaiting, Set.of());
            boolean failed = !misinformed && bundles.stream().anyMatch(bundle -> bundle.status() == Status.FAILED);
            if (failed || (!learned && served.equals(before) && next.equals(plan))) {
                if (!failed
                        && guessed != null
                        && !settlePackages(guessed, served, plan, bundles, memory.lazyPackages)) {
                    return converge(demand, memory, findings);
                }
                if (!failed) {
                    memory.chunkedModules.remember(plan);
                    styles.anticipate(sheetsBesideChunks(plan, graph));
                }
                List<Bundle> cut = cut(bundles, found);
                findings.addAll(found);
                memory.graph = graph;
                return new Scripts(project.layout(), siteUrls.placeholders(), cut, plan.aliases(), graph, sources);
            }
            styles.anticipate(sheetsBesideChunks(plan, graph));
            plan = next;
        }
        throw new BiuException(Diagnostic.error("The imports kept changing while the scripts were built.")
                .withRemedy("Build again once nothing else writes to the sources."));
    }

    /** Chunks take long enough to be worth compiling the stylesheets meanwhile. */
    private static List<Path> sheetsBesideChunks(SplitPlan plan, Graph graph) {
        return plan.units().stream().anyMatch(unit -> unit.kind() == Kind.CHUNKED) ? graph.stylesheets() : List.of();
    }

    /**
     * Remembers what the bundles showed. Returns false if one holds a package's script that got a callback by a guess alone,
     * since the result must not depend on that.
     */
    private boolean settlePackages(
            Set<Path> guessed, ScriptOverrides served, SplitPlan plan, List<Bundle> bundles, LazyPackages memory) {
        Set<Path> lazy = new HashSet<>();
        Set<Path> bundled = new HashSet<>();
        for (int i = 0; i < bundles.size() && !served.files().isEmpty(); i++) {
            boolean splits = plan.units().get(i).splits();
            for (Graph.Node node : bundles.get(i).nodes().values()) {
                if (served.files().contains(node.file()) && project.layout().isDependency(node.file())) {
                    bundled.add(node.file());
                    if (splits && node.importsLazily(edge -> true)) {
                        lazy.add(node.file());
                    }
                }
            }
        }
        memory.remember(lazy);
        bundled.retainAll(guessed);
        return lazy.containsAll(bundled);
    }

    private ScriptOverrides withOverlooked(ScriptOverrides served, List<Bundle> bundles) {
        ScriptOverrides all = served;
        for (Bundle bundle : bundles) {
            all = all.and(bundle.overlooked());
            if (bundle.overlooked().stream().anyMatch(this::needsNames)) {
                all = all.keepingNames();
            }
        }
        return all;
    }

    private static List<String> awaitingIn(SplitPlan plan, List<Bundle> bundles) {
        List<String> roots = new ArrayList<>();
        for (int i = 0; i < bundles.size(); i++) {
            if (bundles.get(i).status() == Status.AWAITS) {
                roots.add(plan.units().get(i).roots().get(0).id());
            }
        }
        return roots;
    }

    private static Graph graphOf(SplitPlan plan, List<Bundle> bundles) {
        Map<String, Graph.Node> nodes = new HashMap<>();
        for (int i = 0; i < bundles.size(); i++) {
            // A worker's view of a file lacks its links to modules, so a page's view wins.
            boolean isWorker = plan.units().get(i).kind() == Kind.WORKER;
            bundles.get(i).nodes().forEach((id, node) -> nodes.merge(id, node, (old, other) -> isWorker ? old : other));
        }
        return new Graph(nodes);
    }

    private boolean needsNames(Path file) {
        return new Diagnostics()
                .attempt(() ->
                        ScriptOverrides.needsNames(project.layout(), file, rewriter.bundled(file, new Findings())))
                .orElse(false);
    }

    private SplitPlan plan(EntryPoints demand, Graph graph, Set<String> awaiting, Set<String> chunked) {
        Roots roots = new Roots(
                demand,
                graph,
                project.layout(),
                sources,
                id -> !Metafile.isVirtual(id) && siteUrls.site().names(id, project.layout()));
        return new Planner(demand, graph, roots, sources, project.options().get(Option.SHARED_CHUNKS))
                .plan(awaiting, chunked);
    }

    private List<Bundle> build(SplitPlan plan, ScriptOverrides served, EntryPoints demand, Findings findings) {
        return tools.workers()
                .map(plan.units(), unit -> orFailed(() -> build(unit, plan, served, demand, findings), findings));
    }

    private List<Bundle> cut(List<Bundle> bundles, Findings findings) {
        return tools.workers().map(bundles, bundle -> orFailed(bundle::cut, findings));
    }

    private static Bundle orFailed(Supplier<Bundle> step, Findings findings) {
        return findings.diagnostics().attempt(step).orElse(Bundle.without(Status.FAILED));
    }

    private Bundle build(Unit unit, SplitPlan plan, ScriptOverrides served, EntryPoints demand, Findings findings) {
        if (unit.kind() == Kind.STANDALONE) {
            Ref ref = unit.roots().get(0).ref();
            return tools.memo()
                    .get(
                            unit,
                            findings,
                            own -> new StandaloneCompiler(project, siteUrls.references(), tools, rewriter)
                                    .compile(ref, own));
        }
        Map<Ref, String> inline = new HashMap<>();
        unit.roots().stream()
                .map(Root::ref)
                .filter(demand.inlineModules()::containsKey)
                .forEach(ref -> inline.put(ref, demand.inlineModules().getOrDefault(ref, "")));
        boolean links = unit.kind() != Kind.WORKER;
        Set<Ref> classic = unit.roots().stream()
                .map(Root::ref)
                .filter(ref ->
                        unit.kind() == Kind.WRAPPED || ref.equals(plan.aliases().get(ref.as(Role.CLASSIC))))
                .collect(Collectors.toSet());
        Bundler.Order order = new Bundler.Order(
                unit, links ? plan.linked() : Set.of(), links ? plan.specifiers() : Set.of(), served, inline, classic);
        return tools.memo().get(order, findings, own -> bundler.bundle(order, own));
    }

    /** Failures to read a script are reported when it is built. */
    private final class Sources implements Roots.Sources {
        private final Map<Path, Optional<Rewritten>> texts = new ConcurrentHashMap<>();

        @Override
        public boolean needsBundle(Ref script) {
            return text(script).filter(text -> text.outline().isModule()).isPresent();
        }

        @Override
        public List<Ref> links(Ref script) {
            return text(script).map(Rewritten::links).orElse(List.of()).stream()
                    .filter(link -> link.role().isScript())
                    .toList();
        }

        private Optional<Rewritten> text(Ref script) {
            return texts.computeIfAbsent(
                    script.file(), file -> new Diagnostics().attempt(() -> rewriter.classic(file, new Findings())));
        }
    }
}
