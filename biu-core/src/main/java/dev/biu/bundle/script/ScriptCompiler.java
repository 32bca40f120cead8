package dev.biu.bundle.script;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Option;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.link.SiteUrls;
import dev.biu.bundle.script.Bundle.Status;
import dev.biu.bundle.script.rewrite.Rewriter;
import dev.biu.bundle.script.rewrite.Rewritten;
import dev.biu.bundle.script.split.EntryPoints;
import dev.biu.bundle.script.split.Graph;
import dev.biu.bundle.script.split.Planner;
import dev.biu.bundle.script.split.Roots;
import dev.biu.bundle.script.split.SplitPlan;
import dev.biu.bundle.script.split.SplitPlan.Kind;
import dev.biu.bundle.script.split.SplitPlan.Root;
import dev.biu.bundle.script.split.SplitPlan.Unit;
import dev.biu.bundle.style.Styles;
import dev.biu.bundle.toolchain.Toolchain;
import dev.biu.engine.esbuild.Flags;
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
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Plans and compiles all scripts. The plan comes from a scan of the project's imports, and is held against the graph that
 * esbuild reports. Most sites need one round. In a further one, only the units that differ are bundled again.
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

    /** The plan that the scan gives, with what else the scan has found. */
    public static final class Draft {

        private final EntryPoints entries;
        private final SplitPlan plan;
        private final ScriptOverrides served;
        private final NamedImports namedImports;
        private final ImportScanner scanner;

        private Draft(
                EntryPoints entries,
                SplitPlan plan,
                ScriptOverrides served,
                NamedImports namedImports,
                ImportScanner scanner) {
            this.entries = entries;
            this.plan = plan;
            this.served = served;
            this.namedImports = namedImports;
            this.scanner = scanner;
        }
    }

    /** All that one round of bundling is told. A round that learns nothing new is the last. */
    private record Round(
            SplitPlan plan,
            ScriptOverrides served,
            Set<String> awaiting,
            Map<Bundler.Order, Corrections> corrections) {}

    public Draft plan(EntryPoints entries) {
        Set<String> mapped = new HashSet<>();
        entries.pages().forEach(page -> mapped.addAll(page.mapped()));
        ImportScanner scanner = new ImportScanner(project, rewriter, styles, tools.workers(), mapped);
        // The scan takes imports of types for real, so it must not add a module that could fail to build.
        Predicate<String> none = id -> false;
        ScriptOverrides served = scanner.start(plan(entries, new Graph(Map.of()), Set.of(), none));
        // A hot update can import any further name.
        NamedImports names = Flags.hasHotUpdates(project.options()) ? NamedImports.NONE : scanner.namedImports();
        return new Draft(entries, plan(entries, scanner.graph(), Set.of(), none), served, names, scanner);
    }

    public Scripts compile(Draft draft, Findings findings) {
        CompletableFuture<ScriptOverrides> restOfScan = tools.workers().start(draft.scanner::finish);
        Round round = new Round(draft.plan, draft.served, Set.of(), Map.of());
        for (int count = 0; count < MAX_ROUNDS; count++) {
            SplitPlan plan = round.plan();
            Findings found = new Findings();
            Map<Bundler.Order, Corrections> corrections = new ConcurrentHashMap<>(round.corrections());
            List<Bundle> bundles = bundle(draft, round, corrections, found, findings);
            Graph graph = graphOf(plan, bundles);
            ScriptOverrides scanned = count == 0 ? Workers.await(restOfScan) : round.served();
            Set<Path> byUrl = new CopiedModules(project, graph, found).imports(draft.entries.kept());
            byUrl.forEach(found.publishing()::pin);
            byUrl.addAll(draft.entries.mappedFiles());
            Round next = next(draft.entries, round, scanned, corrections, bundles, graph, byUrl);
            if (!has(bundles, Status.FAILED)) {
                styles.anticipate(sheetsBesideChunks(plan, graph));
            }
            if (next.equals(round)) {
                List<Bundle> cut = cut(bundles, found);
                findings.addAll(found);
                return new Scripts(project.layout(), siteUrls.placeholders(), cut, plan.aliases(), graph, sources);
            }
            round = next;
        }
        throw new BiuException(Diagnostic.error("The imports kept changing while the scripts were built.")
                .withRemedy("Build again once nothing else writes to the sources."));
    }

    /** @param byUrl the scripts that the browser may ask for by their own names */
    private Round next(
            EntryPoints entries,
            Round round,
            ScriptOverrides scanned,
            Map<Bundler.Order, Corrections> corrections,
            List<Bundle> bundles,
            Graph graph,
            Set<Path> byUrl) {
        // Without every bundle, the graph has holes and is no ground for a plan.
        if (has(bundles, Status.AGAIN) || has(bundles, Status.FAILED)) {
            return new Round(round.plan(), scanned, round.awaiting(), corrections);
        }
        Set<String> awaiting = new HashSet<>(round.awaiting());
        awaiting.addAll(awaitingIn(round.plan(), bundles));
        Set<String> mapped = byUrl.stream().map(project.layout()::name).collect(Collectors.toSet());
        SplitPlan plan = plan(
                entries,
                graph,
                awaiting,
                id -> !Metafile.isVirtual(id) && (siteUrls.site().names(id, project.layout()) || mapped.contains(id)));
        return new Round(plan, withOverlooked(scanned, bundles), awaiting, corrections);
    }

    private static boolean has(List<Bundle> bundles, Status status) {
        return bundles.stream().anyMatch(bundle -> bundle.status() == status);
    }

    /** Chunks take long enough to be worth compiling the stylesheets meanwhile. */
    private static List<Path> sheetsBesideChunks(SplitPlan plan, Graph graph) {
        return plan.units().stream().anyMatch(unit -> unit.kind() == Kind.CHUNKED) ? graph.stylesheets() : List.of();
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

    private SplitPlan plan(EntryPoints entries, Graph graph, Set<String> awaiting, Predicate<String> isNamedInPage) {
        Roots roots = new Roots(entries, graph, project.layout(), sources, isNamedInPage);
        return new Planner(entries, graph, roots, sources, project.options().get(Option.SHARED_CHUNKS)).plan(awaiting);
    }

    /**
     * @param corrections gains those that the bundles ask for
     * @param lasting takes the errors about missing packages, which later rounds no longer see
     */
    private List<Bundle> bundle(
            Draft draft, Round round, Map<Bundler.Order, Corrections> corrections, Findings found, Findings lasting) {
        return tools.workers().map(round.plan().units(), unit -> {
            if (unit.kind() == Kind.STANDALONE) {
                return orFailed(() -> standalone(unit, found), found);
            }
            Bundler.Order plain = order(unit, draft, round);
            Bundler.Order order = plain.with(round.corrections().getOrDefault(plain, Corrections.NONE));
            Findings own = new Findings();
            Bundle bundle = orFailed(() -> tools.memo().get(order, own, kept -> bundler.bundle(order, kept)), own);
            if (bundle.status() == Status.AGAIN) {
                corrections.put(plain, bundle.corrections());
            }
            (bundle.corrections().missing().isEmpty() ? found : lasting).addAll(own);
            return bundle;
        });
    }

    private List<Bundle> cut(List<Bundle> bundles, Findings findings) {
        return tools.workers().map(bundles, bundle -> orFailed(bundle::cut, findings));
    }

    private static Bundle orFailed(Supplier<Bundle> step, Findings findings) {
        return findings.diagnostics().attempt(step).orElse(Bundle.without(Status.FAILED));
    }

    private Bundle standalone(Unit unit, Findings findings) {
        Ref ref = unit.roots().get(0).ref();
        return tools.memo()
                .get(
                        unit,
                        findings,
                        own -> new StandaloneCompiler(project, siteUrls.references(), tools, rewriter)
                                .compile(ref, own));
    }

    private static Bundler.Order order(Unit unit, Draft draft, Round round) {
        SplitPlan plan = round.plan();
        Map<Ref, String> inline = new HashMap<>();
        unit.roots().stream()
                .map(Root::ref)
                .filter(draft.entries.inlineModules()::containsKey)
                .forEach(ref -> inline.put(ref, draft.entries.inlineModules().getOrDefault(ref, "")));
        boolean links = unit.kind() != Kind.WORKER;
        Set<Ref> classic = unit.roots().stream()
                .map(Root::ref)
                .filter(ref ->
                        unit.kind() == Kind.WRAPPED || ref.equals(plan.aliases().get(ref.as(Role.CLASSIC))))
                .collect(Collectors.toSet());
        return new Bundler.Order(
                unit,
                links ? plan.linked() : Set.of(),
                links ? plan.specifiers() : Set.of(),
                round.served(),
                inline,
                classic,
                // The imports of a classic script reach esbuild in another form.
                classic.isEmpty() ? draft.namedImports : NamedImports.NONE,
                Corrections.NONE);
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
